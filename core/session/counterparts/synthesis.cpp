#include "core/session/counterparts/synthesis.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/text.h"
#include "core/session/counterparts/synthesizer.h"
#include "core/session/counterparts/transcript.h"

namespace dllens {
namespace {

using Status = Synthesis::Status;

/// The other library under test, or else whatever other one there is.
std::string usualLibraryFor(const Session& session, const Environment& environment, const Api& api) {
  for (const Library& library : session.libraries().all()) {
    if (library.name != api.library && environment.installations.contains(library.name)) return library.name;
  }
  throw Error("this environment has no other library to build a counterpart from");
}

/// The API's unfinished run, or a new one. Throws Error when it can have none.
Synthesis runFor(Session& session, const Environment& environment, const Api& api, const SynthesisOptions& options) {
  Synthesis run{.api = api.name,
                .library = options.library,
                .via = options.via,
                .limits = options.limits,
                .examples = options.examples};
  if (run.library == api.library)
    throw Error("its counterpart must be built from another library than " + session.libraries().titleOf(api.library));
  if (run.via == Via::Search) return run;
  if (run.library.empty()) run.library = usualLibraryFor(session, environment, api);
  for (Synthesis& earlier : storedSyntheses(session.workspace(), api.name)) {
    if (earlier.via == Via::Search || earlier.ended() || earlier.library != run.library) continue;
    if (options.fresh || run.id != 0) {
      earlier.status = Status::Failed;
      earlier.reason = "a new run took its place";
      store(session.workspace(), earlier);
      continue;
    }
    run = std::move(earlier);
    run.via = options.via;
    run.limits = options.limits;
  }
  for (const std::string& hint : options.hints) {
    if (std::ranges::count(run.hints, hint) == 0) run.hints.push_back(hint);
  }
  for (const std::string& example : options.examples) {
    if (std::ranges::count(run.examples, example) == 0) run.examples.push_back(example);
  }
  return run;
}

/// Runs with no API have failed already.
void advanceAll(Session& session, const Environment& environment, std::vector<Synthesis>& runs,
                const std::vector<const Api*>& apis, Synthesizer& synthesizer, size_t workers, Monitor& monitor) {
  for (size_t i = 0; i < runs.size(); ++i) {
    for (const auto& [library, installation] : environment.installations) {
      if (apis[i] != nullptr && (runs[i].library.empty() || library == runs[i].library || library == apis[i]->library))
        installation->start();
    }
    if (apis[i] != nullptr) runs[i].status = Status::Stopped;
    if (apis[i] != nullptr) runs[i].reason = "cancelled before its turn";
  }
  std::atomic<size_t> done = 0;
  forEachInParallel(runs.size(), workers, monitor.stop(), [&](size_t index) {
    monitor.waitWhilePaused();
    Synthesis& run = runs[index];
    monitor.update([&](Progress& progress) { progress.activity = run.api; });
    if (apis[index] != nullptr) synthesizer.advance(run, *apis[index]);
    if (run.status != Status::Waiting) {
      const std::string where = run.counterpart.empty() ? "" : " in " + session.libraries().titleOf(run.library);
      monitor.log(
          fmt::format("{}: {}{}: {}", run.api, nameOf(run.status), where, shortened(firstLine(run.reason), 200)));
    }
    const size_t finished = ++done;
    monitor.update([&](Progress& progress) {
      for (const Step& step : run.steps)
        progress += {step.agreements + step.failures, step.agreements + step.failures, step.agreements + step.failures};
      progress.fraction = static_cast<double>(finished) / static_cast<double>(runs.size());
    });
  });
  monitor.update([](Progress& progress) { progress.activity.clear(); });
}

size_t workersFor(const SynthesisOptions& options, bool asksModel) {
  if (options.workers > 0) return options.workers;
  if (asksModel) return std::max<size_t>(options.model.concurrent, 1);
  return defaultWorkers();
}

}  // namespace

std::vector<Synthesis> synthesizeApis(Session& session, const Environment& environment,
                                      const std::vector<Selected>& apis, const SynthesisOptions& options,
                                      Monitor& monitor, SynthesisBoard* board) {
  if (!options.library.empty()) environment.of(session.libraries().named(options.library).name);
  const bool asksModel = options.via == Via::Llm;
  Synthesizer synthesizer(session, environment, options, asksModel, monitor, board);
  std::vector<Synthesis> runs;
  std::vector<const Api*> subjects;
  for (const Selected& selected : apis) {
    try {
      if (selected.api == nullptr) throw Error(selected.problem);
      runs.push_back(runFor(session, environment, *selected.api, options));
      subjects.push_back(selected.api);
    } catch (const StoreError&) {
      throw;
    } catch (const Error& error) {
      runs.push_back({.api = selected.name, .via = options.via, .status = Status::Failed, .reason = error.what()});
      subjects.push_back(nullptr);
    }
  }
  advanceAll(session, environment, runs, subjects, synthesizer, workersFor(options, asksModel), monitor);
  return runs;
}

std::vector<Synthesis> resumeSyntheses(Session& session, const Environment& environment, std::vector<Synthesis> runs,
                                       const SynthesisOptions& options, Monitor& monitor, SynthesisBoard* board) {
  const bool asksModel = std::ranges::count(runs, Via::Llm, &Synthesis::via) > 0;
  Synthesizer synthesizer(session, environment, options, asksModel, monitor, board);
  std::vector<const Api*> subjects(runs.size());
  for (size_t i = 0; i < runs.size(); ++i) {
    try {
      subjects[i] = &findApi(session, environment, runs[i].api, monitor.stop());
    } catch (const Error& error) {
      runs[i].status = Status::Stopped;
      runs[i].reason = error.what();
    }
  }
  advanceAll(session, environment, runs, subjects, synthesizer, workersFor(options, asksModel), monitor);
  return runs;
}

}  // namespace dllens
