#pragma once

// Paths that were extracted from a library's kernels, as data for people who do not have that source. They hold our own
// expressions with a file and a line, and no text of the source. docs/extraction.md has the format.

#include "core/model/api.h"
#include "core/model/extraction.h"

namespace dllens {

class ShippedPaths {
 public:
  /// Empty when there is no such file. Throws Error, with the line, for a malformed one.
  explicit ShippedPaths(const std::string& file);

  /// Those of the program's resources, read on first use.
  static const ShippedPaths& of(const std::string& library);

  /// Of the source that they came from.
  const std::string& version() const { return version_; }
  /// Each constraint is untested. One that names a parameter which this release of the API lacks is left out.
  std::vector<Path> pathsOf(const Api& api) const;

 private:
  std::string version_;
  std::vector<std::vector<Path>> groups_;
  std::map<std::string, size_t> apis_;
};

/// The file for the paths that pass through the source in `folder`, without what was refuted, inferred or edited.
std::string shippedTextOf(const std::vector<Extraction>& extractions, const std::string& folder,
                          const std::string& version);

/// Adds shipped paths to those of the wheel. They take the wheel's lines where it has the same constraint, since those
/// can be shown, and replace the paths that say no more.
void merge(std::vector<Path> shipped, std::vector<Path>& into);

}  // namespace dllens
