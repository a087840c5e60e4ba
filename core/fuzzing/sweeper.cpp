#include "core/fuzzing/sweeper.h"

#include <algorithm>
#include <bit>
#include <set>

#include "core/fuzzing/packing.h"
#include "core/harness/symptom.h"
#include "core/inputs/repair.h"

namespace dllens {
namespace {

/// Two vectors of the widest floats, and one more for the code that handles what is left over.
constexpr int64_t kUnpackedLength = 33;
constexpr size_t kUnpackedLimit = 96;
constexpr size_t kSortedLimit = 3000;
/// More at once would no longer fit in the processor's cache.
constexpr size_t kBatch = 8;
constexpr int kTamest = 3;
constexpr size_t kTimeOutLimit = 2;

/// One bad element loses the whole call: first zero divisors go, then negative ones, then all that is not moderate.
void tame(Columns& columns, int level) {
  for (size_t column = level < kTamest ? columns.size() - 1 : 0; column < columns.size() && level > 0; ++column) {
    Tensor& tensor = columns[column];
    for (size_t i = 0, count = tensor.size(); i < count; ++i) {
      const Scalar value = tensor.at(i);
      if (value.isZero() || (level >= 2 && value.real < 0) || (level >= kTamest && !(value.magnitude() < 64)))
        tensor.set(i, Scalar::ofInteger(1 + i % 7));
    }
  }
}

/// Coarse enough that a fault has few of these, and fine enough that two faults seldom share one.
uint64_t sortOf(const Scalar& value, DType dtype) {
  if (value.isNan()) return 0;
  if (value.isZero()) return 1;
  if (value.isInfinite()) return 2;
  if (isSubnormal(value, dtype)) return 3;
  const double size = value.magnitude();
  if (!value.exact && (size * size > formatOf(dtype).largest || size * size < formatOf(dtype).smallestNormal))
    return size > 1 ? 4 : 5;
  return 6 + (value.real < 0 ? 1 : 0) + (value.real == std::floor(value.real) ? 2 : 0) + (size > 64 ? 4 : 0);
}

}  // namespace

Sweeper::Sweeper(std::vector<Elementwise> forms, uint64_t seed) : forms_(std::move(forms)), random_(seed) {
  using enum Sweep::Kind;
  for (Sweep::Kind kind : {Edges, StridedEdges, Exhaustive}) {
    for (size_t form = 0; form < forms_.size(); ++form) {
      // The wide dtypes come first, since they make the clearest reports.
      for (auto dtype = forms_[form].dtypes.rbegin(); dtype != forms_[form].dtypes.rend(); ++dtype) {
        const size_t parts = exhaustiveParts(*dtype, forms_[form].operands.size());
        for (size_t part = 0; part < (kind == Exhaustive ? parts : 1); ++part)
          queue_.push_back({form, *dtype, kind, part});
        if (kind == Edges && itemSize(*dtype) >= (forms_[form].operands.size() > 1 ? 2 : 4))
          endless_.push_back({form, *dtype});
      }
    }
  }
}

Case Sweeper::packed(const Sweep& sweep) {
  const Elementwise& form = forms_[sweep.form];
  const size_t operands = form.operands.size();
  Columns columns;
  if (sweep.kind == Sweep::Kind::Random) {
    columns = randomColumns(sweep.dtype, operands, random_);
  } else if (sweep.kind == Sweep::Kind::Exhaustive) {
    columns = exhaustiveColumns(sweep.dtype, operands, sweep.part, random_);
  } else {
    columns = edgeColumns(sweep.dtype, operands, random_);
  }
  tame(columns, timeOuts_ > 0 ? kTamest : tameness_[sweep.dtype]);
  Case input = form.model;
  for (auto& [name, value] : input.arguments) {
    auto* tensor = value.get<Tensor>();
    if (tensor != nullptr && std::ranges::count(form.operands, name) == 0)
      *tensor = tensor->resized(columns[0].shape());
  }
  for (size_t i = 0; i < operands; ++i) {
    // Kernels take their scalar code for elements that lie apart.
    if (sweep.kind == Sweep::Kind::StridedEdges) columns[i].setLayout({Layout::Kind::Strided, {2}});
    input.set(form.operands[i], std::move(columns[i]));
  }
  return input;
}

std::vector<Case> Sweeper::next(size_t limit, const Harness& harness, const std::vector<Expr>& domain) {
  latest_.clear();
  std::vector<Case> cases;
  const size_t count = timeOuts_ >= kTimeOutLimit ? 0 : std::min(limit, kBatch);
  while (cases.size() < count && !(queue_.empty() && endless_.empty())) {
    latest_.push_back(queue_.empty() ? random_.pick(endless_) : queue_.front());
    if (!queue_.empty()) queue_.pop_front();
    repair(cases.emplace_back(packed(latest_.back())), domain, harness.defaults(), random_);
  }
  return cases;
}

void Sweeper::learn(const std::vector<Trial>& trials) {
  std::set<DType> tamed;
  for (size_t i = 0; i < trials.size(); ++i) {
    const Sweep& sweep = latest_[i];
    const Trial& trial = trials[i];
    const bool slow = trial.api.status == Outcome::Status::TimedOut || trial.other.status == Outcome::Status::TimedOut;
    timeOuts_ += slow ? 1 : 0;
    if (trial.api.returned() && !slow && (!trial.other.raised() || trial.other.unsupported())) continue;
    if (trial.api.ran() && tamed.insert(sweep.dtype).second) ++tameness_[sweep.dtype];
    if (tameness_[sweep.dtype] > kTamest) {
      std::erase_if(endless_, [&](const Sweep& each) { return each.dtype == sweep.dtype; });
    } else if (sweep.kind != Sweep::Kind::Random) {
      queue_.push_back(sweep);
    }
  }
}

std::vector<Case> Sweeper::unpack(const Trial& trial) {
  std::vector<Case> cases;
  const auto* actual = trial.api.value.get<Tensor>();
  const auto* expected = trial.other.value.get<Tensor>();
  const auto operands = tensorsOf(trial.input);
  const auto add = [&](size_t place) {
    Case& input = cases.emplace_back();
    for (const auto& [name, value] : trial.input.arguments) {
      const auto* whole = value.get<Tensor>();
      input.arguments.push_back(
          {name, whole == nullptr ? value : whole->sliced(0, place, place + 1).resized({kUnpackedLength})});
      if (whole != nullptr) input.arguments.back().value.get<Tensor>()->setLayout(whole->layout());
    }
  };
  if (actual == nullptr || expected == nullptr || actual->shape() != operands[0]->shape() ||
      actual->shape() != expected->shape())
    return cases;
  const DType precision = precisionOf(trial.input);
  const ElementRule rule(actual->dtype(), expected->dtype(), precision);
  const std::vector<size_t> places = differingElements(*actual, *expected, precision);
  std::set<uint64_t> met;
  for (size_t at = 0; at < places.size() && cases.size() < kUnpackedLimit; at += 1 + places.size() / kSortedLimit) {
    const Scalar own = rule.rounded(actual->at(places[at]));
    const Scalar other = rule.rounded(expected->at(places[at]));
    uint64_t way =
        static_cast<uint64_t>(operands.back()->dtype()) * 2 + (isGross(own, other, rule.tolerance()) ? 1 : 0);
    for (const Scalar* result : {&own, &other}) way = way * 8 + std::min<uint64_t>(sortOf(*result, actual->dtype()), 4);
    for (const Tensor* operand : operands) way = way * 16 + sortOf(operand->at(places[at]), operand->dtype());
    // It is given the 1st, 8th, 64th... time that a case shows it.
    if (!met.insert(way).second) continue;
    const size_t times = ++ways_[way];
    if (std::has_single_bit(times) && std::countr_zero(times) % 3 == 0) add(places[at]);
  }
  return cases;
}

}  // namespace dllens
