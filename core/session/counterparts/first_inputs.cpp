#include "core/session/counterparts/first_inputs.h"

#include <algorithm>

#include "core/extraction/shipped_paths.h"
#include "core/inputs/solving.h"
#include "core/model/codec.h"
#include "core/model/text.h"
#include "core/synthesis/catalog.h"
#include "core/synthesis/error_repair.h"
#include "core/synthesis/probing.h"
#include "core/synthesis/snippets.h"
#include "core/synthesis/validation_inputs.h"

namespace dllens {
namespace {

constexpr size_t kPathsSolved = 8;
constexpr size_t kRelatedCalls = 12;
constexpr size_t kShortestStem = 3;

std::vector<Case> solvedInputs(const Api& api, const std::vector<Case>& guesses, Random& random) {
  std::vector<Path> paths = ShippedPaths::of(api.library).pathsOf(api);
  if (paths.empty() || guesses.empty()) return {};
  // The longest have passed the most checks; the others often return early.
  std::ranges::stable_sort(paths, std::greater(), [](const Path& each) { return each.constraints.size(); });
  paths.resize(std::min(paths.size(), kPathsSolved));
  const ArgumentKinds kinds = kindsOf(api, {guesses[0]});
  Solver solver;
  std::vector<Case> inputs;
  for (const Path& path : paths) {
    std::vector<Expr> constraints;
    for (const Constraint& each : path.constraints) constraints.push_back(parseConstraint(each.text));
    if (auto solved = solveFor(solver, api, kinds, constraints, {}, guesses[0], random))
      inputs.push_back(std::move(*solved));
  }
  return inputs;
}

std::string stemOf(const std::string& name) { return replaced(lowered(name.substr(name.rfind('.') + 1)), "_", ""); }

/// The catalog's examples for the functions whose names are most of this one's, as `max_pool` is of `MaxPoolGradV2`.
std::vector<std::pair<std::string, Case>> relatedCalls(const Catalog& catalog, const Api& api) {
  const std::string own = stemOf(api.name);
  std::vector<std::pair<std::string, Case>> calls;
  for (const auto& [name, entries] : catalog.all()) {
    const std::string stem = stemOf(name);
    const bool sameLibrary = name.starts_with(api.name.substr(0, api.name.find('.') + 1));
    if (sameLibrary && stem.size() >= kShortestStem && contains(own, stem) && !entries[0].examples.empty())
      calls.emplace_back(name, entries[0].examples[0]);
  }
  std::ranges::stable_sort(calls, std::greater(), [](const auto& each) { return stemOf(each.first).size(); });
  calls.resize(std::min(calls.size(), kRelatedCalls));
  return calls;
}

}  // namespace

std::vector<Trial> firstInputs(Harness& harness, const Catalog& catalog, const std::vector<Case>& examples,
                               const Stop& stop, std::vector<Trial>* deaths) {
  std::vector<Trial> accepted = validationInputs(harness, examples, {}, stop, deaths);
  if (!accepted.empty()) return accepted;

  const Api& api = harness.api();
  Random random(stableHash("first " + api.name));
  const std::vector<Case> guesses = guessInputs(api, 0, random);
  std::vector<Case> starts = solvedInputs(api, guesses, random);
  starts.insert(starts.end(), guesses.begin(), guesses.end());
  std::vector<Case> found = repairedFromErrors(harness, std::move(starts), random, stop, deaths);
  if (found.empty()) found = harvestedInputs(harness.server(), harness.limits(), api, relatedCalls(catalog, api), stop);
  return found.empty() ? accepted : validationInputs(harness, found, {}, stop, deaths);
}

}  // namespace dllens
