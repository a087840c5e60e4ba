#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/inputs/random.h"
#include "core/model/codec.h"
#include "core/model/files.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/oracle/symptom.h"
#include "core/runner/process.h"
#include "core/runner/protocol.h"
#include "core/session/paths.h"
#include "tests/benchmarks/bench.h"

namespace dllens::bench {
namespace {

constexpr size_t kSampleLimit = 1000;
constexpr double kCoverageSeconds = 1.5;

/// An even sample of an API's trials, as the calls that the bare loop makes.
class Sample {
 public:
  void add(const Bench& bench, const Trial& trial) {
    if (!(trial.api.returned() || trial.api.raised()) || dies(trial.other) ||
        trial.other.status == Outcome::Status::OutOfMemory)
      return;
    const size_t place = ++seen_ <= kSampleLimit ? seen_ - 1 : random_.below(seen_);
    if (place >= kSampleLimit) return;
    Writer writer;
    const Call own = callOf(bench.api(), trial.input);
    writer.text(encodeRun({&own, 1}));
    const bool both = trial.counterpart != Trial::kNoCounterpart;
    writer.text(both ? bench.counterpart(trial.counterpart).id : "");
    if (both) {
      const Counterpart& counterpart = bench.counterpart(trial.counterpart);
      if (!functions_.contains(counterpart.id)) {
        functions_[counterpart.id] = lastFunctionOf(counterpart.source);
        sides[counterpart.id] = {counterpart.library, counterpart.source, functions_[counterpart.id].name};
        owed_[counterpart.id] = defaultsOwedTo(functions_[counterpart.id].signature, bench.api());
      }
      Call other = callOf({.overloads = {functions_[counterpart.id].signature}}, trial.input);
      for (const Argument& fallback : owed_[counterpart.id].arguments) {
        if (trial.input.find(fallback.name) == nullptr) other.keywords.push_back(&fallback);
      }
      writer.text(encodeRun({&other, 1}));
    }
    calls.resize(std::max(calls.size(), place + 1));
    calls[place] = std::move(writer.bytes());
  }

  std::vector<std::string> calls;
  nlohmann::json sides = nlohmann::json::object();

 private:
  size_t seen_ = 0;
  Random random_{1};
  std::map<std::string, Function> functions_;
  std::map<std::string, Case> owed_;
};

/// Each API gets one worker for the same time, and as many run at once as there are cores.
std::vector<ApiRun> runEach(Rig& rig, const std::string& strategy) {
  std::vector<ApiRun> runs(rig.apis.size());
  forEachInParallel(rig.apis.size(), defaultWorkers(), {}, [&](size_t i) {
    Sample sample;
    CampaignOptions options{.seconds = rig.seconds, .workers = 1, .strategy = strategy};
    if (strategy == "default")
      options.onTrial = [&](const Bench& bench, const Trial& trial) { sample.add(bench, trial); };
    runs[i] = fuzz(rig, {rig.apis[i]}, options).apis[0];
    if (strategy != "default") return;
    Writer writer;
    writer.text(
        nlohmann::json{{"api", rig.apis[i].name}, {"library", rig.apis[i].api->library}, {"sides", sample.sides}}
            .dump());
    writeFile(fmt::format("{}/calls/{}", rig.scratch, i), writer.bytes() + join(sample.calls, ""));
  });
  return runs;
}

double perSecond(size_t count, const ApiRun& run) {
  return static_cast<double>(count) / std::max(run.seconds - run.setUpSeconds, 1e-3);
}
std::string percent(size_t part, size_t whole) {
  return fmt::format("{:.1f}%", 100.0 * static_cast<double>(part) / static_cast<double>(whole));
}

}  // namespace

void measureSpeed(Rig& rig) {
  const std::vector<ApiRun> ours = runEach(rig, "default");
  const Finished bare = runToEnd({{rig.environment.python, rig.folder + "/bare_loop.py", resourceFolder() + "/runner",
                                   rig.scratch + "/calls", std::to_string(defaultWorkers())}},
                                 3600);
  if (bare.status != 0) throw Error("the bare loop failed: " + bare.errors);
  const auto limits = nlohmann::json::parse(bare.output);
  const std::vector<ApiRun> paper = runEach(rig, "paper");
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
