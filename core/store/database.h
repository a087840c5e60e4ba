#pragma once

// SQLite, behind our own types. Values reach it as bound parameters, never as part of a statement.

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>

#include "core/model/error.h"

struct sqlite3;
struct sqlite3_stmt;

namespace dllens {

/// The workspace could not be read or written, so work that would add to it cannot go on.
class StoreError : public Error {
 public:
  using Error::Error;
};

struct Blob {
  std::string bytes;
};

class Database;

class Query {
 public:
  Query(const Database& database, std::string_view sql);
  Query(Query&& other) noexcept;
  ~Query();

  template <class T>
  void bind(const T& value) {
    if constexpr (std::is_integral_v<T>) {
      bindInteger(static_cast<int64_t>(value));
    } else if constexpr (std::is_floating_point_v<T>) {
      bindReal(value);
    } else if constexpr (std::is_same_v<T, Blob>) {
      bindBytes(value.bytes, true);
    } else {
      bindBytes(value, false);
    }
  }

  /// Moves to the next row; false when there is none.
  bool next();
  int64_t integer(int column) const;
  /// Text or a blob.
  std::string text(int column) const;

 private:
  void bindInteger(int64_t value);
  void bindReal(double value);
  void bindBytes(std::string_view value, bool blob);

  const Database& database_;
  sqlite3_stmt* statement_ = nullptr;
  int bound_ = 0;
};

/// Every failure throws StoreError with the file's name and the cause.
class Database {
 public:
  explicit Database(std::string path);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database();

  const std::string& path() const { return path_; }

  template <class... Parameters>
  Query query(std::string_view sql, const Parameters&... parameters) const {
    Query result(*this, sql);
    (result.bind(parameters), ...);
    return result;
  }
  /// Runs a statement to its end, and gives the first column of its first row, or 0.
  template <class... Parameters>
  int64_t run(std::string_view sql, const Parameters&... parameters) const {
    Query rows = query(sql, parameters...);
    if (!rows.next()) return 0;
    const int64_t first = rows.integer(0);
    while (rows.next()) {
    }
    return first;
  }
  /// Several statements with no parameters.
  void runScript(const char* sql) const;

  /// All of `work` happens, or none of it.
  template <class F>
  void transaction(F work) const {
    runScript("BEGIN IMMEDIATE");
    try {
      work();
      runScript("COMMIT");
    } catch (...) {
      rollBack();
      throw;
    }
  }

 private:
  friend class Query;
  void check(int status) const;
  void rollBack() const;

  std::string path_;
  sqlite3* handle_ = nullptr;
};

}  // namespace dllens
