#pragma once

#include <QWidget>
#include <functional>

#include "core/model/synthesis.h"

class QLabel;
class QPlainTextEdit;
class QTabWidget;

namespace dllens::ui {

class DiffView;
class MismatchView;

/// One step of a run: its prompt, its reply, how its code differs from the attempt before, and what that failed on.
class StepView : public QWidget {
 public:
  /// `paste` gets a reply that a person gives to a waiting step.
  explicit StepView(const std::function<void(const QString&)>& paste);

  void showStep(const Synthesis& run, size_t index);

 private:
  enum Tab { kPrompt, kReply, kCode };

  std::pair<std::string, size_t> shown_;  ///< the run and the step
  Step::State state_ = Step::State::Running;
  QString conversation_;
  QLabel* summary_;
  QLabel* usage_;
  QTabWidget* tabs_;
  QPlainTextEdit* prompt_;
  QPlainTextEdit* reply_;
  QWidget* pasteBar_;
  DiffView* code_;
  MismatchView* mismatches_;
};

}  // namespace dllens::ui
