#include "core/inputs/reshape.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/model/api.h"

namespace dllens {
namespace {

/// Gives every place along the axis the values of the first.
void expand(Tensor& tensor, size_t axis) {
  const size_t inner = elementCount({tensor.shape().begin() + static_cast<int64_t>(axis) + 1, tensor.shape().end()});
  const auto length = static_cast<size_t>(tensor.shape()[axis]);
  for (size_t i = 0; i < tensor.size(); ++i) tensor.set(i, tensor.at(i - i / inner % length * inner));
  tensor.setLayout({Layout::Kind::Expanded});
}

/// With no gaps. `reorder` gets the axes from the one whose elements lie side by side.
template <class F>
void permuteAxes(Tensor& tensor, F reorder) {
  std::vector<size_t> axes(tensor.rank());
  std::iota(axes.rbegin(), axes.rend(), 0);
  reorder(axes);
  Shape strides(tensor.rank());
  int64_t step = 1;
  for (size_t axis : axes) strides[axis] = std::exchange(step, step * tensor.shape()[axis]);
  tensor.setLayout({Layout::Kind::Strided, strides});
}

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
    if (tensor->composite().isRagged() && shape.size() < 2) continue;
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

bool isControl(const Tensor& tensor) {
  return (tensor.dtype() == DType::Int32 || tensor.dtype() == DType::Int64) && tensor.rank() <= 1 &&
         tensor.size() > 0 && tensor.size() <= 4;
}

Case withStatedSize(const Case& seed, int64_t from, int64_t to) {
  Case input = withSize(seed, from, to);
  for (auto& [name, value] : input.arguments) {
    if (value == Value(from)) value = to;
    if (auto* list = value.get<Sequence>()) std::ranges::replace(list->items, Value(from), Value(to));
    auto* tensor = value.get<Tensor>();
    for (size_t i = 0; tensor != nullptr && isControl(*tensor) && i < tensor->size(); ++i) {
      if (tensor->at(i).integer == from) tensor->set(i, Scalar::ofInteger(to));
    }
  }
  return input;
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
  if (tensor.size() < 2 || !tensor.isPlain()) return;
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

void makeView(Tensor& tensor, Random& random) {
  enum class Choice : uint8_t { Strided, Transposed, ChannelsLast, Expanded, Offset, Conj, Neg };
  std::vector choices{Choice::Strided, Choice::Expanded, Choice::Offset};
  // A large one would no longer be tiled.
  if (tensor.size() > kLargeFrom) choices[1] = Choice::Strided;
  if (tensor.rank() >= 2) choices.push_back(Choice::Transposed);
  if (tensor.rank() >= 4) choices.insert(choices.end(), 2, Choice::ChannelsLast);
  if (isInexact(tensor.dtype())) choices.push_back(Choice::Neg);
  if (isComplex(tensor.dtype())) choices.insert(choices.end(), 3, Choice::Conj);
  const Choice choice = random.pick(choices);
  if (tensor.size() == 0) return;
  if (choice == Choice::Strided) return makeStrided(tensor, random);
  if (choice == Choice::Offset) return tensor.setLayout({Layout::Kind::Offset});
  if (choice == Choice::Conj) return tensor.setLayout({Layout::Kind::Conj});
  if (choice == Choice::Neg) return tensor.setLayout({Layout::Kind::Neg});
  if (tensor.size() == 1) return;
  if (choice == Choice::Expanded) return expand(tensor, random.below(tensor.rank()));
  if (choice == Choice::ChannelsLast) return makeChannelsLast(tensor);
  permuteAxes(tensor, [](std::vector<size_t>& axes) { std::swap(axes[0], axes[1]); });
}

void makeChannelsLast(Tensor& tensor) {
  permuteAxes(tensor, [](std::vector<size_t>& axes) { std::rotate(axes.begin(), axes.end() - 2, axes.end() - 1); });
}

void retile(Tensor& tensor, const Tensor& tile) {
  Tensor tiled = tile.resized(tensor.shape());
  tiled.setLayout(tensor.layout());
  tiled.setComposite(tensor.composite());
  tensor = std::move(tiled);
}

void changeEach(Tensor& tensor, const std::function<Scalar(const Scalar&)>& change) {
  std::optional<Tensor> tile = tensor.tile();
  Tensor& values = tile ? *tile : tensor;
  for (size_t i = 0; i < values.size(); ++i) values.set(i, change(values.at(i)));
  if (tile) retile(tensor, *tile);
}

bool hasView(const Case& input) {
  return std::ranges::any_of(tensorsOf(input), [](const Tensor* each) { return each->layout().isView(); });
}

Case withPlainCopies(Case input) {
  for (Tensor* tensor : tensorsOf(input)) tensor->setLayout({});
  for (Argument& argument : input.arguments) {
    const auto* alias = argument.value.get<Alias>();
    if (const Value* target = alias != nullptr ? input.find(alias->argument) : nullptr) argument.value = Value(*target);
  }
  return input;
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
  return first != nullptr && isPlain(input);
}

}  // namespace dllens
