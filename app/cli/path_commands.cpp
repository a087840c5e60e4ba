#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "core/harness/wrappers.h"
#include "core/model/files.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/session/paths/extraction.h"
#include "core/session/paths/kernel_sources.h"
#include "core/session/paths/path_curation.h"

namespace dllens::cli {
namespace {

void sayPaths(const Extraction& extraction) {
  for (size_t i = 0; i < extraction.paths.size(); ++i) {
    const Path& path = extraction.paths[i];
    say(fmt::format("  Path {}, through {}", i + 1, path.counterpart.empty() ? "the API" : path.counterpart));
    for (const Constraint& each : path.constraints) {
      std::string_view state = nameOf(each.status);
      if (!each.enabled) {
        state = "off";
      } else if (each.kind == Constraint::Kind::Branch) {
        state = "branch";
      }
      say(fmt::format("    {:9} {}  # {} {}", state, each.text, nameOf(each.origin),
                      briefPlaceOf(each.file, each.line)));
    }
  }
  for (const Untranslated& each : extraction.untranslated) {
    if (each.inferred.empty())
      say(fmt::format("  Not translated, {}: {}", briefPlaceOf(each.file, each.line), shortened(each.code, 120)));
  }
  for (const std::string& note : extraction.notes) say("  " + note);
}

int printExtractions(const Context& context, const std::vector<Extraction>& all) {
  Json json = Json::array();
  for (const Extraction& each : all) {
    if (context.json) {
      json.push_back(toJson(each));
      continue;
    }
    say(each.api + ": " + (each.problem.empty() ? counted(each.paths.size(), "path") : each.problem));
    if (all.size() <= 3) sayPaths(each);
  }
  if (context.json) print(json);
  return std::ranges::any_of(all, [](const Extraction& each) { return each.problem.empty(); }) ? kDone : kFailed;
}

int printTrees(const Context& context, const std::vector<SourceTree>& trees, bool asList) {
  Json json = Json::array();
  for (const SourceTree& tree : trees) {
    json.push_back({{"library", tree.library},
                    {"folder", textOrNull(tree.folder)},
                    {"version", textOrNull(tree.version)},
                    {"installed", textOrNull(tree.installed)},
                    {"warning", textOrNull(tree.warning)}});
    if (!asList) json.back().update({{"files", tree.files}, {"functions", tree.functions}, {"seconds", tree.seconds}});
    if (!tree.warning.empty()) warn(tree.warning);
    if (context.json) continue;
    say(tree.library + ": " +
        (tree.folder.empty() ? "no source; 'dllens sources fetch " + tree.library + "' gets it"
                             : tree.folder + " " + tree.version) +
        (tree.files > 0 ? ", " + counted(tree.functions, "function") + " in " + counted(tree.files, "file") : ""));
  }
  if (context.json) print(asList ? json : json[0]);
  return kDone;
}

}  // namespace

int listSources(const Context& context) {
  return printTrees(context, sourceTrees(context.session, context.environment()), true);
}

int addSources(const Context& context, const std::string& library, const std::string& folder) {
  SourceTree tree;
  watch([&](Monitor& monitor) {
    tree = dllens::addSources(context.session, context.environment(), library, folder, monitor.stop());
  });
  return printTrees(context, {tree}, false);
}

int fetchSources(const Context& context, const std::string& library, const std::string& url, const std::string& tag) {
  SourceTree tree;
  watch([&](Monitor& monitor) {
    tree = dllens::fetchSources(context.session, context.environment(), library, url, tag, monitor);
  });
  return printTrees(context, {tree}, false);
}

int extract(const Context& context, const Words& patterns, const SynthesisOptions& model, size_t workers,
            const std::string& saveTo) {
  const Environment environment = context.environment();
  ExtractionOptions options{.prompts = model.prompts, .workers = workers};
  if (model.via == Via::Llm && (!model.model.model.empty() || !model.model.url.empty())) options.model = model.model;
  std::vector<Extraction> all;
  watch([&](Monitor& monitor) {
    all = extractApis(context.session, environment, selectApis(context.session, environment, patterns, monitor.stop()),
                      options, monitor);
  });
  if (!saveTo.empty()) saveForShipping(context.session, environment, all, saveTo);
  return printExtractions(context, all);
}

int showPaths(const Context& context, const std::string& api, const std::string& smtFile) {
  const Environment environment = context.environment();
  const Extraction extraction = pathsOf(context.session, environment, findApi(context.session, environment, api, {}));
  if (extraction.versions.empty() && extraction.paths.empty())
    throw Error(api + " has no paths yet; 'dllens extract' finds them");
  if (smtFile.empty()) return printExtractions(context, {extraction});
  writeFile(smtFile, smtLibOf(extraction));
  if (context.json) {
    print({{"file", smtFile}, {"paths", extraction.paths.size()}});
  } else {
    say(counted(extraction.paths.size(), "path") + " in " + smtFile);
  }
  return kDone;
}

int editConstraint(const Context& context, const std::string& api, const std::string& action, const std::string& text,
                   const std::string& replacement) {
  const Environment environment = context.environment();
  const Api& subject = findApi(context.session, environment, api, {});
  Workspace& workspace = context.session.workspace();
  if (action == "add" && text.starts_with('@')) {
    addConstraintsIn(text.substr(1), workspace, subject);
    return printExtractions(context, {pathsOf(context.session, environment, subject)});
  }
  try {
    std::optional<ConstraintEdit> edit = action == "add" ? std::optional(ConstraintEdit{"", text}) : std::nullopt;
    const std::string wanted = toText(parseConstraint(text, subject.parameterNames()));
    for (const Path& path : pathsOf(context.session, environment, subject).paths) {
      const auto found = std::ranges::find(path.constraints, wanted, &Constraint::text);
      if (!edit && found != path.constraints.end()) edit = editOf(*found);
    }
    if (!edit)
      throw Error(fmt::format("no path of {} has the constraint {}; 'dllens constraint show' lists them", api, wanted));
    edit->enabled = action != "off";
    if (action == "edit" || action == "reset") edit->text = action == "edit" ? replacement : edit->original;
    dllens::editConstraint(workspace, subject, *edit, wanted);
  } catch (const SyntaxError& error) {
    throw UsageError(fmt::format("in the constraint, at column {}: {}", error.offset() + 1, error.what()));
  }
  return printExtractions(context, {pathsOf(context.session, environment, subject)});
}

int samplePaths(const Context& context, const std::string& api, size_t count) {
  const Environment environment = context.environment();
  Json json = Json::array();
  watch([&](Monitor& monitor) {
    const Api& subject = findApi(context.session, environment, api, monitor.stop());
    const Extraction extraction = pathsOf(context.session, environment, subject);
    if (extraction.paths.empty()) throw Error(api + " has no paths; 'dllens extract' finds them");
    const auto own = runnerOf(theApi(environment.of(subject.library).server()), subject, context.session.limits());
    Runner& runner = *own;
    for (size_t i = 0; i < extraction.paths.size(); ++i) {
      const std::vector<Case> samples = checkPath(subject, extraction, extraction.paths[i], count).samples;
      const std::vector<Outcome> outcomes = runner.run(samples, monitor.stop());
      monitor.stop().throwIfRequested();
      for (size_t n = 0; n < samples.size(); ++n) {
        json.push_back({{"path", i + 1},
                        {"side", extraction.paths[i].counterpart.empty() ? "api" : "counterpart"},
                        {"input", toJson(samples[n])},
                        {"accepted", outcomes[n].returned()},
                        {"outcome", summaryOf(outcomes[n])}});
        if (!context.json)
          say(fmt::format("{:3} {}{}", i + 1, summaryOf(samples[n]),
                          outcomes[n].returned() ? "" : "\n      " + summaryOf(outcomes[n])));
      }
    }
  });
  const auto accepted =
      std::count_if(json.begin(), json.end(), [](const Json& each) { return each["accepted"] == true; });
  if (context.json) {
    print(json);
  } else {
    say(fmt::format("The API accepts {} of {}.", accepted, json.size()));
  }
  return kDone;
}

}  // namespace dllens::cli
