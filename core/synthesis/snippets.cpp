#include "core/synthesis/snippets.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/harness/compare.h"
#include "core/inputs/arguments.h"
#include "core/inputs/reshape.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

constexpr size_t kDocumentedElements = 2000;

const std::vector<Value>& itemsOf(const Value& value) {
  static const std::vector<Value> kNone;
  const auto* sequence = value.get<Sequence>();
  return sequence != nullptr ? sequence->items : kNone;
}

/// A Python dict arrives as pairs.
Case caseOf(const Value& pairs) {
  Case named;
  for (const Value& pair : itemsOf(pairs)) {
    const auto& parts = itemsOf(pair);
    if (parts.size() == 2 && parts[0].is<std::string>()) named.set(*parts[0].get<std::string>(), parts[1]);
  }
  return named;
}

std::optional<Case> boundTo(const Overload& overload, const std::vector<Value>& positional, const Case& keywords) {
  Case input;
  auto next = positional.begin();
  for (const Parameter& parameter : overload.parameters) {
    // A bare op takes only keywords, but its docs show the function that wraps it.
    if (next == positional.end() ||
        (parameter.passing == Parameter::Passing::Keyword && overload.parameters[0].passing != parameter.passing))
      break;
    const bool gathers = parameter.passing == Parameter::Passing::Variadic;
    if (gathers && (next + 1 != positional.end() || !next->is<Sequence>())) {
      input.set(parameter.name, Sequence{{next, positional.end()}});
      next = positional.end();
    } else {
      input.set(parameter.name, *next++);
    }
  }
  if (next != positional.end()) return std::nullopt;
  for (const auto& [name, value] : keywords.arguments) input.set(name, value);
  std::erase_if(input.arguments, [](const Argument& each) { return !isTunable({.name = each.name}); });
  const auto usable = [](const Argument& each) { return isComparable(each.value); };
  const auto given = [&](const Parameter& each) { return !each.required() || input.find(each.name) != nullptr; };
  const bool fits = overload.takes(input) && std::ranges::all_of(overload.parameters, given);
  return fits && std::ranges::all_of(input.arguments, usable) ? std::optional(input) : std::nullopt;
}

std::vector<Case> callsIn(const Api& api, const Value& calls) {
  std::vector<Case> inputs;
  for (const Value& call : itemsOf(calls)) {
    const auto& parts = itemsOf(call);
    for (size_t i = 0; i < api.overloads.size() && parts.size() == 2; ++i) {
      if (auto input = boundTo(api.overloads[i], itemsOf(parts[0]), caseOf(parts[1]))) {
        inputs.push_back(std::move(*input));
        break;
      }
    }
  }
  return inputs;
}

/// A string, or a nest of them, as a tensor; anything else as it is.
Value asStrings(const Value& value) try {
  return parseValue("string(" + toText(value) + ")");
} catch (const SyntaxError&) {
  return value;
}

std::string seedOf(const ForkServer& server) {
  const auto found = server.library().spellings.find("seed");
  return found == server.library().spellings.end() ? "" : found->second;
}

}  // namespace

std::unique_ptr<Runner> snippetRunner(std::shared_ptr<ForkServer> server, const Limits& limits,
                                      const std::string& function, const std::string& preamble) {
  const std::string source = fmt::format(
      "from dllens_runner import snippets\n{}\ndef call(**arguments):\n    return snippets.{}(globals(), "
      "**arguments)\n",
      preamble, function);
  return std::make_unique<Runner>(std::move(server), Api{}, Counterpart{.source = source}, limits);
}

Sample runSample(const std::shared_ptr<ForkServer>& server, const Limits& limits, const Api& api,
                 const std::string& code, const Case& known, const Stop& stop) {
  Case request = known;
  request.set("code_", code);
  request.set("callee_", api.name.substr(api.name.rfind('.') + 1));
  request.set("seed_", seedOf(*server));
  Outcome outcome = snippetRunner(server, limits, "sample")->run(request, stop);
  stop.throwIfRequested();
  const auto& parts = itemsOf(outcome.value);
  if (parts.size() == 2) return {caseOf(parts[0]), callsIn(api, parts[1])};
  outcome.message = outcome.message.substr(0, outcome.message.rfind("\n(at line"));
  return {.error = summaryOf(outcome)};
}

std::vector<Case> documentedInputs(const std::shared_ptr<ForkServer>& server, const Limits& limits, const Api& api,
                                   const Stop& stop) {
  const auto mentions = [&](const char* mark) { return contains(api.docs, mark); };
  if (std::ranges::none_of(std::array{">>>", "```", ":func:", ":meth:"}, mentions)) return {};
  if (!server->sandbox().works() && !limits.allowUnsandboxed) return {};
  const Case request{{{"api", api.name}, {"docs", api.docs}, {"seed", seedOf(*server)}}};
  std::vector<Case> inputs = callsIn(api, snippetRunner(server, limits, "documented_calls")->run(request, stop).value);
  std::erase_if(inputs, [](const Case& input) { return elementsIn(input) > kDocumentedElements; });
  return inputs;
}

std::vector<Case> harvestedInputs(const std::shared_ptr<ForkServer>& server, Limits limits, const Api& api,
                                  const std::vector<std::pair<std::string, Case>>& related, const Stop& stop) {
  constexpr double kHarvestSeconds = 30;
  if (!server->sandbox().works() && !limits.allowUnsandboxed) return {};
  limits.caseSeconds = kHarvestSeconds;
  Sequence calls;
  for (const auto& [name, input] : related) {
    Sequence keywords;
    for (const Argument& each : input.arguments) keywords.items.emplace_back(Sequence{{each.name, each.value}});
    calls.items.emplace_back(Sequence{{name, keywords}});
  }
  const Case request{{{"library", api.library}, {"api", api.name}, {"related", calls}}};
  std::vector<Case> inputs = callsIn(api, snippetRunner(server, limits, "harvested_calls")->run(request, stop).value);
  std::erase_if(inputs, [](const Case& input) { return elementsIn(input) > kDocumentedElements; });
  return inputs;
}

std::vector<Case> readingsOf(const Api& api, const Case& written) {
  std::vector<Case> readings;
  for (DType whole : {DType::Int32, DType::Int64}) {
    Case input = written;
    const auto convert = [&](Value& value) {
      const std::optional<Tensor> tensor = tensorsOf(value).empty() ? asTensor(value) : std::nullopt;
      if (!tensor && tensorsOf(value).empty()) value = asStrings(value);
      if (!tensor) return;
      DType dtype = tensor->dtype();
      if (dtype == DType::Int64) {
        dtype = whole;
      } else if (dtype == DType::Float64) {
        dtype = DType::Float32;
      }
      value = tensor->cast(dtype);
    };
    for (auto& [name, value] : input.arguments) {
      const Parameter* parameter = api.parameter(name);
      const ArgKind kind = parameter != nullptr ? likelyKindOf(*parameter) : ArgKind::Unknown;
      // A number after the first argument is usually meant as one, unless the API is a bare op.
      const bool data = &value == &input.arguments[0].value || value.is<Sequence>() ||
                        (parameter != nullptr && parameter->passing == Parameter::Passing::Keyword);
      const bool guessed = parameter != nullptr && parameter->kind == ArgKind::Unknown &&
                           &value != &input.arguments[0].value && kindOf(value) == ArgKind::IntList;
      if (kind == ArgKind::Tensor && data && !guessed) convert(value);
      if (auto* list = value.get<Sequence>(); list != nullptr && kind == ArgKind::TensorList)
        std::ranges::for_each(list->items, convert);
    }
    if (std::ranges::count(readings, input) == 0) readings.push_back(std::move(input));
  }
  if (std::ranges::count(readings, written) == 0) readings.push_back(written);
  return readings;
}

}  // namespace dllens
