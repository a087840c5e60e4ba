#include "core/session/campaign.h"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <set>

#include "core/fuzzing/fuzzer.h"
#include "core/model/codec.h"
#include "core/model/text.h"
#include "core/session/path_curation.h"
#include "core/session/validation.h"
#include "core/synthesis/catalog.h"
#include "core/synthesis/validation_inputs.h"

#include "core/triage/sifter.h"

namespace dllens {
namespace {

/// How long after the deadline the last findings may still be shrunk.
constexpr double kGraceSeconds = 1;

/// The counterparts to compare with, and after them those that only give opinions.
struct Lineup {
  std::vector<Curated> counterparts;
  size_t compared = 0;
  std::vector<Case> examples;
};

Lineup lineupFor(Session& session, const Environment& environment, const Api& api, const std::string& only,
                 const Stop& stop) {
  std::vector<Curated> all = counterpartsOf(session, environment, api.name);
  Lineup lineup{.examples = examplesOf(all)};
  std::vector<Curated> partial;
  for (Curated& each : all) {
    const Counterpart& counterpart = each.counterpart;
    if (counterpart.id == only) {
      lineup.counterparts.insert(lineup.counterparts.begin(), each);
      lineup.compared = 1;
      continue;
    }
    if (counterpart.review == Review::Rejected) continue;
    // A right counterpart disagrees with a faulty library, so one that is vouched for is fuzzed unvalidated.
    const bool vouched = counterpart.shipped || counterpart.review == Review::Pinned;
    if (!vouched && each.status == Validity::Unchecked)
      each.status = validateApi(session, environment, api, counterpart.id, stop).at(0).status;
    if (vouched || each.status == Validity::Valid) {
      lineup.counterparts.push_back(each);
    } else if (each.status == Validity::Partial || each.status == Validity::Unavailable) {
      partial.push_back(each);
    }
  }
  if (!only.empty() && lineup.compared == 0) throw Error("it has no counterpart " + only);
  if (lineup.counterparts.empty()) lineup.counterparts = partial;
  return lineup;
}

class Campaign {
 public:
  Campaign(Session& session, const Environment& environment, const std::vector<Selected>& apis,
           const CampaignOptions& options, Monitor& monitor)
      : session_(session), environment_(environment), apis_(apis), options_(options), monitor_(monitor) {
    const auto strategy = named<Strategy>(options.strategy);
    if (!strategy) throw UsageError("there is no strategy '" + options.strategy + "'; choose default or random");
    if (options.device != "cpu") throw Error("there is no device '" + options.device + "' here; the runners use: cpu");
    strategy_ = *strategy;
    caseLimit_ = options.cases.value_or(options.seconds ? SIZE_MAX : kDefaultCases);
    result_.seed = options.seed.value_or(std::random_device()());
    for (size_t index = 0; index < apis.size(); ++index) {
      result_.apis.push_back(
          {{},
           apis[index].name,
           0,
           0,
           apis[index].api != nullptr ? "the campaign ended before its first case" : apis[index].problem});
      if (apis[index].api != nullptr) tasks_.push_back(index);
    }
    // With only time to spend and fewer APIs than workers, several workers share an API under different seeds.
    runnable_ = tasks_.size();
    shards_ = caseLimit_ == SIZE_MAX && runnable_ > 0 ? std::max<size_t>(options.workers / runnable_, 1) : 1;
  }

  CampaignResult run() {
    startLibraries(session_, environment_, apis_, monitor_);
    result_.id =
        session_.workspace().beginCampaign(environment_.name, environment_.versions(), options_.strategy, result_.seed);
    started_ = monitor_.activeSeconds();
    forEachInParallel(runnable_ * shards_, options_.workers, monitor_.stop(), [this](size_t task) { runTask(task); });
    result_.seconds = elapsed();
    result_.cancelled = monitor_.stop().cancelled();
    result_.findings.assign(findings_.begin(), findings_.end());
    for (const ApiRun& each : result_.apis) {
      result_ += each;
      result_.distinct += each.distinct;
    }
    monitor_.update([&](Progress& progress) {
      progress.activity.clear();
      if (!result_.cancelled) progress.fraction = 1;
    });
    return result_;
  }

 private:
  double elapsed() const { return monitor_.activeSeconds() - started_; }
  double secondsLeft() const { return options_.seconds.value_or(1e9) - elapsed(); }
  Stop stopIn(double seconds) const { return monitor_.stop().until(secondsFromNow(seconds)); }

  void runTask(size_t task) {
    monitor_.waitWhilePaused();
    if (secondsLeft() <= 0) return;
    const size_t index = tasks_[task % runnable_];
    // The time that is left is shared out among the rounds of tasks that are left. Each overruns by part of a batch,
    // so a little is held back for the last.
    const double rounds =
        std::ceil(static_cast<double>(runnable_ * shards_ - task) / static_cast<double>(options_.workers));
    const double begun = elapsed();
    const double until = begun + secondsLeft() / (rounds > 1 ? rounds + 0.5 : 1);
    ApiRun run;
    DistinctCounter distinct;
    try {
      fuzz(*apis_[index].api, task / runnable_, until, run, distinct);
    } catch (const Cancelled&) {
      if (run.cases == 0) return;
    } catch (const StoreError&) {
      monitor_.cancel();
      throw;
    } catch (const Error& error) {
      if (run.cases == 0) run.skipped = error.what();
      monitor_.log(
          fmt::format("{} {}: {}", apis_[index].name, run.cases == 0 ? "skipped" : "ended early", error.what()));
    }
    const std::lock_guard lock(mutex_);
    ApiRun& total = result_.apis[index];
    total += run;
    total.seconds = std::max(total.seconds, elapsed() - begun);
    total.skipped = total.cases > 0 ? "" : run.skipped.empty() ? total.skipped : run.skipped;
    if (shards_ > 1) shared_[index].merge(distinct);
    total.distinct = (shards_ > 1 ? shared_[index] : distinct).count();
    ++finishedTasks_;
    session_.workspace().recordRun(result_.id, total);
  }

  /// An API may overrun its share of the time, but only by what it takes to confirm one hang.
  Stop stopAfter(double until) const {
    return stopIn(std::min(secondsLeft(), until - elapsed() + 2 * session_.limits().caseSeconds + 1));
  }

  /// A bench of the counterparts that load; the log says why the others were left out.
  std::unique_ptr<Bench> prepareBench(const Api& api, Lineup lineup, const Stop& stop) {
    std::map<std::string, std::string> problems;
    auto bench = benchFor(session_, environment_, api, lineup.counterparts, problems);
    const size_t absent = problems.size();
    for (size_t i = 0; i < bench->size(); ++i) {
      try {
        bench->load(i, stop);
      } catch (const LoadError& error) {
        problems[bench->counterpart(i).id] = error.what();
      }
    }
    if (problems.contains(options_.counterpart)) throw Error(problems[options_.counterpart]);
    if (!problems.empty() && problems.size() == lineup.counterparts.size()) throw Error(problems.begin()->second);
    for (const auto& [id, problem] : problems) monitor_.log(id + " is left out: " + firstLine(problem));
    if (lineup.counterparts.empty())
      monitor_.log(api.name + " has no usable counterpart, so only crashes and refusals can be found");
    if (problems.size() == absent) return bench;
    std::erase_if(lineup.counterparts, [&](const Curated& each) { return problems.contains(each.counterpart.id); });
    return benchFor(session_, environment_, api, lineup.counterparts, problems);
  }

  void fuzz(const Api& api, size_t shard, double until, ApiRun& run, DistinctCounter& distinct) {
    const Lineup lineup = lineupFor(session_, environment_, api, options_.counterpart, stopIn(secondsLeft()));
    const auto bench = prepareBench(api, lineup, stopIn(secondsLeft()));
    Sifter sifter(*bench, [this](const Finding& finding) { record(finding); });
    const auto suspicious = [&](const Trial& trial, const Symptom& symptom) {
      sifter.observe(trial, symptom, monitor_.stop(), stopIn(secondsLeft() + kGraceSeconds));
    };

    std::vector<Case> seeds;
    std::vector<Trial> deaths;
    std::string unseeded = "it accepted no input that was tried; give one of its counterparts an example";
    try {
      for (Trial& trial : validationInputs(*bench, lineup.examples, {}, stopAfter(until), &deaths))
        seeds.push_back(std::move(trial.input));
    } catch (const Cancelled&) {
      unseeded = "its time ran out before it had accepted an input";
    }
    for (const Trial& trial : deaths) suspicious(trial, symptomOf(api, trial).value());
    if (seeds.empty()) throw Error(unseeded);

    Fuzzer fuzzer(*bench, lineup.compared == 1 ? 1 : bench->size(), seeds, strategy_,
                  stableHash(fmt::format("{} {} {}", result_.seed, api.name, shard)), distinct);
    fuzzer.follow(guidanceOf(pathsOf(session_, environment_, api)));
    do {
      const Tally batch = fuzzer.step(caseLimit_ - run.cases, stopAfter(until), suspicious);
      run += batch;
      report(api, batch);
      monitor_.waitWhilePaused();
    } while (run.cases < caseLimit_ && elapsed() < until && !monitor_.stop().requested());
    sifter.flush();
  }

  void report(const Api& api, const Tally& batch) {
    const double seconds = elapsed();
    monitor_.update([&](Progress& progress) {
      progress += batch;
      progress.activity = api.name;
      progress.seconds = seconds;
      const double byCases =
          static_cast<double>(progress.cases) / (static_cast<double>(caseLimit_) * static_cast<double>(runnable_));
      const double byTasks = static_cast<double>(finishedTasks_) / static_cast<double>(runnable_ * shards_);
      progress.fraction = std::min(1.0, std::max({byCases, byTasks, seconds / options_.seconds.value_or(INFINITY)}));
    });
  }

  void record(Finding finding) {
    finding.environment = environment_.name;
    const Workspace::Recorded recorded = session_.workspace().recordFinding(finding, weaknessOf(finding), result_.id);
    const std::lock_guard lock(mutex_);
    if (recorded.isNews && finding.rank == Rank::LikelyBug) ++result_.newLikelyBugs;
    if (!findings_.insert(recorded.id).second || finding.rank == Rank::Explained) return;
    monitor_.update([](Progress& progress) { ++progress.findings; });
    monitor_.log(fmt::format("#{} {}: {} {}", recorded.id, labelOf(finding.rank), finding.api, finding.reason));
  }

  Session& session_;
  const Environment& environment_;
  const std::vector<Selected>& apis_;
  const CampaignOptions& options_;
  Monitor& monitor_;
  Strategy strategy_ = Strategy::Default;
  size_t caseLimit_ = 0;
  std::vector<size_t> tasks_;
  size_t runnable_ = 0;
  size_t shards_ = 1;
  double started_ = 0;

  std::mutex mutex_;
  std::atomic<size_t> finishedTasks_ = 0;
  CampaignResult result_;
  std::set<int64_t> findings_;
  std::map<size_t, DistinctCounter> shared_;
};

}  // namespace

CampaignResult runCampaign(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                           const CampaignOptions& options, Monitor& monitor) {
  return Campaign(session, environment, apis, options, monitor).run();
}

std::vector<Selected> starterApis(Session& session, const Environment& environment, const Stop& stop) {
  for (const auto& [library, installation] : environment.installations) installation->start();
  std::vector<std::string> names = session.catalog().apisOn("integer");
  std::ranges::copy(session.catalog().apisOn("special"), std::back_inserter(names));
  std::vector<Selected> apis = selectApis(session, environment, names, stop);
  const std::string problem = apis.front().problem;
  std::erase_if(apis, [](const Selected& selected) { return selected.api == nullptr; });
  if (apis.empty()) throw Error(problem);
  return apis;
}

}  // namespace dllens
