#include "core/session/counterparts/published.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "core/harness/compare.h"
#include "core/harness/wrappers.h"
#include "core/inputs/domains.h"
#include "core/model/literal.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/session/records/json_text.h"
#include "core/synthesis/foreign_code.h"
#include "core/synthesis/snippets.h"

namespace dllens {
namespace {

constexpr size_t kSamples = 5;

std::string sideNameOf(const std::string& library) { return library == "torch" ? "pytorch" : library; }

std::string dedented(const std::string& code) {
  std::vector<std::string> lines = split(code, '\n');
  std::erase_if(lines, [](const std::string& line) { return trimmed(line).empty(); });
  const size_t indent = lines.empty() ? 0 : lines[0].find_first_not_of(" \t");
  for (std::string& line : lines) line.erase(0, std::min(indent, line.find_first_not_of(" \t")));
  return join(lines, "\n");
}

/// A text, or a list of texts or of lists of lines.
std::vector<std::string> textsIn(const Json& json, const std::string& field) {
  if (json.is_string()) return {json.get<std::string>()};
  if (!json.is_array()) throw Error("its field " + field + " is missing, or is neither text nor a list of texts");
  std::vector<std::string> texts;
  for (const Json& item : json) texts.push_back(join(textsIn(item, field), "\n"));
  return texts;
}

/// Runs statements, each in a runner of the library that it mentions, since no runner has two.
class Sampler {
 public:
  Sampler(Session& session, const Environment& environment, const Api& api, const Stop& stop)
      : session_(session), environment_(environment), api_(api), stop_(stop) {}

  /// Adds to the variables. Throws Error when the code fails.
  void run(const std::string& code, Case& variables) const {
    std::string library;
    std::string part;
    for (const Statement& statement : statementsOf(code)) {
      const std::vector<std::string> mentioned = librariesIn(statement.text);
      // Each runner has its own library imported already.
      if (mentioned.size() > 1 && statement.isImport) continue;
      if (mentioned.size() > 1)
        throw Error("one statement uses both libraries, and no runner has both: " + firstLine(statement.text));
      const std::string needed = mentioned.empty() ? "" : mentioned[0];
      if (!needed.empty() && !library.empty() && needed != library) runIn(library, std::exchange(part, {}), variables);
      if (!needed.empty()) library = needed;
      part += statement.text + "\n";
    }
    runIn(library.empty() ? "numpy" : library, part, variables);
  }

 private:
  std::vector<std::string> librariesIn(const std::string& code) const {
    std::vector<std::string> found;
    const std::vector<std::string> names = namesIn(code);
    for (const Library& library : session_.libraries().all()) {
      const auto mentions = [&](const auto& words) { return std::ranges::find_first_of(names, words) != names.end(); };
      if (library.tested && (mentions(library.prefixes) || mentions(library.modules))) found.push_back(library.name);
    }
    return found;
  }

  void runIn(const std::string& library, const std::string& code, Case& variables) const {
    Case known = variables;
    std::erase_if(known.arguments, [](const Argument& each) { return !isComparable(each.value); });
    const Sample sample = runSample(environment_.of(library).server(), session_.limits(), api_, code, known, stop_);
    if (!sample.error.empty()) throw Error(sample.error);
    for (const auto& [name, value] : sample.variables.arguments) variables.set(name, value);
  }

  Session& session_;
  const Environment& environment_;
  const Api& api_;
  const Stop& stop_;
};

/// A list holds whole samples, or the statements of one; a sample is whole once it assigns every input that any does.
std::vector<std::string> wholeSamples(const Published& published) {
  std::vector<std::string> samples(1);
  const auto assignedIn = [&](const std::string& code) {
    std::set<std::string> assigned;
    for (const Statement& statement : statementsOf(code)) {
      const std::string targets = statement.text.substr(0, statement.text.find('='));
      for (const std::string& name : split(targets, ',')) {
        if (std::ranges::count(published.inputs, trimmed(name)) > 0) assigned.emplace(trimmed(name));
      }
    }
    return assigned;
  };
  const auto whole = [&, all = assignedIn(join(published.samples, "\n"))](const std::string& code) {
    return assignedIn(code) == all;
  };
  for (size_t i = 0; i < published.samples.size(); ++i) {
    const std::string rest = join({published.samples.begin() + static_cast<int64_t>(i), published.samples.end()}, "\n");
    if (!samples.back().empty() && whole(samples.back()) && whole(rest)) {
      if (samples.size() == kSamples) break;
      samples.emplace_back();
    }
    samples.back() += published.samples[i] + "\n";
  }
  return samples;
}

Case inputIn(const Case& variables, const Renames& names) {
  Case input;
  for (const auto& [own, parameter] : names) {
    const Value* value = variables.find(own);
    if (value == nullptr) continue;
    if (!isComparable(*value)) throw Error(own + " is " + summaryOf(*value) + ", which no other library can be given");
    input.set(parameter, *value);
  }
  return input;
}

}  // namespace

Published publishedIn(std::string_view text) {
  const Json json = parseJson(text);
  if (!json.is_object()) throw Error("it must hold one JSON object");
  const Json name = json.value("function_name", Json());
  if (!name.is_string()) throw Error("its field function_name is missing, or is not text");
  const std::string signature = name.get<std::string>();
  Published published{std::string(trimmed(signature.substr(0, signature.find('('))))};
  if (published.api.starts_with("tensorflow.")) published.api = "tf" + published.api.substr(published.api.find('.'));
  for (const std::string& names : textsIn(json.value("inputs", Json()), "inputs")) {
    for (const std::string& each : split(names, ',')) {
      if (!trimmed(each).empty()) published.inputs.emplace_back(trimmed(replaced(each, "*", "")));
    }
  }
  if (const Json samples = json.value("sample_inputs", Json()); !samples.is_null())
    std::ranges::transform(textsIn(samples, "sample_inputs"), std::back_inserter(published.samples), dedented);
  const Json sides = json.value("counterparts", Json());
  if (!sides.is_object()) throw Error("its field counterparts is missing, or is not an object");
  for (const auto& [side, source] : sides.items()) {
    if (source.is_string()) published.sources[side] = source.get<std::string>();
  }
  return published;
}

Adopted adopt(Session& session, const Environment& environment, const Api& api, const Published& published,
              const Stop& stop) {
  const std::string library = api.library == "torch" ? "tensorflow" : "torch";
  const auto sourceFor = [&](const std::string& name) {
    const auto found = published.sources.find(sideNameOf(name));
    return found == published.sources.end() ? std::string() : found->second;
  };
  if (trimmed(sourceFor(library)).empty()) throw Error("its counterparts have no source for " + sideNameOf(library));
  const Renames names = parametersBehind(api, published.inputs, sourceFor(api.library));
  Adopted adopted{{.library = library, .origin = Origin::Imported}};
  Counterpart& counterpart = adopted.counterpart;
  counterpart.source =
      withApiNames(withoutUnusedImports(sourceFor(library)), sideNameOf(library) + "_call", published.inputs, names);
  counterpart.domain = domainOfDefaults(api, lastFunctionOf(counterpart.source).signature);

  const Sampler sampler(session, environment, api, stop);
  const std::unique_ptr<Runner> own = runnerOf(theApi(environment.of(api.library).server()), api, session.limits());
  Runner& runner = *own;
  const auto take = [&](const std::string& code) {
    Case variables;
    sampler.run(code, variables);
    const Case written = inputIn(variables, names);
    checkFits(api, written);
    std::vector<Case> readings = readingsOf(api, written);
    // Their harness passes a list as a list.
    std::rotate(readings.begin(), std::ranges::find(readings, written), readings.end());
    const std::vector<Outcome> outcomes = runner.run(readings, stop);
    const auto accepted = std::ranges::find_if(outcomes, &Outcome::returned);
    if (accepted == outcomes.end()) throw Error(api.name + " does not accept it: " + summaryOf(outcomes.front()));
    counterpart.examples.push_back(readings[accepted - outcomes.begin()]);
  };
  const auto guarded = [&](const std::function<void()>& work) {
    try {
      work();
    } catch (const Error& error) {
      stop.throwIfRequested();
      if (adopted.problem.empty()) adopted.problem = std::string("its sample input fails: ") + error.what();
    }
  };
  guarded([&] {
    if (published.samples.empty()) return;
    for (const std::string& code : wholeSamples(published)) guarded([&] { take(code); });
  });
  if (!counterpart.examples.empty()) adopted.problem.clear();
  return adopted;
}

}  // namespace dllens
