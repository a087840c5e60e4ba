#include "core/fuzzing/paper_generator.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/constraints/evaluator.h"
#include "core/inputs/fill.h"
#include "core/inputs/solving.h"
#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// Of the solves, those that prefer the properties which all the validation inputs share.
constexpr double kPropertyShare = 0.3;
/// Of the floating-point elements, those that become NaN or an infinity.
constexpr double kSpecialShare = 0.05;
/// The spaces of the paper's Table 3.
constexpr int kLargest = 5;
/// For a path that has no input within those spaces.
constexpr int kLargestWhenWidened = 64;
/// Solves for one case, before the first validation input stands in.
constexpr int kSolveTries = 8;

/// The values of an argument's properties, as constraints.
std::vector<std::string> propertiesOf(const Argument& argument) {
  const auto& [name, value] = argument;
  const auto ofTensor = [](const std::string& subject, const Tensor& tensor) {
    std::vector<std::string> all{fmt::format("{}.dtype == '{}'", subject, nameOf(tensor.dtype())),
                                 fmt::format("{}.ndims == {}", subject, tensor.rank())};
    for (size_t i = 0; i < tensor.rank(); ++i)
      all.push_back(fmt::format("{}.shape[{}] == {}", subject, i, tensor.shape()[i]));
    return all;
  };
  switch (kindOf(value)) {
    case ArgKind::Tensor: return ofTensor(name, *value.get<Tensor>());
    case ArgKind::TensorList: return ofTensor(name + "[0]", *tensorsOf(value)[0]);
    case ArgKind::DType: return {fmt::format("{}.dtype == '{}'", name, toText(value))};
    case ArgKind::Unknown: return {name + " is None"};
    default: return {name + " == " + replaced(replaced(toText(value), "(", "["), ")", "]")};
  }
}

void addParsed(std::vector<Expr>& into, const std::string& text) try {
  if (!text.empty()) into.push_back(parseConstraint(text));
} catch (const SyntaxError&) {
  // The language has no words for this value.
}

/// The number that follows a phrase, or that stands directly before it.
std::optional<int> numberBeside(const std::string& message, std::string_view phrase, bool before = false) {
  const size_t at = message.find(phrase);
  if (at == std::string::npos || (before && at == 0)) return std::nullopt;
  const char* start = message.c_str() + (before ? at - 1 : at + phrase.size());
  char* end = nullptr;
  const long number = std::strtol(start, &end, 10);
  return end == start ? std::nullopt : std::optional(static_cast<int>(number));
}

}  // namespace

std::string feedbackFrom(const Case& input, const Outcome& rejection) {
  const std::string message = lowered(rejection.message);
  const auto says = [&](std::initializer_list<std::string_view> phrases) {
    return std::ranges::any_of(phrases, [&](std::string_view phrase) { return contains(message, phrase); });
  };
  std::vector<const Argument*> tensors;
  for (const Argument& argument : input.arguments) {
    if (argument.value.is<Tensor>()) tensors.push_back(&argument);
  }
  if (tensors.empty()) return "";
  const std::string& first = tensors[0]->name;
  const auto tensorAt = [&](size_t i) -> const Tensor& { return *tensors[i]->value.get<Tensor>(); };
  if (rejection.unsupported() || says({"data type", "dtype", "tensor but is a", "scalar type", "cannot convert"})) {
    if (tensors.size() == 2 && says({"tensor but is a", "same dtype"}) && tensorAt(1).dtype() != tensorAt(0).dtype())
      return fmt::format("{}.dtype == {}.dtype", tensors[1]->name, first);
    std::vector<std::string> same;
    for (const Argument* each : tensors) same.push_back(propertiesOf(*each)[0]);
    return "not (" + join(same, " and ") + ")";
  }
  if (says({"dimension out of range", "invalid reduction dimension", "expected dimension in the range"})) {
    for (const auto& [name, value] : input.arguments) {
      std::string within =
          fmt::format("{0} is None or all(-max({1}.ndims, 1) <= {0} < max({1}.ndims, 1))", name, first);
      if (name != first && (value.is<Int128>() || kindOf(value) == ArgKind::IntList) &&
          !holds(parseConstraint(within), {input}))
        return within;
    }
    return fmt::format("{}.ndims != {}", first, tensorAt(0).rank());
  }
  if (tensors.size() == 2 && says({"incompatible shapes", "must match the size of tensor"}))
    return fmt::format("broadcastable({}, {})", first, tensors[1]->name);
  const auto least = numberBeside(message, "at least ");
  std::optional<int> exact;
  if (!least) exact = says({"rank "}) ? numberBeside(message, "rank ") : numberBeside(message, "-d", true);
  for (size_t i = 0; i < tensors.size() && (least || exact); ++i) {
    const auto rank = static_cast<int>(tensorAt(i).rank());
    if ((least ? rank < *least : rank != *exact) && (tensors.size() == 1 || contains(message, tensors[i]->name)))
      return fmt::format("{}.ndims != {}", tensors[i]->name, rank);
  }
  return "";
}

PaperGenerator::PaperGenerator(const Api& api, const Case& defaults, const std::vector<Case>& validationInputs,
                               uint64_t seed)
    : api_(api),
      defaults_(defaults),
      fallback_(validationInputs.at(0)),
      kinds_(kindsOf(api, validationInputs)),
      random_(seed) {
  // A parameter that no validation input has keeps its default.
  std::erase_if(kinds_, [&](const auto& entry) {
    return std::ranges::none_of(validationInputs,
                                [&](const Case& input) { return input.find(entry.first) != nullptr; });
  });
  for (const Argument& argument : fallback_.arguments) {
    for (const std::string& text : propertiesOf(argument)) addParsed(propertyValues_, text);
  }
  std::erase_if(propertyValues_, [&](const Expr& property) {
    return !std::ranges::all_of(validationInputs, [&](const Case& input) {
      return holds(property, {input, &defaults_});
    });
  });
  PaperGenerator::follow({});
}

void PaperGenerator::follow(Guidance guidance) {
  if (guidance.paths.empty()) guidance.paths.emplace_back();
  paths_.clear();
  for (const Guidance::Path& given : guidance.paths) {
    Path& path = paths_.emplace_back(
        Path{{.smallestSize = 1, .largestSize = kLargest, .series = std::to_string(paths_.size())}, given.constraints});
    path.lasting.insert(path.lasting.end(), guidance.always.begin(), guidance.always.end());
    ArgumentKinds kinds = kinds_;
    for (const Variable& mentioned : problemOf(guidance.kinds, path.lasting).variables)
      kinds.emplace(mentioned.name, mentioned.kinds);
    for (const auto& [name, own] : kinds) {
      path.problem.variables.push_back({name, own, false, concernValuesOf(path.lasting, name)});
      const auto is = [&all = own](ArgKind kind) { return std::ranges::count(all, kind) > 0; };
      if (!is(ArgKind::Tensor) && !is(ArgKind::String) &&
          (is(ArgKind::Int) || is(ArgKind::IntList) || is(ArgKind::Float)))
        addParsed(path.lasting, fmt::format("{0} is None or all(-{1} <= {0} <= {1})", name, kLargest));
      if (const auto& choices = api_.parameter(name)->choices; is(ArgKind::String) && !choices.empty())
        addParsed(path.lasting, fmt::format("{0} is None or {0} in {1}", name,
                                            toText(Value(Sequence{{choices.begin(), choices.end()}}))));
    }
  }
}

std::optional<Case> PaperGenerator::solve(Path& path) {
  if (!path.begun) {
    path.begun = true;
    for (const Expr& each : path.lasting) solver_.keep(path.problem, each);
  }
  path.problem.preferred = random_.chance(kPropertyShare) ? propertyValues_ : std::vector<Expr>();
  const Solution solution = solver_.solve(path.problem);
  if (!solution.input) {
    // It has run out of new inputs, or it needs sizes beyond the usual ones.
    solver_.forget(path.problem);
    path.begun = false;
    if (path.chosen == 1) {
      path.problem.smallestSize = 0;
      path.problem.largestSize = kLargestWhenWidened;
    }
    return std::nullopt;
  }
  solver_.exclude(path.problem, *solution.input);
  return instantiated(*solution.input, path);
}

Case PaperGenerator::instantiated(const Case& solution, const Path& path) {
  Case input;
  for (const std::string& name : api_.parameterNames()) {
    const Value* solved = solution.find(name);
    const Value* usual = defaults_.find(name);
    if (solved == nullptr || *solved == (usual != nullptr ? *usual : Value())) continue;
    input.set(name, *solved);
    if (concernValuesOf(path.lasting, name)) continue;
    for (Tensor* tensor : tensorsOf(*input.find(name))) {
      fill(*tensor, Distribution::Ordinary, random_);
      for (size_t i = 0; i < tensor->size() && isInexact(tensor->dtype()); ++i) {
        if (random_.chance(kSpecialShare))
          tensor->set(i, Scalar::ofReal(random_.pick(std::array{NAN, NAN, INFINITY, -INFINITY})));
      }
    }
  }
  return input;
}

Case PaperGenerator::next(const std::vector<Expr>&) {
  for (int tries = 0; tries < kSolveTries; ++tries) {
    latest_ = &spin(paths_, random_);
    intent_.path = latest_ - paths_.data();
    if (auto input = solve(*latest_)) return std::move(*input);
  }
  return fallback_;
}

void PaperGenerator::learn(const Case& input, const Outcome& outcome, const Intent&, bool) {
  const size_t known = latest_->lasting.size();
  if (outcome.raised()) addParsed(latest_->lasting, feedbackFrom(input, outcome));
  if (latest_->lasting.size() > known && latest_->begun) solver_.keep(latest_->problem, latest_->lasting.back());
}

}  // namespace dllens
