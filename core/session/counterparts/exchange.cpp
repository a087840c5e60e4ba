#include "core/session/counterparts/exchange.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/model/files.h"
#include "core/model/literal.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/session/counterparts/published.h"
#include "core/session/counterparts/validation.h"
#include "core/synthesis/catalog.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

constexpr size_t kFileLimit = size_t{8} << 20;
constexpr std::array kHeaderKeys{"api", "library", "id", "origin", "review", "domain", "example"};

/// The code without the comments that the header of its file restates.
std::string bareCode(const std::string& source) {
  std::set<size_t> starts;
  try {
    for (const Statement& statement : statementsOf(source)) {
      for (const Directive& directive : statement.directives) {
        if (std::ranges::count(kHeaderKeys, directive.key) > 0) starts.insert(directive.line);
      }
    }
  } catch (const Error&) {
    // A draft may be in the middle of a string.
  }
  std::string code;
  bool dropping = false;
  size_t number = 0;
  for (const std::string& line : split(source, '\n')) {
    dropping = starts.contains(++number) || (dropping && line.starts_with("#  "));
    if (!dropping) code += line + "\n";
  }
  return std::string(trimmed(code)) + "\n";
}

template <class E>
E choiceIn(const std::map<std::string, std::string>& header, const std::string& key, E usual) {
  if (!header.contains(key)) return usual;
  if (const auto value = named<E>(header.at(key))) return *value;
  throw Error(fmt::format("its {} is none of {}", key, join({Names<E>::kAll.begin(), Names<E>::kAll.end()}, ", ")));
}

Counterpart importOwn(Session& session, const Environment& environment, const Api& api, Counterpart read,
                      Monitor& monitor) {
  const std::vector<Counterpart> earlier = revisionsOf(session, read);
  Counterpart stored;
  if (!earlier.empty() && revisionTextOf(earlier.back()) == revisionTextOf(read)) {
    stored = earlier.back();
  } else {
    // Only the catalog itself may say that code is the catalog's, and a file that has changed is no longer a model's.
    if (read.origin == Origin::Catalog || !earlier.empty()) read.origin = Origin::Imported;
    if (!earlier.empty())
      monitor.log(
          fmt::format("{} differs from its file, which becomes its next revision; revision {} stays in its history",
                      read.id, earlier.back().revision));
    // With the comment gone from the code, the domain would go too.
    if (!earlier.empty() && !counterpartFromSource(earlier.back().source).domain.empty())
      read.source = revisionTextOf(read);
    stored = read.id.empty() ? saveUnlessKnown(session, api, read) : saveCounterpart(session, api, read);
  }
  // A file with no review does not undo one that was given here.
  const std::vector<Curated> all = counterpartsOf(session, environment, api.name);
  const auto own = std::ranges::find(all, stored.id, [](const Curated& each) { return each.counterpart.id; });
  if (read.review != Review::None && own != all.end() && own->counterpart.review != read.review)
    session.workspace().setReview(stored, read.review);
  return stored;
}

Validation importFile(Session& session, const Environment& environment, const fs::path& path, Monitor& monitor) {
  const Stop stop = monitor.stop();
  Validation failure{.api = path.stem(), .status = Validity::Invalid};
  const auto apiNamed = [&](const std::string& name) -> const Api& {
    failure = {.api = name, .status = Validity::Unavailable};
    const Api& api = findApi(session, environment, name, stop);
    failure.status = Validity::Invalid;
    return api;
  };
  try {
    const std::string text = readText(path, kFileLimit);
    if (lowered(path.extension().string()) != ".json" && !trimmed(text).starts_with('{')) {
      const Counterpart read = counterpartInFile(text);
      const Api& api = apiNamed(read.api);
      return validateApi(session, environment, api, importOwn(session, environment, api, read, monitor).id, stop).at(0);
    }
    const Published published = publishedIn(text);
    const Api& api = apiNamed(published.api);
    const Adopted adopted = adopt(session, environment, api, published, stop);
    const Counterpart stored = saveUnlessKnown(session, api, adopted.counterpart);
    if (adopted.problem.empty()) return validateApi(session, environment, api, stored.id, stop).at(0);
    failure = {api.name, stored.id, stored.library, Validity::NoInputs, adopted.problem};
    if (stored.examples.empty()) {
      session.workspace().setValidation(
          environment.name, stored.id, {fingerprintOf(stored), environment.versions(), failure.status, failure.reason});
    }
  } catch (const StoreError&) {
    throw;
  } catch (const Error& error) {
    stop.throwIfRequested();
    failure.reason = error.what();
  }
  if (!contains(failure.reason, path.string())) failure.reason = path.string() + ": " + failure.reason;
  return failure;
}

std::vector<fs::path> filesIn(const std::vector<std::string>& paths) {
  std::vector<fs::path> files;
  for (const std::string& path : paths) {
    std::error_code notFolder;
    std::set<fs::path> below;
    fs::recursive_directory_iterator entry(path, fs::directory_options::skip_permission_denied, notFolder);
    for (; entry != fs::recursive_directory_iterator(); ++entry) {
      const std::string extension = lowered(entry->path().extension().string());
      if (entry->path().filename().string().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if ((extension == ".py" || extension == ".json") && !entry->is_directory()) {
        below.insert(entry->path());
      }
    }
    if (notFolder) below.insert(path);
    if (below.empty()) throw Error(path + " holds no .py or .json file");
    files.insert(files.end(), below.begin(), below.end());
  }
  return files;
}

/// It holds nothing that varies between exports.
std::string fileTextOf(const Counterpart& counterpart) {
  std::string text = fmt::format("# api: {}\n# library: {}\n# id: {}\n# origin: {}\n", counterpart.api,
                                 counterpart.library, counterpart.id, nameOf(counterpart.origin));
  if (counterpart.review != Review::None) text += fmt::format("# review: {}\n", nameOf(counterpart.review));
  return text + revisionTextOf(counterpart);
}

}  // namespace

Counterpart counterpartInFile(const std::string& text) {
  std::map<std::string, std::string> header;
  for (const Statement& statement : statementsOf(text)) {
    for (const Directive& directive : statement.directives) header.emplace(directive.key, directive.value);
  }
  if (!header.contains("api") || !header.contains("library"))
    throw Error("it needs the comments '# api: NAME' and '# library: LIB' above its code");
  Counterpart counterpart = counterpartFromSource(text);
  counterpart.source = bareCode(text);
  counterpart.api = header["api"];
  counterpart.library = header["library"];
  counterpart.origin = choiceIn(header, "origin", Origin::Imported);
  counterpart.review = choiceIn(header, "review", Review::None);
  const std::string stem = counterpart.api + "@" + counterpart.library;
  const std::string& id = header["id"];
  const bool numbered = id.starts_with(stem + "-") && id.size() > stem.size() + 1 &&
                        id.find_first_not_of("0123456789", stem.size() + 1) == std::string::npos;
  if (id == stem || numbered) counterpart.id = id;
  return counterpart;
}

std::string revisionTextOf(const Counterpart& counterpart) {
  std::string text = counterpart.domain.empty() ? "" : "# domain: " + replaced(counterpart.domain, "\n", " ") + "\n";
  for (const Case& example : counterpart.examples) text += "# example: " + toText(example) + "\n";
  return text + bareCode(counterpart.source);
}

std::vector<std::string> exportCounterparts(Session& session, const Environment& environment, const std::string& folder,
                                            const std::vector<std::string>& apis) {
  std::vector<std::string> written;
  for (const auto& [api, counterparts] : allCounterparts(session, environment)) {
    if (!apis.empty() && std::ranges::count(apis, api) == 0) continue;
    for (const auto& [counterpart, status, reason] : counterparts) {
      if (counterpart.revision == 0 && counterpart.review == Review::None) continue;
      // The workspace may be someone else's, and an id must not lead out of the folder.
      const fs::path path = fs::path(folder) / (replaced(counterpart.id, "/", "_") + ".py");
      writeFile(path, fileTextOf(counterpart));
      written.push_back(path);
    }
  }
  return written;
}

std::vector<Validation> importCounterparts(Session& session, const Environment& environment,
                                           const std::vector<std::string>& paths, size_t workers, Monitor& monitor) {
  const std::vector<fs::path> files = filesIn(paths);
  for (const auto& [library, installation] : environment.installations) installation->start();
  std::vector<Validation> results(files.size());
  std::atomic<size_t> done = 0;
  forEachInParallel(files.size(), workers, monitor.stop(), [&](size_t index) {
    monitor.waitWhilePaused();
    results[index] = importFile(session, environment, files[index], monitor);
    reportValidation(results[index], static_cast<double>(++done) / static_cast<double>(files.size()), monitor);
  });
  monitor.stop().throwIfRequested();
  return results;
}

}  // namespace dllens
