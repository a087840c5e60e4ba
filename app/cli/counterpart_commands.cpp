#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "core/model/diff.h"
#include "core/model/files.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/session/counterparts/exchange.h"
#include "core/session/counterparts/validation.h"
#include "core/session/findings/replay.h"
#include "core/session/paths/constraint_check.h"
#include "core/synthesis/catalog.h"

namespace dllens::cli {
namespace {

constexpr size_t kFailuresShown = 3;
constexpr size_t kSourceLimit = size_t{1} << 20;

void printValidations(const Context& context, const std::vector<Validation>& validations) {
  if (context.json) {
    Json json = Json::array();
    for (const Validation& validation : validations) json.push_back(toJson(validation));
    print(json);
    return;
  }
  for (const Validation& each : validations) {
    say(fmt::format("{:12} {}: {}", nameOf(each.status), each.counterpart.empty() ? each.api : each.counterpart,
                    each.reason.empty() ? counted(each.compared(), "input") : each.reason));
    size_t shown = 0;
    for (const Check& check : each.checks) {
      if (check.result == Check::Result::Fails && shown++ < kFailuresShown)
        say(fmt::format("    {}\n        {}", summaryOf(check.input), check.reason));
    }
  }
  const auto valid = std::ranges::count(validations, Validity::Valid, &Validation::status);
  if (validations.size() > 1) say(fmt::format("{} of {} valid", valid, validations.size()));
}

Counterpart counterpartNamed(const Context& context, const std::string& id) {
  for (const Curated& each : counterpartsOf(context.session, context.environment(), id.substr(0, id.find('@')))) {
    if (each.counterpart.id == id) return each.counterpart;
  }
  throw Error("there is no counterpart " + id + "; 'dllens apis API' lists an API's counterparts");
}

}  // namespace

int addCounterpart(const Context& context, const std::string& api, const std::string& library, const std::string& file,
                   const std::string& domain) {
  context.session.libraries().named(library);
  const std::string source = readText(file, kSourceLimit);
  const Environment environment = context.environment();
  std::vector<Validation> validations;
  watch([&](Monitor& monitor) {
    const Api& subject = findApi(context.session, environment, api, monitor.stop());
    Counterpart counterpart;
    try {
      counterpart = saveCounterpart(context.session, subject, {.library = library, .source = source, .domain = domain});
    } catch (const UsageError&) {
      throw;
    } catch (const Error& error) {
      throw Error(file + ": " + error.what());
    }
    if (environment.installations.contains(library)) environment.of(library).start();
    validations = validateApi(context.session, environment, subject, counterpart.id, monitor.stop());
  });
  printValidations(context, validations);
  return validations.at(0).status == Validity::Unavailable ? kFailed : kDone;
}

int importCounterparts(const Context& context, const Words& paths, size_t workers) {
  const Environment environment = context.environment();
  std::vector<Validation> validations;
  watch([&](Monitor& monitor) {
    validations = dllens::importCounterparts(context.session, environment, paths, workers, monitor);
  });
  printValidations(context, validations);
  const auto stored = [](const Validation& each) { return !each.counterpart.empty(); };
  return std::ranges::any_of(validations, stored) ? kDone : kFailed;
}

int exportCounterparts(const Context& context, const std::string& folder, const Words& patterns) {
  const Environment environment = context.environment();
  Words apis;
  if (!patterns.empty()) {
    for (const Selected& each : selectApis(context.session, environment, patterns, {})) {
      if (each.api == nullptr) warn(each.problem);
      apis.push_back(each.name);
    }
  }
  const Words files = dllens::exportCounterparts(context.session, environment, folder, apis);
  if (context.json) {
    print({{"files", files}});
  } else {
    say(counted(files.size(), "counterpart") + " in " + folder);
  }
  return kDone;
}

int showRevisions(const Context& context, const std::string& id) {
  Json json = Json::array();
  std::string before;
  for (const Counterpart& each : revisionsOf(context.session, counterpartNamed(context, id))) {
    const std::string diff = toText(diffOf(before, revisionTextOf(each)));
    before = revisionTextOf(each);
    json.push_back({{"revision", each.revision},
                    {"origin", nameOf(each.origin)},
                    {"domain", textOrNull(each.domain)},
                    {"source", each.source},
                    {"diff", diff}});
    if (!context.json) say(fmt::format("== Revision {}, {}\n{}", each.revision, nameOf(each.origin), diff));
  }
  if (context.json) print(json);
  return kDone;
}

int showCounterpart(const Context& context, const std::string& id) {
  const Counterpart counterpart = counterpartNamed(context, id);
  Words examples;
  for (const Case& example : counterpart.examples) examples.push_back(toText(example));
  if (context.json) {
    print({{"id", id},
           {"api", counterpart.api},
           {"library", counterpart.library},
           {"origin", nameOf(counterpart.origin)},
           {"revision", counterpart.revision},
           {"domain", textOrNull(counterpart.domain)},
           {"examples", examples},
           {"source", counterpart.source}});
    return kDone;
  }
  const Counterpart inSource = counterpartFromSource(counterpart.source);
  for (size_t i = inSource.examples.size(); i < examples.size(); ++i) say("# example: " + examples[i]);
  if (counterpart.domain != inSource.domain) say("# domain: " + counterpart.domain);
  say(trimmed(counterpart.source));
  return kDone;
}

int reviewCounterpart(const Context& context, const std::string& id, const std::string& review) {
  context.session.workspace().setReview(counterpartNamed(context, id), named<Review>(review).value());
  if (context.json) {
    print({{"id", id}, {"review", review}});
  } else {
    say(id + ": " + review);
  }
  return kDone;
}

int validate(const Context& context, const Words& patterns, size_t workers, bool challenge) {
  const Environment environment = context.environment();
  std::vector<Selected> apis;
  std::vector<Validation> validations;
  watch([&](Monitor& monitor) {
    apis = selectApis(context.session, environment, patterns, monitor.stop());
    validations = validateApis(context.session, environment, apis, workers, monitor, challenge);
  });
  // A glob takes in thousands of APIs with no counterpart; a person needs only their number.
  const auto bare = [](const Validation& each) { return each.counterpart.empty(); };
  const auto left = std::ranges::count_if(validations, bare);
  if (!context.json && left > 20) std::erase_if(validations, bare);
  printValidations(context, validations);
  if (!context.json && left > 20) say(counted(left, "API") + " had nothing to validate; --json gives each reason");
  return std::ranges::any_of(apis, [](const Selected& each) { return each.api != nullptr; }) ? kDone : kFailed;
}

int checkConstraint(const Context& context, const std::string& api, const std::string& text) {
  const Environment environment = context.environment();
  const ConstraintCheck check = dllens::checkConstraint(findApi(context.session, environment, api, {}), text);
  if (context.json) {
    print({{"status", check.status}, {"message", check.message}});
  } else {
    if (check.offset) say(text + "\n" + std::string(*check.offset, ' ') + "^");
    say(check.status + ": " + check.message);
  }
  return kDone;
}

Case parseInput(const std::string& text) try { return parseCase(text); } catch (const SyntaxError& error) {
  throw UsageError(fmt::format("in the input, at column {}: {}", error.offset() + 1, error.what()));
}

int runInput(const Context& context, const std::string& api, const std::string& input) {
  const Case parsed = parseInput(input);
  const Environment environment = context.environment();
  std::vector<Side> sides;
  watch([&](Monitor& monitor) {
    sides = dllens::runInput(context.session, environment, findApi(context.session, environment, api, monitor.stop()),
                             parsed, monitor.stop());
  });
  Json json = Json::array();
  std::vector<Words> rows;
  for (const Side& side : sides) {
    const Outcome& outcome = side.outcome;
    json.push_back(toJson(side));
    std::string result = "does not cover this input";
    if (outcome.returned()) {
      result = toText(outcome.value);
    } else if (outcome.ran()) {
      result = summaryOf(outcome);
    }
    rows.push_back({side.counterpart.empty() ? api : side.counterpart, result});
  }
  if (context.json) {
    print(json);
  } else {
    printTable(rows);
  }
  return kDone;
}

}  // namespace dllens::cli
