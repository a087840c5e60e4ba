#include "core/session/campaigns/sweep.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/fuzzing/elementwise.h"
#include "core/model/text.h"
#include "core/session/campaigns/subject.h"
#include "core/session/counterparts/validation.h"
#include "core/synthesis/validation_inputs.h"

namespace dllens {
namespace {

Elementwise formOf(PreparedSubject& subject, const SweepOptions& options, const Stop& stop) {
  Harness& harness = subject.harness();
  if (harness.size() == 0)
    throw Error("a sweep needs a counterpart; 'dllens synth " + harness.api().name + "' looks for one");
  std::vector<Case> seeds;
  if (options.input) {
    checkFits(harness.api(), seeds.emplace_back(*options.input));
  } else {
    for (Trial& trial : seedInputs(harness, subject.examples(), stop)) seeds.push_back(std::move(trial.input));
  }
  std::vector<Elementwise> forms = elementwiseFormsOf(harness, seeds, stop);
  stop.throwIfRequested();
  if (forms.empty()) throw Error(harness.api().name + " is not element-wise, so it cannot be swept");
  if (options.input) forms[0].model = *options.input;
  if (!options.operand.empty() && std::ranges::count(forms[0].operands, options.operand) == 0)
    throw UsageError(fmt::format("'{}' is not among the operands: {}", options.operand, join(forms[0].operands, ", ")));
  return forms[0];
}

std::vector<DType> dtypesFor(const Elementwise& form, const SweepOptions& options) {
  for (DType dtype : options.dtypes) {
    if (isComplex(dtype) || dtype == DType::Bool)
      throw UsageError("only real numbers lie along a line, not " + std::string(nameOf(dtype)));
    if (std::ranges::count(form.dtypes, dtype) == 0) throw Error("the API does not take " + std::string(nameOf(dtype)));
  }
  std::vector<DType> dtypes = options.dtypes;
  for (bool floats : {true, false}) {
    if (!dtypes.empty()) break;
    std::ranges::copy_if(form.dtypes, std::back_inserter(dtypes),
                         [&](DType each) { return floats ? familyOf(each) == Family::Float : isInteger(each); });
  }
  if (dtypes.empty()) throw Error("the API takes no real numbers");
  return dtypes;
}

}  // namespace

std::vector<ErrorMap> sweepApi(Session& session, const Environment& environment, const Api& api,
                               const SweepOptions& options, Monitor& monitor) {
  startLibraries(session, environment, {{api.name, &api}}, monitor);
  const Stop stop = monitor.stop();
  const CampaignOptions usual;
  PreparedSubject first(session, environment, api, usual, "cpu", monitor, stop);
  const Elementwise form = formOf(first, options, stop);
  std::vector<ErrorMap> maps;
  for (DType dtype : dtypesFor(form, options))
    maps.push_back({api.name, options.operand.empty() ? form.operands[0] : options.operand, dtype,
                    first.harness().describe(0), itemSize(dtype) <= (options.exhaustive ? 4 : 2)});
  const size_t bins = maps.size() * ErrorMap::kBins;
  std::atomic<size_t> next = 0;
  forEachInParallel(options.workers, options.workers, stop, [&](size_t worker) {
    std::optional<PreparedSubject> own;
    Harness& harness =
        (worker == 0 ? first : own.emplace(session, environment, api, usual, "cpu", monitor, stop)).harness();
    for (size_t task = 0; (task = next++) < bins;) {
      monitor.waitWhilePaused();
      ErrorMap& map = maps[task / ErrorMap::kBins];
      mapBin(harness, form, map, task % ErrorMap::kBins, stop);
      monitor.update([&](Progress& progress) {
        progress.fraction = static_cast<double>(task + 1) / static_cast<double>(bins);
        progress.activity = fmt::format("{}, {:.0f}%", nameOf(map.dtype), 100 * progress.fraction);
      });
    }
  });
  stop.throwIfRequested();
  monitor.update([](Progress& progress) { progress.activity.clear(); });
  return maps;
}

}  // namespace dllens
