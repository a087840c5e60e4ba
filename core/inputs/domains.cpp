#include "core/inputs/domains.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/constraints/evaluator.h"
#include "core/inputs/arguments.h"
#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

constexpr size_t kMostConjuncts = 4;
/// A domain is of use only if it keeps this share of the passing cases.
constexpr double kLeastKept = 0.35;

// In the order of preference, since a plainer statement wins a tie.
constexpr std::array kOfTensors{"not is_complex({0})",
                                "{0}.dtype != 'bool'",
                                "not is_unsigned({0})",
                                "{0}.dtype != 'bfloat16'",
                                "{0}.dtype not in ['float16', 'bfloat16']",
                                "{0}.dtype not in ['uint16', 'uint32', 'uint64']",
                                "{0}.dtype != 'uint64'",
                                "not is_integer({0})",
                                "is_floating({0})",
                                "is_floating({0}) or is_complex({0})",
                                "is_integer({0})",
                                "is_complex({0})",
                                "{0}.bits >= 32",
                                "{0}.ndims >= 1",
                                "{0}.ndims >= 2",
                                "{0}.ndims >= 3",
                                "{0}.ndims == 0",
                                "{0}.ndims == 1",
                                "{0}.ndims == 2",
                                "{0}.ndims == 3",
                                "{0}.ndims <= 1",
                                "{0}.ndims <= 2",
                                "{0}.ndims <= 4",
                                "{0}.num_element > 0",
                                "{0}.num_element > 1",
                                "{0}.num_element == 1",
                                "all({0} >= 0)",
                                "all({0} > 0)",
                                "all({0} != 0)",
                                "sorted({0})",
                                "unique({0})",
                                "invertible({0})",
                                "hermitian({0})"};
constexpr std::array kOfMagnitudes{
    "finite({0})",           "all(-1e150 < {0} < 1e150)", "all(-1e15 < {0} < 1e15)", "all(-10000 < {0} < 10000)",
    "all(-700 < {0} < 700)", "all(-80 < {0} < 80)",       "all({0} > -1)",           "all({0} >= 1)",
    "all(-1 <= {0} <= 1)",   "all(0 <= {0} <= 1)",        "{0}.num_element < 1000"};
constexpr std::array kOfNumbers{"{0} >= 0", "{0} > 0", "{0} != 0", "{0} >= -1", "{0} > 1", "{0} <= 1"};
constexpr std::array kOfLists{"len({0}) > 0", "len({0}) == 1", "len({0}) > 1", "all({0} >= 0)", "unique({0})"};
constexpr std::array kOfFlags{"{0}", "not {0}"};
constexpr std::array kOfTensorPairs{"{0}.dtype == {1}.dtype",  "{0}.ndims == {1}.ndims",  "{0}.ndims >= {1}.ndims",
                                    "{0}.shape == {1}.shape",  "broadcastable({0}, {1})", "all({0} < {1})",
                                    "all({0} < {1}.shape[0])", "all({0} < {1}.bits)",     "all(0 <= {0} < {1}.bits)"};
constexpr std::array kOfNumberAndTensor{"all({1} < {0})", "-{1}.ndims <= {0} < {1}.ndims"};

std::vector<std::string> candidatesFor(const std::vector<const Case*>& cases, bool magnitudes) {
  std::vector<std::pair<std::string, ArgKind>> arguments;
  std::map<std::string, size_t> uses;
  for (const Case* input : cases) {
    for (const auto& [name, value] : input->arguments) {
      const std::pair entry(name, kindOf(value));
      if (std::ranges::count(arguments, entry) == 0) arguments.push_back(entry);
      ++uses[name];
    }
  }
  std::vector<std::string> candidates;
  const auto add = [&](const auto& patterns, const std::string& one, const std::string& other = "") {
    for (const char* pattern : patterns) {
      std::string text = fmt::format(fmt::runtime(pattern), one, other);
      candidates.push_back(text);
      if (uses[one] < cases.size()) candidates.push_back(one + " is None or " + text);
    }
  };
  for (const auto& [name, kind] : arguments) {
    if (kind == ArgKind::Tensor) add(kOfTensors, name);
    if (kind == ArgKind::TensorList) add(kOfTensors, name + "[0]");
    if (kind == ArgKind::Int || kind == ArgKind::Float) add(kOfNumbers, name);
    if (kind == ArgKind::IntList || kind == ArgKind::FloatList) add(kOfLists, name);
    if (kind == ArgKind::Bool) add(kOfFlags, name);
  }
  for (const auto& [name, kind] : arguments) {
    for (const auto& [other, otherKind] : arguments) {
      if (other == name || otherKind != ArgKind::Tensor) continue;
      if (kind == ArgKind::Tensor) add(kOfTensorPairs, name, other);
      if (kind == ArgKind::Int) add(kOfNumberAndTensor, name, other);
    }
  }
  for (const auto& [name, kind] : arguments) {
    if (magnitudes && kind == ArgKind::Tensor) add(kOfMagnitudes, name);
  }
  return candidates;
}

std::vector<const Case*> meeting(const Expr& constraint, std::vector<const Case*> cases, const Case& defaults) {
  std::erase_if(cases, [&](const Case* input) { return !holds(constraint, {*input, &defaults}); });
  return cases;
}

std::optional<Expr> parsed(const std::string& text) {
  try {
    return parseConstraint(text);
  } catch (const SyntaxError&) {
    return std::nullopt;  // A parameter's name, or a default, that the language cannot spell.
  }
}

/// The constraint that a parameter has this value.
std::string constraintThatIs(const std::string& name, const Value& value) {
  if (value.is<None>()) return name + " is None";
  if (value == Value(Sequence{})) return "len(" + name + ") == 0";
  if (const auto* flag = value.get<bool>()) return *flag ? name : "not " + name;
  if (const auto* dtype = value.get<DType>()) return name + ".dtype == " + pythonString(nameOf(*dtype));
  return name + " == " + toText(value);
}

}  // namespace

std::string proposeDomain(const std::vector<const Case*>& passing, const std::vector<const Case*>& failing,
                          const Case& defaults, bool magnitudes) {
  std::vector<const Case*> all = passing;
  all.insert(all.end(), failing.begin(), failing.end());
  std::vector<std::pair<std::string, Expr>> candidates;
  for (std::string& text : candidatesFor(all, magnitudes)) {
    if (auto constraint = parsed(text)) candidates.emplace_back(std::move(text), std::move(*constraint));
  }
  std::string domain;
  std::vector<const Case*> kept = passing;
  std::vector<const Case*> left = failing;
  for (size_t count = 0; count < kMostConjuncts && !left.empty(); ++count) {
    const std::pair<std::string, Expr>* best = nullptr;
    double bestGain = 0;
    for (const auto& candidate : candidates) {
      const auto share = [&](const std::vector<const Case*>& cases) {
        return static_cast<double>(meeting(candidate.second, cases, defaults).size()) /
               static_cast<double>(std::max<size_t>(cases.size(), 1));
      };
      const double excluded = 1 - share(left);
      const double gain = excluded == 0 ? 0 : excluded * std::pow(share(kept), 3);
      if (gain <= bestGain) continue;
      best = &candidate;
      bestGain = gain;
    }
    if (best == nullptr) return "";
    kept = meeting(best->second, kept, defaults);
    left = meeting(best->second, left, defaults);
    domain = conjunction(domain, best->first);
  }
  const bool useful = static_cast<double>(kept.size()) >= kLeastKept * static_cast<double>(passing.size());
  return left.empty() && useful ? domain : "";
}

std::string domainOfDefaults(const Api& api, const Overload& counterpart) {
  const Case defaults = defaultsOf(api);
  std::string domain;
  for (const std::string& name : api.parameterNames()) {
    if (counterpart.anyKeyword || counterpart.find(name) != nullptr || !isTunable({.name = name})) continue;
    // Another overload's parameter is None for as long as it is not given.
    const Value value = defaults.find(name) != nullptr ? *defaults.find(name) : Value();
    const std::string text = constraintThatIs(name, value);
    if (const auto constraint = parsed(text); constraint && holds(*constraint, {defaults}))
      domain = conjunction(domain, text);
  }
  return domain;
}

std::string conjunction(const std::string& first, const std::string& second) {
  if (trimmed(first).empty() || trimmed(second).empty()) return std::string(trimmed(first + second));
  const auto part = [](const std::string& text) {
    const auto constraint = parsed(text);
    return constraint && constraint->op == Expr::Op::Or ? "(" + text + ")" : text;
  };
  return part(first) + " and " + part(second);
}

}  // namespace dllens
