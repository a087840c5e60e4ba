#include "core/fuzzing/enlarger.h"

#include <algorithm>
#include <utility>

#include "core/harness/symptom.h"
#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"

namespace dllens {
namespace {

// The budget, in elements. So many take about a quarter of the time of a small case, with all the oracles on them.
constexpr double kElementsAtFirst = 300000;
constexpr double kElementsForEachCase = 300;
constexpr double kCostOfProbe = 2000;

constexpr size_t kBaseLimit = 256;
constexpr size_t kBaseElements = 200;
constexpr int kTries = 6;
/// Primes, which no other size of a base is likely to be.
constexpr int64_t kFirstProbe = 11;
constexpr int64_t kSecondProbe = 23;

/// Past the blocks of products and the grain sizes of threads.
constexpr double kLeastExponent = 11;
constexpr double kMostExponent = 17.5;
/// Of the goals, those for a narrow accumulator: it takes this many elements for a few sums of float16 to overflow.
constexpr double kShareOfCounting = 0.25;
constexpr double kCountingElements = 0x1p18;
/// In these a sum of float32 loses half its digits. They are only for a result that stays small.
constexpr double kReductionElements = 0x1p21;
constexpr double kReducedElements = 64;

/// The first goals are vectors in the dtypes whose accumulators give out soonest.
constexpr std::array<std::pair<DType, double>, 4> kOpening{
    {{DType::Float16, 65536}, {DType::BFloat16, 4096}, {DType::Int8, 4096}, {DType::Int16, 65536}}};

/// A case, with some of its sizes left open.
struct Growth {
  Case base;
  std::vector<std::vector<size_t>> axes;  ///< of each tensor
  int64_t listed = 0;                     ///< the size that also grows where a list of integers holds it

  Case at(int64_t size) const {
    Case input = base;
    const auto tensors = tensorsOf(input);
    for (size_t i = 0; i < tensors.size(); ++i) {
      Shape shape = tensors[i]->shape();
      for (size_t axis : axes[i]) shape[axis] = size;
      *tensors[i] = tensors[i]->resized({kTileLength}).resized(shape);
    }
    for (Argument& argument : input.arguments) {
      if (auto* list = argument.value.get<Sequence>(); list != nullptr && listed > 0)
        std::ranges::replace(list->items, Value(listed), Value(size));
    }
    return input;
  }

  double elementsAt(int64_t size) const {
    double total = 0;
    const auto tensors = tensorsOf(base);
    for (size_t i = 0; i < tensors.size(); ++i) {
      auto count = static_cast<double>(tensors[i]->size());
      for (size_t axis : axes[i]) count *= static_cast<double>(size) / static_cast<double>(tensors[i]->shape()[axis]);
      total += count;
    }
    return total;
  }
};

template <class F>
Growth growthOf(Case base, F grows) {
  Growth growth{std::move(base)};
  for (const Tensor* tensor : tensorsOf(growth.base)) {
    std::vector<size_t>& axes = growth.axes.emplace_back();
    for (size_t axis = 0; axis < tensor->rank(); ++axis) {
      if (grows(tensor->shape(), axis)) axes.push_back(axis);
    }
  }
  return growth;
}

Growth drawGrowth(Case base, bool vector, bool counting, Random& random) {
  enum class Way : uint8_t { Vector, Image, OneAxis, EqualAxes, AllAxes };
  const Shape shape = (random.chance(0.7) ? tensorsOf(base)[0] : random.pick(tensorsOf(base)))->shape();
  Way way = static_cast<Way>(random.below(5));
  // The longest sums in practice are over the pixels of images.
  if (counting && random.chance(0.4)) way = Way::Image;
  if (vector || shape.empty()) way = Way::Vector;
  if (way == Way::Vector || way == Way::Image) {
    Shape other = shape;
    other.resize(std::max<size_t>(shape.size(), 4), 2);
    if (way == Way::Vector) other = {5};
    return growthOf(withShape(std::move(base), shape, other),
                    [&](const Shape& own, size_t axis) { return own == other && axis + 2 >= own.size(); });
  }
  const size_t chosen = random.below(shape.size());
  Growth growth = growthOf(std::move(base), [&](const Shape& own, size_t axis) {
    if (way == Way::OneAxis) return own == shape && axis == chosen;
    return way == Way::EqualAxes ? own[axis] == shape[chosen] : own[axis] > 1;
  });
  if (way == Way::EqualAxes && random.chance(0.5)) growth.listed = shape[chosen];
  return growth;
}

double sizeOf(const Value& result) {
  size_t count = 1;
  for (const Tensor* each : tensorsOf(result)) count += each->size();
  return static_cast<double>(count);
}

/// Small and of one sign, so that the right result is in range though a count of the elements is not.
void fillToCount(Tensor& tensor, bool constant, Random& random) {
  if (!constant && isInexact(tensor.dtype())) return fill(tensor, Distribution::Unit, random);
  const Scalar value = isInexact(tensor.dtype()) ? Scalar::ofReal(random.pick(std::array{0.1, 0.25, 0.3}))
                                                 : Scalar::ofInteger(random.between(1, 3));
  retile(tensor, Tensor(tensor.dtype(), {}, {value}));
}

}  // namespace

Enlarger::Enlarger(const std::vector<Case>& seeds, uint64_t seed) : random_(seed), largest_(kReductionElements) {
  for (const Case& each : seeds) keep(each);
  seeds_ = bases_.size();
}

void Enlarger::keep(const Case& accepted) {
  if (tensorsOf(accepted).empty() || !isPlain(accepted) || elementsIn(accepted) > kBaseElements) return;
  const Traits traits = traitsOf(accepted);
  if (traits.empty || traits.hugeInteger || traits.nonFinite() || traits.extreme || traits.strided) return;
  if (bases_.size() < kBaseLimit) {
    bases_.push_back(accepted);
  } else {
    bases_[kBaseLimit / 2 + random_.below(kBaseLimit / 2)] = accepted;
  }
}

void Enlarger::noteTooCostly(const Case& input) {
  largest_ = std::min(largest_, static_cast<double>(elementsIn(input))) / 4;
}

Enlarger::Goal Enlarger::drawGoal(double earned) {
  if (++goals_ <= kOpening.size()) return {kOpening[goals_ - 1].second, kOpening[goals_ - 1].first, true};
  if (!random_.chance(kShareOfCounting)) return {std::exp2(random_.uniform(kLeastExponent, kMostExponent))};
  if (earned > 1.5 * kReductionElements && random_.chance(0.2)) return {kReductionElements, DType::Float32, true};
  return {kCountingElements, random_.chance(0.75) ? DType::Float16 : DType::BFloat16};
}

std::optional<Case> Enlarger::grow(const Goal& goal, Harness& harness, const Stop& stop) {
  // The seeds have the plainest arguments.
  Case base = bases_[random_.below(seeds_ > 0 && (goal.vector || random_.chance(0.5)) ? seeds_ : bases_.size())];
  if (goal.dtype) base = withDType(base, tensorsOf(base)[0]->dtype(), *goal.dtype);
  const Growth growth = drawGrowth(std::move(base), goal.vector, goal.dtype.has_value(), random_);
  if (growth.elementsAt(kSecondProbe) > std::max(goal.elements, kCountingElements / 8)) return std::nullopt;
  spent_ += kCostOfProbe;
  const std::vector<Outcome> probes =
      harness.runApi(std::array{growth.at(kFirstProbe), growth.at(kSecondProbe)}, stop, 1);
  if (!probes[0].returned() || !probes[1].returned()) return std::nullopt;
  const double output = sizeOf(probes[1].value);
  if (goal.elements > kCountingElements && output > kReducedElements) return std::nullopt;

  const double power =
      std::ceil(std::log(output / sizeOf(probes[0].value)) / std::log(1.0 * kSecondProbe / kFirstProbe) - 0.2);
  const auto costAt = [&](int64_t size) {
    return std::max(growth.elementsAt(size), output * std::pow(static_cast<double>(size) / kSecondProbe, power) / 2);
  };
  if (growth.elementsAt(kSecondProbe) == growth.elementsAt(kFirstProbe)) return std::nullopt;
  // Sizes are powers of two and their halves, which are at most the goal; most are then put just past that.
  int64_t size = 32;
  for (int64_t next = 48; costAt(next) <= 1.25 * goal.elements; next += std::bit_floor(static_cast<uint64_t>(next)) / 2)
    size = next;
  if (!goal.vector) size += random_.pick(std::array{0, 1, 1, 3, 7});
  if (costAt(size) > 2 * std::max(goal.elements, kCountingElements / 4)) return std::nullopt;
  spent_ += costAt(size);

  Case input = growth.at(size);
  const DType main = tensorsOf(input)[0]->dtype();
  const bool constant = goal.vector || random_.chance(0.3);
  for (Tensor* tensor : tensorsOf(input)) {
    if (goal.dtype && tensor->dtype() == main) {
      fillToCount(*tensor, constant, random_);
    } else if (isInexact(tensor->dtype()) || tensor == tensorsOf(input)[0]) {
      fill(*tensor, random_.chance(0.3) && isInexact(main) ? Distribution::Unit : Distribution::Ordinary, random_);
    }
  }
  return input;
}

std::optional<Case> Enlarger::next(size_t cases, Harness& harness, const std::vector<Expr>& domain, const Stop& stop) {
  const double earned = kElementsAtFirst + kElementsForEachCase * static_cast<double>(cases);
  while (!bases_.empty() && largest_ > kLargeFrom && !stop.requested()) {
    if (!goal_) goal_ = drawGoal(earned);
    goal_->elements = std::min(goal_->elements, largest_);
    if (spent_ + goal_->elements > earned) break;
    const Goal goal = *std::exchange(goal_, std::nullopt);
    for (int tries = 0; tries < (goal.vector ? 2 : kTries); ++tries) {
      std::optional<Case> input = grow(goal, harness, stop);
      if (!input) continue;
      if (goal.elements < kCountingElements) repair(*input, domain, harness.defaults(), random_);
      return input;
    }
    spent_ += kCostOfProbe;
  }
  return std::nullopt;
}

}  // namespace dllens
