#pragma once

// The workspace's tables, and the steps that bring an older file up to them.

#include "core/model/error.h"
#include "core/model/names.h"
#include "core/store/database.h"

namespace dllens {

/// The version of the workspace format that this program writes.
int schemaVersion();

/// The file's format, or 0 for an empty one. Throws Error, as `migrate` does, for one that cannot be used.
int64_t checkWorkspace(const Database& database);

/// Sets up a new file, or brings an older workspace up to date in one transaction. A file that is damaged, is another
/// program's, or is from a later release is left untouched, and Error says so.
void migrate(const Database& database);

/// An enum that is stored by name.
template <class E>
E storedName(const Query& row, int column) {
  if (const auto value = named<E>(row.text(column))) return *value;
  throw Error("the workspace is damaged: it holds the unknown word '" + row.text(column) + "'");
}

}  // namespace dllens
