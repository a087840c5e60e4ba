#include "core/store/database.h"

#include <sqlite3.h>

#include <cerrno>
#include <utility>

namespace dllens {

Database::Database(std::string path) : path_(std::move(path)) {
  const int status = sqlite3_open(path_.c_str(), &handle_);
  if (status != SQLITE_OK) {
    sqlite3_close(handle_);
    throw StoreError("cannot open " + path_ + ": " + sqlite3_errstr(status));
  }
  sqlite3_busy_timeout(handle_, 30000);
  // The file may be someone else's.
  sqlite3_db_config(handle_, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  sqlite3_db_config(handle_, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
}

Database::~Database() { sqlite3_close(handle_); }

void Database::check(int status) const {
  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
  if (status == SQLITE_NOTADB || status == SQLITE_CORRUPT) {
    throw StoreError(path_ + " is damaged or is not a workspace (" + sqlite3_errmsg(handle_) +
                     "); it was left as it is");
  }
  if (status == SQLITE_FULL || (status == SQLITE_IOERR && sqlite3_system_errno(handle_) == ENOSPC))
    throw StoreError("cannot write " + path_ + ": the disk is full. All that was stored before is still there");
  throw StoreError(path_ + ": " + sqlite3_errmsg(handle_));
}

void Database::runScript(const char* sql) const { check(sqlite3_exec(handle_, sql, nullptr, nullptr, nullptr)); }
void Database::rollBack() const { sqlite3_exec(handle_, "ROLLBACK", nullptr, nullptr, nullptr); }

Query::Query(const Database& database, std::string_view sql) : database_(database) {
  database_.check(
      sqlite3_prepare_v2(database_.handle_, sql.data(), static_cast<int>(sql.size()), &statement_, nullptr));
}

Query::Query(Query&& other) noexcept
    : database_(other.database_), statement_(std::exchange(other.statement_, nullptr)), bound_(other.bound_) {}

Query::~Query() { sqlite3_finalize(statement_); }

void Query::bindInteger(int64_t value) { database_.check(sqlite3_bind_int64(statement_, ++bound_, value)); }
void Query::bindReal(double value) { database_.check(sqlite3_bind_double(statement_, ++bound_, value)); }

void Query::bindBytes(std::string_view value, bool blob) {
  const char* bytes = value.empty() ? "" : value.data();
  database_.check(blob ? sqlite3_bind_blob64(statement_, ++bound_, bytes, value.size(), SQLITE_TRANSIENT)
                       : sqlite3_bind_text64(statement_, ++bound_, bytes, value.size(), SQLITE_TRANSIENT, SQLITE_UTF8));
}

bool Query::next() {
  const int status = sqlite3_step(statement_);
  database_.check(status);
  return status == SQLITE_ROW;
}

int64_t Query::integer(int column) const { return sqlite3_column_int64(statement_, column); }

std::string Query::text(int column) const {
  const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_, column));
  return bytes == nullptr ? std::string() : std::string(bytes, sqlite3_column_bytes(statement_, column));
}

}  // namespace dllens
