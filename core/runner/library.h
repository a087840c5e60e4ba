#pragma once

// The libraries that the program knows. Each has an adapter: one Python file, which a runner imports to call the
// library, and whose manifest tells the core how to name it and how to write code for it.

#include <map>
#include <string>
#include <vector>

namespace dllens {

/// A library, as its adapter's manifest describes it.
struct Library {
  std::string name;  ///< the adapter's file name
  std::string title;
  std::string adapterPath;
  std::vector<std::string> prefixes;  ///< what its API names start with
  std::vector<std::string> modules;   ///< the first is the library itself; other libraries' runners may import none
  std::string needs;                  ///< a further module without which the library does not count as installed
  bool tested = true;                 ///< false for one that only supplies counterparts
  /// The manifest's other entries by key, such as `tensor` or `kernels`; manifest.cpp has the table of them. The items
  /// of a list are joined by spaces.
  std::map<std::string, std::string> spellings;
};

class Libraries {
 public:
  /// Reads the adapter files in these folders. Throws Error for one that is not valid.
  explicit Libraries(const std::vector<std::string>& folders);

  const std::vector<Library>& all() const { return libraries_; }
  /// Throws UsageError for an unknown name.
  const Library& named(std::string_view name) const;
  /// The library that an API name belongs to, or null.
  const Library* ofApi(std::string_view api) const;
  /// "PyTorch" for "torch"; any other name as it is.
  std::string titleOf(std::string_view name) const;

 private:
  std::vector<Library> libraries_;
};

}  // namespace dllens
