#pragma once

class QAction;

namespace dllens::ui {

/// The window's actions that panels offer as the next step.
struct SharedActions {
  QAction* starter = nullptr;
  QAction* tour = nullptr;
  QAction* synthesize = nullptr;
  QAction* extract = nullptr;
  QAction* fuzz = nullptr;
  QAction* validate = nullptr;
  QAction* findApi = nullptr;
  QAction* showCounterpart = nullptr;
  QAction* showSynthesis = nullptr;
  QAction* showConstraints = nullptr;
  QAction* showTriage = nullptr;
  QAction* showSweep = nullptr;
};

}  // namespace dllens::ui
