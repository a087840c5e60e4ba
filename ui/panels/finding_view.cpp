#include "ui/panels/finding_view.h"

#include <QLineEdit>

#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/oracle/compare.h"
#include "core/session/replay.h"
#include "core/session/selection.h"
#include "core/triage/script.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/side_view.h"

namespace dllens::ui {

FindingView::FindingView(Backend& backend, Banner& banner)
    : backend_(backend),
      banner_(banner),
      title_(heading()),
      rank_(new Badge),
      kind_(new Badge),
      facts_(label({}, "muted")),
      reason_(paragraph()),
      input_(new QLineEdit),
      api_(new SideView(Tone::Accent)),
      counterpart_(new SideView(Tone::Counterpart)),
      evidence_(paragraph({}, "muted")) {
  title_->setObjectName("findingTitle");
  api_->setObjectName("apiSide");
  counterpart_->setObjectName("counterpartSide");
  input_->setObjectName("findingInput");
  input_->setFont(codeFont());
  input_->setMaxLength(1 << 24);
  input_->setToolTip("Edit the input and press Enter to run both sides on it");
  api_->follow(*counterpart_);
  counterpart_->follow(*api_);
  for (SideView* side : {api_, counterpart_}) side->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
  connect(input_, &QLineEdit::returnPressed, this, &FindingView::runAgain);

  QVBoxLayout* layout = column(this, 0);
  layout->addLayout(row({title_, rank_, kind_, nullptr, facts_}));
  layout->addWidget(reason_);
  layout->addLayout(row({label("Input"), input_, button("Run again", [this] { runAgain(); })}));
  layout->addLayout(row({api_, counterpart_}), 1);
  layout->addWidget(evidence_);
}

void FindingView::load(int64_t id) {
  backend_.ask([this, id](const Stop&) { return backend_.session().workspace().finding(id); },
               [this, isLatest = latest_.next()](const Finding& finding) {
                 if (isLatest()) present(finding);
               });
}

void FindingView::present(const Finding& finding) {
  finding_ = finding;
  title_->setText(qt(finding.api));
  rank_->set(qt(labelOf(finding.rank)), toneOf(finding.rank));
  kind_->set(qt(labelOf(finding.kind)), Tone::Neutral);
  facts_->setText(QString("#%1, ").arg(finding.id) + qt(counted(finding.hits, "hit")));
  const QString reason = qt(finding.reason);
  reason_->setText(reason.left(1).toUpper() + reason.mid(1) + (reason.endsWith('.') ? "" : "."));
  input_->setText(qt(toText(finding.input)));
  input_->setCursorPosition(0);
  evidence_->setText(qt(join(finding.evidence, " ")));
  showSides(finding.input, finding.sides, true);
}

void FindingView::showSides(const Case& input, const std::vector<Side>& sides, bool blame) {
  const auto title = [&](const Side& side) {
    return qt(backend_.session().libraries().titleOf(side.library) + " " + side.version);
  };
  const auto suspected = [&](size_t side) {
    return blame && !finding_.suspect.empty() && finding_.faultySide() == side;
  };
  const Side* other = sides.size() > 1 ? &sides[1] : nullptr;
  const DType precision = precisionOf(input);
  api_->showSide(title(sides[0]), qt(sides[0].source.empty() ? callTextOf(finding_.callee, input) : sides[0].source),
                 sides[0].outcome, other != nullptr ? &other->outcome : nullptr, precision, suspected(0));
  counterpart_->setVisible(other != nullptr);
  if (other != nullptr)
    counterpart_->showSide(title(*other) + (other->library == sides[0].library ? " itself" : " counterpart"),
                           qt(other->source), other->outcome, &sides[0].outcome, precision, suspected(1));
}

void FindingView::runAgain() {
  Case input;
  try {
    input = parseCase(input_->text().toStdString());
  } catch (const SyntaxError& error) {
    banner_.say(Tone::Danger,
                QString("The input does not parse at column %1: ").arg(error.offset() + 1) + qt(error.what()) + ".");
    input_->setCursorPosition(static_cast<int>(error.offset()));
    return;
  }
  banner_.hide();
  evidence_->setText("Running…");
  Session& session = backend_.session();
  const std::string preferred = finding_.sides.size() > 1 ? finding_.sides[1].counterpart : "";
  const auto run = [&session, environment = backend_.environment(), api = finding_.api, input](const Stop& stop) {
    return runInput(session, environment, findApi(session, environment, api, stop), input, stop);
  };
  const auto done = [this, input, preferred, isLatest = latest_.next()](std::vector<Side> sides) {
    if (!isLatest()) return;
    std::stable_partition(sides.begin() + 1, sides.end(),
                          [&](const Side& side) { return side.counterpart == preferred; });
    showSides(input, sides, false);
    evidence_->setText("This is the input in the field, run just now. The stored finding is unchanged.");
  };
  backend_.ask(run, done, [this](const QString& message) {
    evidence_->clear();
    banner_.say(Tone::Danger, "The input was not run: " + message);
  });
}

}  // namespace dllens::ui
