#include "core/inputs/reshape.h"
#include "core/model/api.h"

#include <algorithm>
#include <numeric>

namespace dllens {
namespace {

/// Above the number at which a float16 counter stops; a change that would go beyond it is not made.
constexpr double kLargestTensor = 1 << 17;
constexpr size_t kHighestRank = 8;

template <class F>
Case reshaped(Case input, F change) {
  for (Tensor* tensor : tensorsOf(input)) {
    Shape shape = tensor->shape();
    change(shape);
    double count = 1;
    for (int64_t size : shape) count *= static_cast<double>(std::max<int64_t>(size, 1));
    if (shape != tensor->shape() && count <= kLargestTensor && shape.size() <= kHighestRank)
      *tensor = tensor->resized(shape);
  }
  return input;
}

}  // namespace

Case withDType(Case input, DType from, DType to) {
  for (Tensor* tensor : tensorsOf(input)) {
    if (tensor->dtype() == from) *tensor = tensor->cast(to);
  }
  for (Argument& argument : input.arguments) {
    if (auto* dtype = argument.value.get<DType>(); dtype != nullptr && *dtype == from) *dtype = to;
  }
  return input;
}

Case withSize(Case input, int64_t from, int64_t to) {
  return reshaped(std::move(input), [&](Shape& shape) { std::ranges::replace(shape, from, to); });
}

Case withShape(Case input, const Shape& from, const Shape& to) {
  return reshaped(std::move(input), [&](Shape& shape) {
    if (shape == from) shape = to;
  });
}

Case withBatchAxis(Case input, size_t leastRank, int64_t size) {
  return reshaped(std::move(input), [&](Shape& shape) {
    if (shape.size() >= leastRank) shape.insert(shape.begin(), size);
  });
}

Case withoutFirstAxis(Case input, size_t leastRank) {
  return reshaped(std::move(input), [&](Shape& shape) {
    if (!shape.empty() && shape.size() >= leastRank) shape.erase(shape.begin());
  });
}

void makeStrided(Tensor& tensor, Random& random) {
  if (tensor.size() < 2) return;
  std::vector<size_t> axes(tensor.rank());
  std::iota(axes.begin(), axes.end(), 0);
  if (random.chance(0.5)) std::swap(axes[0], axes[random.below(axes.size())]);
  Shape strides(tensor.rank());
  int64_t step = tensor.rank() == 1 || random.chance(0.5) ? 2 : 1;
  for (size_t axis : axes) {
    strides[axis] = step;
    step *= tensor.shape()[axis];
  }
  tensor.setLayout({Layout::Kind::Strided, strides});
}

size_t elementsIn(const Case& input) {
  size_t count = 0;
  for (const Tensor* tensor : tensorsOf(input)) count += tensor->size();
  return count;
}

bool isAligned(const Case& input) {
  const Tensor* first = nullptr;
  for (const Argument& argument : input.arguments) {
    const auto* tensor = argument.value.get<Tensor>();
    if (kindOf(argument.value) == ArgKind::TensorList ||
        (tensor != nullptr && first != nullptr && tensor->shape() != first->shape()))
      return false;
    if (first == nullptr) first = tensor;
  }
  return first != nullptr;
}

}  // namespace dllens
