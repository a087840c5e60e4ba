#pragma once

#include <QAbstractListModel>
#include <memory>

#include "core/model/synthesis.h"
#include "ui/theme.h"

namespace dllens::ui {

/// The timeline of one run. When the same run grows, rows are added and the view keeps its place.
class StepModel : public QAbstractListModel {
 public:
  enum Role { kSummary = Qt::UserRole, kState, kTone };

  using QAbstractListModel::QAbstractListModel;

  /// Only the first `limit` steps are shown, which is how a run is replayed.
  void setRun(std::shared_ptr<const Synthesis> run, size_t limit = SIZE_MAX);

  int rowCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& index, int role) const override;

 private:
  std::shared_ptr<const Synthesis> run_;
  int rows_ = 0;
};

Tone toneOf(Synthesis::Status status);

}  // namespace dllens::ui
