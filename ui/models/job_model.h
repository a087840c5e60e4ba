#pragma once

#include <QAbstractTableModel>

#include "core/session/jobs/job_queue.h"

namespace dllens::ui {

/// The queue, the newest job first.
class JobModel : public QAbstractTableModel {
 public:
  enum Column { kTitle, kProgress, kDevice, kCases, kRate, kValid, kFindings, kColumns };
  static constexpr int kFractionRole = Qt::UserRole;

  using QAbstractTableModel::QAbstractTableModel;
  /// Jobs are only ever added.
  void setJobs(std::vector<JobStatus> jobs);
  const JobStatus& at(int row) const { return jobs_.at(jobs_.size() - 1 - row); }

  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

 private:
  std::vector<JobStatus> jobs_;
};

}  // namespace dllens::ui
