#include "ui/widgets/error_plot.h"

#include <QPainter>

#include "ui/text.h"
#include "ui/theme.h"

namespace dllens::ui {

ErrorPlot::ErrorPlot() { setMinimumHeight(110); }

void ErrorPlot::setMap(ErrorMap map) {
  map_ = std::move(map);
  update();
}

void ErrorPlot::paintEvent(QPaintEvent*) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(theme().border);
  painter.setBrush(theme().surface);
  painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
  const double line = fontMetrics().height();
  const QRectF area =
      QRectF(rect()).adjusted(fontMetrics().horizontalAdvance("no match") + 18, line + 10, -12, -line - 10);
  for (const auto& [height, text] : errorMarks()) {
    const double y = area.bottom() - height * area.height();
    painter.setPen(theme().border);
    painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
    painter.setPen(theme().muted);
    painter.drawText(QRectF(0, y - line / 2, area.left() - 7, line), Qt::AlignRight, qt(text));
  }
  for (const auto& [place, text] : inputMarks(map_))
    painter.drawText(QRectF(area.left() + place * area.width() - 60, area.bottom() + 4, 120, line), Qt::AlignCenter,
                     qt(text));
  painter.drawText(QRectF(area.left(), 4, area.width(), line), Qt::AlignRight,
                   "The largest error, against " + qt(map_.operand));
  double left = area.left();
  for (const auto& [word, tone] : {std::pair{"■ within the tolerance", Tone::Accent},
                                   std::pair{"■ inaccurate", Tone::Warning}, std::pair{"■ wrong", Tone::Danger}}) {
    painter.setPen(theme().ink(tone));
    painter.drawText(QPointF(left, line + 2), word);
    left += fontMetrics().horizontalAdvance(word) + line;
  }
  painter.setRenderHint(QPainter::Antialiasing, false);
  const double width = area.width() / static_cast<double>(map_.bins.size());
  // The worse come last, so that no neighbour hides them.
  for (Tone tone : {Tone::Accent, Tone::Warning, Tone::Danger}) {
    for (size_t i = 0; i < map_.bins.size(); ++i) {
      const ErrorMap::Bin& bin = map_.bins[i];
      Tone own = Tone::Accent;
      if (bin.faults[static_cast<size_t>(ErrorMap::Fault::Inaccurate)].count > 0) own = Tone::Warning;
      if (bin.faults[static_cast<size_t>(ErrorMap::Fault::Wrong)].count > 0) own = Tone::Danger;
      if (bin.compared == 0 || own != tone) continue;
      const double height = 1 + heightOf(bin.error) * area.height();
      // A fault in a single bin must not be a hairline.
      const double extra = tone == Tone::Accent ? 0 : 1;
      painter.fillRect(QRectF(area.left() + static_cast<double>(i) * width - extra, area.bottom() - height,
                              width + 0.6 + 2 * extra, height),
                       theme().ink(tone));
    }
  }
}

}  // namespace dllens::ui
