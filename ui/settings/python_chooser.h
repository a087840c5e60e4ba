#pragma once

#include <QWidget>

#include "core/session/environments/provisioning.h"
#include "ui/backend.h"

class QLabel;
class QLineEdit;
class QProgressBar;
class QPushButton;

namespace dllens::ui {

class Banner;
class VersionTable;

/// Asks for an interpreter in a file dialog; empty when none is chosen.
QString browseForPython(QWidget* parent);

/// The ways to get a default environment: one that was found, one named by hand, or a new one. It looks for them
/// whenever it is shown, and must live as long as the backend answers.
class PythonChooser : public QWidget {
 public:
  explicit PythonChooser(Backend& backend);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  void look();
  void showFound(const std::vector<FoundPython>& found);
  void showCurrent();
  void use();
  void showCreation();

  Backend& backend_;
  std::vector<FoundPython> found_;
  Latest latestLook_;
  bool creating_ = false;
  VersionTable* table_;
  QLineEdit* path_;
  QPushButton* use_;
  Banner* banner_;
  QLabel* download_;
  QPushButton* create_;
  QPushButton* cancel_;
  QProgressBar* bar_;
  QLabel* activity_;
};

}  // namespace dllens::ui
