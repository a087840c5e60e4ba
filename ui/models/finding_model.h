#pragma once

#include <QAbstractListModel>
#include <set>

#include "core/model/finding.h"

namespace dllens::ui {

struct FindingFilter {
  enum class Show { Unexplained, Open, LikelyBugs, Confirmed, Explained, All };
  Show show = Show::Unexplained;
  std::string text;
  std::set<std::string> apis;  ///< all when empty

  bool accepts(const FindingSummary& finding) const;
};

/// The findings that pass a filter. While a campaign adds to them, rows are inserted rather than reset, so that the
/// selection and the scroll position stay where a person put them.
class FindingModel : public QAbstractListModel {
 public:
  using QAbstractListModel::QAbstractListModel;

  /// They must be in the order of `moreUrgent`.
  void setFindings(const std::vector<FindingSummary>& all, const FindingFilter& filter);
  const FindingSummary& at(int row) const { return rows_.at(row); }
  /// Invalid when it is not listed.
  QModelIndex indexOf(int64_t id) const;

  int rowCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& index, int role) const override;

 private:
  std::vector<FindingSummary> rows_;
};

}  // namespace dllens::ui
