#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "core/model/text.h"
#include "core/session/counterparts/batch_route.h"
#include "core/session/counterparts/transcript.h"

namespace dllens::cli {
namespace {

using Status = Synthesis::Status;

void sayIndented(const std::string& text) {
  for (const std::string& line : split(trimmed(text), '\n')) say(line.empty() ? "" : "    " + line);
}

void sayResult(const Synthesis& run, bool withCode) {
  say(fmt::format("{:10} {}: {}", nameOf(run.status), run.counterpart.empty() ? run.api : run.counterpart, run.reason));
  if (!withCode) return;
  if (!run.domain.empty()) sayIndented("# domain: " + run.domain);
  if (!run.source.empty()) sayIndented(run.source);
  if (!run.proposedDomain.empty())
    say("It held where " + run.proposedDomain + "; the API may be what is wrong elsewhere.");
}

int printRuns(const Context& context, const std::vector<Synthesis>& runs) {
  Json json = Json::array();
  Usage usage;
  for (const Synthesis& run : runs) {
    usage += run.usage();
    if (context.json) {
      json.push_back(toJson(run));
    } else {
      sayResult(run, runs.size() <= 3);
    }
  }
  const auto count = [&](Status status) { return std::ranges::count(runs, status, &Synthesis::status); };
  if (context.json) print(json);
  if (!context.json && runs.size() > 1) say(fmt::format("{} of {} valid", count(Status::Valid), runs.size()));
  if (!toText(usage).empty()) warn("The model used " + toText(usage) + ".");
  if (count(Status::Waiting) > 0) warn("'dllens batch export FILE' writes the prompts that await a reply.");
  if (count(Status::Stopped) > 0) warn(counted(count(Status::Stopped), "run") + " stopped; the same command resumes.");
  const bool anyRan = std::ranges::any_of(runs, [](const Synthesis& run) { return run.id != 0; });
  return count(Status::Stopped) > 0 || !anyRan ? kFailed : kDone;
}

void printTranscript(const Synthesis& run) {
  if (run.recorded) say("A recorded run, with model-written replies. No model is asked now.");
  for (const Step& step : run.steps) {
    say(fmt::format("== {}: {}", titleOf(step, run.via), step.summary));
    for (const auto& [title, text] : {std::pair{"Prompt", step.prompt}, std::pair{"Reply", step.reply.text},
                                      std::pair{"Candidate", step.prompt.empty() ? step.source : ""}}) {
      if (text.empty()) continue;
      say(title);
      sayIndented(text);
    }
  }
  sayResult(run, true);
}

}  // namespace

int synthesize(const Context& context, const Words& patterns, const SynthesisOptions& options) {
  if (options.via == Via::Llm) completed(options.model);
  const Environment environment = context.environment();
  std::vector<Synthesis> runs;
  watch([&](Monitor& monitor) {
    const std::vector<Selected> apis = selectApis(context.session, environment, patterns, monitor.stop());
    runs = synthesizeApis(context.session, environment, apis, options, monitor);
  });
  return printRuns(context, runs);
}

int exportBatch(const Context& context, const std::string& file, const SynthesisOptions& options) {
  const size_t count = exportPrompts(context.session.workspace(), options.model, file);
  if (context.json) {
    print({{"file", count > 0 ? Json(file) : Json()}, {"prompts", count}});
  } else {
    say(count > 0 ? counted(count, "prompt") + " in " + file : "No prompt awaits a reply, so nothing was written.");
  }
  return kDone;
}

int importBatch(const Context& context, const std::string& file, const SynthesisOptions& options) {
  const Environment environment = context.environment();
  ImportedReplies imported = importReplies(context.session.workspace(), options.model, file);
  for (const std::string& problem : imported.problems) warn(file + ", " + problem);
  if (imported.taken == 0) throw Error(file + " answers no prompt that awaits a reply; " + imported.problems.at(0));
  std::vector<Synthesis> runs;
  watch([&](Monitor& monitor) {
    runs = resumeSyntheses(context.session, environment, std::move(imported.runs), options, monitor);
  });
  return printRuns(context, runs);
}

int showTranscripts(const Context& context, const std::string& which) {
  const bool numbered =
      !which.empty() && which.size() < 18 && which.find_first_not_of("0123456789") == std::string::npos;
  std::vector<Synthesis> runs =
      numbered ? std::vector{storedSynthesis(context.session.workspace(), std::stoll(which))} : recordedSyntheses();
  if (!numbered) {
    std::erase_if(runs, [&](const Synthesis& run) { return !which.empty() && run.api != which; });
    std::ranges::move(storedSyntheses(context.session.workspace(), which), std::back_inserter(runs));
  }
  if (!which.empty()) {
    if (runs.empty()) throw Error("there is no run of synthesis for " + which + "; 'dllens transcript' lists them");
    if (context.json) {
      print(parseJson(transcriptOf(runs.back())));
    } else {
      printTranscript(runs.back());
    }
    return kDone;
  }
  Json json = Json::array();
  std::vector<Words> rows{{"RUN", "API", "VIA", "STATUS", "ATTEMPTS", "USED"}};
  for (const Synthesis& run : runs) {
    json.push_back(toJson(run));
    json.back()["recorded"] = run.recorded;
    rows.push_back({run.recorded ? "recorded" : std::to_string(run.id), run.api, std::string(nameOf(run.via)),
                    std::string(nameOf(run.status)), std::to_string(run.iterations()), toText(run.usage())});
  }
  if (context.json) {
    print(json);
  } else {
    printTable(rows);
  }
  return kDone;
}

}  // namespace dllens::cli
