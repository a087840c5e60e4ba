#pragma once

#include <QChartView>

class QLineSeries;
class QValueAxis;

namespace dllens::ui {

/// Cases a second over a job's time.
class RateChart : public QChartView {
 public:
  RateChart();
  /// Each point is the seconds so far and the cases so far.
  void setTotals(const QList<QPointF>& totals);

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void restyle();

  QLineSeries* series_;
  QValueAxis* time_;
  QValueAxis* rate_;
};

}  // namespace dllens::ui
