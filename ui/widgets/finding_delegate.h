#pragma once

#include <QStyledItemDelegate>

namespace dllens::ui {

/// Paints a row of a FindingModel on two lines: the API with its verdict, then its rank and what happened.
class FindingDelegate : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;
  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
  QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

}  // namespace dllens::ui
