#include "core/session/paths/kernel_sources.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "core/extraction/sources.h"
#include "core/model/codec.h"
#include "core/model/files.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/session/settings/folders.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

constexpr double kCloneSeconds = 3600;

std::vector<std::string> wordsOf(const Library& library, const std::string& key) {
  const auto found = library.spellings.find(key);
  return found == library.spellings.end() ? std::vector<std::string>() : split(found->second, ' ');
}

const Library& libraryWithKernels(const Session& session, const std::string& name) {
  const Library& library = session.libraries().named(name);
  if (wordsOf(library, "kernels").empty()) throw UsageError(library.title + " has no kernels that paths lead into");
  return library;
}

/// The first run of digits and dots after a marker.
std::string numberAfter(const std::string& text, const std::string& marker) {
  const size_t at = text.find(marker);
  const size_t begin = at == std::string::npos ? at : text.find_first_of("0123456789", at + marker.size());
  return begin == std::string::npos ? "" : text.substr(begin, text.find_first_not_of("0123456789.", begin) - begin);
}

std::string versionIn(const fs::path& tree) {
  const auto text = [&](const char* file) {
    std::error_code ignored;
    return fs::is_regular_file(tree / file, ignored) ? readText(tree / file) : "";
  };
  if (std::string version = numberAfter(text("version.txt"), ""); !version.empty()) return version;
  if (std::string version = numberAfter(text("tensorflow/tf_version.bzl"), "\nTF_VERSION ="); !version.empty())
    return version;
  const std::string header = text("tensorflow/core/public/version.h");
  const std::string major = numberAfter(header, "#define TF_MAJOR_VERSION");
  return major.empty() ? ""
                       : major + "." + numberAfter(header, "#define TF_MINOR_VERSION") + "." +
                             numberAfter(header, "#define TF_PATCH_VERSION");
}

SourceTree treeOf(Session& session, const Environment& environment, const Library& library) {
  SourceTree tree{library.name, session.workspace().sourceFolders()[library.name]};
  if (environment.installations.contains(library.name)) tree.installed = environment.of(library.name).version();
  if (tree.folder.empty()) return tree;
  if (std::error_code ignored; !fs::is_directory(tree.folder, ignored)) {
    tree.warning = fmt::format("The source of {} is no longer in {}.", library.title, std::exchange(tree.folder, ""));
    return tree;
  }
  tree.version = versionIn(tree.folder);
  if (!tree.installed.empty() && tree.version != numberAfter(tree.installed, "")) {
    tree.warning =
        fmt::format("The source is of {} {}, but {} is installed, so some constraints may be refuted.", library.title,
                    tree.version.empty() ? "in a version that it does not state" : tree.version, tree.installed);
  }
  return tree;
}

void git(std::vector<std::string> words, const Stop& stop) {
  const std::string program = findProgram("git");
  if (program.empty()) throw Error("fetching needs git, which is not installed");
  const std::string what = words[words[0] == "-C" ? 2 : 0];
  words.insert(words.begin(), program);
  // Nobody is there to answer a prompt for a password.
  std::vector<std::string> variables{"GIT_TERMINAL_PROMPT=0"};
  for (char** each = environ; *each != nullptr; ++each) variables.emplace_back(*each);
  const Finished finished = runToEnd({words, variables}, kCloneSeconds, stop);
  if (finished.status != 0)
    throw Error("git " + what + " failed: " + shortened(printable(trimmed(finished.errors)), 600));
}

}  // namespace

std::vector<SourceTree> sourceTrees(Session& session, const Environment& environment) {
  std::vector<SourceTree> trees;
  for (const Library& library : session.libraries().all()) {
    if (!wordsOf(library, "kernels").empty()) trees.push_back(treeOf(session, environment, library));
  }
  return trees;
}

SourceTree addSources(Session& session, const Environment& environment, const std::string& library,
                      const std::string& folder, const Stop& stop) {
  const Library& named = libraryWithKernels(session, library);
  const std::string kernels = wordsOf(named, "kernels").front();
  if (std::error_code ignored; !fs::is_directory(fs::path(folder) / kernels, ignored))
    throw Error(
        fmt::format("{} has no folder {}, so it is not the root of {}'s repository", folder, kernels, named.title));
  session.workspace().setSourceFolder(library, fs::canonical(folder));
  SourceTree tree = treeOf(session, environment, named);
  if (tree.installed.empty()) return tree;
  const Clock::time_point start = Clock::now();
  SourceShelf shelf(session, environment);
  const KernelIndex& index = shelf.of(library, stop).kernels();
  tree.files = index.files().size();
  tree.functions = index.functions().size();
  tree.seconds = secondsSince(start);
  return tree;
}

SourceTree fetchSources(Session& session, const Environment& environment, const std::string& library, std::string url,
                        std::string tag, Monitor& monitor) {
  const Library& named = libraryWithKernels(session, library);
  if (url.empty() && wordsOf(named, "repository").empty())
    throw UsageError("the adapter of " + named.title + " names no repository; give its URL with --url");
  if (url.empty()) url = wordsOf(named, "repository")[0];
  // Git ignores the depth and the filter for a plain path.
  if (std::error_code ignored; fs::is_directory(url, ignored)) url = "file://" + fs::canonical(url).string();
  if (tag.empty()) tag = "v" + environment.of(library).version().substr(0, environment.of(library).version().find('+'));
  const std::string folder = fmt::format("{}/sources/{}-{}-{:08x}", dataFolder(), library, replaced(tag, "/", "_"),
                                         static_cast<uint32_t>(stableHash(url)));
  if (!fs::exists(folder)) {
    // It gets its name only when it is whole, so an interrupted fetch is simply made again.
    const std::string partial = folder + ".partial";
    fs::remove_all(partial);
    fs::create_directories(partial);
    monitor.update([&](Progress& progress) { progress.activity = "cloning " + named.title + " " + tag; });
    std::vector<std::string> checkout{"-C", partial, "sparse-checkout", "set", "--"};
    for (const char* key : {"kernels", "versioned"})
      std::ranges::copy(wordsOf(named, key), std::back_inserter(checkout));
    try {
      git({"clone", "--quiet", "--depth=1", "--filter=blob:none", "--sparse", "--branch=" + tag, "--", url, partial},
          monitor.stop());
      git(checkout, monitor.stop());
    } catch (const Error&) {
      fs::remove_all(partial);
      throw;
    }
    fs::rename(partial, folder);
  }
  monitor.update([&](Progress& progress) { progress.activity = "indexing " + named.title; });
  return addSources(session, environment, library, folder, monitor.stop());
}

struct SourceShelf::Entry {
  std::mutex mutex;
  std::optional<Sources> sources;
};

SourceShelf::SourceShelf(Session& session, const Environment& environment)
    : session_(session), environment_(environment), rules_(std::make_unique<Rules>()) {
  for (const std::string& file : {resourceFolder() + "/extraction/rules.txt", configFolder() + "/rules.txt"}) {
    if (std::error_code ignored; fs::exists(file, ignored)) rules_->read(readText(file), file);
  }
  for (const Library& library : session.libraries().all()) entries_[library.name] = std::make_unique<Entry>();
}

SourceShelf::~SourceShelf() = default;

const Sources& SourceShelf::of(const std::string& library, const Stop& stop) {
  static const std::vector<Api> kNoApis;
  const Library& named = session_.libraries().named(library);
  Entry& entry = *entries_.at(library);
  const std::lock_guard lock(entry.mutex);
  if (entry.sources) return *entry.sources;
  const Installation& installation = environment_.of(library);
  // A reference's own checks say nothing about the libraries under test, so paths do not lead into it.
  Sources::Places places{
      named.tested ? installation.server()->interpreter().packages.at(library).location : "/nowhere/package",
      wordsOf(named, "headers"), treeOf(session_, environment_, named).folder, wordsOf(named, "kernels")};
  if (!places.kernels.empty())
    places.cacheFile =
        fmt::format("{}/sources/{}-{:016x}.index", cacheFolder(), library, stableHash(places.package + places.tree));
  return entry.sources.emplace(places, named.tested ? installation.apis(stop) : kNoApis, *rules_,
                               readText(resourceFolder() + "/extraction/prelude.txt"), stop);
}

}  // namespace dllens
