#include <fmt/core.h>

#include "core/harness/wrappers.h"
#include "core/inputs/reshape.h"
#include "core/model/literal.h"
#include "core/referee/conventions.h"
#include "core/referee/doubts.h"
#include "core/referee/experiments.h"
#include "core/referee/referee.h"

namespace dllens {
namespace {

struct Votes {
  int forApi = 0;
  int forCounterpart = 0;
  int forNeither = 0;
  bool sameDType = false;  ///< a library under test gives the expected result with no more precision
};

/// Asks the other counterparts. Two that are built from one library are one opinion against the API.
Votes poll(Harness& harness, const Trial& trial, Judgement& judgement, const Stop& stop) {
  Votes votes;
  const auto isNarrow = [&](size_t i) { return !harness.isReference(i) && !harness.isTwin(i); };
  votes.sameDType = isNarrow(trial.counterpart);
  const DType precision = precisionOf(trial.input);
  const auto same = [&](const Outcome& a, const Outcome& b) {
    return agree(harness.api(), trial.input, a.value, b.value, precision);
  };
  for (size_t i = 0; i < harness.size(); ++i) {
    if (i == trial.counterpart) continue;
    Outcome outcome = harness.runCounterpart(i, {&trial.input, 1}, stop)[0];
    std::string title = harness.titleOf(i);
    // A library with no kernel for a narrow float can still say what the same numbers give.
    if (const auto wide = outcome.unsupported() && precision != DType::Float64 ? widened(trial.input) : std::nullopt) {
      outcome = harness.runCounterpart(i, {&*wide, 1}, stop)[0];
      title += " and higher precision";
    }
    if (!outcome.returned()) continue;
    if (harness.isTwin(i)) {
      const bool confirms = same(trial.other, outcome);
      votes.forCounterpart += confirms ? 1 : 0;
      if (confirms)
        judgement.evidence.push_back(fmt::format("The expected result also comes from {}.", harness.describe(i)));
    } else if (same(trial.api, outcome)) {
      ++votes.forApi;
      judgement.evidence.push_back(fmt::format("A further counterpart, in {}, agrees with the API.", title));
    } else if (same(trial.other, outcome)) {
      const bool independent = harness.counterpart(i).library != harness.counterpart(trial.counterpart).library;
      votes.forCounterpart += independent ? 1 : 0;
      votes.sameDType = votes.sameDType || (isNarrow(i) && title == harness.titleOf(i));
      const std::string remark = fmt::format("A further counterpart, in {}, also gives the expected result.", title);
      if (std::ranges::count(judgement.evidence, remark) == 0) judgement.evidence.push_back(remark);
    } else {
      ++votes.forNeither;
      judgement.evidence.push_back(
          fmt::format("A further counterpart, in {}, gives a third result: {}.", title, summaryOf(outcome)));
    }
    judgement.opinions.push_back(harness.sideOf(i, std::move(outcome)));
  }
  return votes;
}

enum class Exact : uint8_t { Silent, ForApi, ForCounterpart };

/// Asks mpmath, through the counterpart or through the catalog's reference. It checks the functions that a formula
/// calls and not the formula, so it speaks for a counterpart only through code that is vouched for.
Exact askExactly(Harness& harness, const Trial& trial, Judgement& judgement, const Stop& stop) {
  const DType precision = precisionOf(trial.input);
  for (size_t i = 0; i < harness.size(); ++i) {
    const bool vouched = harness.counterpart(i).shipped;
    const Outcome outcome = i == trial.counterpart || vouched ? harness.runExactly(i, trial.input, stop) : Outcome();
    if (!outcome.returned()) continue;
    if (!compare(trial.api.value, outcome.value, precision)) {
      judgement.evidence.emplace_back("mpmath agrees with the API.");
      return i == trial.counterpart ? Exact::ForApi : Exact::Silent;
    }
    if (vouched && !compare(trial.other.value, outcome.value, precision)) {
      judgement.evidence.emplace_back("mpmath, at 160 bits, gives the expected result.");
      return Exact::ForCounterpart;
    }
  }
  return Exact::Silent;
}

/// Whether the counterpart agrees with the API once it computes in higher precision.
bool counterpartIsImprecise(Harness& harness, const Trial& trial, const Difference& difference, const Stop& stop) {
  const bool finite = difference.kind == Difference::Kind::Element && isInexact(difference.actualDType) &&
                      difference.expected.isFinite();
  // A gross error in one dtype may as well be the fault of code that nobody has vouched for.
  const auto wide = finite && (!difference.gross || harness.counterpart(trial.counterpart).shipped)
                        ? widened(trial.input)
                        : std::nullopt;
  if (!wide) return false;
  const Outcome outcome = harness.runCounterpart(trial.counterpart, {&*wide, 1}, stop)[0];
  return outcome.returned() && !compare(trial.api.value, outcome.value, precisionOf(trial.input));
}

/// Inputs that go wrong in the same way, and are special in the same way, are taken to share a cause.
std::string causeOf(const Symptom& symptom, const Traits& traits) {
  if (symptom.difference->kind != Difference::Kind::Element) return symptom.signature;
  if (traits.complex && traits.nonFinite()) return "non-finite complex";
  if (traits.complex && traits.extreme) return "extreme complex";
  if (traits.nan) return "nan input";
  const DType output = symptom.difference->actualDType;
  return fmt::format("{} in {}{}", symptom.signature, traits.empty ? "empty " : "",
                     isInteger(output) ? "integer" : nameOf(familyOf(output)));
}

/// The gradient has a part for each float64 tensor: those that are passed by position, and then the others by name.
std::string variedIn(const Api& api, const Case& input, size_t part) {
  const Call call = callOf(api, input);
  std::vector<const Argument*> named = call.keywords;
  std::ranges::sort(named, {}, &Argument::name);
  std::vector<const Value*> values = call.positional;
  for (const Argument* each : named) values.push_back(&each->value);
  for (const Value* value : values) {
    for (const Tensor* tensor : tensorsOf(*value)) {
      if (tensor->dtype() != DType::Float64 || part-- > 0) continue;
      for (const Argument& argument : input.arguments) {
        if (std::ranges::count(tensorsOf(argument.value), tensor) > 0) return argument.name;
      }
    }
  }
  return "";
}

}  // namespace

Judgement judgeDifference(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop) {
  Difference difference = *symptom.difference;
  const Traits traits = traitsOf(trial.input);
  const std::string& library = harness.api().library;
  const std::string other = harness.titleOf(trial.counterpart);
  Judgement result{.cause = causeOf(symptom, traits),
                   .reason = fmt::format("gives {} where {} gives {}", difference.actualText,
                                         harness.describe(trial.counterpart), difference.expectedText)};
  const auto conclude = [&](Rank rank, std::string_view suspect, std::string remark) {
    result.rank = rank;
    result.suspect = suspect;
    if (!remark.empty()) result.evidence.push_back(std::move(remark));
    return result;
  };
  const auto explain = [&](std::string_view cause, std::string_view why) {
    result.cause = cause;
    result.reason += fmt::format("; {}", why);
    return conclude(Rank::Explained, "", "");
  };

  const Outcome again = harness.runApi({&trial.input, 1}, stop)[0];
  const auto drift = again.returned() ? compare(again.value, trial.api.value, precisionOf(trial.input)) : std::nullopt;
  if (drift) {
    if (harness.api().stateful) return explain("random", "the API is random or keeps state");
    const std::string unstable =
        fmt::format("gives another result each time: {}, then {}", summaryOf(trial.api), summaryOf(again));
    const std::string remark = "Unless the API is meant to be random, it may be reading memory that it never wrote.";
    // Values that change do not account for a shape that is wrong each time.
    if (difference.kind == Difference::Kind::Element || drift->kind != Difference::Kind::Element) {
      result.cause = "unstable";
      result.reason = unstable;
      return conclude(Rank::Unclear, library, remark);
    }
    result.evidence.push_back(fmt::format("It {}. {}", unstable, remark));
  }
  Votes votes = poll(harness, trial, result, stop);
  if (wrapperIn(harness.sideOf(Trial::kNoCounterpart, {}).counterpart) == "gradient") {
    difference.varied = variedIn(harness.api(), trial.input, difference.leaf);
    if (!difference.varied.empty()) result.evidence.push_back("It is the gradient in " + difference.varied + ".");
  } else if (difference.kind == Difference::Kind::Element && (traits.uniform || traits.complex)) {
    difference.mixes = mixesElements(harness, trial.input, stop);
  }
  const bool sameDType = votes.sameDType;
  const Convention* rule = rulesOf(harness).find(harness.api(), trial.input, result.kind, &difference);
  if ((rule == nullptr || rule->rank != Rank::Explained) && isWithinRounding(harness, trial, difference, stop))
    return explain("rounding", "the last digits of the input move the result as much");
  if (rule != nullptr) return explainedBy(*rule, result);

  if (votes.forCounterpart == 0 && counterpartIsImprecise(harness, trial, difference, stop)) {
    return explain("imprecise counterpart", "in higher precision the counterpart agrees");
  }

  const bool inexact = difference.kind == Difference::Kind::Element && isInexact(difference.actualDType);
  const Exact exact = inexact && !traits.nonFinite() ? askExactly(harness, trial, result, stop) : Exact::Silent;
  if (exact == Exact::ForApi) return explain("imprecise counterpart", "with exact functions the counterpart agrees");
  if (exact == Exact::ForCounterpart) votes = {.forCounterpart = votes.forCounterpart + 1};

  auto contradiction = selfContradiction(harness, trial, difference, stop);
  if (!contradiction && harness.isTwin(trial.counterpart) && harness.role(trial.counterpart).applies)
    contradiction = fmt::format("Both results are {}'s own.", other);
  if (contradiction) result.evidence.push_back(*contradiction);
  // Both libraries under test can share a fault, so they do not simply outvote the high-precision reference.
  // Differences are as good for a function of a few numbers; of a matrix, libraries may assume that it stays symmetric.
  const Counterpart& code = harness.counterpart(trial.counterpart);
  const bool slope = code.shipped && wrapperIn(code.id) == "differences" && traits.uniform &&
                     elementsIn(trial.input) == tensorsOf(trial.input).size();
  const bool trusted = slope || (code.shipped && harness.isReference(trial.counterpart));
  if (slope) {
    result.evidence.emplace_back("The function is smooth here: differences from both sides and at two steps agree.");
    votes = {.forCounterpart = 1};
  }
  if (votes.forApi > votes.forCounterpart && !trusted) {
    result.cause = "outvoted " + harness.counterpart(trial.counterpart).id;
    if (harness.role(trial.counterpart).release) {
      result.cause += " " + causeOf(symptom, traits);
      return conclude(Rank::Unclear, kCounterpartSuspect,
                      "The counterparts side with this release, so the fault is in the other.");
    }
    return conclude(Rank::Explained, kCounterpartSuspect,
                    fmt::format("The fault is in the counterpart, or in {} itself.", other));
  }
  if (votes.forCounterpart == 0 && !contradiction) {
    return conclude(Rank::Unclear, "",
                    votes.forApi + votes.forNeither > 0 ? "" : "No third opinion says which side is right.");
  }
  if (votes.forCounterpart == 0 && wrapperIn(code.id) == "contiguous")
    return conclude(Rank::Unclear, library, "Unless it is meant to depend on the layout, one of the two is wrong.");
  if (!difference.gross)
    return conclude(Rank::Unclear, library, "Only accuracy is lost: the leading digits are right.");
  if (votes.forApi > 0) return conclude(Rank::Unclear, library, "Two libraries share this behaviour.");
  if (difference.expected.isNan() && difference.actual.isFinite() && !traits.nan &&
      (traits.infinite || traits.extreme)) {
    if (harness.isTwin(trial.counterpart) && !harness.role(trial.counterpart).release)
      return conclude(Rank::Unclear, library, "The NaN may be the wrong one of the two.");
    return conclude(Rank::Unclear, "", "The API's number may be the function's limit, where the counterparts give up.");
  }
  const bool alone = isPointwise(trial.input, traits, difference);
  if (traits.nan && difference.kind == Difference::Kind::Element &&
      (difference.actual.exact || (alone && difference.actual.isFinite()))) {
    return conclude(Rank::Unclear, library, "Libraries differ on the sign and the order of NaN.");
  }
  // Shrinking turns a negative zero into a positive one unless the sign matters.
  if (alone && traits.negativeZero) return conclude(Rank::Unclear, library, "It turns on the sign of a zero.");
  if (traits.extreme && (traits.complex || votes.forCounterpart == 0)) {
    return conclude(Rank::Unclear, library, "The input is so large or small that a step in between may overflow.");
  }
  const std::optional<std::string> doubt = doubtOf(harness, trial, difference, sameDType, stop);
  return conclude(doubt ? Rank::Unclear : Rank::LikelyBug, library, doubt.value_or(""));
}

}  // namespace dllens
