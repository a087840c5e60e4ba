#include "core/runner/library.h"

#include <algorithm>

#include "core/model/error.h"
#include "core/model/files.h"
#include "core/model/text.h"
#include "core/runner/manifest.h"

namespace dllens {
namespace {

Library readAdapter(const std::filesystem::path& path) {
  Library library = libraryDescribedIn(readText(path), path);
  library.name = path.stem();
  library.adapterPath = std::filesystem::canonical(path);
  return library;
}

}  // namespace

Libraries::Libraries(const std::vector<std::string>& folders) {
  for (const std::string& folder : folders) {
    if (!std::filesystem::is_directory(folder)) throw Error("the adapter folder " + folder + " is missing");
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (entry.path().extension() == ".py" && !entry.path().stem().string().starts_with('_')) {
        libraries_.push_back(readAdapter(entry.path()));
      }
    }
  }
  std::ranges::sort(libraries_, {}, [](const Library& library) { return std::pair(!library.tested, library.name); });
}

const Library& Libraries::named(std::string_view name) const {
  std::vector<std::string> names;
  for (const Library& library : libraries_) {
    if (library.name == name) return library;
    names.push_back(library.name);
  }
  throw UsageError("there is no library '" + std::string(name) + "'; choose from " + join(names, ", "));
}

const Library* Libraries::ofApi(std::string_view api) const {
  for (const Library& library : libraries_) {
    if (std::ranges::count(library.prefixes, api.substr(0, api.find('.'))) > 0) return &library;
  }
  return nullptr;
}

std::string Libraries::titleOf(std::string_view name) const {
  const auto found = std::ranges::find(libraries_, name, &Library::name);
  return found == libraries_.end() ? std::string(name) : found->title;
}

}  // namespace dllens
