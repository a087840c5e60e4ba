#pragma once

#include <QAction>
#include <QApplication>
#include <QLineEdit>
#include <QPushButton>

#include "tests/support/support.h"
#include "ui/main_window.h"

namespace dllens::test {

/// Works the real window as a person would, finding its parts by their names.
class Driver {
 protected:
  static constexpr int kPatience = 180000;

  /// Of several with that name, one that is visible.
  template <class T>
  T* the(const QString& name) const {
    T* chosen = nullptr;
    for (QObject* object : window_->findChildren<QObject*>(name)) {
      auto* found = dynamic_cast<T*>(object);
      const auto* widget = qobject_cast<QWidget*>(object);
      if (found != nullptr && (chosen == nullptr || (widget != nullptr && widget->isVisible()))) chosen = found;
    }
    if (chosen == nullptr) qFatal("the window has no %s", qPrintable(name));
    return chosen;
  }

  void click(const QString& action) const {
    for (auto* button : window_->findChildren<QPushButton*>(action + "Button")) {
      if (button->isVisible() && button->isEnabled()) return QTest::mouseClick(button, Qt::LeftButton);
    }
    qFatal("the window shows no %s button to click", qPrintable(action));
  }

  void enter(const QString& field, const QString& text) const {
    auto* line = the<QLineEdit>(field);
    line->setFocus();
    line->selectAll();
    QTest::keyClicks(line, text);
    QTest::keyClick(line, Qt::Key_Return);
  }

  /// Waits until its environment has loaded, or has failed to.
  void open(const std::string& workspace = "workspace") {
    window_.reset();
    window_ = std::make_unique<ui::MainWindow>(SessionOptions{scratch_.path(workspace)});
    window_->show();
    window_->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(window_.get(), kPatience));
    QTRY_VERIFY_WITH_TIMEOUT(!window_->backend().loading(), kPatience);
  }

  bool settingsAreOpen() const {
    const auto* dialog = window_->findChild<QWidget*>("settingsDialog");
    return dialog != nullptr && dialog->isVisible();
  }

  Workspace& workspace() const { return window_->backend().session().workspace(); }

  Scratch scratch_;
  std::unique_ptr<ui::MainWindow> window_;
};

template <class Test>
int runWindowTest(int count, char** words) {
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY"))
    qputenv("QT_QPA_PLATFORM", "offscreen");
  Test test;  // Its scratch folder must hold the settings before Qt looks for them.
  const QApplication application(count, words);
  QApplication::setOrganizationName("dllens-test");
  return QTest::qExec(&test, count, words);
}

}  // namespace dllens::test
