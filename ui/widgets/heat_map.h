#pragma once

#include <QWidget>
#include <functional>

#include "core/triage/heat.h"

namespace dllens::ui {

/// Where a large output differs, at a glance. It is hidden while it has no cells.
class HeatMap : public QWidget {
 public:
  /// A click gives the first element of its cell that differs.
  explicit HeatMap(std::function<void(size_t)> chosen);

  void setHeat(Heat heat);
  QString caption() const;

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  QRect plot() const;

  std::function<void(size_t)> chosen_;
  Heat heat_;
};

}  // namespace dllens::ui
