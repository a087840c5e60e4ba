#include "ui/widgets/finding_delegate.h"

#include <QPainter>

#include "ui/models/finding_model.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"

namespace dllens::ui {

QSize FindingDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex&) const {
  return {100, 2 * option.fontMetrics.height() + 18};
}

void FindingDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
  const auto& model = *static_cast<const FindingModel*>(index.model());
  const FindingSummary& finding = model.at(index.row());
  const size_t others = model.membersAt(index.row()).size() - 1;
  const Theme& t = theme();
  painter->save();
  if (option.state.testFlag(QStyle::State_Selected)) painter->fillRect(option.rect, t.selection);
  painter->setPen(t.window);
  painter->drawLine(option.rect.bottomLeft(), option.rect.bottomRight());

  const QRect inner = option.rect.adjusted(8, 4, -8, -5);
  const QRect top(inner.topLeft(), QSize(inner.width(), inner.height() / 2));
  QRect bottom = top.translated(0, top.height() + 1);
  const bool open = finding.verdict == Verdict::Open;
  const QString kind = (others > 0 ? QString("+%1   ").arg(others) : "") +
                       qt(finding.signal.empty() ? labelOf(finding.kind) : finding.signal);
  painter->setPen(t.muted);
  painter->drawText(top, Qt::AlignRight | Qt::AlignVCenter, kind);

  const QString word = open ? qt(labelOf(finding.rank)) : "✓ " + qt(labelOf(finding.verdict));
  Tone tone = toneOf(finding.rank);
  if (!open) tone = finding.verdict == Verdict::Bug ? Tone::Good : Tone::Neutral;
  bottom.setLeft(paintPill(*painter, {bottom.left(), bottom.center().y() + 1}, word, tone) + 7);
  painter->drawText(bottom, Qt::AlignVCenter,
                    option.fontMetrics.elidedText(qt(finding.inputText), Qt::ElideRight, bottom.width()));

  QFont strong = option.font;
  strong.setWeight(open ? QFont::DemiBold : QFont::Normal);
  painter->setFont(strong);
  painter->setPen(t.text);
  const int room = top.width() - option.fontMetrics.horizontalAdvance(kind) - 8;
  // It is the end of a name that tells it from its neighbours.
  painter->drawText(top, Qt::AlignVCenter, QFontMetrics(strong).elidedText(qt(finding.api), Qt::ElideLeft, room));
  painter->restore();
}

}  // namespace dllens::ui
