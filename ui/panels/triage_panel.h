#pragma once

#include <QStackedWidget>

#include "core/model/finding.h"
#include "core/session/findings/reporting.h"
#include "ui/panels/shared_actions.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QListView;
class QMenu;

namespace dllens::ui {

class Backend;
class Banner;
class EmptyState;
class FindingModel;
class FindingTools;
class FindingView;

/// Findings by rank beside the chosen one, with a verdict on one key and a report on one click.
class TriagePanel : public QWidget {
 public:
  TriagePanel(Backend& backend, const SharedActions& actions, std::function<void(const Finding&)> repair);

  void addActionsTo(QMenu& menu) const;
  void addFileActionsTo(QMenu& menu) const;
  void focusList();
  /// Chooses a finding, and lifts the filters if they hide it.
  void showFinding(int64_t id);
  /// Both act on what is chosen.
  void giveVerdict(Verdict verdict);
  void exportReport();

 private:
  QWidget* listPane();
  QWidget* detailPane();
  void refill();
  void showChosen();
  void showTally();
  void explainEmptiness();
  const FindingSummary* chosen() const;
  /// With the other members of their groups.
  std::vector<std::pair<int64_t, Verdict>> selected() const;

  void undo();
  void saveNote();

  Backend& backend_;
  SharedActions shared_;
  FindingSummary shown_;
  bool chosenByHand_ = false;
  bool refilling_ = false;
  std::vector<std::vector<std::pair<int64_t, Verdict>>> history_;

  QList<QAction*> verdicts_;
  QAction* undo_;
  QAction* runAgain_;
  QAction* clearFilters_;
  FindingModel* model_;
  QLineEdit* search_;
  QComboBox* show_;
  QComboBox* kind_;
  QCheckBox* grouped_;
  QCheckBox* onlyChosen_;
  QListView* list_;
  QLabel* tally_;
  QStackedWidget* detail_;
  EmptyState* empty_;
  Banner* banner_;
  FindingView* view_;
  QLineEdit* note_;
  FindingTools* tools_;
};

}  // namespace dllens::ui
