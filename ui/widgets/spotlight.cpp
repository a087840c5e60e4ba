#include "ui/widgets/spotlight.h"

#include <QPainter>

#include "ui/theme.h"

namespace dllens::ui {
namespace {

constexpr int kMargin = 4;

}  // namespace

Spotlight::Spotlight(QWidget* window) : QWidget(window) {
  setObjectName("spotlight");
  setAttribute(Qt::WA_TransparentForMouseEvents);
  hide();
  // A target moves with any of its ancestors, so it is simpler to look than to be told.
  connect(&follower_, &QTimer::timeout, this, &Spotlight::follow);
}

void Spotlight::pointAt(const QString& name) {
  targets_.clear();
  if (!name.isEmpty()) {
    for (QWidget* target : parentWidget()->findChildren<QWidget*>(name)) targets_.append(target);
  }
  if (targets_.empty()) {
    follower_.stop();
  } else {
    follower_.start(100);
  }
  follow();
}

void Spotlight::follow() {
  for (const QPointer<QWidget>& target : targets_) {
    if (target.isNull() || !target->isVisible() || target->window() != window()) continue;
    const QRect around = QRect(target->mapTo(parentWidget(), QPoint()), target->size()) + (QMargins() + kMargin);
    if (isVisible() && around == geometry()) return;
    setGeometry(around);
    show();
    return raise();
  }
  hide();
}

void Spotlight::paintEvent(QPaintEvent*) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(QPen(theme().accent, 2));
  painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 8, 8);
}

}  // namespace dllens::ui
