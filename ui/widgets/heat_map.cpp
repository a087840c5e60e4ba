#include "ui/widgets/heat_map.h"

#include <QMouseEvent>
#include <QPainter>

#include "core/model/text.h"
#include "ui/text.h"
#include "ui/theme.h"

namespace dllens::ui {
namespace {

constexpr int kCaptionWidth = 130;

}  // namespace

HeatMap::HeatMap(std::function<void(size_t)> chosen) : chosen_(std::move(chosen)) {
  setObjectName("heatMap");
  setFixedHeight(38);
  setCursor(Qt::PointingHandCursor);
  setToolTip("Where the outputs differ. Click to go there.");
  hide();
}

void HeatMap::setHeat(Heat heat) {
  heat_ = std::move(heat);
  setVisible(!heat_.cells.empty());
  setAccessibleName(caption());
  update();
}

QString HeatMap::caption() const {
  return qt(grouped(heat_.differing) + " of " + grouped(heat_.elements) + " elements differ");
}

QRect HeatMap::plot() const { return rect().adjusted(kCaptionWidth, 1, -1, -1); }

void HeatMap::paintEvent(QPaintEvent*) {
  QImage image(static_cast<int>(heat_.columns), static_cast<int>(heat_.rows), QImage::Format_ARGB32);
  for (size_t i = 0; i < heat_.cells.size(); ++i) {
    const Heat::Cell& cell = heat_.cells[i];
    QColor colour = theme().danger;
    // One element in a thousand must still show.
    colour.setAlphaF(cell.differing == 0
                         ? 0
                         : 0.45F + 0.55F * static_cast<float>(cell.differing) / static_cast<float>(cell.elements));
    image.setPixelColor(static_cast<int>(i % heat_.columns), static_cast<int>(i / heat_.columns), colour);
  }
  QPainter painter(this);
  painter.fillRect(plot(), theme().surface);
  painter.drawImage(plot(), image);
  painter.setPen(theme().border);
  painter.drawRect(plot().adjusted(-1, -1, 0, 0));
  painter.setPen(theme().muted);
  painter.drawText(QRect(0, 0, kCaptionWidth - 6, height()), Qt::AlignVCenter | Qt::TextWordWrap, caption());
}

void HeatMap::mousePressEvent(QMouseEvent* event) {
  const QRect area = plot();
  if (heat_.cells.empty() || !area.contains(event->pos())) return;
  const QPoint at = event->pos() - area.topLeft();
  chosen_(
      heat_.cells[at.y() * heat_.rows / area.height() * heat_.columns + at.x() * heat_.columns / area.width()].first);
}

}  // namespace dllens::ui
