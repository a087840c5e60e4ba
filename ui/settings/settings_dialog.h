#pragma once

#include <QDialog>
#include <functional>

#include "ui/backend.h"

class QTabWidget;

namespace dllens::ui {

class Banner;
class LimitsPage;
class ModelPage;

/// Environments, the model and the limits. It must live as long as the backend answers.
class SettingsDialog : public QDialog {
 public:
  enum class Page { Environments, Models, Limits };

  SettingsDialog(Backend& backend, QWidget* parent);

  /// Shows what is saved. `then` is called if the user saves, once that is done.
  void openAt(Page page, const std::function<void()>& then = {});
  /// It stays open, and says why, when something cannot be saved.
  void accept() override;

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  Backend& backend_;
  QTabWidget* pages_;
  QWidget* modelHolder_;
  ModelPage* model_ = nullptr;
  LimitsPage* limits_;
  Banner* banner_;
  std::function<void()> then_;
};

}  // namespace dllens::ui
