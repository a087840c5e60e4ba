#include "core/session/counterparts/batch_route.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/llm/batch.h"
#include "core/llm/reply_text.h"
#include "core/model/codec.h"
#include "core/model/files.h"
#include "core/model/text.h"
#include "core/session/counterparts/transcript.h"

namespace dllens {
namespace {

/// Batch files must name a model; whoever answers by hand can ignore it.
constexpr const char* kUnnamedModel = "gpt-4o-mini";
constexpr size_t kPasteLimit = size_t{4} << 20;

/// It holds a hash of the conversation, so that a reply from another workspace or to an older prompt finds no step.
std::string requestIdOf(const Synthesis& run, size_t step) {
  return fmt::format("dllens-{}-{}-{:08x}", run.id, step, static_cast<uint32_t>(stableHash(promptTextOf(run, step))));
}

bool awaitsReply(const Step& step) { return step.state == Step::State::Waiting && !step.answered; }

}  // namespace

std::string promptTextOf(const Synthesis& run, size_t step) {
  std::vector<std::string> parts;
  for (const Message& message : conversationAt(run, step)) {
    parts.push_back((message.role == Message::Role::Assistant ? "Your answer was:\n\n" : "") +
                    std::string(trimmed(message.text)));
  }
  return join(parts, "\n\n") + "\n";
}

size_t exportPrompts(const Workspace& workspace, const ModelSettings& model, const std::string& file) {
  ModelSettings settings = model;
  if (settings.model.empty()) settings.model = kUnnamedModel;
  std::string lines;
  size_t count = 0;
  for (const Synthesis& run : synthesesThatAre(Synthesis::Status::Waiting, workspace)) {
    for (size_t step = 0; step < run.steps.size(); ++step) {
      if (!awaitsReply(run.steps[step])) continue;
      lines += batchRequest(requestIdOf(run, step), conversationAt(run, step), settings);
      ++count;
    }
  }
  if (count > 0) writeFile(file, lines);
  return count;
}

ImportedReplies importReplies(Workspace& workspace, const ModelSettings& model, const std::string& file) {
  std::vector<BatchReply> records = batchReplies(readText(file));
  if (records.empty()) throw Error(file + " holds no reply");
  std::vector<Synthesis> runs = synthesesThatAre(Synthesis::Status::Waiting, workspace);
  // A run whose prompts were exported may since have been tried with a model that could not be reached.
  std::ranges::move(synthesesThatAre(Synthesis::Status::Stopped, workspace), std::back_inserter(runs));
  std::map<std::string, std::pair<Synthesis*, size_t>> places;
  for (Synthesis& run : runs) {
    for (size_t step = 0; step < run.steps.size(); ++step) {
      const Step& each = run.steps[step];
      if (!each.prompt.empty() &&
          (each.state == Step::State::Waiting || (each.state == Step::State::Running && !each.answered)))
        places[requestIdOf(run, step)] = {&run, step};
    }
  }
  ImportedReplies result;
  std::set<Synthesis*> answered;
  for (BatchReply& record : records) {
    const auto place = places.find(record.id);
    if (record.problem.empty() && place == places.end())
      record.problem =
          "no prompt awaits " + shortened(record.id, 80) + ": it was answered or replaced, or is another workspace's";
    if (!record.problem.empty()) {
      result.problems.push_back(fmt::format("line {}: {}", record.line, record.problem));
      continue;
    }
    const auto [run, index] = place->second;
    Step& step = run->steps[index];
    step.reply = std::move(record.reply);
    Usage& usage = step.reply.usage;
    usage.dollars =
        (static_cast<double>(usage.input) * model.inputPrice + static_cast<double>(usage.output) * model.outputPrice) /
        1e6;
    step.answered = true;
    run->via = Via::Batch;
    answered.insert(run);
    places.erase(place);
    ++result.taken;
  }
  for (Synthesis* run : answered) {
    store(workspace, *run);
    result.runs.push_back(std::move(*run));
  }
  return result;
}

Synthesis pasteReply(Workspace& workspace, int64_t run, size_t step, const std::string& text) {
  Synthesis stored = storedSynthesis(workspace, run);
  if (step >= stored.steps.size() || !awaitsReply(stored.steps[step])) throw Error("that prompt has its reply already");
  if (trimmed(text).empty()) throw Error("the reply is empty");
  if (text.size() > kPasteLimit) throw Error("the reply is longer than 4 MB");
  stored.steps[step].reply = withReasoningApart({.text = text, .model = "pasted"});
  stored.steps[step].answered = true;
  store(workspace, stored);
  return stored;
}

}  // namespace dllens
