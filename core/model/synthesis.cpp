#include "core/model/synthesis.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/text.h"

namespace dllens {

size_t Synthesis::iterations() const {
  return std::ranges::count_if(
      steps, [](const Step& step) { return step.kind == Step::Kind::Attempt && step.state >= Step::State::Failed; });
}

Usage Synthesis::usage() const {
  Usage total;
  for (const Step& step : steps) {
    if (!step.cached) total += step.reply.usage;
  }
  return total;
}

std::string titleOf(const Step& step, Via via) {
  if (step.kind == Step::Kind::Note) return step.round == 0 ? "Validation inputs" : "Search";
  if (step.kind == Step::Kind::Sample)
    return fmt::format("Sample {}{}", step.round, step.iteration > 0 ? ", repair" : "");
  if (via == Via::Search) return fmt::format("Search, candidate {}", step.iteration + 1);
  return step.iteration == 0 ? fmt::format("Round {}", step.round)
                             : fmt::format("Round {}, refinement {}", step.round, step.iteration);
}

std::string toText(const Usage& usage) {
  if (usage.input + usage.output == 0) return "";
  return fmt::format("{}{} + {} tokens{}", usage.estimated ? "about " : "", grouped(usage.input), grouped(usage.output),
                     usage.dollars > 0 ? fmt::format(", ${:.4f}", usage.dollars) : "");
}

Conversation conversationAt(const Synthesis& run, size_t step) {
  const Step& last = run.steps.at(step);
  Conversation messages;
  for (const Step& each : run.steps) {
    if (each.kind != last.kind || each.round != last.round || each.iteration > last.iteration) continue;
    if (!each.system.empty()) messages.push_back({Message::Role::System, each.system});
    messages.push_back({Message::Role::User, each.prompt});
    // Servers refuse an empty turn.
    if (&each != &last) messages.push_back({Message::Role::Assistant, each.reply.text.empty() ? "…" : each.reply.text});
  }
  return messages;
}

}  // namespace dllens
