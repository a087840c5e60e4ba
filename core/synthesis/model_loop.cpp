#include "core/synthesis/model_loop.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/inputs/reshape.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/synthesis/candidate.h"

namespace dllens {
namespace {

constexpr size_t kDocsLength = 2400;
constexpr size_t kValueLength = 700;
constexpr size_t kShownInputs = 3;
constexpr size_t kShownElements = 60;

/// The first small input, and then those that differ most from the ones chosen.
std::string samplesText(const std::vector<Trial>& inputs) {
  std::vector<const Trial*> chosen;
  const auto novelty = [&](const Trial& trial) {
    int least = 4;
    for (const Trial* other : chosen) {
      const auto mine = tensorsOf(trial.input);
      const auto theirs = tensorsOf(other->input);
      const bool both = !mine.empty() && !theirs.empty();
      int differences = 0;
      if (trial.input.arguments.size() != other->input.arguments.size()) ++differences;
      if (both && mine[0]->shape() != theirs[0]->shape()) ++differences;
      least = std::min(least, other == &trial ? -10 : differences);
    }
    const bool small = elementsIn(trial.input) <= kShownElements && toText(trial.api.value).size() <= kValueLength;
    return least + (small ? 5 : 0);
  };
  std::string text;
  while (chosen.size() < std::min(kShownInputs, inputs.size())) {
    const Trial* trial = chosen.emplace_back(&*std::ranges::max_element(inputs, {}, novelty));
    text += fmt::format("{}. {}\n   returns {}\n", chosen.size(), shortened(toText(trial->input), 2 * kValueLength),
                        shortened(toText(trial->api.value), kValueLength));
  }
  return std::string(trimmed(text));
}

std::string feedbackOn(const Examination& examination, const Dialogue& dialogue) {
  const Validation& validation = examination.validation;
  std::string cases;
  for (const Check* check : tellingFailures(validation, 1)) {
    const Outcome& actual = check->actual;
    std::string what;
    if (actual.returned()) {
      what = toText(actual.value);
    } else if (actual.raised()) {
      what = actual.error + ": " + actual.message;
    } else {
      what = "it " + summaryOf(actual);
    }
    cases += dialogue.fill(actual.returned() ? "case_result" : "case_error",
                           {{"input", shortened(toText(check->input), 2 * kValueLength)},
                            {"expected", shortened(toText(check->expected.value), kValueLength)},
                            {"actual", shortened(what, kValueLength)}});
  }
  if (cases.empty()) return dialogue.fill("unusable", {{"error", validation.reason}});
  return dialogue.fill(examination.challenged ? "challenge" : "feedback",
                       {{"failures", grouped(validation.count(Check::Result::Fails))},
                        {"inputs", grouped(validation.compared())},
                        {"cases", std::string(trimmed(cases)) + "\n"}});
}

class Loop {
 public:
  Loop(Dialogue& dialogue, Examiner& examiner, const Library& tested, const std::shared_ptr<ForkServer>& server,
       const Stop& stop)
      : dialogue_(dialogue), examiner_(examiner), tested_(tested), server_(server), stop_(stop) {}

  LoopResult run() {
    const LoopLimits limits = dialogue_.run().limits;
    const auto opening = [&] {
      return dialogue_.fill("counterpart", {{"samples", samplesText(examiner_.inputs(stop_))}});
    };
    for (int round = 1; round <= limits.rounds; ++round) {
      std::string feedback;
      // A request that fails leaves nothing to refine, and so ends its round.
      for (int iteration = 0; iteration == 0 || (iteration <= limits.refinements && !feedback.empty()); ++iteration) {
        Step& step = dialogue_.exchange(Step::Kind::Attempt, round, iteration,
                                        [&] { return iteration == 0 ? opening() : feedback; });
        if (step.state == Step::State::Waiting) return {.waiting = true};
        if (step.state == Step::State::Running) judge(step);
        if (step.state == Step::State::Passed) return {.best = examined(step)};
        feedback = step.feedback;
      }
    }
    const Step* best = nullptr;
    const auto merit = [](const Step& step) {
      // One that failed on no input was refused for its domain, or did not load.
      return step.failures == 0
                 ? 0
                 : static_cast<double>(step.agreements) / static_cast<double>(step.agreements + step.failures + 1);
    };
    for (const Step& step : dialogue_.run().steps) {
      if (step.kind == Step::Kind::Attempt && !step.source.empty() && (best == nullptr || merit(step) >= merit(*best)))
        best = &step;
    }
    return best == nullptr ? LoopResult() : LoopResult{.best = examiner_.settle(examined(*best), server_, stop_)};
  }

 private:
  /// Models repeat themselves, and a candidate that hangs costs seconds each time.
  const Examination& examined(const Step& step) {
    const std::pair key(step.source, step.domain);
    if (const auto found = examinations_.find(key); found != examinations_.end()) return found->second;
    const Counterpart candidate{
        .library = server_->library().name, .origin = Origin::Model, .source = step.source, .domain = step.domain};
    return examinations_[key] = examiner_.examine(candidate, server_, Examiner::Omissions::Ignored, stop_);
  }

  void judge(Step& step) {
    std::string flaw = flawOf(step.reply);
    try {
      const Counterpart candidate =
          flaw.empty() ? candidateIn(step.reply.text, examiner_.api(), tested_) : Counterpart();
      step.source = candidate.source;
      step.domain = candidate.domain;
    } catch (const Error& error) {
      flaw = error.what();
    }
    if (flaw.empty()) {
      const Examination& examination = examined(step);
      describe(examination, step);
      if (!examination.valid()) step.feedback = feedbackOn(examination, dialogue_);
    } else {
      step.state = Step::State::Failed;
      step.summary = "the reply could not be used: " + flaw;
      step.feedback = dialogue_.fill("unusable", {{"error", flaw}});
    }
    dialogue_.changed();
  }

  Dialogue& dialogue_;
  Examiner& examiner_;
  const Library& tested_;
  const std::shared_ptr<ForkServer>& server_;
  const Stop& stop_;
  std::map<std::pair<std::string, std::string>, Examination> examinations_;
};

}  // namespace

Fields promptFields(const Api& api, const ForkServer& tested, const ForkServer& other) {
  std::vector<std::string> signatures;
  for (const Overload& overload : api.overloads) signatures.push_back(signatureOf(api.name, overload));
  std::vector<std::string> imported;
  for (const std::string& prefix : other.library().prefixes) {
    if (prefix != "np") imported.push_back("`" + prefix + "`");
  }
  imported.emplace_back("`np` and `math`");
  return {{"api", api.name},
          {"api_library", tested.library().title},
          {"api_version", tested.version()},
          {"api_prefix", tested.library().prefixes.front()},
          {"library", other.library().title},
          {"version", other.version()},
          {"imported", join(imported, ", ")},
          {"signature", join(signatures, "\n")},
          {"docs", api.docs.empty() ? "It has none." : shortened(trimmed(api.docs), kDocsLength)},
          {"header", headerFor(api)}};
}

LoopResult refineCounterpart(Dialogue& dialogue, Examiner& examiner, const Library& tested,
                             const std::shared_ptr<ForkServer>& server, const Stop& stop) {
  return Loop(dialogue, examiner, tested, server, stop).run();
}

}  // namespace dllens
