#include "core/store/workspace.h"

namespace dllens {

std::map<std::string, std::string> Workspace::sourceFolders() const {
  const std::lock_guard lock(mutex_);
  std::map<std::string, std::string> all;
  for (Query row = database_.query("SELECT library, folder FROM sources"); row.next();) all[row.text(0)] = row.text(1);
  return all;
}

void Workspace::setSourceFolder(const std::string& library, const std::string& folder) {
  const std::lock_guard lock(mutex_);
  database_.run("INSERT OR REPLACE INTO sources VALUES (?, ?)", library, folder);
}

std::string Workspace::extraction(const std::string& environment, const std::string& api) const {
  const std::lock_guard lock(mutex_);
  Query row = database_.query("SELECT record FROM extractions WHERE environment = ? AND api = ?", environment, api);
  return row.next() ? row.text(0) : "";
}

void Workspace::setExtraction(const std::string& environment, const std::string& api, size_t paths,
                              const std::string& record) {
  const std::lock_guard lock(mutex_);
  database_.run("INSERT OR REPLACE INTO extractions VALUES (?, ?, ?, ?)", environment, api, paths, record);
}

std::map<std::string, size_t> Workspace::pathsByApi(const std::string& environment) const {
  const std::lock_guard lock(mutex_);
  std::map<std::string, size_t> all;
  for (Query row = database_.query("SELECT api, paths FROM extractions WHERE environment = ?", environment);
       row.next();)
    all[row.text(0)] = row.integer(1);
  return all;
}

std::vector<ConstraintEdit> Workspace::constraintEdits(const std::string& api) const {
  const std::lock_guard lock(mutex_);
  std::vector<ConstraintEdit> all;
  for (Query row =
           database_.query("SELECT original, text, enabled FROM constraint_edits WHERE api = ? ORDER BY rowid", api);
       row.next();)
    all.push_back({row.text(0), row.text(1), row.integer(2) != 0});
  return all;
}

void Workspace::replaceConstraintEdit(const std::string& api, const ConstraintEdit& old, const ConstraintEdit* now) {
  const std::lock_guard lock(mutex_);
  database_.transaction([&] {
    const int64_t row = database_.run(
        "DELETE FROM constraint_edits WHERE api = ?1 AND original = ?2 AND (?2 != '' OR text = ?3) RETURNING rowid",
        api, old.original, old.text);
    // It keeps its place among the added ones.
    if (now != nullptr) {
      database_.run(
          "INSERT OR REPLACE INTO constraint_edits (rowid, api, original, text, enabled) VALUES (nullif(?, 0), ?, ?, "
          "?, ?)",
          row, api, now->original, now->text, now->enabled);
    }
  });
}

}  // namespace dllens
