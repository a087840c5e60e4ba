#include "core/store/schema.h"
#include "core/store/workspace.h"

namespace dllens {

int64_t Workspace::saveSynthesis(int64_t id, const std::string& api, std::string_view status,
                                 const std::string& transcript) {
  const std::lock_guard lock(mutex_);
  return database_.run(
      "INSERT INTO syntheses (id, api, status, transcript) VALUES (nullif(?1, 0), ?2, ?3, ?4)"
      " ON CONFLICT (id) DO UPDATE SET status = ?3, transcript = ?4 RETURNING id",
      id, api, status, transcript);
}

std::map<int64_t, std::string> Workspace::syntheses(const std::string& api, std::string_view status) const {
  const std::lock_guard lock(mutex_);
  std::map<int64_t, std::string> all;
  Query row = database_.query("SELECT id, transcript FROM syntheses WHERE ? IN ('', api) AND ? IN ('', status)", api,
                              std::string(status));
  while (row.next()) all[row.integer(0)] = row.text(1);
  return all;
}

std::string Workspace::synthesis(int64_t id) const {
  const std::lock_guard lock(mutex_);
  Query row = database_.query("SELECT transcript FROM syntheses WHERE id = ?", id);
  return row.next() ? row.text(0) : "";
}

std::string Workspace::cachedReply(const std::string& request) const {
  const std::lock_guard lock(mutex_);
  Query row = database_.query("SELECT reply FROM replies WHERE request = ?", request);
  return row.next() ? row.text(0) : "";
}

void Workspace::cacheReply(const std::string& request, const std::string& reply) {
  const std::lock_guard lock(mutex_);
  database_.run("INSERT OR REPLACE INTO replies VALUES (?, ?)", request, reply);
}

std::map<std::string, Nature> Workspace::natures() const {
  const std::lock_guard lock(mutex_);
  std::map<std::string, Nature> all;
  for (Query row = database_.query("SELECT api, kind, reason FROM natures"); row.next();)
    all[row.text(0)] = {storedName<Nature::Kind>(row, 1), row.text(2)};
  return all;
}

void Workspace::setNature(const std::string& api, const Nature& nature) {
  const std::lock_guard lock(mutex_);
  if (nature.kind == Nature::Kind::Pure) {
    database_.run("DELETE FROM natures WHERE api = ?", api);
  } else {
    database_.run("INSERT OR REPLACE INTO natures VALUES (?, ?, ?)", api, nameOf(nature.kind), nature.reason);
  }
}

}  // namespace dllens
