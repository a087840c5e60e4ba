#include <algorithm>

#include "core/harness/compare.h"
#include "core/inputs/arguments.h"
#include "core/inputs/reshape.h"
#include "core/llm/reply_text.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/synthesis/model_loop.h"
#include "core/synthesis/snippets.h"

namespace dllens {
namespace {

constexpr size_t kSampleElements = 20000;
constexpr size_t kErrorLength = 1200;

/// The call that it makes, or else the variables that are named like parameters. Throws Error with what is wrong.
Case writtenIn(const Reply& reply, Harness& harness, const Stop& stop) {
  if (const std::string flaw = flawOf(reply); !flaw.empty()) throw Error("the reply could not be used: " + flaw);
  const std::vector<std::string> blocks = codeBlocksIn(reply.text);
  if (blocks.empty()) throw Error("the reply holds no Python");
  const Api& api = harness.api();
  const Sample sample = runSample(harness.server(), harness.limits(), api, join(blocks, "\n"), {}, stop);
  if (!sample.error.empty()) throw Error("its code fails: " + sample.error);
  if (!sample.calls.empty()) return sample.calls.front();
  Case input;
  for (const std::string& name : api.parameterNames()) {
    const Value* value = sample.variables.find(name);
    if (value == nullptr || !isTunable({.name = name})) continue;
    if (!isComparable(*value))
      throw Error(name + " is " + summaryOf(*value) + ", not a tensor, number, string or list");
    input.set(name, *value);
  }
  if (input.arguments.empty() || api.overloadFor(input) == nullptr)
    throw Error("it does not assign each required parameter of " + signatureOf(api));
  return input;
}

void judge(Step& step, Dialogue& dialogue, Harness& harness, const Stop& stop) {
  std::string error;
  try {
    const Case written = writtenIn(step.reply, harness, stop);
    if (elementsIn(written) > kSampleElements) throw Error("it has " + counted(elementsIn(written), "element"));
    for (const Case& input : readingsOf(harness.api(), written)) {
      const Outcome outcome = harness.runApi({&input, 1}, stop)[0];
      if (outcome.returned()) {
        step.state = Step::State::Passed;
        step.source = toText(input);
        step.summary = "accepted: " + summaryOf(input);
        return;
      }
      if (error.empty())
        error = outcome.raised() ? outcome.error + ": " + outcome.message : "the API " + summaryOf(outcome);
    }
  } catch (const LibraryError&) {
    throw;
  } catch (const Error& problem) {
    error = problem.what();
  }
  stop.throwIfRequested();
  step.state = Step::State::Failed;
  step.summary = shortened(firstLine(error), 240);
  step.feedback = dialogue.fill("sample_repair", {{"error", shortened(error, kErrorLength)}});
}

}  // namespace

std::optional<std::vector<Case>> sampleInputs(Dialogue& dialogue, Harness& harness, const Stop& stop) {
  const std::vector<std::string> variations = split(trimmed(dialogue.fill("sample_variations")), '\n');
  std::vector<Case> inputs;
  bool waiting = false;
  for (int number = 1; number <= dialogue.run().limits.samples; ++number) {
    std::string prompt = dialogue.fill("sample", {{"variation", variations[(number - 1) % variations.size()]}});
    for (int repair = 0; repair <= 1 && !prompt.empty(); ++repair) {
      Step& step = dialogue.exchange(Step::Kind::Sample, number, repair, [&] { return prompt; });
      waiting = waiting || step.state == Step::State::Waiting;
      if (step.state == Step::State::Running) {
        judge(step, dialogue, harness, stop);
        dialogue.changed();
      }
      if (step.state == Step::State::Passed) inputs.push_back(parseCase(step.source));
      prompt = step.feedback;
    }
  }
  return waiting ? std::nullopt : std::optional(inputs);
}

}  // namespace dllens
