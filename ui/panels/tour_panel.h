#pragma once

#include <QWidget>
#include <functional>

#include "core/session/overview/tour.h"
#include "ui/backend.h"

class QLabel;
class QProgressBar;
class QPushButton;

namespace dllens::ui {

class Spotlight;

/// Takes one API through the method, a step at a time. The window does the work, by the actions that anyone can use;
/// this only teaches, points, and quotes what the workspace then holds.
class TourPanel : public QWidget {
 public:
  /// A finding is 0 when there is none.
  struct Hooks {
    std::function<void(TourStage, int64_t finding)> show;
    std::function<void(TourStage, int64_t finding, int seconds)> perform;
    std::function<void()> close;
  };

  TourPanel(Backend& backend, QWidget* window, Hooks hooks);

  /// From the first step.
  void begin();

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  const TourStep& step() const { return tour_.steps.at(place_); }
  /// The last that this step started; null when there is none.
  const JobStatus* job() const;
  bool working() const { return job() != nullptr && !job()->ended(); }
  void goTo(size_t place);
  void showPlace();
  void perform();
  void reload();
  void showStep();
  void showOutcome();

  Backend& backend_;
  Hooks hooks_;
  Tour tour_;
  size_t place_ = 0;
  std::optional<TourFacts> facts_;
  QString problem_;                ///< why there are no facts
  std::map<size_t, size_t> jobs_;  ///< by the place of their step
  bool wasWorking_ = false;
  Latest latest_;

  Spotlight* spotlight_;
  QLabel* count_;
  QProgressBar* bar_;
  QLabel* title_;
  QLabel* lesson_;
  QPushButton* perform_;
  QWidget* outcomeCard_;
  QLabel* outcome_;
  QPushButton* back_;
  QPushButton* next_;
};

}  // namespace dllens::ui
