#include "core/extraction/sources.h"

#include <algorithm>

#include "core/model/files.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

/// A name that this many functions share says little about which one is called.
constexpr size_t kNamesakes = 12;

std::vector<std::string> foldersOf(const Sources::Places& places) {
  std::vector<std::string> folders;
  if (places.tree.empty()) {
    for (const std::string& each : places.headers) folders.push_back(places.package + "/" + each);
  } else {
    for (const std::string& each : places.kernels) folders.push_back(places.tree + "/" + each);
  }
  return folders;
}

std::vector<std::string> includeRootsOf(const Sources::Places& places) {
  if (places.tree.empty()) return {places.package + "/include"};
  return {places.tree, places.tree + "/aten/src", places.package + "/include"};
}

}  // namespace

Sources::Sources(const Places& places, const std::vector<Api>& apis, const Rules& rules, const std::string& prelude,
                 const Stop& stop)
    : apis_(apis),
      rules_(rules),
      kernels_(foldersOf(places), includeRootsOf(places), prelude, places.cacheFile, stop),
      python_(fs::path(places.package).parent_path()),
      hasTree_(!places.tree.empty()) {
  // The tree's own table names the functions that are in the tree; the wheel's adds the operators that are newer.
  for (const std::string& file : {places.tree + "/aten/src/ATen/native/native_functions.yaml",
                                  places.package + "gen/packaged/ATen/native/native_functions.yaml"}) {
    if (std::error_code ignored; fs::is_regular_file(file, ignored)) schemas_.read(readText(file));
  }
}

const Api* Sources::api(const std::string& name) const {
  const auto found = std::ranges::lower_bound(apis_, name, {}, &Api::name);
  return found != apis_.end() && found->name == name ? &*found : nullptr;
}

bool Sources::reachesCheck(const KernelIndex::Function& function, int depth) const {
  const std::lock_guard lock(mutex_);
  const auto [entry, isNew] = reaches_.try_emplace({&function, depth}, false);
  if (!isNew) return entry->second;
  const auto leads = [&](const std::string& callee) {
    if (const ExtractionRule* rule = rules_.forCall(Language::Cpp, callee, SIZE_MAX)) return rule->checks;
    if (const ExtractionRule* rule = rules_.forCall(Language::Cpp, "." + callee, SIZE_MAX)) return rule->checks;
    if (callee.starts_with("InvalidArgument") || callee == "Unimplemented") return true;
    if (depth == 0) return false;
    if (!schemas_.named(callee).empty() || !kernels_.behindStub(callee).empty()) return true;
    // A functor is called by its class's name.
    const KernelIndex::Function* functor =
        kernels_.basesOf(callee) != nullptr ? kernels_.find("operator", callee, "", "") : nullptr;
    std::vector<const KernelIndex::Function*> all = kernels_.named(callee);
    if (all.size() > kNamesakes) std::erase_if(all, [&](const auto* each) { return each->file != function.file; });
    if (functor != nullptr) all.push_back(functor);
    return std::ranges::any_of(all, [&](const auto* each) { return reachesCheck(*each, depth - 1); });
  };
  return entry->second = std::ranges::any_of(function.callees, leads);
}

}  // namespace dllens
