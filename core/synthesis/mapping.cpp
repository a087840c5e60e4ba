#include "core/synthesis/mapping.h"

#include <algorithm>

#include "core/inputs/arguments.h"
#include "core/model/text.h"
#include "core/model/tokens.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

constexpr size_t kFavourites = 16;
constexpr size_t kMappingsOfFavourites = 48;
constexpr size_t kMappingsOfOthers = 4;
constexpr size_t kMappingsWithConstants = 8;
/// A library under test is slower than a reference, and a wild call is likelier to kill it.
constexpr size_t kFunctionsOfTested = 120;
constexpr size_t kSlots = 7;
constexpr size_t kOverloads = 3;
constexpr int kCostOfOmission = 6;
constexpr int kCostLimit = 14;

bool canHold(ArgKind declared, ArgKind given) {
  using enum ArgKind;
  const bool number = given == Int || given == Float;
  switch (declared) {
    case Unknown: return true;
    case Tensor:
    case Number: return given == Tensor || number;
    case Float: return number;
    case Int:
    case IntList: return given == Int || given == IntList;
    case FloatList: return given == FloatList || given == IntList;
    default: return declared == given;
  }
}

struct Mapping {
  Term call;
  int cost = 0;
};

/// Gives each of the API's required arguments a parameter of one overload, in every way that is cheap enough.
class Mapper {
 public:
  Mapper(const std::vector<std::vector<Atom>>& arguments, const Vocabulary& vocabulary, int costLimit)
      : arguments_(arguments), vocabulary_(vocabulary), costLimit_(costLimit) {}

  void extend(const Mapping& mapping, size_t next) {
    if (mapping.cost > costLimit_) return;
    if (next == arguments_.size()) return complete(mapping);
    const std::vector<Parameter>& slots = mapping.call.overload->parameters;
    for (size_t place = 0; place < std::min(slots.size(), kSlots); ++place) {
      const Parameter& slot = slots[place];
      if (mapping.call.argument(slot.name) != nullptr) continue;
      for (const Atom& atom : arguments_[next]) {
        const auto cost = costOfBinding(atom, slot, vocabulary_);
        if (!cost) continue;
        const bool single = slot.passing == Parameter::Passing::Variadic && atom.kind == ArgKind::Tensor;
        extend({mapping.call.with(slot.name, single ? Term{"[{}]", {atom.term}} : atom.term),
                mapping.cost + *cost + (place == next ? 0 : 1)},
               next + 1);
      }
    }
    extend({mapping.call, mapping.cost + kCostOfOmission}, next + 1);
  }

  std::vector<Mapping> found;

 private:
  /// A required parameter that is left over may want a constant.
  void complete(const Mapping& mapping) {
    for (const Parameter& slot : mapping.call.overload->parameters) {
      if (!slot.required() || mapping.call.argument(slot.name) != nullptr) continue;
      for (const char* constant : {"0", "1", "-1", "-2"}) {
        if (mapping.cost + 4 <= costLimit_ && !mapping.call.operands.empty())
          complete({mapping.call.with(slot.name, {constant}), mapping.cost + 4});
      }
      return;
    }
    if (!mapping.call.operands.empty()) found.push_back(mapping);
  }

  const std::vector<std::vector<Atom>>& arguments_;
  const Vocabulary& vocabulary_;
  int costLimit_;
};

/// The API's defaults need not be the function's, so its optional arguments go to their namesakes from the start.
std::vector<Term> withNamesakes(const Term& call, const SearchSpace& space) {
  std::vector<Term> calls;
  Term all = call;
  for (const std::string& name : space.optional()) {
    for (const Parameter& slot : call.overload->parameters) {
      if (call.argument(slot.name) != nullptr || slot.passing == Parameter::Passing::Variadic ||
          space.vocabulary().parameterKeyOf(slot.name) != space.vocabulary().parameterKeyOf(name))
        continue;
      calls.push_back(call.with(slot.name, {name}));
      all = all.with(slot.name, {name});
    }
  }
  if (calls.size() > 1) calls.push_back(all);
  return calls;
}

}  // namespace

std::optional<int> costOfBinding(const Atom& atom, const Parameter& slot, const Vocabulary& vocabulary) {
  const bool spread = slot.passing == Parameter::Passing::Variadic;
  if (!isTunable(slot) || slot.name.starts_with("overwrite") || (!spread && !canHold(slot.kind, atom.kind)))
    return std::nullopt;
  const bool namesake = vocabulary.parameterKeyOf(slot.name) == vocabulary.parameterKeyOf(atom.parameter);
  const ArgKind likely = likelyKindOf(slot);
  // A guess from a default is firmer than one from a name, where anything unknown counts as a tensor.
  if (!spread && !namesake && slot.defaultText && likely != ArgKind::Tensor && !canHold(likely, atom.kind))
    return std::nullopt;
  return (namesake ? 0 : 1) + (likely == atom.kind || spread ? 0 : 1) + (atom.adapted ? 1 : 0) +
         (slot.defaultText && !namesake ? 1 : 0);
}

std::vector<Term> withConstants(const Term& call, const Vocabulary& vocabulary) {
  std::vector<Term> calls;
  if (call.callee == nullptr) return calls;
  Term lastTwoAxes = call;
  for (const Parameter& slot : call.overload->parameters) {
    if (!slot.defaultText || !isTunable(slot) || call.argument(slot.name) != nullptr) continue;
    const std::string key = vocabulary.parameterKeyOf(slot.name);
    std::vector<std::string> constants;
    if (key == "axis") constants = {"-1", "0", "1", "None", "(-2, -1)"};
    if (key == "axis1" || key == "axis2") lastTwoAxes = lastTwoAxes.with(slot.name, {key == "axis1" ? "-2" : "-1"});
    if (const auto usual = slot.defaultValue(); usual && !slot.name.starts_with("overwrite")) {
      if (usual->is<bool>()) constants = {*usual == Value(true) ? "False" : "True"};
      if (usual->is<Int128>() && constants.empty()) constants = {*usual == Value(0) ? "1" : "0"};
    }
    for (const std::string& choice : slot.choices) constants.push_back(pythonString(choice));
    for (const std::string& constant : constants) calls.push_back(call.with(slot.name, {constant}));
  }
  if (lastTwoAxes.slots != call.slots) calls.push_back(lastTwoAxes);
  return calls;
}

std::vector<Term> directCalls(const SearchSpace& space, bool favourites) {
  std::vector<std::vector<Atom>> arguments;
  for (const std::string& name : space.required()) arguments.push_back(space.atomsOf(name));
  size_t functions = kFavourites;
  if (!favourites) functions = space.server()->library().tested ? kFunctionsOfTested : SIZE_MAX;
  std::vector<Term> calls;
  for (size_t rank = favourites ? 0 : kFavourites; rank < std::min(space.ranked().size(), functions); ++rank) {
    const Api& function = *space.ranked()[rank].function;

    Mapper mapper(arguments, space.vocabulary(), favourites ? kCostLimit : kCostOfOmission - 1);
    for (size_t i = 0; i < std::min(function.overloads.size(), kOverloads); ++i)
      mapper.extend({Term::callOf(function, function.overloads[i])}, 0);
    std::ranges::stable_sort(mapper.found, {}, &Mapping::cost);
    for (size_t i = 0; i < std::min(mapper.found.size(), favourites ? kMappingsOfFavourites : kMappingsOfOthers); ++i) {
      const Term& call = mapper.found[i].call;
      calls.push_back(call);
      if (!favourites || i >= kMappingsWithConstants) continue;
      std::ranges::move(withNamesakes(call, space), std::back_inserter(calls));
      std::ranges::move(withConstants(call, space.vocabulary()), std::back_inserter(calls));
    }
  }
  // The API may hand back what it was given.
  for (size_t i = 0; favourites && i < arguments.size(); ++i) calls.insert(calls.begin(), {space.required()[i]});
  return calls;
}

}  // namespace dllens
