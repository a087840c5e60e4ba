#include "ui/models/job_model.h"

#include "core/model/text.h"

#include "ui/text.h"

namespace dllens::ui {
namespace {

std::string textOf(const JobStatus& job, int column) {
  const Progress& progress = job.progress;
  if (column == JobModel::kTitle) return std::to_string(job.id) + "  " + job.title;
  if (column == JobModel::kProgress) {
    if (job.state == JobState::Running && !progress.activity.empty()) return progress.activity;
    return std::array{"queued", "running", "paused", "done", "failed", "cancelled"}[static_cast<size_t>(job.state)];
  }
  if (column == JobModel::kDevice) return progress.device;
  if (column == JobModel::kCases && progress.cases > 0) return grouped(progress.cases);
  if (progress.seconds <= 0 || progress.cases == 0) return {};
  if (column == JobModel::kRate)
    return grouped(static_cast<size_t>(static_cast<double>(progress.cases) / progress.seconds));
  return column == JobModel::kValid ? std::to_string(progress.valid * 100 / progress.cases) + "%"
                                    : grouped(progress.findings);
}

}  // namespace

void JobModel::setJobs(std::vector<JobStatus> jobs) {
  const int added = static_cast<int>(jobs.size()) - rowCount();
  if (added > 0) beginInsertRows({}, 0, added - 1);
  jobs_ = std::move(jobs);
  if (added > 0) endInsertRows();
  if (!jobs_.empty()) emit dataChanged(index(0, 0), index(rowCount() - 1, kColumns - 1));
}

int JobModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(jobs_.size());
}
int JobModel::columnCount(const QModelIndex& parent) const { return parent.isValid() ? 0 : kColumns; }

QVariant JobModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const JobStatus& job = at(index.row());
  if (role == Qt::DisplayRole) return qt(textOf(job, index.column()));
  if (role == Qt::ToolTipRole) return plainTip(qt(job.error.empty() ? textOf(job, index.column()) : job.error));
  if (role == Qt::TextAlignmentRole) return headerData(index.column(), Qt::Horizontal, role);
  return role == kFractionRole ? QVariant(job.progress.fraction) : QVariant();
}

QVariant JobModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal || section < 0 || section >= kColumns) return {};
  if (role == Qt::TextAlignmentRole)
    return static_cast<int>(Qt::AlignVCenter | (section > kDevice ? Qt::AlignRight : Qt::AlignLeft));
  return role == Qt::DisplayRole
             ? QVariant(std::array{"Job", "Progress", "Device", "Cases", "Cases/s", "Valid", "Findings"}[section])
             : QVariant();
}

}  // namespace dllens::ui
