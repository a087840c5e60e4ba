#pragma once

#include <QStackedWidget>
#include <map>

#include "ui/panels/shared_actions.h"

class QMenu;
class QPlainTextEdit;
class QTreeView;

namespace dllens {
struct JobStatus;
}

namespace dllens::ui {

class Backend;
class JobModel;
class RateChart;

/// The queue, with the chosen job's rate over time and its log.
class JobsPanel : public QStackedWidget {
 public:
  JobsPanel(Backend& backend, const SharedActions& actions);
  void addActionsTo(QMenu& menu) const;

 private:
  void showJobs();
  void showChosen();
  const JobStatus* chosen() const;

  Backend& backend_;
  QAction* pause_;
  QAction* cancel_;
  JobModel* model_;
  QTreeView* table_;
  RateChart* chart_;
  QPlainTextEdit* log_;
  std::map<size_t, QList<QPointF>> totals_;
  size_t loggedJob_ = 0;
  size_t loggedLines_ = 0;
};

}  // namespace dllens::ui
