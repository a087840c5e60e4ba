#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "core/model/text.h"
#include "core/session/campaigns/examination.h"
#include "core/session/findings/replay.h"

namespace dllens::cli {
namespace {

void printFindings(const Context& context, const std::vector<FindingSummary>& findings, bool all) {
  size_t folded = 0;
  for (const std::vector<size_t>& group : groupsIn(findings)) {
    const FindingSummary& each = findings[group[0]];
    if (!all && each.rank == Rank::Explained) {
      folded += group.size();
      continue;
    }
    Words facts{std::string(labelOf(each.rank)),
                std::string(labelOf(each.kind)) + (each.signal.empty() ? "" : " " + each.signal)};
    if (!each.suspect.empty()) facts.push_back("suspect " + context.session.libraries().titleOf(each.suspect));
    if (each.environment != kDefaultEnvironment) facts.push_back("in " + each.environment);
    if (each.verdict != Verdict::Open) facts.push_back("verdict " + std::string(labelOf(each.verdict)));
    say(fmt::format("#{:<4} {}  ({})\n      {}\n      {}", each.id, each.api, join(facts, ", "), each.inputText,
                    each.reason));
    const Finding whole = context.session.workspace().finding(each.id);
    if (!whole.conditions.empty()) say("      " + join(whole.conditions, "; "));
    for (const OtherVerdict& other : whole.otherVerdicts) say("      " + labelOf(other));
    Words others;
    for (size_t i = 1; i < group.size(); ++i)
      others.push_back(fmt::format("#{} {}", findings[group[i]].id, findings[group[i]].api));
    if (!others.empty()) say("      also " + join(others, ", "));
  }
  if (findings.empty()) say("No findings.");
  if (folded > 0) say(counted(folded, "explained finding") + " folded away; 'dllens findings --all' shows them.");
}

void printCampaign(const Context& context, const CampaignResult& result) {
  for (const ApiRun& run : result.apis) {
    if (!run.skipped.empty()) say("skipped " + run.api + ": " + run.skipped);
  }
  say(fmt::format("Campaign {}{}, seed {}: {} in {:.1f} s; {} valid, {} distinct, {} compared.\n", result.id,
                  result.cancelled ? " (cancelled)" : "", result.seed, counted(result.cases, "case"), result.seconds,
                  grouped(result.valid), grouped(result.distinct), grouped(result.compared)));
  if (result.branches > 0) say(grouped(result.branches) + " Python branches were taken.\n");
  std::vector<FindingSummary> findings = context.session.workspace().findings();
  std::erase_if(findings,
                [&](const FindingSummary& each) { return !std::ranges::binary_search(result.findings, each.id); });
  printFindings(context, findings, false);
  if (findings.empty() || findings[0].rank == Rank::Explained) return;
  // The most urgent have scrolled away by now.
  Words crashes;
  for (const FindingSummary& each : findings) {
    if (!each.signal.empty() && each.rank != Rank::Explained)
      crashes.push_back(fmt::format("#{} {} ({})", each.id, each.api, each.signal));
  }
  say(fmt::format("\n{}, {} unclear.{}",
                  counted(std::ranges::count(findings, Rank::LikelyBug, &FindingSummary::rank), "likely bug"),
                  std::ranges::count(findings, Rank::Unclear, &FindingSummary::rank),
                  crashes.empty() ? "" : " Crashes: " + join(crashes, ", ") + "."));
  say(fmt::format("'dllens report {} --out DIR' writes a report and a script that reproduces it.", findings[0].id));
}

}  // namespace

int fuzz(const Context& context, const Words& patterns, const CampaignOptions& options, bool failOnFindings,
         bool resume) {
  const Environment environment = context.environment();
  if (const std::string problem = context.session.sandboxProblem(); !problem.empty())
    warn("There is no sandbox: " + problem + ".");
  CampaignResult result;
  watch([&](Monitor& monitor) {
    monitor.update([](Progress& progress) { progress.activity = "listing the libraries' APIs"; });
    if (resume)
      return void(result = resumeCampaign(context.session, environment, options.workers, monitor, options.scheduler));
    const auto apis = patterns.empty() ? starterApis(context.session, environment, monitor.stop())
                                       : selectApis(context.session, environment, patterns, monitor.stop());
    result = runCampaign(context.session, environment, apis, options, monitor);
  });
  context.json ? print(toJson(result)) : printCampaign(context, result);
  if (failOnFindings && result.newLikelyBugs > 0) return kFoundBugs;
  return result.cases > 0 && !result.cancelled ? kDone : kFailed;
}

int examine(const Context& context, const std::string& api, const std::string& input, const CampaignOptions& options) {
  const Environment environment = context.environment();
  const Case parsed = parseInput(input);
  std::vector<Finding> findings;
  watch([&](Monitor& monitor) {
    findings = examineInput(context.session, environment, findApi(context.session, environment, api, monitor.stop()),
                            parsed, options, monitor);
  });
  Json json = Json::array();
  for (const Finding& each : findings) json.push_back(toJson(each));
  context.json ? print(json) : printFindings(context, {findings.begin(), findings.end()}, true);
  return kDone;
}

int listFindings(const Context& context, bool all, bool grouped) {
  Workspace& workspace = context.session.workspace();
  const Words known = context.session.environmentNames();
  if (!context.environmentName.empty() && std::ranges::count(known, context.environmentName) == 0)
    context.environment();
  const std::vector<FindingSummary> findings = workspace.findings(context.environmentName);
  if (!context.json) {
    printFindings(context, findings, all);
    return kDone;
  }
  Json json = Json::array();
  for (const std::vector<size_t>& group : grouped ? groupsIn(findings) : std::vector<std::vector<size_t>>()) {
    json.push_back(toJson(workspace.finding(findings[group[0]].id)));
    for (size_t member : group)
      json.back()["members"].push_back({{"id", findings[member].id}, {"api", findings[member].api}});
  }
  for (size_t i = 0; i < findings.size() && !grouped; ++i) json.push_back(toJson(workspace.finding(findings[i].id)));
  print(json);
  return kDone;
}

int setVerdict(const Context& context, int64_t id, const std::string& verdict, const std::optional<std::string>& note,
               bool wholeGroup) {
  Workspace& workspace = context.session.workspace();
  const Finding finding = workspace.finding(id);
  workspace.setVerdict(id, named<Verdict>(verdict).value(), note);
  for (const FindingSummary& each :
       wholeGroup && !finding.group.empty() ? workspace.findings(finding.environment) : std::vector<FindingSummary>()) {
    if (each.group == finding.group) workspace.setVerdict(each.id, named<Verdict>(verdict).value(), note);
  }
  context.json ? print(toJson(context.session.workspace().finding(id))) : say(fmt::format("#{}: {}", id, verdict));
  return kDone;
}

int merge(const Context& context, const Words& folders, const std::string& who) {
  Json json = Json::array();
  bool failed = false;
  for (const std::string& folder : folders) try {
      const std::string name =
          who.empty() ? (std::filesystem::absolute(folder) / "").lexically_normal().parent_path().filename().string()
                      : who;
      const Workspace::Merged merged = context.session.workspace().merge(folder, name);
      json.push_back(toJson(merged));
      json.back()["workspace"] = folder;
      if (context.json) continue;
      say(fmt::format("{}: {}, {}, {} and {} are new.", folder, counted(merged.findings, "finding"),
                      counted(merged.verdicts, "verdict"), counted(merged.counterparts, "counterpart"),
                      counted(merged.campaigns, "campaign")));
      for (int64_t id : merged.disputed) say(fmt::format("The verdicts on #{} differ; both are kept.", id));
      for (const std::string& note : merged.notes) say(note);
    } catch (const Error& error) {
      warn(error.what());
      json.push_back({{"workspace", folder}, {"skipped", error.what()}});
      failed = true;
    }
  if (context.json) print(json);
  return failed ? kFailed : kDone;
}

int recheck(const Context& context, const std::vector<int64_t>& ids) {
  Workspace& workspace = context.session.workspace();
  std::vector<Finding> findings;
  for (int64_t id : ids) findings.push_back(workspace.finding(id));
  for (const FindingSummary& each : ids.empty() ? workspace.findings() : std::vector<FindingSummary>())
    findings.push_back(workspace.finding(each.id));
  const Environment environment = context.environment();
  Json json = Json::array();
  std::vector<Words> rows;
  watch([&](Monitor& monitor) {
    for (const Finding& finding : findings) {
      monitor.update([&](Progress& progress) { progress.activity = "rechecking " + finding.api; });
      Words& row = rows.emplace_back(Words{fmt::format("#{}", finding.id), finding.api});
      try {
        const bool reproduces = dllens::recheck(context.session, environment, finding, monitor.stop());
        json.push_back({{"id", finding.id}, {"reproduces", reproduces}});
        row.emplace_back(reproduces ? "still there" : "gone");
        for (const Release& release : historyOf(workspace, finding)) {
          json.back()["history"].push_back({{"environment", release.environment},
                                            {"version", release.version},
                                            {"state", nameOf(release.presence)}});
          row.push_back(release.version + ": " + labelOf(release.presence));
        }
      } catch (const Error& error) {
        monitor.stop().throwIfRequested();
        json.push_back({{"id", finding.id}, {"reproduces", nullptr}, {"skipped", error.what()}});
        row.push_back(std::string("not run: ") + error.what());
      }
    }
  });
  context.json ? print(json) : printTable(rows);
  return kDone;
}

}  // namespace dllens::cli
