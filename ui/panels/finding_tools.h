#pragma once

#include <QWidget>

#include "ui/backend.h"

class QLabel;
class QLineEdit;
class QMenu;

namespace dllens::ui {

class Banner;
class FindingView;

/// What can be done about the finding on show, beyond a verdict: repair its counterpart, recheck it, or report it.
class FindingTools : public QWidget {
 public:
  struct Hooks {
    std::function<std::string()> note;               ///< as it stands in its field
    std::function<std::vector<int64_t>()> selected;  ///< the findings to recheck
    std::function<void(const Finding&)> repair;
  };

  FindingTools(Backend& backend, FindingView& view, Banner& banner, Hooks hooks);

  /// Enables what suits the finding on show, if the view has come to show the one with this id; 0 for none.
  void follow(int64_t id);
  /// Exports the report of the finding with this id, as soon as it is on show.
  void exportWhenShown(int64_t id);
  void addEditActionsTo(QMenu& menu) const;
  void addFileActionsTo(QMenu& menu) const;
  void exportCampaign(const QString& file);

 private:
  void propose();
  void accept();
  void listEnvironments();
  void recheck(const std::string& environment);
  void report(bool toClipboard);
  Backend::Failed saying(const QString& start);

  Backend& backend_;
  FindingView& view_;
  Banner& banner_;
  Hooks hooks_;
  int64_t id_ = 0;
  int64_t toExport_ = 0;
  Latest latestProposal_;

  QAction* narrow_;
  QAction* accept_;
  QAction* repair_;
  QAction* copy_;
  QAction* export_;
  QAction* exportCampaign_;
  QMenu* recheck_;
  QWidget* proposal_;
  QLineEdit* constraint_;
  QLabel* effect_;
};

}  // namespace dllens::ui
