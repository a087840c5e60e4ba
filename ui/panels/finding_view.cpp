#include "ui/panels/finding_view.h"

#include <QLineEdit>

#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/session/campaigns/examination.h"
#include "core/session/environments/selection.h"
#include "core/session/findings/repair.h"
#include "core/session/findings/replay.h"
#include "core/triage/spelling.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/code_editor.h"
#include "ui/widgets/heat_map.h"
#include "ui/widgets/side_view.h"

namespace dllens::ui {
namespace {

/// A longer text would make the field slow, and nobody would edit it.
constexpr size_t kLongestInput = 20000;
constexpr qsizetype kLongestQuote = 240;

QString sentence(const std::string& words) {
  const QString text = qt(words);
  return text.left(1).toUpper() + text.mid(1) + (text.endsWith('.') ? "" : ".");
}

}  // namespace

/// What takes time for large tensors, and so is worked out before the UI thread sees them.
struct FindingView::Comparison {
  Comparison(const Case& input, const std::vector<Side>& sides, std::optional<double> tolerance)
      : precision(precisionOf(input), tolerance), text(toText(input)), whole(text.size() <= kLongestInput) {
    if (!whole) text = summaryOf(input);
    if (sides.size() < 2 || !sides[0].outcome.returned() || !sides[1].outcome.returned()) return;
    const auto difference = compare(sides[0].outcome.value, sides[1].outcome.value, precision);
    agree = !difference;
    if (agree || difference->kind != Difference::Kind::Element) return;
    const auto leaf = [&](const Side& side) {
      const auto leaves = leavesOf(side.outcome.value);
      return difference->leaf < leaves.size() ? asTensor(*leaves[difference->leaf]) : std::nullopt;
    };
    if (const auto own = leaf(sides[0]), other = leaf(sides[1]); own && other) heat = heatOf(*own, *other, precision);
  }

  Precision precision;
  std::string text;
  bool whole;
  bool agree = false;
  Heat heat;
};

FindingView::FindingView(Backend& backend, Banner& banner)
    : backend_(backend),
      banner_(banner),
      title_(heading()),
      rank_(new Badge),
      kind_(new Badge),
      facts_(label({}, "muted")),
      reason_(paragraph()),
      input_(new QLineEdit),
      wholeInput_(paragraph({}, "muted")),
      api_(new SideView(Tone::Accent)),
      counterpart_(new SideView(Tone::Counterpart, true)),
      heat_(new HeatMap([this](size_t element) {
        api_->showElement(element);
        counterpart_->showElement(element);
      })),
      evidence_(paragraph({}, "muted")),
      history_(row({nullptr})) {
  evidence_->setObjectName("evidence");
  reason_->setObjectName("findingReason");
  counterpart_->code().setObjectName("findingCounterpart");
  counterpart_->code().setToolTip("Edit the counterpart here, then run again");
  title_->setObjectName("findingTitle");
  api_->setObjectName("apiSide");
  counterpart_->setObjectName("counterpartSide");
  input_->setObjectName("findingInput");
  input_->setFont(codeFont());
  input_->setMaxLength(1 << 24);
  input_->setToolTip("Edit the input and press Enter to run both sides on it");
  wholeInput_->setFont(codeFont());
  api_->follow(*counterpart_);
  counterpart_->follow(*api_);
  for (SideView* side : {api_, counterpart_}) side->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
  connect(input_, &QLineEdit::returnPressed, this, &FindingView::runAgain);
  connect(input_, &QLineEdit::textChanged, this, &FindingView::showWholeInput);

  QVBoxLayout* layout = column(this, 0);
  layout->addLayout(row({title_, rank_, kind_, nullptr, facts_}));
  layout->addWidget(reason_);
  layout->addLayout(row({label("Input"), input_, button("Run again", [this] { runAgain(); })}));
  layout->addWidget(wholeInput_);
  layout->addLayout(row({api_, counterpart_}), 1);
  layout->addWidget(heat_);
  layout->addWidget(evidence_);
  layout->addLayout(history_);
}

void FindingView::resizeEvent(QResizeEvent*) { showWholeInput(); }

void FindingView::showWholeInput() {
  const QString text = input_->text().left(kLongestQuote);
  wholeInput_->setText(text + (input_->text().size() > kLongestQuote ? "…" : ""));
  wholeInput_->setVisible(input_->fontMetrics().horizontalAdvance(text) > input_->width() - 16);
}

void FindingView::load(int64_t id) {
  const auto read = [&workspace = backend_.session().workspace(), id](const Stop&) {
    const auto finding = std::make_shared<const Finding>(workspace.finding(id));
    return std::pair(finding, Comparison(finding->input, finding->sides, finding->tolerance));
  };
  backend_.ask(read, [this, isLatest = latest_.next()](const auto& loaded) {
    if (isLatest()) present(loaded.first, loaded.second);
  });
}

void FindingView::present(const std::shared_ptr<const Finding>& finding, const Comparison& comparison) {
  finding_ = finding;
  title_->setText(qt(finding->api));
  rank_->set(qt(labelOf(finding->rank)), toneOf(finding->rank));
  kind_->set(qt(labelOf(finding->kind)), Tone::Neutral);
  facts_->setText(QString("#%1, ").arg(finding->id) + qt(counted(finding->hits, "hit")));
  reason_->setText(sentence(finding->reason) +
                   (finding->conditions.empty() ? "" : " " + sentence(join(finding->conditions, "; "))));
  storedInput_ = qt(comparison.text);
  input_->setText(storedInput_);
  input_->setReadOnly(!comparison.whole);
  input_->setCursorPosition(0);
  std::string evidence = join(finding->evidence.remarks, " ") + " " + provenanceOf(*finding);
  for (const OtherVerdict& other : finding->otherVerdicts) evidence += "\nVerdict of " + labelOf(other);
  evidence_->setText(qt(trimmed(evidence)));
  showSides(finding->input, finding->sides, comparison, true);
  counterpart_->code().setReadOnly(!isRepairable(*finding));
  loadHistory();
  emit presented();
}

void FindingView::loadHistory() {
  if (!finding_) return;
  const auto show = [this, isLatest = latestHistory_.next()](const std::vector<Release>& history) {
    if (!isLatest()) return;
    qDeleteAll(findChildren<QWidget*>("release"));
    for (size_t i = 0; i < history.size() && history.size() > 1; ++i) {
      auto* badge = new Badge;
      badge->setObjectName("release");
      badge->set(qt(history[i].version + ": " + labelOf(history[i].presence)),
                 history[i].reproduces ? Tone::Danger : Tone::Good);
      badge->setToolTip(plainTip("In the environment " + qt(history[i].environment)));
      history_->insertWidget(static_cast<int>(i), badge);
    }
  };
  backend_.ask([&workspace = backend_.session().workspace(),
                finding = finding_](const Stop&) { return historyOf(workspace, *finding); },
               show);
}

void FindingView::showSides(const Case& input, const std::vector<Side>& sides, const Comparison& comparison,
                            bool blame) {
  const auto title = [&](const Side& side) {
    return qt(backend_.session().libraries().titleOf(side.library) + " " + side.version);
  };
  const auto suspected = [&](size_t side) {
    return blame && !finding_->suspect.empty() && finding_->faultySide() == side;
  };
  const Side* other = sides.size() > 1 ? &sides[1] : nullptr;
  api_->showSide(title(sides[0]), qt(sides[0].source.empty() ? callTextOf(finding_->callee, input) : sides[0].source),
                 sides[0].outcome, other != nullptr ? &other->outcome : nullptr, comparison.precision, suspected(0));
  counterpart_->setVisible(other != nullptr);
  if (other != nullptr)
    counterpart_->showSide(title(*other) + (other->library == sides[0].library ? " itself" : " counterpart"),
                           qt(other->source), other->outcome, &sides[0].outcome, comparison.precision, suspected(1));
  heat_->setHeat(comparison.heat);
}

void FindingView::runAgain() {
  if (!finding_) return;
  std::optional<Case> typed;
  try {
    if (input_->text() != storedInput_) typed = parseCase(input_->text().toStdString());
  } catch (const SyntaxError& error) {
    banner_.say(Tone::Danger,
                QString("The input does not parse at column %1: ").arg(error.offset() + 1) + qt(error.what()) + ".");
    input_->setCursorPosition(static_cast<int>(error.offset()));
    return;
  }
  banner_.hide();
  evidence_->setText("Running…");
  const std::string code = counterpart_->code().text().toStdString();
  const bool edited = isRepairable(*finding_) && trimmed(code) != trimmed(finding_->sides[1].source);
  const auto run = [&session = backend_.session(), environment = backend_.environment(), finding = finding_, typed,
                    code, edited](const Stop& stop) {
    const Api& api = findApi(session, environment, finding->api, stop);
    const Case input = typed.value_or(finding->input);
    Counterpart draft = edited ? counterpartOf(session, environment, *finding) : Counterpart();
    draft.source = code;
    std::vector<Side> sides = edited ? runDraft(session, environment, api, draft, input, stop)
                                     : runAsFound(session, environment, *finding, input, stop);
    std::stable_partition(sides.begin() + 1, sides.end(), [&](const Side& side) {
      return finding->sides.size() > 1 && side.counterpart == finding->sides[1].counterpart;
    });
    // Where the code on show has become another's, it must not pass for an edit of the finding's.
    const bool same =
        finding->sides.size() > 1 && sides.size() > 1 && sides[1].counterpart == finding->sides[1].counterpart;
    if (!same && isRepairable(*finding)) sides.resize(1);
    return std::tuple(input, sides, Comparison(input, sides, finding->tolerance), draft);
  };
  const auto done = [this, edited, isLatest = latest_.next()](const auto& result) {
    if (!isLatest()) return;
    const auto& [input, sides, comparison, draft] = result;
    showSides(input, sides, comparison, false);
    evidence_->setText("This is what the fields give, run just now. The stored finding is unchanged.");
    if (edited) offerToSave(draft, comparison.agree);
  };
  backend_.ask(run, done, [this](const QString& message) {
    evidence_->clear();
    banner_.say(Tone::Danger, "It was not run: " + message);
  });
}

void FindingView::offerToSave(const Counterpart& draft, bool agrees) {
  const auto save = [&session = backend_.session(), environment = backend_.environment(), draft](const Stop& stop) {
    Counterpart edited = draft;
    edited.origin = Origin::Edited;
    return saveCounterpart(session, findApi(session, environment, draft.api, stop), edited);
  };
  const auto saved = [this](const Counterpart& stored) {
    banner_.say(
        Tone::Good,
        qt(stored.id) + QString(" is now at revision %1. The next campaign validates it first.").arg(stored.revision));
  };
  banner_.say(
      agrees ? Tone::Good : Tone::Warning,
      agrees ? "The edited counterpart agrees on this input." : "The edited counterpart does not agree on this input.",
      "Save it", [this, save, saved] { backend_.ask(save, saved); });
}

}  // namespace dllens::ui
