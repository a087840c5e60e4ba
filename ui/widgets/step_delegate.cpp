#include "ui/widgets/step_delegate.h"

#include <QPainter>

#include "ui/models/step_model.h"
#include "ui/widgets/basics.h"

namespace dllens::ui {

QSize StepDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex&) const {
  return {100, 2 * option.fontMetrics.lineSpacing() + 15};
}

void StepDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
  painter->save();
  if (option.state.testFlag(QStyle::State_Selected)) painter->fillRect(option.rect, theme().selection);
  const int line = option.fontMetrics.lineSpacing();
  const QRect upper(option.rect.left() + 9, option.rect.top() + 5, option.rect.width() - 17, line + 2);
  painter->setPen(theme().muted);
  const QString summary = index.data(StepModel::kSummary).toString().simplified();
  painter->drawText(upper.translated(0, line + 3), Qt::AlignVCenter,
                    option.fontMetrics.elidedText(summary, Qt::ElideRight, upper.width()));
  QFont strong = option.font;
  strong.setWeight(QFont::DemiBold);
  painter->setFont(strong);
  painter->setPen(theme().text);
  QRect used;
  painter->drawText(upper, Qt::AlignVCenter, index.data().toString(), &used);
  if (const QString state = index.data(StepModel::kState).toString(); !state.isEmpty()) {
    paintPill(*painter, {used.right() + 8, upper.center().y() + 1}, state,
              static_cast<Tone>(index.data(StepModel::kTone).toInt()));
  }
  painter->restore();
}

}  // namespace dllens::ui
