#pragma once

#include <QWidget>

#include "core/session/settings/limit_preferences.h"

class QDoubleSpinBox;
class QSpinBox;

namespace dllens::ui {

/// The form for the time and memory that a call may take, and the number of workers.
class LimitsPage : public QWidget {
 public:
  LimitsPage();

  void setLimits(const LimitPreferences& limits);
  LimitPreferences limits() const;

 private:
  QDoubleSpinBox* seconds_;
  QSpinBox* megabytes_;
  QSpinBox* workers_;
};

}  // namespace dllens::ui
