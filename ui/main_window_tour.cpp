// What the stages of the tour mean in this window.

#include <QDockWidget>
#include <QTabWidget>

#include "core/session/findings/reporting.h"
#include "ui/main_window.h"
#include "ui/panels/constraints_panel.h"
#include "ui/panels/synthesis_panel.h"
#include "ui/panels/tour_panel.h"
#include "ui/panels/triage_panel.h"
#include "ui/widgets/dock_title.h"

namespace dllens::ui {

void MainWindow::beginTour() {
  if (tourDock_ == nullptr) {
    tour_ = new TourPanel(backend_, this,
                          {std::bind_front(&MainWindow::showStage, this),
                           std::bind_front(&MainWindow::performStage, this), [this] { endTour(); }});
    tourDock_ = new QDockWidget("Tour", this);
    tourDock_->setObjectName("Tour");
    tourDock_->setFeatures(QDockWidget::NoDockWidgetFeatures);
    tourDock_->setWidget(tour_);
    giveTitle(*tourDock_);
  }
  // It takes the place of the APIs, since a small screen has room for no further panel.
  addDockWidget(Qt::LeftDockWidgetArea, tourDock_);
  if (docks_[0]->isVisible() && !docks_[0]->isFloating()) tabifyDockWidget(docks_[0], tourDock_);
  tourDock_->show();
  tourDock_->raise();
  tour_->begin();
}

void MainWindow::endTour() {
  if (tourDock_ != nullptr) removeDockWidget(tourDock_);
}

void MainWindow::showStage(TourStage stage, int64_t finding) {
  switch (stage) {
    case TourStage::Api: return tabs_->setCurrentIndex(0);
    case TourStage::Synthesis: return shared_.showSynthesis->trigger();
    case TourStage::Extraction: return shared_.showConstraints->trigger();
    case TourStage::Fuzzing: docks_[1]->show(); break;
    default:
      if (finding != 0) triage_->showFinding(finding);
  }
  shared_.showTriage->trigger();
}

void MainWindow::performStage(TourStage stage, int64_t finding, int seconds) {
  if (stage == TourStage::Synthesis) {
    synthesis_->chooseSearch();
    shared_.synthesize->trigger();
  } else if (stage == TourStage::Extraction) {
    constraints_->chooseRulesAlone();
    shared_.extract->trigger();
  } else if (stage == TourStage::Fuzzing) {
    backend_.startFuzzing(seconds);
  } else if (stage == TourStage::Verdict) {
    triage_->giveVerdict(Verdict::Bug);
    triage_->showFinding(finding);
  } else if (stage == TourStage::Report) {
    triage_->exportReport();
  }
}

}  // namespace dllens::ui
