#include "ui/widgets/rate_chart.h"

#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>

#include "ui/theme.h"

namespace dllens::ui {

RateChart::RateChart() : series_(new QLineSeries), time_(new QValueAxis), rate_(new QValueAxis) {
  chart()->addSeries(series_);
  chart()->addAxis(time_, Qt::AlignBottom);
  chart()->addAxis(rate_, Qt::AlignLeft);
  for (QValueAxis* axis : {time_, rate_}) {
    series_->attachAxis(axis);
    axis->setTickCount(2);
    axis->setTruncateLabels(false);
  }
  time_->setLabelFormat("%.0f s");
  rate_->setLabelFormat("%.0f/s");
  chart()->legend()->hide();
  chart()->setBackgroundVisible(false);
  chart()->setMargins({2, 2, 6, 0});
  chart()->layout()->setContentsMargins(0, 0, 0, 0);
  chart()->setMinimumSize(1, 1);
  setRenderHint(QPainter::Antialiasing);
  setToolTip("Cases a second");
  setMinimumSize(150, 50);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  restyle();
}

void RateChart::setTotals(const QList<QPointF>& totals) {
  QList<QPointF> rates;
  double highest = 1;
  const qsizetype step = totals.size() / 200 + 1;
  for (qsizetype i = step; i < totals.size(); i += step) {
    const QPointF span = totals[i] - totals[i - step];
    rates.append({totals[i].x(), span.y() / span.x()});
    highest = std::max(highest, rates.back().y());
  }
  series_->replace(rates);
  const double unit = std::pow(10, std::floor(std::log10(highest)));
  time_->setRange(0, std::max(totals.isEmpty() ? 0 : std::ceil(totals.back().x()), 5.0));
  rate_->setRange(0, std::ceil(highest / unit) * unit);
}

void RateChart::changeEvent(QEvent* event) {
  QChartView::changeEvent(event);
  if (event->type() == QEvent::StyleChange || event->type() == QEvent::PaletteChange) restyle();
}

void RateChart::restyle() {
  series_->setPen(QPen(theme().accent, 1.8));
  for (QValueAxis* axis : {time_, rate_}) {
    axis->setLabelsColor(theme().muted);
    axis->setLabelsFont(font());
    axis->setLinePenColor(theme().border);
    axis->setGridLineColor(theme().border);
  }
}

}  // namespace dllens::ui
