#pragma once

#include <QWidget>

#include "core/fuzzing/error_map.h"

namespace dllens::ui {

/// Error against input, with a bar for each bin.
class ErrorPlot : public QWidget {
 public:
  ErrorPlot();
  void setMap(ErrorMap map);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  ErrorMap map_;
};

}  // namespace dllens::ui
