#include "core/fuzzing/patterns.h"

#include <algorithm>
#include <set>

#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/model/api.h"

namespace dllens {
namespace {

constexpr std::array<int64_t, 8> kHuge{INT32_MAX,        int64_t{1} << 31, int64_t{1} << 32, int64_t{1} << 32,
                                       int64_t{1} << 62, INT64_MAX,        INT64_MIN,        INT32_MIN};
/// That square matrices get a pattern of matrices, such as symmetric, and not an order.
constexpr double kMatrixPatternChance = 0.7;
/// Of the orders, those that are permutations; the rest are sorted.
constexpr double kPermutationShare = 0.3;
constexpr double kDescendingChance = 0.3;
/// That a case with an empty tensor also gets a huge integer: with nothing to compute, a huge size costs nothing.
constexpr double kHugeWhenEmptyChance = 0.6;
constexpr size_t kHighestRank = 8;
/// An output with up to this many times the elements of its input counts as growing linearly.
constexpr size_t kLinearGrowth = 4;

/// What `madeInvalid` does to shapes.
enum class Breakage : uint8_t { Empty, HigherRank, LowerRank, AllOnes };

void sortValues(Tensor& tensor, bool descending) {
  std::vector<Scalar> values;
  for (size_t i = 0; i < tensor.size(); ++i) values.push_back(tensor.at(i));
  const auto numbers =
      std::stable_partition(values.begin(), values.end(), [](const Scalar& each) { return !each.isNan(); });
  std::stable_sort(values.begin(), numbers, [](const Scalar& a, const Scalar& b) { return compareReal(a, b) < 0; });
  for (size_t i = 0; i < values.size(); ++i) tensor.set(descending ? values.size() - 1 - i : i, values[i]);
}

void permute(Tensor& tensor, size_t length, Random& random) {
  for (size_t i = 0; i < tensor.size(); ++i) {
    const size_t other = i - random.below(i % length + 1);
    tensor.set(i, tensor.at(other));
    tensor.set(other, Scalar::ofInteger(i % length));
  }
}

enum class Matrix : uint8_t { Symmetric, PositiveDefinite, Singular, Triangular, Diagonal };

void shapeMatrices(Tensor& tensor, size_t n, Matrix kind) {
  for (size_t i = 0; i < tensor.size(); ++i) {
    const size_t row = i / n % n;
    const size_t column = i % n;
    const size_t corner = i - row * n - column;
    Scalar value = tensor.at(i);
    if (kind == Matrix::Singular) {
      if (row == n - 1) value = tensor.at(corner + column);
    } else if (kind >= Matrix::Triangular) {
      if (column > row || (column < row && kind == Matrix::Diagonal)) value = Scalar::ofInteger(0);
    } else if (column <= row) {
      value = tensor.at(corner + column * n + row);
      value.imag = column == row ? 0 : -value.imag;
      if (column == row && kind == Matrix::PositiveDefinite)
        value = Scalar::ofReal(value.magnitude() + 9 * static_cast<double>(n));
    }
    tensor.set(i, value);
  }
}

/// Each whole number in a case that may be an index, an axis or a size.
struct Control {
  Value* value = nullptr;
  Tensor* tensor = nullptr;

  void set(Int128 number, Random& random) const {
    if (tensor != nullptr) {
      tensor->set(random.below(tensor->size()), Scalar::ofInteger(number));
    } else {
      *value = number;
    }
  }
};

std::vector<Control> controlsOf(Case& input) {
  std::vector<Control> controls;
  for (Argument& argument : input.arguments) {
    if (argument.value.is<Int128>()) controls.push_back({&argument.value});
    if (auto* list = argument.value.get<Sequence>()) {
      for (Value& item : list->items) {
        if (item.is<Int128>()) controls.push_back({&item});
      }
    }
    auto* tensor = argument.value.get<Tensor>();
    if (tensor != nullptr && tensor->size() > 0 && (tensor->dtype() == DType::Int32 || tensor->dtype() == DType::Int64))
      controls.push_back({nullptr, tensor});
  }
  return controls;
}

/// A rank that is one too high, one too low and zero; and the first and the last size one too high, and zero.
std::set<Shape> shapesNear(const Shape& shape) {
  Shape higher = shape;
  higher.push_back(2);
  std::set<Shape> shapes{higher, {}, {0}};
  if (!shape.empty()) shapes.emplace(shape.begin() + 1, shape.end());
  for (size_t axis : shape.empty() ? std::set<size_t>() : std::set<size_t>{0, shape.size() - 1}) {
    for (int64_t size : {shape[axis] + 1, shape[axis] - 1, int64_t{0}}) {
      Shape other = shape;
      other[axis] = std::max<int64_t>(size, 0);
      shapes.insert(other);
    }
  }
  shapes.erase(shape);
  return shapes;
}

/// Sizes for a shape of this rank. All are beyond any memory, so that no kernel sets about filling them.
std::vector<Shape> overflowingShapes(size_t rank) {
  constexpr int64_t kHugeSize = int64_t{1} << 62;
  if (rank == 1) return {{kHugeSize}, {INT64_MAX}};
  // Their product fits, but not twice.
  const auto root = static_cast<int64_t>(std::exp2(62.9 / static_cast<double>(rank)));
  Shape lastHuge(rank, 5);
  lastHuge.back() = kHugeSize;
  return {Shape(rank, kHugeSize), Shape(rank, root), lastHuge};
}

/// Gives every short list or tensor of whole numbers in a value one of those shapes; false if it has none.
bool makeOverflow(Value& value, size_t which) {
  const auto sizesFor = [&](size_t rank) {
    const std::vector<Shape> shapes = overflowingShapes(rank);
    return shapes[which % shapes.size()];
  };
  if (value.is<Int128>()) {
    // TensorFlow may convert a Python integer to int32, so one way passes it as a tensor.
    const Scalar size = Scalar::ofInteger(overflowingShapes(1)[0][0]);
    value = which == 1 ? Value(Tensor(DType::Int64, {}, {size})) : Value(size.integer);
    return true;
  }
  if (auto* tensor = value.get<Tensor>(); tensor != nullptr && isControl(*tensor)) {
    *tensor = tensor->cast(DType::Int64);
    const Shape sizes = sizesFor(tensor->size());
    for (size_t i = 0; i < sizes.size(); ++i) tensor->set(i, Scalar::ofInteger(sizes[i]));
    return true;
  }
  auto* list = value.get<Sequence>();
  if (list == nullptr || list->items.empty()) return false;
  if (kindOf(value) == ArgKind::IntList) {
    std::ranges::copy(sizesFor(list->items.size()), list->items.begin());
    return true;
  }
  return std::ranges::count_if(list->items, [&](Value& item) { return makeOverflow(item, which); }) > 0;
}

}  // namespace

std::vector<Case> withEachArgumentMisshapen(const Case& input) {
  std::vector<Case> cases;
  const auto tensors = tensorsOf(input);
  // Alone, a tensor gets every shape from mutation.
  for (size_t i = 0; i < tensors.size() && input.arguments.size() > 1; ++i) {
    for (const Shape& shape : shapesNear(tensors[i]->shape())) {
      if (!tensors[i]->composite().isRagged() || shape.size() > 1)
        *tensorsOf(cases.emplace_back(input))[i] = tensors[i]->resized(shape);
    }
  }
  for (const auto& [name, value] : input.arguments) {
    const auto* list = value.get<Sequence>();
    if (list == nullptr || list->items.empty()) continue;
    for (size_t length : std::set<size_t>{0, list->items.size() - 1, list->items.size() + 1}) {
      Sequence other = *list;
      other.items.resize(length, list->items.back());
      cases.emplace_back(input).set(name, std::move(other));
    }
  }
  return cases;
}

std::vector<Case> withOverflowingSizes(const Case& input) {
  constexpr size_t kWays = 3;
  std::vector<Case> cases;
  for (size_t which = 0; which < kWays; ++which) {
    for (size_t i = 0; i < input.arguments.size(); ++i) {
      Case changed = input;
      if (makeOverflow(changed.arguments[i].value, which) && std::ranges::count(cases, changed) == 0)
        cases.push_back(std::move(changed));
    }
  }
  return cases;
}

void arrange(Tensor& tensor, Random& random) {
  if (tensor.size() < 2) return;
  const auto length = static_cast<size_t>(tensor.shape().back());
  const bool square = tensor.rank() > 1 && tensor.shape()[tensor.rank() - 2] == tensor.shape().back();
  if (square && random.chance(kMatrixPatternChance)) {
    shapeMatrices(tensor, length, static_cast<Matrix>(random.below(5)));
  } else if (random.chance(kPermutationShare)) {
    permute(tensor, length, random);
  } else {
    sortValues(tensor, random.chance(kDescendingChance));
  }
}

void overstep(Case& input, Random& random) {
  const std::vector<Control> controls = controlsOf(input);
  if (controls.empty()) return;
  std::vector<int64_t> limits{0, 0};
  for (const Tensor* tensor : tensorsOf(input)) {
    limits.push_back(static_cast<int64_t>(tensor->rank()));
    limits.insert(limits.end(), tensor->shape().begin(), tensor->shape().end());
  }
  const int64_t limit = random.pick(limits);
  const int64_t beyond = random.pick(std::array{limit, limit, limit + 1, -limit - 1});
  random.pick(controls).set(beyond, random);
}

std::vector<Case> withEachControlDegenerate(const Case& input, Random& random) {
  constexpr size_t kControls = 8;
  std::vector<Case> cases;
  for (size_t i = 0; i < 2 * kControls; ++i) {
    Case changed = input;
    const std::vector<Control> controls = controlsOf(changed);
    if (i / 2 >= controls.size()) break;
    controls[i / 2].set(i % 2 == 0 ? 0 : -1, random);
    cases.push_back(std::move(changed));
  }
  return cases;
}

void mixDTypes(Case& input, Random& random) {
  const std::array two{random.pick(kAllDTypes), random.pick(kAllDTypes)};
  for (Tensor* tensor : tensorsOf(input)) *tensor = tensor->cast(random.pick(two));
}

Case madeInvalid(Case input, bool hugeIntegers, Random& random) {
  const auto tensors = tensorsOf(input);
  const Breakage way = tensors.empty() ? Breakage::Empty : static_cast<Breakage>(random.below(4));
  const size_t chosen = random.below(tensors.size());
  const bool every = random.chance(0.5);
  const size_t back = random.below(3);
  for (size_t i = 0; i < tensors.size(); ++i) {
    Shape shape = tensors[i]->shape();
    if (way == Breakage::Empty && (i == chosen || every) && !shape.empty()) {
      if (back == 0) {
        std::ranges::fill(shape, 0);
      } else {
        shape[random.below(shape.size())] = 0;
      }
    } else if (way == Breakage::HigherRank && i == chosen) {
      shape.insert(every ? shape.begin() : shape.end(), back + 1, 1);
    } else if (way == Breakage::LowerRank && i == chosen && !shape.empty()) {
      shape.erase(every ? shape.begin() : shape.end() - 1);
    } else if (way == Breakage::AllOnes && (i != chosen || every)) {
      shape.assign(random.between(0, 3), 1);
    }
    if (shape != tensors[i]->shape() && shape.size() <= kHighestRank) *tensors[i] = tensors[i]->resized(shape);
  }
  if (way != Breakage::Empty || !hugeIntegers || tensors.empty()) return input;
  const auto controls = controlsOf(input);
  if (!controls.empty() && random.chance(kHugeWhenEmptyChance)) {
    const int64_t huge = random.pick(kHuge);
    random.pick(controls).set(huge, random);
  }
  return input;
}

Case lengthened(const Case& input, int64_t length) {
  const auto tensors = tensorsOf(input);
  return tensors.empty() ? input : withShape(input, tensors[0]->shape(), {length});
}

bool growsLinearly(const Case& input, const Outcome& outcome) {
  const auto tensors = tensorsOf(input);
  if (tensors.empty() || tensors[0]->rank() != 1 || tensors[0]->size() < kLongProbe) return false;
  size_t produced = 0;
  for (const Tensor* tensor : tensorsOf(outcome.value)) produced += tensor->size();
  return produced <= kLinearGrowth * elementsIn(input);
}

}  // namespace dllens
