#pragma once

#include <QDialog>
#include <functional>
#include <vector>

#include "core/session/model_preferences.h"

class QLineEdit;

namespace dllens::ui {

/// The form for choosing a model and bounding its loop.
class ModelDialog : public QDialog {
 public:
  ModelDialog(const ModelPreferences& preferences, QWidget* parent);

  ModelPreferences preferences() const;
  /// Empty when none was typed.
  std::string key() const;

 private:
  ModelPreferences given_;
  std::vector<std::function<void(ModelPreferences&)>> fields_;
  QLineEdit* key_;
};

}  // namespace dllens::ui
