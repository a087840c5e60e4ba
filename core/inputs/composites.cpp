#include "core/inputs/composites.h"

#include <algorithm>

namespace dllens {
namespace {

/// Of a sparse tensor's elements, the share that is left out.
constexpr std::array kSparsities{0.0, 0.3, 0.5, 0.5, 0.7, 0.9};
constexpr double kFullRowsChance = 0.25;
constexpr int64_t kMostLengths = 16;

}  // namespace

void makeComposite(Tensor& tensor, Composite::Kind kind, Random& random) {
  const Composite composite{kind};
  if (composite.isRagged() && tensor.rank() < 2)
    tensor = tensor.resized({2, std::max<int64_t>(static_cast<int64_t>(tensor.size()), 1)});
  tensor.setLayout({});
  tensor.setComposite(composite);
  drawGaps(tensor, random);
}

void drawGaps(Tensor& tensor, Random& random) {
  Composite composite = tensor.composite();
  if (composite.isSparse() && !tensor.isText()) {
    const double sparsity = random.pick(kSparsities);
    for (size_t i = 0; i < tensor.size(); ++i) {
      // A negative zero is not stored either, and so would lose its sign.
      if (random.chance(sparsity) || tensor.at(i).isZero()) tensor.set(i, Scalar::ofInteger(0));
    }
  }
  if (!composite.isRagged() || tensor.rank() < 2) return;
  composite.lengths.resize(random.chance(kFullRowsChance) ? 0 : std::min(tensor.shape()[0], kMostLengths));
  for (int64_t& length : composite.lengths) length = random.between(0, tensor.shape()[1] + 1);
  tensor.setComposite(std::move(composite));
}

void takeKinds(Case& input, const Case& model) {
  for (auto& [name, value] : input.arguments) {
    const Value* like = model.find(name);
    if (like == nullptr || tensorsOf(*like).empty()) continue;
    const Tensor& first = *tensorsOf(*like)[0];
    for (Tensor* tensor : tensorsOf(value)) {
      if (first.isText()) *tensor = first.resized(tensor->shape());
      tensor->setComposite(first.composite());
    }
  }
}

}  // namespace dllens
