#pragma once

#include <QWidget>
#include <functional>
#include <vector>

#include "core/session/settings/model_preferences.h"
#include "ui/backend.h"

class QLineEdit;
class QPushButton;

namespace dllens::ui {

class Banner;

/// The form for choosing a model and bounding its loop, with a test of the connection.
class ModelPage : public QWidget {
 public:
  /// `problem` is why the saved preferences could not be read, if so.
  ModelPage(Backend& backend, ModelPreferences preferences, const QString& problem);

  ModelPreferences preferences() const;
  /// Empty when none was typed.
  std::string key() const;
  bool edited() const { return edited_; }

 private:
  void test();
  void noteEdit();

  Backend& backend_;
  ModelPreferences given_;
  std::vector<std::function<void(ModelPreferences&)>> fields_;
  QLineEdit* key_;
  QPushButton* test_;
  Banner* result_;
  Latest latestTest_;
  bool edited_ = false;
};

}  // namespace dllens::ui
