#pragma once

// Everything that the walker reads about one library, in one place: the indexes of its Python and its C++, its operator
// schemas, its APIs and the extraction rules.

#include "core/extraction/kernel_index.h"
#include "core/extraction/python_index.h"
#include "core/extraction/rules.h"
#include "core/extraction/schemas.h"
#include "core/model/api.h"

namespace dllens {

/// All the code of one library that paths can lead through. Any thread may use it.
class Sources {
 public:
  struct Places {
    std::string package;               ///< the installed package's folder
    std::vector<std::string> headers;  ///< within it
    std::string tree;                  ///< the root of the library's repository; empty when there is none
    std::vector<std::string> kernels;  ///< within that
    std::string cacheFile;
  };

  /// The APIs, sorted by name, and the rules must outlive it.
  Sources(const Places& places, const std::vector<Api>& apis, const Rules& rules, const std::string& prelude,
          const Stop& stop);

  const Rules& rules() const { return rules_; }
  const KernelIndex& kernels() const { return kernels_; }
  const Schemas& schemas() const { return schemas_; }
  PythonIndex& python() const { return python_; }
  bool hasTree() const { return hasTree_; }
  /// Null when there is none.
  const Api* api(const std::string& name) const;
  /// Whether the call graph leads from a function to a check within this many further calls.
  bool reachesCheck(const KernelIndex::Function& function, int depth) const;

 private:
  const std::vector<Api>& apis_;
  const Rules& rules_;
  KernelIndex kernels_;
  Schemas schemas_;
  mutable PythonIndex python_;
  bool hasTree_;
  mutable std::recursive_mutex mutex_;
  mutable std::map<std::pair<const KernelIndex::Function*, int>, bool> reaches_;
};

}  // namespace dllens
