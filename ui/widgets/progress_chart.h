#pragma once

#include <QChartView>

#include "core/session/jobs/monitor.h"

class QLineSeries;
class QValueAxis;

namespace dllens::ui {

/// One measure of a job over its time.
class ProgressChart : public QChartView {
 public:
  enum class Measure { Rate, Cases, Valid, Paths, Findings };
  static constexpr std::array kTitles{"Cases/s", "Cases", "Valid share", "Paths reached", "Findings"};

  ProgressChart();
  void plot(const std::vector<Progress>& history, Measure measure);

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void restyle();

  QLineSeries* series_;
  QValueAxis* time_;
  QValueAxis* value_;
};

}  // namespace dllens::ui
