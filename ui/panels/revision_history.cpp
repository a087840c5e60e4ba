#include "ui/panels/revision_history.h"

#include <QAction>
#include <QComboBox>

#include "core/session/counterparts/exchange.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/diff_view.h"

namespace dllens::ui {

RevisionHistory::RevisionHistory(Backend& backend, const std::function<void(const Counterpart&)>& chosen,
                                 const std::function<void(bool)>& shown)
    : backend_(backend),
      toggle_(action(this, "showChanges", "Show c&hanges", QKeySequence("Ctrl+Shift+D"),
                     [this, shown] {
                       shown(toggle_->isChecked());
                       setEdited(edited_);
                     })),
      list_(new QComboBox),
      changes_(new DiffView) {
  toggle_->setCheckable(true);
  toggle_->setIconText("Changes");
  toggle_->setToolTip("Show how this differs from the revision before it");
  list_->setObjectName("revisions");
  list_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  changes_->setObjectName("changes");
  column(this, 0)->addLayout(row({buttonFor(toggle_), list_}));
  connect(list_, &QComboBox::activated, this,
          [this, chosen](int index) { chosen(revisions_.at(revisions_.size() - 1 - index)); });
}

void RevisionHistory::load(const Counterpart& counterpart) {
  edited_ = counterpart;
  list_->clear();
  backend_.ask([&session = backend_.session(), counterpart](const Stop&) { return revisionsOf(session, counterpart); },
               [this, isLatest = latest_.next()](const std::vector<Counterpart>& all) {
                 if (!isLatest()) return;
                 revisions_ = all;
                 for (const Counterpart& each : all) {
                   list_->insertItem(0,
                                     each.revision == 0
                                         ? "As shipped"
                                         : QString("Revision %1, %2").arg(each.revision).arg(qt(nameOf(each.origin))));
                   if (list_->count() == 1 || fingerprintOf(each) == fingerprintOf(edited_)) list_->setCurrentIndex(0);
                 }
                 if (!isSaved(edited_)) list_->setCurrentIndex(0);
                 list_->setVisible(!all.empty());
                 setEdited(edited_);
               });
}

bool RevisionHistory::isSaved(const Counterpart& edited) const {
  return std::ranges::any_of(revisions_,
                             [&](const Counterpart& each) { return fingerprintOf(each) == fingerprintOf(edited); });
}

void RevisionHistory::setEdited(const Counterpart& edited) {
  edited_ = edited;
  if (!toggle_->isChecked()) return;
  // A draft is compared with the revision that it was made from, and a revision with the one before it.
  int before = static_cast<int>(revisions_.size()) - 1 - std::max(list_->currentIndex(), 0);
  if (before >= 0 && fingerprintOf(revisions_[before]) == fingerprintOf(edited)) --before;
  changes_->showChange(before < 0 ? "" : revisionTextOf(revisions_[before]), revisionTextOf(edited));
}

}  // namespace dllens::ui
