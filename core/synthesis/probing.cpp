#include "core/synthesis/probing.h"

#include <algorithm>
#include <map>

#include "core/inputs/arguments.h"
#include "core/inputs/fill.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// For each overload, in each round after the first; most are of float32.
constexpr size_t kLaterGuesses = 150;
constexpr double kFloat32Chance = 0.8;
/// That a parameter whose name suggests indices gets integers.
constexpr double kIndicesChance = 0.8;
/// Mostly the same size on every axis, so that sizes match wherever the API wants them to.
constexpr double kEqualSizesChance = 0.6;
constexpr double kOtherLastSizeChance = 0.15;
constexpr double kConstantIntegersChance = 0.3;
/// That a parameter of unknown kind gets a number or a list, whatever its name suggests.
constexpr double kPlainArgumentChance = 0.4;
/// That a list of one repeated integer has an item for each axis.
constexpr double kItemForEachAxisChance = 0.6;

bool soundsLikeIndices(const std::string& name) {
  return std::ranges::any_of(
      std::array{"ind", "ids", "axis", "shape", "size", "dim", "perm", "num", "begin", "target", "label"},
      [&](const char* part) { return contains(name, part); });
}

Tensor guessTensor(const Parameter& parameter, DType dtype, Shape shape, bool free, Random& random) {
  const std::string name = lowered(parameter.name);
  if (contains(name, "cond") || contains(name, "mask")) dtype = DType::Bool;
  if (soundsLikeIndices(name) && random.chance(kIndicesChance))
    dtype = random.chance(0.5) ? DType::Int32 : DType::Int64;
  if (!parameter.dtypes.empty() && std::ranges::count(parameter.dtypes, dtype) == 0)
    dtype = random.pick(parameter.dtypes);
  if (free) {
    const int64_t size = shape.empty() ? 2 : shape.back();
    if (random.chance(kEqualSizesChance)) shape.assign(random.below(isInteger(dtype) ? 3 : 5), size);
    if (!shape.empty() && random.chance(kOtherLastSizeChance)) shape.back() = random.between(1, 4);
  }
  Tensor tensor(dtype, shape);
  fill(tensor, isInteger(dtype) && !soundsLikeIndices(name) && !free ? Distribution::Ordinary : Distribution::Unit,
       random);
  if (isInteger(dtype) && free && random.chance(kConstantIntegersChance))
    tensor = Tensor(dtype, {}, {Scalar::ofInteger(random.between(0, 3))}).resized(shape);
  return tensor;
}

Case guess(const Overload& overload, DType dtype, const Shape& shape, int round, Random& random) {
  Case input;
  std::map<std::string, DType> groups;
  for (const Parameter& parameter : overload.parameters) {
    if (parameter.defaultText) continue;
    ArgKind kind = likelyKindOf(parameter);
    if (parameter.passing == Parameter::Passing::Variadic && kind != ArgKind::IntList)
      kind = random.chance(0.5) ? ArgKind::IntList : ArgKind::TensorList;
    if (parameter.kind == ArgKind::Unknown && round > (input.arguments.empty() ? 1 : 0) &&
        random.chance(kPlainArgumentChance)) {
      kind = random.pick(std::array{ArgKind::Int, ArgKind::Int, ArgKind::IntList, ArgKind::Float});
    }
    Tensor tensor = guessTensor(parameter, dtype, shape, round > 0 && !input.arguments.empty(), random);
    if (!parameter.typeGroup.empty())
      tensor = tensor.cast(groups.emplace(parameter.typeGroup, tensor.dtype()).first->second);
    Value value = kind == ArgKind::Tensor ? Value(asDeclared(tensor, parameter, random))
                                          : makeArgument(parameter, kind, &tensor, random);
    if (kind == ArgKind::IntList && random.chance(0.5)) {
      value = Sequence{std::vector<Value>(random.chance(kItemForEachAxisChance) ? shape.size() : random.between(1, 2),
                                          random.between(1, 2))};
    }
    input.set(parameter.name, std::move(value));
  }
  return input;
}

}  // namespace

std::vector<Case> guessInputs(const Api& api, int round, Random& random) {
  const std::array<Shape, 7> shapes{{{2, 3}, {3, 3}, {4}, {2, 2, 2}, {2, 2, 2, 2}, {2, 2, 2, 2, 2}, {}}};
  constexpr std::array kDTypes{DType::Float32, DType::Int32, DType::Complex64, DType::Bool};
  std::vector<Case> cases;
  for (const Overload& overload : api.overloads) {
    const size_t guesses = round == 0 ? shapes.size() * kDTypes.size() : kLaterGuesses;
    for (size_t i = 0; i < guesses; ++i) {
      DType dtype = DType::Float32;
      if (round == 0) {
        dtype = kDTypes[i / shapes.size()];
      } else if (!random.chance(kFloat32Chance)) {
        dtype = random.pick(kDTypes);
      }
      cases.push_back(guess(overload, dtype, shapes[i % shapes.size()], round, random));
    }
  }
  return cases;
}

}  // namespace dllens
