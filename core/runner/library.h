#pragma once

#include <map>
#include <string>
#include <vector>

namespace dllens {

/// A library, as the comments at the top of its adapter file describe it.
struct Library {
  std::string name;  ///< the adapter's file name
  std::string title;
  std::string adapterPath;
  std::vector<std::string> prefixes;  ///< what its API names start with
  std::vector<std::string> modules;   ///< the first is the library itself; other libraries' runners may import none
  std::string needs;                  ///< a further module without which the library does not count as installed
  bool tested = true;                 ///< false for one that only supplies counterparts
  /// How a script spells things: `import`, `tensor`, `reshape`, `strided`, `bits`, `list`, `dtype`, and a stand-in for
  /// `bfloat16`; `seed`, which makes samples repeat; and `convert`, `cast`, `transpose` and `conjugate`, with which
  /// search adapts. Also where its C++ is: its `repository`, the `kernels` and `versioned` folders in that, and the
  /// wheel's `headers`.
  std::map<std::string, std::string> spellings;
};

class Libraries {
 public:
  /// Reads the adapter files in these folders.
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
