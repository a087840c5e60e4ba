#pragma once

#include <QTreeWidget>
#include <map>

#include "core/runner/library.h"

class QLabel;

namespace dllens::ui {

/// Interpreters or environments, with a column for the version of each library.
class VersionTable : public QTreeWidget {
 public:
  VersionTable(const Libraries& libraries, const QString& firstTitle);

  /// Empties it, and shows these words until it has a row.
  void clearAndSay(const QString& words);
  /// A `problem` is shown in place of the versions.
  void add(const QString& name, const std::string& python, const std::map<std::string, std::string>& versions,
           const std::string& problem);
  /// -1 for none.
  int currentRow() const { return currentIndex().row(); }

 private:
  std::vector<const Library*> libraries_;
  QLabel* placeholder_;
};

}  // namespace dllens::ui
