#pragma once

#include <QAbstractTableModel>

#include "core/model/counterpart.h"

namespace dllens::ui {

/// A counterpart's validation inputs with their results, failures first; or its examples, before it is validated.
class CheckModel : public QAbstractTableModel {
 public:
  enum Column { kResult, kInput, kApi, kCounterpart, kColumns };

  using QAbstractTableModel::QAbstractTableModel;
  void setChecks(std::vector<Check> checks);
  void setExamples(const std::vector<Case>& examples);
  const Check& at(int row) const { return checks_.at(row); }

  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

 private:
  std::vector<Check> checks_;
};

}  // namespace dllens::ui
