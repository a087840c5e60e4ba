#pragma once

#include <QMainWindow>

#include "ui/backend.h"
#include "ui/panels/shared_actions.h"

class QComboBox;
class QLabel;
class QSpinBox;
class QTabWidget;

namespace dllens::ui {

class ApisPanel;
class Banner;
class ConstraintsPanel;
class CounterpartPanel;
class JobsPanel;
class SweepPanel;
class SynthesisPanel;
class TriagePanel;

/// Lays out the panels, and holds the menus and the actions that they share.
class MainWindow : public QMainWindow {
 public:
  /// Throws Error when the workspace cannot be opened.
  explicit MainWindow(const SessionOptions& options, const QString& environment = kDefaultEnvironment);
  ~MainWindow() override;

  Backend& backend() { return backend_; }

 protected:
  void closeEvent(QCloseEvent* event) override;

 private:
  void createActions();
  void createPanels();
  void createToolBar();
  void createMenus();
  void showState();
  void openWorkspace();
  void addEnvironment();

  Backend backend_;
  SharedActions shared_;
  QAction* stop_ = nullptr;
  Banner* banner_ = nullptr;
  Banner* sandboxBanner_ = nullptr;
  QTabWidget* tabs_ = nullptr;
  ApisPanel* apis_ = nullptr;
  CounterpartPanel* counterpart_ = nullptr;
  SynthesisPanel* synthesis_ = nullptr;
  ConstraintsPanel* constraints_ = nullptr;
  TriagePanel* triage_ = nullptr;
  SweepPanel* sweep_ = nullptr;
  JobsPanel* jobs_ = nullptr;
  QList<QDockWidget*> docks_;
  QSpinBox* seconds_ = nullptr;
  QComboBox* environments_ = nullptr;
  QLabel* versions_ = nullptr;
};

}  // namespace dllens::ui
