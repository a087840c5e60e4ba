#pragma once

#include <QAbstractTableModel>

#include "core/model/campaign.h"

namespace dllens::ui {

/// What each oracle has checked in one campaign, and why it skipped the rest.
class OracleModel : public QAbstractTableModel {
 public:
  enum Column { kName, kCases, kSeconds, kSkipped, kColumns };
  using QAbstractTableModel::QAbstractTableModel;

  void setTotals(const std::vector<OracleTotal>& totals);

  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

 private:
  std::vector<OracleTotal> totals_;
};

}  // namespace dllens::ui
