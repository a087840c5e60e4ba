#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "core/harness/symptom.h"
#include "core/inputs/random.h"
#include "core/model/codec.h"
#include "core/model/files.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/runner/process.h"
#include "core/runner/protocol.h"
#include "core/session/settings/folders.h"
#include "tests/benchmarks/bench.h"

namespace dllens::bench {
namespace {

constexpr size_t kSampleLimit = 1000;
/// APIs for each core. A shared host's speed drifts, so the sides of a ratio take turns on a few at a time.
constexpr size_t kRound = 5;
constexpr double kCoverageSeconds = 1.5;

/// An even sample of an API's trials. Taking it counts as the engine's time, so they are only copied until the end.
class Sample {
 public:
  void add(const Harness& harness, const Trial& trial) {
    if (!(trial.api.returned() || trial.api.raised()) || dies(trial.other) ||
        trial.other.status == Outcome::Status::OutOfMemory)
      return;
    const size_t place = ++seen_ <= kSampleLimit ? seen_ - 1 : random_.below(seen_);
    if (place >= kSampleLimit) return;
    std::string other;
    if (trial.counterpart != Trial::kNoCounterpart) {
      other = harness.counterpart(trial.counterpart).id;
      counterparts_.try_emplace(other, harness.counterpart(trial.counterpart));
    }
    kept_.resize(std::max(kept_.size(), place + 1));
    kept_[place] = {trial.input, std::move(other)};
  }

  /// The calls that the bare loop makes.
  std::string encoded(const Api& api) const {
    nlohmann::json sides = nlohmann::json::object();
    std::map<std::string, Overload> signatures;
    for (const auto& [id, counterpart] : counterparts_) {
      const Function function = lastFunctionOf(counterpart.source);
      sides[id] = {counterpart.library, counterpart.source, function.name};
      signatures[id] = function.signature;
    }
    Writer writer;
    writer.text(nlohmann::json{{"api", api.name}, {"library", api.library}, {"sides", sides}}.dump());
    for (const auto& [input, id] : kept_) {
      const Call own = callOf(api, input);
      writer.text(encodeRun({&own, 1}));
      writer.text(id);
      if (id.empty()) continue;
      Call other = callOf({.overloads = {signatures[id]}}, input);
      const Case owed = defaultsOwedTo(signatures[id], api);
      for (const Argument& fallback : owed.arguments) {
        if (input.find(fallback.name) == nullptr) other.keywords.push_back(&fallback);
      }
      writer.text(encodeRun({&other, 1}));
    }
    return std::move(writer.bytes());
  }

 private:
  size_t seen_ = 0;
  Random random_{1};
  std::map<std::string, Counterpart> counterparts_;
  std::vector<std::pair<Case, std::string>> kept_;  ///< each with its counterpart's id, if it had one
};

/// Each API gets one worker for the same time, and as many run at once as there are cores.
void runEach(Rig& rig, const std::string& strategy, size_t first, std::span<ApiRun> runs) {
  forEachInParallel(runs.size(), defaultWorkers(), {}, [&](size_t i) {
    const Selected& api = rig.apis[first + i];
    Sample sample;
    CampaignOptions options{.seconds = rig.seconds, .workers = 1, .strategy = strategy};
    if (strategy == "default")
      options.onTrial = [&](const Harness& harness, const Trial& trial) { sample.add(harness, trial); };
    runs[i] = fuzz(rig, {api}, options).apis[0];
    if (strategy == "default") writeFile(fmt::format("{}/calls/{}", rig.scratch, i), sample.encoded(*api.api));
  });
}

/// Valid cases a second by API, on the samples that `runEach` has left since the last time.
nlohmann::json runBareLoop(const Rig& rig) {
  const Finished bare = runToEnd({{rig.environment.python, rig.folder + "/bare_loop.py", resourceFolder() + "/runner",
                                   rig.scratch + "/calls", std::to_string(defaultWorkers())}},
                                 3600);
  if (bare.status != 0) throw Error("the bare loop failed: " + bare.errors);
  std::filesystem::remove_all(rig.scratch + "/calls");
  return nlohmann::json::parse(bare.output);
}

double perSecond(size_t count, const ApiRun& run) {
  return static_cast<double>(count) / std::max(run.seconds - run.setUpSeconds, 1e-3);
}
std::string percent(size_t part, size_t whole) {
  return fmt::format("{:.1f}%", 100.0 * static_cast<double>(part) / static_cast<double>(whole));
}

}  // namespace

void measureSpeed(Rig& rig) {
  std::vector<ApiRun> ours(rig.apis.size());
  std::vector<ApiRun> paper(rig.apis.size());
  nlohmann::json limits = nlohmann::json::object();
  for (size_t first = 0, round = kRound * defaultWorkers(); first < ours.size(); first += round) {
    const size_t count = std::min(round, ours.size() - first);
    runEach(rig, "paper", first, std::span(paper).subspan(first, count));
    runEach(rig, "default", first, std::span(ours).subspan(first, count));
    limits.update(runBareLoop(rig));
  }
  std::map<std::string, std::vector<double>> each;
  Tally ourTotal;
  Tally paperTotal;
  std::string table = "api\tdefault\tlimit\tpaper\tvalues\tpaper's values\tvalid\tset-up\n";
  for (size_t i = 0; i < ours.size(); ++i) {
    const double rate = perSecond(ours[i].distinct, ours[i]);
    const double limit = limits.value(rig.apis[i].name, 0.0);
    const double baseline = perSecond(paper[i].distinct, paper[i]);
    each["rate"].push_back(rate);
    each["baseline"].push_back(baseline);
    each["set-up"].push_back(ours[i].setUpSeconds);
    if (limit > 0) each["limit"].push_back(rate / limit);
    if (baseline > 0) each["paper"].push_back(rate / baseline);
    if (paper[i].values > 0)
      each["values"].push_back(perSecond(ours[i].values, ours[i]) / perSecond(paper[i].values, paper[i]));
    ourTotal += ours[i];
    paperTotal += paper[i];
    table += fmt::format("{}\t{:.0f}\t{:.0f}\t{:.0f}\t{:.0f}\t{:.0f}\t{}\t{:.2f}\n", rig.apis[i].name, rate, limit,
                         baseline, perSecond(ours[i].values, ours[i]), perSecond(paper[i].values, paper[i]),
                         percent(ours[i].meantAndValid, ours[i].meant), ours[i].setUpSeconds);
  }
  writeFile(rig.scratch + "/speed.tsv", table);
  const auto over = [&](const char* key) { return " (" + counted(each[key].size(), "API") + ")"; };
  show("Distinct valid cases a second a core, default and paper",
       fmt::format("{:.0f}, {:.0f}", median(each["rate"]), median(each["baseline"])));
  show("Of the bare loop's" + over("limit"), fmt::format("{:.0f}%", 100 * median(each["limit"])), "50%");
  show("Times the paper strategy's" + over("paper"), fmt::format("{:.1f}", median(each["paper"])), "3");
  show("Distinct values compared, times the paper strategy's" + over("values"),
       fmt::format("{:.0f}", median(each["values"])), "200");
  show("Set-up before an API's first generated case, not counted above",
       fmt::format("{:.2f} s", median(each["set-up"])));
  show("Accepted, of the cases meant to be valid", percent(ourTotal.meantAndValid, ourTotal.meant), "85%");
  show("Accepted, of all cases, default and paper",
       percent(ourTotal.valid, ourTotal.cases) + ", " + percent(paperTotal.valid, paperTotal.cases));
}

void measureCoverage(Rig& rig) {
  for (const char* strategy : kStrategies) {
    const double seconds =
        kCoverageSeconds * static_cast<double>(rig.apis.size()) / static_cast<double>(defaultWorkers());
    show(fmt::format("Python branches in {:.0f} s, {}", seconds, strategy),
         grouped(
             fuzz(rig, rig.apis, {.seconds = seconds, .strategy = strategy, .coverage = rig.scratch + "/" + strategy})
                 .branches),
         strategy == kStrategies[0] ? "the most" : "");
  }
}

}  // namespace dllens::bench
