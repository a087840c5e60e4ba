#include "core/triage/shrink.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "core/harness/probes.h"
#include "core/inputs/reshape.h"
#include "core/inputs/value_kind.h"
#include "core/model/codec.h"

namespace dllens {
namespace {

constexpr size_t kBatch = 12;
constexpr size_t kCallBudget = 600;
/// A long input counts as several calls, and is tried in smaller batches.
constexpr size_t kElementsInACall = 16000;
constexpr size_t kFewestCalls = 12;
/// So does one for a wrapper around another, such as differences of a derivative.
constexpr size_t kCallsIfNested = 4;
/// Each step towards a smaller crash costs two new processes, and towards a smaller hang two time-outs.
constexpr size_t kCrashSteps = 20;
/// In a longer tensor, whole quarters are simplified and not single elements.
constexpr size_t kValuesTried = 24;

double complexityOf(double part) {
  if (!std::isfinite(part)) return isOddNan(part) ? 6.1 : 6;
  const double size = std::abs(part);
  if (size == 1 || size == 0) return std::signbit(part) ? 1.5 : 1 - size;
  double digits = 2;
  if (size * 8 == std::floor(size * 8)) digits = 1;
  if (size == std::floor(size)) digits = 0;
  return 2 + digits + std::abs(std::log2(size)) / 512 + (part < 0 ? 0.1 : 0);
}

double relativeErrorOf(const Symptom& symptom) {
  if (!symptom.difference || symptom.difference->expected.isZero()) return 1;
  return distance(symptom.difference->actual, symptom.difference->expected) / symptom.difference->expected.magnitude();
}

/// The strides that keep the order of a tensor's axes, with no gaps, for another shape.
Shape packedStrides(const Shape& strides, const Shape& shape) {
  std::vector<size_t> axes(shape.size());
  std::iota(axes.begin(), axes.end(), 0);
  std::ranges::stable_sort(axes, {}, [&](size_t axis) { return std::pair(strides[axis], shape[axis]); });
  Shape packed(shape.size());
  int64_t step = 1;
  for (size_t axis : axes) packed[axis] = std::exchange(step, step * shape[axis]);
  return packed;
}

/// A part of a view is a view of the same kind, since the fault may need that; and a part of a tiled tensor is tiled.
void slice(Tensor& tensor, size_t axis, int64_t begin, int64_t end) {
  Layout layout = tensor.layout();
  Shape shape = tensor.shape();
  const bool packed = !layout.strides.empty() && packedStrides(layout.strides, shape) == layout.strides;
  shape[axis] = end - begin;
  tensor = tensor.tile() ? tensor.resized(shape) : tensor.sliced(axis, begin, end);
  if (packed && tensor.size() > 0) layout.strides = packedStrides(layout.strides, shape);
  tensor.setLayout(layout);
}

/// Smaller relatives of a case, the boldest first.
class Candidates {
 public:
  Candidates(const Api& api, const Case& input, const Symptom& symptom)
      : input_(input), limit_(dllens::complexityOf(input)) {
    for (bool keepSizes : {false, true}) {
      if (const auto element = symptom.difference ? caseAtElement(input, *symptom.difference, keepSizes) : std::nullopt)
        offer(*element);
    }
    for (const Argument& argument : input.arguments) {
      Case fewer = input;
      fewer.erase(argument.name);
      if (api.overloadFor(fewer) != nullptr) offer(std::move(fewer));
    }
    const size_t tensors = tensorsOf(input).size();
    // A large case has calls for only a few candidates, and is far easier to read with few values.
    for (size_t i = 0; i < tensors && isLarge(input); ++i) values(i);
    for (size_t i = 0; i < tensors; ++i) shapes(i);
    for (size_t i = 0; i < input.arguments.size(); ++i) plainArguments(i);
    for (size_t i = 0; i < tensors && !isLarge(input); ++i) values(i);
  }

  std::vector<Case> take() { return std::move(cases_); }

 private:
  void offer(Case candidate) {
    if (cases_.size() >= kFewestCalls && elements_ > kCallBudget * kElementsInACall) return;
    if (dllens::complexityOf(candidate) >= limit_) return;
    if (!seen_.insert(stableHash(encode(candidate))).second) return;
    elements_ += elementsIn(candidate);
    cases_.push_back(std::move(candidate));
  }

  template <class F>
  void changeTensor(size_t which, F change) {
    Case candidate = input_;
    change(*tensorsOf(candidate)[which]);
    offer(std::move(candidate));
  }

  /// Cuts one axis of one tensor; with it the same axis of its like, or every axis of that size, or nothing else.
  void cut(size_t which, size_t axis, int64_t begin, int64_t end) {
    const Shape shape = tensorsOf(input_)[which]->shape();
    for (bool everyAxis : {false, true}) {
      Case candidate = input_;
      for (Tensor* tensor : tensorsOf(candidate)) {
        for (size_t own = 0; own < tensor->rank(); ++own) {
          const bool aligned = tensor->rank() - own == shape.size() - axis;
          if (tensor->shape()[own] == shape[axis] && (everyAxis || aligned)) slice(*tensor, own, begin, end);
        }
      }
      offer(std::move(candidate));
    }
    changeTensor(which, [&](Tensor& tensor) { slice(tensor, axis, begin, end); });
  }

  void shapes(size_t which) {
    const Shape shape = tensorsOf(input_)[which]->shape();
    changeTensor(which, [](Tensor& tensor) { tensor.setLayout({}); });
    if (shape.size() > 1) offer(withShape(input_, shape, {static_cast<int64_t>(elementCount(shape))}));
    for (size_t axis = 0; axis < shape.size(); ++axis) {
      const int64_t size = shape[axis];
      if (size > 1) {
        for (auto [begin, end] :
             {std::pair<int64_t, int64_t>{0, size / 2}, {size / 2, size}, {0, size - 1 - size / 8}, {1, size}})
          cut(which, axis, begin, end);
      } else if (shape.size() > 1) {
        Shape squeezed = shape;
        squeezed.erase(squeezed.begin() + static_cast<int64_t>(axis));
        if (size == 1 || elementCount(squeezed) == 0) offer(withShape(input_, shape, squeezed));
      }
    }
  }

  void plainArguments(size_t which) {
    for (Value& simpler : simplerValues(input_.arguments[which].value)) {
      Case candidate = input_;
      candidate.arguments[which].value = std::move(simpler);
      offer(std::move(candidate));
    }
  }

  void values(size_t which) {
    const Tensor& original = *tensorsOf(input_)[which];
    const auto setRange = [&](size_t begin, size_t end, const Scalar& value) {
      changeTensor(which, [&](Tensor& tensor) {
        for (size_t i = begin; i < end; ++i) tensor.set(i, value);
      });
    };
    const size_t size = original.size();
    if (size == 0) return;
    if (const std::optional<Tensor> tile = original.tile()) {
      const auto setTile = [&](const Tensor& other) {
        changeTensor(which, [&](Tensor& tensor) { retile(tensor, other); });
      };
      for (const Scalar& value : simplerThan(tile->at(0))) setTile(Tensor(tile->dtype(), {}, {value}));
      for (int64_t length : {1, 3, 7}) setTile(tile->resized({length}));
      return;
    }
    for (const Scalar& value : simplerThan(original.at(0))) setRange(0, size, value);
    if (size > kValuesTried) {
      for (size_t part = 0; part < 4; ++part) setRange(part * size / 4, (part + 1) * size / 4, Scalar::ofInteger(1));
      return;
    }
    for (size_t i = 0; i < size; ++i) {
      for (const Scalar& value : simplerThan(original.at(i))) setRange(i, i + 1, value);
    }
  }

  const Case& input_;
  double limit_;
  size_t elements_ = 0;
  std::set<uint64_t> seen_;
  std::vector<Case> cases_;
};

}  // namespace

double complexityOf(const Case& input) {
  double total = 0;
  for (const Argument& argument : input.arguments) {
    total += 20;
    forEachDistinctNumber(argument.value, [&](const Scalar& value, DType) {
      total += 20 + complexityOf(value.real) + (value.imag != 0 ? 1 + complexityOf(value.imag) : 0);
    });
  }
  for (const Tensor* tensor : tensorsOf(input)) {
    total += 3 * static_cast<double>(tensor->rank()) + (tensor->layout().isView() ? 2 : 0);
    total += static_cast<double>(tensor->composite().kind) + (tensor->composite().lengths.empty() ? 0 : 1);
    for (size_t i = 0; tensor->isText() && i < tensor->size(); ++i)
      total += static_cast<double>(tensor->wordAt(i).size()) + (tensor->wordAt(i) == "a" ? 0 : 0.5);
    if (const std::optional<Tensor> tile = tensor->tile())
      total += 20 * static_cast<double>(tensor->size() - tile->size());
    // One value throughout is simpler than any mixture, since it shows that only the length matters.
    if (tensor->size() > 1 && tensor->bytes() != tensor->resized({}).resized(tensor->shape()).bytes())
      total += 8 * static_cast<double>(tensor->size());
    for (int64_t size : tensor->shape()) total += tensor->size() == 0 ? static_cast<double>(size) : 0;
  }
  return total;
}

Trial shrink(Harness& harness, Trial trial, Symptom symptom, const Stop& stop) {
  const Outcome& death = symptom.type == Symptom::Type::ApiDies ? trial.api : trial.other;
  const bool crash = symptom.isDeath() && !death.raised();
  if (crash && (death.status != Outcome::Status::Crashed || !death.confirmed || !death.prelude.empty())) return trial;

  const bool keepsPreconditions = symptom.difference && brokenPrecondition(harness, trial.input).empty();
  // An error that grows with the size, or as digits cancel, would shrink to the very tolerance, and convince nobody.
  const bool gradual = symptom.difference && !symptom.difference->gross && symptom.difference->tolerance;
  const double leastError = gradual ? relativeErrorOf(symptom) / 2 : 0;
  const bool nested = symptom.difference && std::ranges::count(harness.counterpart(trial.counterpart).id, '~') > 1;
  const size_t callsInACase = nested ? kCallsIfNested : 1;
  size_t calls = 0;
  for (size_t steps = 0; !(crash && steps == kCrashSteps) && calls < kCallBudget; ++steps) {
    const std::vector<Case> candidates = Candidates(harness.api(), trial.input, symptom).take();
    bool better = false;
    const size_t weight =
        std::min(callsInACase + elementsIn(trial.input) / kElementsInACall, kCallBudget / kFewestCalls);
    const size_t size = std::max<size_t>(kBatch / weight, 2);
    for (size_t at = 0; !better && at < candidates.size() && calls < kCallBudget && !stop.requested(); at += size) {
      const auto batch = std::span(candidates).subspan(at, std::min(size, candidates.size() - at));
      calls += batch.size() * weight;
      for (Trial& smaller : harness.run({batch.begin(), batch.end()}, trial.counterpart, false, stop, 1)) {
        auto found = symptomOf(harness, smaller);
        if (!found || !found->sameAs(symptom) || (crash && !smaller.api.confirmed && !smaller.other.confirmed))
          continue;
        if (relativeErrorOf(*found) < leastError) continue;
        if (keepsPreconditions && !brokenPrecondition(harness, smaller.input).empty()) continue;
        if (smaller.api.unsupported() && !lacksKernel(harness, smaller.input, stop)) continue;
        trial = std::move(smaller);
        symptom = std::move(*found);
        better = true;
        break;
      }
    }
    if (!better) break;
  }
  return trial;
}

}  // namespace dllens
