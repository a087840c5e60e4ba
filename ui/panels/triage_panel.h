#pragma once

#include <QStackedWidget>

#include "core/model/finding.h"
#include "ui/panels/shared_actions.h"

class QCheckBox;
class QComboBox;
class QLineEdit;
class QListView;
class QMenu;

namespace dllens::ui {

class Backend;
class Banner;
class EmptyState;
class FindingModel;
class FindingView;

/// Findings by rank beside the chosen one, with a verdict on one key and a report on one click.
class TriagePanel : public QWidget {
 public:
  TriagePanel(Backend& backend, const SharedActions& actions);

  void addActionsTo(QMenu& menu) const;
  QAction* exportAction() const { return export_; }
  void focusList();

 private:
  QWidget* listPane();
  QWidget* detailPane();
  void refill();
  void showChosen();
  void explainEmptiness();
  const FindingSummary* chosen() const;

  void giveVerdict(Verdict verdict);
  void undo();
  void saveNote();
  void exportReport();

  Backend& backend_;
  SharedActions shared_;
  FindingSummary shown_;
  bool chosenByHand_ = false;
  bool refilling_ = false;
  std::vector<std::vector<std::pair<int64_t, Verdict>>> history_;

  QList<QAction*> verdicts_;
  QAction* undo_;
  QAction* runAgain_;
  QAction* export_;
  QAction* clearFilters_;
  FindingModel* model_;
  QLineEdit* search_;
  QComboBox* show_;
  QCheckBox* onlyChosen_;
  QListView* list_;
  QStackedWidget* detail_;
  EmptyState* empty_;
  Banner* banner_;
  FindingView* view_;
  QLineEdit* note_;
};

}  // namespace dllens::ui
