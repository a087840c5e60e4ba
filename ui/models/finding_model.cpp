#include "ui/models/finding_model.h"

#include <algorithm>

#include "core/model/text.h"
#include "ui/text.h"

namespace dllens::ui {
namespace {

constexpr size_t kMostSingleChanges = 200;

}  // namespace

bool FindingFilter::accepts(const FindingSummary& finding) const {
  const bool explained = finding.rank == Rank::Explained;
  const std::array shown{!explained,
                         !explained && finding.verdict == Verdict::Open,
                         finding.rank == Rank::LikelyBug,
                         finding.verdict == Verdict::Bug,
                         explained,
                         true};
  if (!shown.at(static_cast<size_t>(show)) || (!apis.empty() && !apis.contains(finding.api))) return false;
  if (text.empty()) return true;
  const std::string all = lowered(
      join({finding.api, finding.reason, finding.inputText, finding.note, std::string(labelOf(finding.kind))}, " "));
  return std::ranges::all_of(split(lowered(text), ' '), [&](const std::string& word) { return contains(all, word); });
}

void FindingModel::setFindings(const std::vector<FindingSummary>& all, const FindingFilter& filter) {
  std::vector<FindingSummary> wanted;
  std::ranges::copy_if(all, std::back_inserter(wanted),
                       [&](const FindingSummary& each) { return filter.accepts(each); });
  if (std::max(wanted.size(), rows_.size()) - std::min(wanted.size(), rows_.size()) > kMostSingleChanges) {
    beginResetModel();
    rows_ = std::move(wanted);
    endResetModel();
    return;
  }
  // Both lists are in one order, so one pass merges them.
  for (size_t row = 0; row < std::max(rows_.size(), wanted.size());) {
    const auto at = static_cast<int>(row);
    if (row < rows_.size() && (row >= wanted.size() || moreUrgent(rows_[row], wanted[row]))) {
      beginRemoveRows({}, at, at);
      rows_.erase(rows_.begin() + at);
      endRemoveRows();
    } else if (row == rows_.size() || moreUrgent(wanted[row], rows_[row])) {
      beginInsertRows({}, at, at);
      rows_.insert(rows_.begin() + at, wanted[row++]);
      endInsertRows();
    } else {
      rows_[row] = wanted[row];
      ++row;
    }
  }
  if (!rows_.empty()) emit dataChanged(index(0), index(rowCount() - 1));
}

QModelIndex FindingModel::indexOf(int64_t id) const {
  return index(static_cast<int>(std::ranges::find(rows_, id, &FindingSummary::id) - rows_.begin()));
}

int FindingModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

QVariant FindingModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const FindingSummary& finding = at(index.row());
  if (role == Qt::DisplayRole) return qt(finding.api + " " + finding.reason);
  return role == Qt::ToolTipRole ? QVariant(plainTip(qt(finding.inputText + "\n" + finding.reason))) : QVariant();
}

}  // namespace dllens::ui
