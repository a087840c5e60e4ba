#include "core/extraction/shipped_paths.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <mutex>

#include "core/constraints/expr.h"
#include "core/model/error.h"
#include "core/model/files.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// Takes the first word off.
std::string next(std::string& line) {
  std::string word = line.substr(0, line.find(' '));
  line.erase(0, word.size() + 1);
  return word;
}

Constraint constraintIn(Constraint::Kind kind, std::string line) {
  const std::string place = next(line);
  if (place == "schema") return {line, kind, Constraint::Origin::Schema};
  return {line, kind, Constraint::Origin::Rule, place.substr(0, place.rfind(':')),
          std::stoi(place.substr(place.rfind(':') + 1))};
}

std::string lineOf(const Constraint& constraint, const std::string& folder) {
  constexpr std::string_view kPackages = "-packages/";
  const std::string& file = constraint.file;
  size_t start = file.rfind('/') + 1;
  if (file.starts_with(folder)) {
    start = folder.size() + 1;
  } else if (contains(file, kPackages)) {
    start = file.rfind(kPackages) + kPackages.size();
  }
  return fmt::format("{} {} {}\n", nameOf(constraint.kind),
                     file.empty() ? "schema" : placeOf(file.substr(start), constraint.line), constraint.text);
}

/// The constraints, each once, and then the paths as lists of their numbers.
std::string groupOf(const Extraction& extraction, const std::string& folder) {
  std::vector<std::string> lines;
  std::vector<std::string> paths;
  for (Path path : extraction.paths) {
    std::erase_if(path.constraints, [](const Constraint& each) {
      return each.status == Constraint::Status::Refuted || each.origin > Constraint::Origin::Schema;
    });
    const auto inKernel = [&](const Constraint& each) { return each.file.starts_with(folder); };
    if (!path.counterpart.empty() || std::ranges::none_of(path.constraints, inKernel)) continue;
    std::string numbers = "path";
    for (const Constraint& each : path.constraints) {
      const std::string line = lineOf(each, folder);
      if (std::ranges::count(lines, line) == 0) lines.push_back(line);
      numbers += fmt::format(" {}", std::ranges::find(lines, line) - lines.begin());
    }
    if (std::ranges::count(paths, numbers + "\n") == 0) paths.push_back(numbers + "\n");
  }
  return join(lines, "") + join(paths, "");
}

}  // namespace

ShippedPaths::ShippedPaths(const std::string& file) {
  if (std::error_code ignored; !std::filesystem::exists(file, ignored)) return;
  std::vector<Constraint> constraints;
  size_t number = 0;
  for (std::string line : split(readText(file), '\n')) {
    ++number;
    if (line.empty() || line.starts_with('#')) continue;
    try {
      const std::string key = next(line);
      if (key == "source") {
        version_ = line;
      } else if (key == "api") {
        while (!line.empty()) apis_[next(line)] = groups_.size();
        groups_.emplace_back();
        constraints.clear();
      } else if (key == "path") {
        Path& path = groups_.at(groups_.size() - 1).emplace_back();
        while (!line.empty()) path.constraints.push_back(constraints.at(std::stoul(next(line))));
      } else {
        constraints.push_back(constraintIn(named<Constraint::Kind>(key).value(), line));
      }
    } catch (const std::exception&) {
      throw Error(fmt::format("{}:{}: this is no source, api, check, branch or path", file, number));
    }
  }
}

const ShippedPaths& ShippedPaths::of(const std::string& library) {
  static std::mutex mutex;
  static std::map<std::string, ShippedPaths> all;
  const std::lock_guard lock(mutex);
  return all.try_emplace(library, resourceFolder() + "/paths/" + library + ".txt").first->second;
}

std::vector<Path> ShippedPaths::pathsOf(const Api& api) const {
  const auto found = apis_.find(api.name);
  std::vector<Path> paths = found != apis_.end() ? groups_[found->second] : std::vector<Path>();
  const std::vector<std::string> names = api.parameterNames();
  const auto unknown = [&](const std::string& name) { return std::ranges::count(names, name) == 0; };
  for (Path& path : paths) {
    std::erase_if(path.constraints, [&](const Constraint& each) {
      return std::ranges::any_of(parametersIn(parseConstraint(each.text)), unknown);
    });
  }
  return paths;
}

std::string shippedTextOf(const std::vector<Extraction>& extractions, const std::string& folder,
                          const std::string& version) {
  std::vector<std::pair<std::string, std::string>> groups;
  for (const Extraction& each : extractions) {
    const std::string group = groupOf(each, folder);
    if (group.empty()) continue;
    const auto same = std::ranges::find(groups, group, &std::pair<std::string, std::string>::second);
    if (same != groups.end()) {
      same->first += " " + each.api;
    } else {
      groups.emplace_back(each.api, group);
    }
  }
  std::string text = "# Written by `dllens extract --save`.\nsource " + version + "\n";
  for (const auto& [apis, group] : groups) text += "\napi " + apis + "\n" + group;
  return text;
}

void merge(std::vector<Path> shipped, std::vector<Path>& into) {
  std::map<std::string, Constraint> known;
  for (const Path& path : into) {
    for (const Constraint& each : path.constraints) known.try_emplace(each.text, each);
  }
  for (Path& path : shipped) {
    for (Constraint& each : path.constraints) {
      const auto own = known.find(each.text);
      if (own != known.end() && !own->second.file.empty())
        std::tie(each.file, each.line) = std::tie(own->second.file, own->second.line);
    }
    const auto isOn = [&](const Constraint& each) {
      return std::ranges::count(path.constraints, each.text, &Constraint::text) > 0;
    };
    std::erase_if(into,
                  [&](const Path& own) { return own.open.empty() && std::ranges::all_of(own.constraints, isOn); });
  }
  std::ranges::move(shipped, std::back_inserter(into));
}

}  // namespace dllens
