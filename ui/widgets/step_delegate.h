#pragma once

#include <QStyledItemDelegate>

namespace dllens::ui {

/// Paints a row of a StepModel: its title and state, and beneath them what happened.
class StepDelegate : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;
  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
  QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

}  // namespace dllens::ui
