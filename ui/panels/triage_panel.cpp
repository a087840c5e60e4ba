#include "ui/panels/triage_panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QListView>
#include <QMenu>
#include <QScopedValueRollback>
#include <QSettings>
#include <QSplitter>

#include "core/model/text.h"
#include "core/session/findings/reporting.h"
#include "ui/models/finding_model.h"
#include "ui/panels/finding_tools.h"
#include "ui/panels/finding_view.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/finding_delegate.h"

namespace dllens::ui {
namespace {

/// In the order of their actions.
constexpr std::array kVerdicts{Verdict::Bug, Verdict::FalsePositive, Verdict::Duplicate, Verdict::Open};

}  // namespace

TriagePanel::TriagePanel(Backend& backend, const SharedActions& actions, std::function<void(const Finding&)> repair)
    : backend_(backend),
      shared_(actions),
      verdicts_{
          action(this, "bug", "&Bug", Qt::Key_B, [this] { giveVerdict(Verdict::Bug); }),
          action(this, "falsePositive", "&False positive", Qt::Key_F, [this] { giveVerdict(Verdict::FalsePositive); }),
          action(this, "duplicate", "&Duplicate", Qt::Key_D, [this] { giveVerdict(Verdict::Duplicate); }),
          action(this, "reopen", "Re&open", Qt::Key_O, [this] { giveVerdict(Verdict::Open); })},
      undo_(action(this, "undoVerdict", "&Undo verdict", QKeySequence::Undo, [this] { undo(); })),
      runAgain_(action(this, "runAgain", "&Run the input again", {}, [this] { view_->runAgain(); })),
      clearFilters_(action(this, "clearFilters", "Show all findings", {},
                           [this] {
                             search_->clear();
                             kind_->setCurrentIndex(0);
                             onlyChosen_->setChecked(false);
                             show_->setCurrentIndex(static_cast<int>(FindingFilter::Show::All));
                           })),
      model_(new FindingModel(this)),
      search_(new QLineEdit),
      show_(new QComboBox),
      kind_(new QComboBox),
      grouped_(new QCheckBox("Group by cause")),
      onlyChosen_(new QCheckBox("Chosen APIs")),
      list_(new QListView),
      tally_(label({}, "muted")),
      detail_(new QStackedWidget),
      empty_(new EmptyState),
      banner_(new Banner),
      view_(new FindingView(backend, *banner_)),
      note_(new QLineEdit) {
  const auto note = [this] {
    saveNote();
    chosenByHand_ = true;
    return note_->text().toStdString();
  };
  const auto ids = [this] {
    std::vector<int64_t> all;
    for (const auto& [id, verdict] : selected()) all.push_back(id);
    return all;
  };
  tools_ = new FindingTools(backend, *view_, *banner_, {note, ids, std::move(repair)});
  // Single keys must not give verdicts from other panels.
  for (QAction* each : verdicts_ + QList{undo_}) {
    each->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    addAction(each);
  }
  // The buttons teach their keys, and the one that is down is the finding's verdict.
  for (QAction* each : verdicts_) {
    each->setToolTip(each->iconText());
    each->setIconText(each->iconText() + " (" + each->shortcut().toString() + ")");
    each->setCheckable(true);
  }
  undo_->setIconText("Undo");
  undo_->setToolTip("Undo the last verdict");
  undo_->setEnabled(false);
  tally_->setObjectName("findingTally");
  view_->setObjectName("findingView");
  auto* splitter = new QSplitter;
  splitter->addWidget(listPane());
  splitter->addWidget(detailPane());
  splitter->setStretchFactor(1, 1);
  splitter->setSizes({290, 700});
  splitter->setChildrenCollapsible(false);
  column(this, 8)->addWidget(splitter);

  connect(search_, &QLineEdit::textChanged, this, &TriagePanel::refill);
  connect(show_, &QComboBox::currentIndexChanged, this, &TriagePanel::refill);
  connect(kind_, &QComboBox::currentIndexChanged, this, &TriagePanel::refill);
  connect(grouped_, &QCheckBox::toggled, this, &TriagePanel::refill);
  connect(onlyChosen_, &QCheckBox::toggled, this, &TriagePanel::refill);
  connect(note_, &QLineEdit::editingFinished, this, &TriagePanel::saveNote);
  connect(list_, &QListView::pressed, this, [this] { chosenByHand_ = true; });
  connect(list_->selectionModel(), &QItemSelectionModel::currentChanged, this, [this] {
    if (refilling_) return;
    chosenByHand_ = true;
    showChosen();
  });
  connect(&backend, &Backend::overviewChanged, this, &TriagePanel::refill);
  connect(&backend, &Backend::selectionChanged, this, [this] {
    chosenByHand_ = false;
    onlyChosen_->setChecked(!backend_.selection().empty());
    refill();
  });
  connect(&backend, &Backend::campaignStarted, this, [this](bool starter) {
    onlyChosen_->setChecked(!starter);
    explainEmptiness();
  });
  connect(&backend, &Backend::jobsChanged, this, &TriagePanel::explainEmptiness);
  refill();
}

QWidget* TriagePanel::listPane() {
  search_->setPlaceholderText("Search findings");
  search_->setClearButtonEnabled(true);
  show_->addItems({"Not explained", "Still open", "Likely bugs", "Marked as bugs", "Explained", "All findings"});
  show_->setCurrentIndex(std::clamp(QSettings().value("triage/show").toInt(), 0, show_->count() - 1));
  kind_->addItems({"Every kind", "Wrong results", "Rejections", "Crashes", "Hangs"});
  grouped_->setChecked(true);
  grouped_->setToolTip("One row, and one verdict, for the same fault under several names");
  search_->setObjectName("findingSearch");
  show_->setObjectName("findingsShown");
  onlyChosen_->setToolTip("Only the findings of the APIs that are chosen in the APIs panel");
  list_->setObjectName("findingList");
  list_->setModel(model_);
  list_->setItemDelegate(new FindingDelegate(list_));
  list_->setUniformItemSizes(true);
  list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
  auto* pane = new QWidget;
  QVBoxLayout* layout = column(pane, 0);
  layout->addWidget(search_);
  layout->addLayout(row({show_, kind_}));
  layout->addLayout(row({grouped_, nullptr, onlyChosen_}));
  layout->addWidget(list_);
  layout->addLayout(row({tally_, nullptr, buttonFor(undo_)}));
  return pane;
}

QWidget* TriagePanel::detailPane() {
  banner_->setObjectName("triageBanner");
  note_->setObjectName("note");
  note_->setPlaceholderText("Note");
  auto* page = new QWidget;
  QVBoxLayout* layout = column(page, 0);
  layout->setContentsMargins(4, 0, 0, 0);
  layout->addWidget(view_, 1);
  layout->addWidget(banner_);
  layout->addLayout(row({buttonFor(verdicts_[0]), buttonFor(verdicts_[1]), buttonFor(verdicts_[2]), note_}));
  layout->addWidget(tools_);
  detail_->addWidget(empty_);
  detail_->addWidget(page);
  return detail_;
}

void TriagePanel::addActionsTo(QMenu& menu) const {
  menu.addActions(verdicts_);
  menu.addActions({undo_, runAgain_});
  tools_->addEditActionsTo(menu);
  menu.addAction(clearFilters_);
}

void TriagePanel::addFileActionsTo(QMenu& menu) const { tools_->addFileActionsTo(menu); }

void TriagePanel::focusList() { list_->setFocus(); }

void TriagePanel::showFinding(int64_t id) {
  if (!model_->indexOf(id).isValid()) clearFilters_->trigger();
  chosenByHand_ = true;
  list_->selectionModel()->setCurrentIndex(model_->indexOf(id), QItemSelectionModel::ClearAndSelect);
}

void TriagePanel::exportReport() { tools_->exportWhenShown(shown_.id); }

const FindingSummary* TriagePanel::chosen() const {
  return list_->currentIndex().isValid() ? &model_->at(list_->currentIndex().row()) : nullptr;
}

void TriagePanel::refill() {
  FindingFilter filter{static_cast<FindingFilter::Show>(show_->currentIndex()), search_->text().toStdString()};
  if (kind_->currentIndex() > 0) filter.kind = static_cast<FindingKind>(kind_->currentIndex() - 1);
  filter.grouped = grouped_->isChecked();
  onlyChosen_->setEnabled(!backend_.selection().empty());
  if (onlyChosen_->isChecked()) filter.apis = {backend_.selection().begin(), backend_.selection().end()};
  {
    const QScopedValueRollback guard(refilling_, true);
    model_->setFindings(backend_.overview().findings, filter);
    // Until a person chooses one, the most urgent is shown, even as a campaign brings in better ones.
    QModelIndex index =
        chosenByHand_ || detail_->isAncestorOf(focusWidget()) ? model_->indexOf(shown_.id) : model_->index(0);
    if (!index.isValid()) index = list_->currentIndex().isValid() ? list_->currentIndex() : model_->index(0);
    if (index != list_->currentIndex() || !list_->selectionModel()->hasSelection())
      list_->selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
  }
  if (QSettings settings; settings.value("triage/show").toInt() != show_->currentIndex())
    settings.setValue("triage/show", show_->currentIndex());
  showTally();
  showChosen();
}

void TriagePanel::showTally() {
  size_t judged = 0;
  for (int row = 0; row < model_->rowCount(); ++row) judged += model_->at(row).verdict != Verdict::Open ? 1 : 0;
  tally_->setText(qt(counted(model_->rowCount(), grouped_->isChecked() ? "cause" : "finding") +
                     (judged > 0 ? ", " + grouped(judged) + " with a verdict" : "")));
}

void TriagePanel::showChosen() {
  const FindingSummary* finding = chosen();
  for (int i = 0; i < verdicts_.size(); ++i)
    verdicts_[i]->setChecked(finding != nullptr && finding->verdict == kVerdicts.at(i));
  for (QAction* each : verdicts_ + QList{runAgain_}) each->setEnabled(finding != nullptr);
  tools_->follow(finding != nullptr ? finding->id : 0);
  detail_->setCurrentIndex(finding != nullptr ? 1 : 0);
  if (finding == nullptr || finding->id != shown_.id) {
    saveNote();
    banner_->hide();
  }
  if (finding == nullptr) {
    shown_ = {};
    explainEmptiness();
    return;
  }
  if (finding->id != shown_.id || finding->inputText != shown_.inputText || finding->rank != shown_.rank)
    view_->load(finding->id);
  if (finding->id != shown_.id || (!note_->isModified() && finding->note != shown_.note))
    note_->setText(qt(finding->note));
  shown_ = *finding;
}

void TriagePanel::explainEmptiness() {
  const bool scoped = onlyChosen_->isChecked() && !backend_.selection().empty();
  const auto inScope = [&](const FindingSummary& each) {
    return !scoped || std::ranges::count(backend_.selection(), each.api) > 0;
  };
  if (backend_.hasWork()) {
    empty_->say("Looking for bugs", "Findings appear here as soon as they are shrunk and refereed.");
  } else if (std::ranges::any_of(backend_.overview().findings, inScope)) {
    empty_->say("No finding passes the filters", "Explained findings are folded away, and kept.", clearFilters_);
  } else if (scoped) {
    empty_->say("No findings for the chosen APIs", "Fuzz them, or untick “Chosen APIs” to see the others.",
                shared_.fuzz);
  } else {
    empty_->say("No findings yet", "The starter campaign shows some within a minute.", shared_.starter);
  }
}

std::vector<std::pair<int64_t, Verdict>> TriagePanel::selected() const {
  std::vector<std::pair<int64_t, Verdict>> all;
  for (const QItemSelectionRange& range : list_->selectionModel()->selection()) {
    for (int row = range.top(); row <= range.bottom(); ++row) {
      for (const FindingModel::Member& member : model_->membersAt(row)) all.emplace_back(member.id, member.verdict);
    }
  }
  return all;
}

void TriagePanel::giveVerdict(Verdict verdict) {
  std::vector<std::pair<int64_t, Verdict>> changes = selected();
  if (changes.empty()) return;
  history_.push_back(changes);
  undo_->setEnabled(true);
  for (auto& [id, each] : changes) each = verdict;
  backend_.write([&workspace = backend_.session().workspace(), changes] { workspace.setVerdicts(changes); });
  int last = -1;
  for (const QItemSelectionRange& range : list_->selectionModel()->selection()) last = std::max(last, range.bottom());
  chosenByHand_ = true;
  if (last + 1 < model_->rowCount())
    list_->selectionModel()->setCurrentIndex(model_->index(last + 1), QItemSelectionModel::ClearAndSelect);
}

void TriagePanel::undo() {
  if (history_.empty()) return;
  const auto before = history_.back();
  history_.pop_back();
  undo_->setEnabled(!history_.empty());
  backend_.write([&workspace = backend_.session().workspace(), before] { workspace.setVerdicts(before); });
  if (const QModelIndex index = model_->indexOf(before[0].first); index.isValid())
    list_->selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
}

void TriagePanel::saveNote() {
  if (!note_->isModified() || shown_.id == 0) return;
  note_->setModified(false);
  backend_.write([&workspace = backend_.session().workspace(), id = shown_.id, note = note_->text().toStdString()] {
    workspace.setVerdict(id, workspace.finding(id).verdict, note);
  });
}

}  // namespace dllens::ui
