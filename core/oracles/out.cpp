// Calls that write into a tensor, against the call that makes a new one: `out=` that is fresh, strided, of another size
// or dtype, or one of the operands; the in-place method; and one tensor passed twice. A clear refusal is right.

#include <algorithm>
#include "core/harness/probes.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/oracle.h"

namespace dllens {
namespace {

constexpr Share kShare{.after = 400, .first = 64, .oneIn = 50, .large = true};

bool isLike(const Value& value, const Tensor& model) {
  const auto* tensor = value.get<Tensor>();
  return tensor != nullptr && tensor->dtype() == model.dtype() && tensor->shape() == model.shape();
}

Case withoutOut(Case input) {
  input.erase("out");
  return withPlainCopies(std::move(input));
}

/// It starts with something in it, which a kernel that adds to its output would keep.
Tensor filledLike(DType dtype, const Shape& shape) { return Tensor(dtype, {}, {Scalar::ofInteger(7)}).resized(shape); }

std::vector<Case> withEachOut(const Case& accepted, const Value& result, Random& random) {
  const auto parts = tensorsOf(result);
  const auto hasGrown = [&](const Tensor* each) { return each->size() > std::max(kLargeFrom, elementsIn(accepted)); };
  if (parts.empty() || parts.size() != leavesOf(result).size() || std::ranges::any_of(parts, hasGrown)) return {};
  std::vector<Case> cases;
  const auto add = [&](const auto& change) {
    Sequence outs{.tuple = true};
    for (const Tensor* part : parts) {
      Tensor out = filledLike(part->dtype(), part->shape());
      change(out);
      outs.items.emplace_back(std::move(out));
    }
    cases.emplace_back(accepted).set("out", result.is<Tensor>() ? outs.items[0] : Value(outs));
  };
  add([](Tensor&) {});
  add([&](Tensor& out) { makeStrided(out, random); });
  add([&](Tensor& out) { out.setLayout({Layout::Kind::Offset}); });
  add([](Tensor& out) { out = out.resized({0}); });
  add([](Tensor& out) { out = out.resized({static_cast<int64_t>(out.size()) + 2}); });
  // Narrower ones would have some kernels compute in less precision, as they are meant to.
  if (isInexact(parts[0]->dtype()))
    add([](Tensor& out) { out = isInexact(out.dtype()) ? out.cast(wider(out.dtype())) : out; });
  for (const auto& [name, value] : accepted.arguments) {
    if (!result.is<Tensor>() || !isLike(value, *parts[0])) continue;
    // Twice, since it is drawn at random, and is where kernels most often go wrong.
    for (int i = 0; i < 2; ++i) cases.emplace_back(accepted).set("out", Alias{name});
  }
  return cases;
}

std::vector<Case> withOneTwice(const Case& accepted) {
  std::vector<Case> cases;
  for (auto first = accepted.arguments.begin(); first != accepted.arguments.end(); ++first) {
    const auto* tensor = first->value.get<Tensor>();
    for (auto second = first + 1; tensor != nullptr && second != accepted.arguments.end(); ++second) {
      if (isLike(second->value, *tensor) && !isUpdated(first->name) && !isUpdated(second->name))
        cases.emplace_back(accepted).set(second->name, Alias{first->name});
    }
  }
  return cases;
}

/// A person's input as it is, if it has an alias; or with one for a tensor that repeats another.
std::vector<Case> givenTwice(const Case& given) {
  if (given.find("out") != nullptr) return {};
  if (std::ranges::any_of(given.arguments, [](const Argument& each) { return each.value.is<Alias>(); })) return {given};
  std::vector<Case> cases = withOneTwice(given);
  std::erase_if(cases, [&](const Case& each) { return withPlainCopies(each) != withPlainCopies(given); });
  return cases;
}

/// A method of the same name, in another module, may be another function.
bool mayHaveTwin(const Api& api) { return api.form == Api::Form::Method || std::ranges::count(api.name, '.') == 1; }

bool fitsInPlace(const Case& input, const Value& result) {
  const auto* whole = result.get<Tensor>();
  const auto tensors = tensorsOf(input);
  return whole != nullptr && !tensors.empty() && input.find("out") == nullptr &&
         (whole->dtype() == tensors[0]->dtype() || whole->dtype() == DType::Bool);
}

std::vector<Case> forTwin(const Case& accepted, const Value& result, Random& random) {
  if (!fitsInPlace(accepted, result)) return {};
  std::vector<Case> cases = withOneTwice(accepted);
  cases.push_back(accepted);
  makeStrided(*tensorsOf(cases.emplace_back(accepted))[0], random);
  return cases;
}

}  // namespace

OraclePlan planOut(const Subject& subject) {
  std::vector<OraclePlan> plans;
  const Role functional{.name = "the call that makes a new tensor", .sameCall = true, .byForm = true};
  const std::optional<Implementation> intoOut = subject.wrappedIn("out");
  if (intoOut && subject.api.parameter("out") != nullptr) {
    plans.push_back({.form = intoOut,
                     .manner = "with out=, it",
                     .references = {{subject.call(), functional}},
                     .plainly = withoutOut,
                     .casesFrom = withEachOut,
                     .casesFor =
                         [](const Case& given, const Value& result) {
                           return given.find("out") != nullptr ? std::vector{given}
                                                               : asInCampaigns(withEachOut)(given, result);
                         },
                     .needs = "tensors for a result",
                     .share = kShare});
  }
  if (const auto twin = subject.wrappedIn("twin"); twin && mayHaveTwin(subject.api)) {
    const bool inPlace = worksInPlace(subject.api);
    plans.push_back({.form = inPlace ? std::nullopt : twin,
                     .manner = "in place, it",
                     .references = {{inPlace ? *twin : subject.call(), functional}},
                     .plainly = withPlainCopies,
                     .casesFrom = forTwin,
                     .casesFor =
                         [](const Case& given, const Value& result) {
                           return fitsInPlace(given, result) ? std::vector{given} : std::vector<Case>();
                         },
                     .needs = "a first tensor that can hold the result",
                     .share = kShare});
  }
  plans.push_back(
      {.manner = "given one tensor twice, it",
       .references = {{subject.call(),
                       {.name = "the call on two copies",
                        .sameCall = true,
                        .sameDTypes = true,
                        .byForm = true,
                        .caveat = contains(subject.api.docs, "same memory") ? "it is meant to tell them apart" : ""}}},
       .plainly = withPlainCopies,
       .casesFrom = [](const Case& accepted, const Value&, Random&) { return withOneTwice(accepted); },
       .casesFor = [](const Case& given, const Value&) { return givenTwice(given); },
       .needs = "two tensors of one shape and dtype",
       .share = {.after = kShare.after, .first = 16, .oneIn = 4 * kShare.oneIn}});
  for (OraclePlan& plan : plans) addVoters(plan, subject);
  return allOf(std::move(plans));
}

}  // namespace dllens
