#include "core/session/environments/selection.h"

#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "core/model/files.h"
#include "core/model/text.h"

namespace dllens {
namespace {

bool isGlob(std::string_view pattern) { return pattern.find_first_of("*?[") != std::string_view::npos; }

/// People also write `tensorflow.math.sin` for `tf.math.sin`.
std::string canonical(const std::string& name, const Libraries& libraries) {
  for (const Library& library : libraries.all()) {
    if (name.starts_with(library.modules.front() + ".")) return library.prefixes.front() + name.substr(name.find('.'));
  }
  return name;
}

std::vector<const Installation*> installationsFor(const std::string& glob, Session& session,
                                                  const Environment& environment) {
  if (const Library* library = session.libraries().ofApi(glob)) return {&environment.of(library->name)};
  std::vector<const Installation*> tested;
  for (const auto& [library, installation] : environment.installations) {
    if (session.libraries().named(library).tested) tested.push_back(installation.get());
  }
  // Importing them side by side halves the wait the first time.
  for (const Installation* installation : tested) {
    if (!installation->hasCachedApis()) installation->start();
  }
  return tested;
}

}  // namespace

std::vector<std::string> namesInList(std::string_view text) {
  std::vector<std::string> names;
  for (const std::string& line : split(replaced(std::string(text), "\xc2\xa0", " "), '\n')) {
    std::string plain;
    int depth = 0;
    const size_t end = std::min(line.find('#'), line.find("->"));
    for (char c : line.substr(0, end)) {
      if (c == '(') ++depth;
      if (depth == 0) plain += contains(",;\t\"'", {&c, 1}) ? ' ' : c;
      if (c == ')') depth = std::max(depth - 1, 0);
    }
    std::ranges::copy_if(split(plain, ' '), std::back_inserter(names),
                         [](const std::string& word) { return !word.empty(); });
  }
  return names;
}

const Api& findApi(Session& session, const Environment& environment, const std::string& name, const Stop& stop) {
  const std::string wanted = canonical(name, session.libraries());
  const Library* library = session.libraries().ofApi(wanted);
  if (library == nullptr) throw Error("there is no API " + printable(name) + "; names start with tf. or torch.");
  const Installation& installation = environment.of(library->name);
  const std::vector<Api>& apis = installation.apis(stop);
  const auto found = std::ranges::lower_bound(apis, wanted, {}, &Api::name);
  if (found != apis.end() && found->name == wanted) return *found;
  if (const Api* unlisted = installation.unlistedApi(wanted, stop)) return *unlisted;
  std::vector<std::string> names;
  for (const Api& api : apis) names.push_back(api.name);
  const std::string near = closestTo(wanted, names);
  throw Error(library->title + " " + installation.version() + " has no API " + printable(name) +
              (near.empty() ? "" : "; did you mean " + near + "?"));
}

std::vector<Selected> selectApis(Session& session, const Environment& environment,
                                 const std::vector<std::string>& patterns, const Stop& stop) {
  if (patterns.empty()) return selectApis(session, environment, {"*"}, stop);
  std::vector<std::string> words;
  for (const std::string& pattern : patterns) {
    const auto listed = pattern.starts_with('@') ? namesInList(readText(pattern.substr(1))) : std::vector{pattern};
    if (listed.empty()) throw Error(pattern.substr(1) + " lists no API");
    for (const std::string& word : listed) words.push_back(canonical(word, session.libraries()));
  }
  std::vector<Selected> selected;
  std::set<std::string> seen;
  const auto add = [&](Selected one) {
    if (seen.insert(one.name).second) selected.push_back(std::move(one));
  };
  for (const std::string& word : words) {
    try {
      if (!isGlob(word)) {
        const Api& found = findApi(session, environment, word, stop);
        add({word, &found});
        if (!found.isClass()) continue;
        for (const Api& member : environment.of(found.library).apis(stop)) {
          if (member.name.starts_with(word + ".")) add({member.name, &member});
        }
        continue;
      }
      bool matched = false;
      for (const Installation* installation : installationsFor(word, session, environment)) {
        for (const Api& api : installation->apis(stop)) {
          if (fnmatch(word.c_str(), api.name.c_str(), 0) != 0) continue;
          matched = true;
          add({.name = api.name, .api = &api, .matched = true});
        }
      }
      if (!matched) throw Error("no API matches " + printable(word));
    } catch (const Cancelled&) {
      throw;
    } catch (const Error& error) {
      add({printable(word), nullptr, error.what()});
    }
  }
  return selected;
}

}  // namespace dllens
