#include "ui/models/oracle_model.h"

#include "core/model/text.h"
#include "ui/text.h"

namespace dllens::ui {

void OracleModel::setTotals(const std::vector<OracleTotal>& totals) {
  if (totals == totals_) return;
  if (totals.size() == totals_.size()) {
    totals_ = totals;
    emit dataChanged(index(0, 0), index(rowCount() - 1, kColumns - 1));
    return;
  }
  beginResetModel();
  totals_ = totals;
  endResetModel();
}

int OracleModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(totals_.size());
}
int OracleModel::columnCount(const QModelIndex& parent) const { return parent.isValid() ? 0 : kColumns; }

QVariant OracleModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const OracleTotal& total = totals_.at(index.row());
  if (role == Qt::TextAlignmentRole) return headerData(index.column(), Qt::Horizontal, role);
  if (role == Qt::ToolTipRole && !total.skipped.empty()) return plainTip(qt(total.skipped));
  if (role != Qt::DisplayRole) return {};
  switch (index.column()) {
    case kName: return qt(total.oracle);
    case kCases: return qt(grouped(total.cases));
    case kSeconds: return QString::number(total.seconds, 'f', 1);
    default: return qt(total.skipped);
  }
}

QVariant OracleModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal || section < 0 || section >= kColumns) return {};
  const bool number = section == kCases || section == kSeconds;
  if (role == Qt::TextAlignmentRole)
    return static_cast<int>(Qt::AlignVCenter | (number ? Qt::AlignRight : Qt::AlignLeft));
  return role == Qt::DisplayRole ? QVariant(std::array{"Oracle", "Cases", "Seconds", "Skipped"}[section]) : QVariant();
}

}  // namespace dllens::ui
