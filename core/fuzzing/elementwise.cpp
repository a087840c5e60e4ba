#include "core/fuzzing/elementwise.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <list>
#include <set>

#include "core/harness/probes.h"
#include "core/inputs/reshape.h"
#include "core/model/codec.h"
#include "core/model/vectorised.h"

namespace dllens {
namespace {

constexpr size_t kSeedsTried = 6;
/// So many hashes stay in the nearest cache.
constexpr size_t kBlock = 2048;

uint64_t mixed(uint64_t x) {
  x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93ULL;
  x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93ULL;
  return x ^ (x >> 32);
}

template <class Word, size_t Words = 1>
void hashWords(std::string_view bytes, uint64_t* __restrict hashes) {
  for (size_t i = 0, count = bytes.size() / (Words * sizeof(Word)); i < count; ++i) {
    for (size_t part = 0; part < Words; ++part) {
      Word word = 0;
      std::memcpy(&word, bytes.data() + (i * Words + part) * sizeof word, sizeof word);
      hashes[i] = mixed(hashes[i] + word);
    }
  }
}

/// Mixes the elements from `first` on into `hashes`, one into each.
DLLENS_VECTORISED void hashElements(const Tensor& tensor, size_t first, std::span<uint64_t> hashes) {
  const size_t size = itemSize(tensor.dtype());
  const std::string_view bytes(tensor.bytes().data() + first * size, hashes.size() * size);
  switch (size) {
    case 1: return hashWords<uint8_t>(bytes, hashes.data());
    case 2: return hashWords<uint16_t>(bytes, hashes.data());
    case 4: return hashWords<uint32_t>(bytes, hashes.data());
    case 8: return hashWords<uint64_t>(bytes, hashes.data());
    default: return hashWords<uint64_t, 2>(bytes, hashes.data());
  }
}

Tensor broadcastTo(const Tensor& tensor, const Shape& shape) {
  Tensor result(tensor.dtype(), shape);
  for (size_t i = 0; i < result.size(); ++i) {
    size_t index = 0;
    for (size_t back = 1, rest = i, step = 1; back <= tensor.rank(); rest /= shape[shape.size() - back++]) {
      const auto size = static_cast<size_t>(tensor.shape()[tensor.rank() - back]);
      index += step * (rest % size);
      step *= size;
    }
    result.set(i, tensor.at(index));
  }
  return result;
}

}  // namespace

Case Elementwise::of(DType dtype, int64_t length) const {
  Case input = model;
  for (auto& [name, value] : input.arguments) {
    if (auto* tensor = value.get<Tensor>())
      *tensor = (std::ranges::count(operands, name) > 0 ? tensor->cast(dtype) : *tensor).resized({length});
  }
  return input;
}

std::vector<Elementwise> elementwiseFormsOf(Harness& harness, const std::vector<Case>& seeds, const Stop& stop) {
  std::vector<Elementwise> forms;
  std::set<std::string> known;
  for (size_t i = 0; i < std::min(seeds.size(), kSeedsTried); ++i) {
    Elementwise form{seeds[i]};
    const auto tensors = tensorsOf(form.model);
    if (tensors.empty() || !isPlain(form.model)) continue;
    const DType main = tensors.back()->dtype();
    std::string key;
    for (auto& [name, value] : form.model.arguments) {
      auto* tensor = value.get<Tensor>();
      key += name + (tensor != nullptr ? "" : encode(value));
      if (tensor == nullptr) continue;
      if (tensor->dtype() == main) form.operands.push_back(name);
      *tensor = Tensor(tensor->dtype(), {kProbeLength});
      for (size_t at = 0; at < tensor->size(); ++at)
        tensor->set(
            at, Scalar::ofInteger(tensor->dtype() == DType::Bool ? at % 2 : 1 + (at * (key.size() % 2 * 2 + 3)) % 7));
    }
    if (!isAligned(form.model) || !known.insert(key).second || !actsOnEachElement(harness, form.model, stop)) continue;
    std::vector<Case> each;
    for (DType dtype : kAllDTypes) each.push_back(form.of(dtype, kProbeLength));
    const std::vector<Outcome> outcomes = harness.runApi(each, stop, 1);
    for (size_t at = 0; at < kAllDTypes.size(); ++at) {
      if (outcomes[at].returned()) form.dtypes.push_back(kAllDTypes[at]);
    }
    if (!form.dtypes.empty()) forms.push_back(std::move(form));
  }
  return forms;
}

void countValues(const Case& input, DistinctCounter& values) {
  uint64_t rest = 0;
  std::vector<const Tensor*> tensors;
  for (const Argument& argument : input.arguments) {
    const auto* tensor = argument.value.get<Tensor>();
    rest = mixed(rest + 1 +
                 (tensor != nullptr ? static_cast<uint64_t>(tensor->dtype()) : stableHash(encode(argument.value))));
    if (tensor != nullptr) tensors.push_back(tensor);
  }
  std::optional<Shape> joint = Shape();
  for (const Tensor* tensor : tensors) joint = joint ? broadcastShapes(*joint, tensor->shape()) : joint;
  if (tensors.empty() || !joint) return;
  std::list<Tensor> spread;
  for (const Tensor*& tensor : tensors) {
    if (tensor->shape() != *joint) tensor = &spread.emplace_back(broadcastTo(*tensor, *joint));
  }
  std::array<uint64_t, kBlock> block;
  for (size_t first = 0, count = elementCount(*joint); first < count; first += kBlock) {
    const std::span hashes(block.data(), std::min(kBlock, count - first));
    std::ranges::fill(hashes, rest);
    for (const Tensor* tensor : tensors) hashElements(*tensor, first, hashes);
    values.add(hashes);
  }
}

}  // namespace dllens
