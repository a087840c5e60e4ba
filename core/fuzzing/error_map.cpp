#include "core/fuzzing/error_map.h"

#include <algorithm>
#include <cstring>

#include "core/harness/symptom.h"
#include "core/inputs/repair.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// A map that is not exhaustive has 2 to the power of this many inputs.
constexpr int kSampledBits = 20;
/// The most inputs in one call.
constexpr size_t kChunk = size_t{1} << 16;

int bitsOf(const ErrorMap& map) { return map.exhaustive ? 8 * static_cast<int>(itemSize(map.dtype)) : kSampledBits; }

/// Inputs in ascending order. Of a sample, every other one is round.
Tensor inputsAt(const ErrorMap& map, uint64_t begin, size_t count) {
  Tensor tensor(map.dtype, {static_cast<int64_t>(count)});
  const size_t size = itemSize(map.dtype);
  const int spare = 8 * static_cast<int>(size) - bitsOf(map);
  const uint64_t sign = uint64_t{1} << (8 * size - 1);
  const Family family = familyOf(map.dtype);
  Random random(begin);
  for (size_t i = 0; i < count; ++i) {
    uint64_t bits = (begin + i) << spare;
    if (family == Family::Float) bits = (bits & sign) != 0 ? bits ^ sign : ~bits >> spare << spare;
    if (spare > 0 && ((bits >> spare) & 1) != 0) bits |= random.bits() >> (64 - spare);
    if (family == Family::Signed) bits ^= sign;
    std::memcpy(tensor.data() + i * size, &bits, size);
  }
  return tensor;
}

void measure(const Tensor& actual, const Tensor& expected, ErrorMap::Bin& bin) {
  if (familyOf(actual.dtype()) != Family::Float) return;
  const FloatFormat& format = formatOf(actual.dtype());
  const std::vector<double> own = realsOf(actual);
  const std::vector<double> other = realsOf(expected);
  for (size_t i = 0; i < own.size(); ++i) {
    const double error = std::abs(own[i] - other[i]) / (format.epsilon * std::abs(other[i]));
    if (std::isfinite(own[i]) && std::abs(other[i]) >= format.smallestNormal && error > bin.error) bin.error = error;
  }
}

/// Why a trial gave no two tensors to compare.
std::string failureOf(const Trial& trial) {
  if (!trial.api.returned()) return "the API: " + summaryOf(trial.api);
  if (trial.other.ran()) return "the counterpart: " + summaryOf(trial.other);
  return "outside the domain";
}

void note(const Tensor& inputs, const Tensor& actual, const Tensor& expected, DType precision, ErrorMap::Bin& bin) {
  const ElementRule rule(actual.dtype(), expected.dtype(), precision);
  std::array<std::optional<size_t>, 3> last;
  for (size_t i : differingElements(actual, expected, precision)) {
    const Scalar own = rule.rounded(actual.at(i));
    const Scalar other = rule.rounded(expected.at(i));
    const bool tiny = isSubnormal(inputs.at(i), inputs.dtype()) || isSubnormal(own, actual.dtype()) ||
                      isSubnormal(other, actual.dtype());
    auto fault = ErrorMap::Fault::Inaccurate;
    if (tiny) {
      fault = ErrorMap::Fault::Subnormal;
    } else if (isGross(own, other, rule.tolerance())) {
      fault = ErrorMap::Fault::Wrong;
    }
    ErrorMap::Interval& interval = bin.faults[static_cast<size_t>(fault)];
    if (interval.count == 0) {
      const DType shown = other.exact || !isInexact(actual.dtype()) ? expected.dtype() : actual.dtype();
      interval = {.fault = fault,
                  .from = toText(inputs.at(i), inputs.dtype()),
                  .actual = toText(own, actual.dtype()),
                  .expected = toText(other, shown)};
    }
    ++interval.count;
    last[static_cast<size_t>(fault)] = i;
    if (!tiny && (own.exact || !own.isFinite() || !other.isFinite() || other.isZero())) bin.error = INFINITY;
  }
  for (size_t fault = 0; fault < last.size(); ++fault) {
    if (last[fault]) bin.faults[fault].to = toText(inputs.at(*last[fault]), inputs.dtype());
  }
}

}  // namespace

void mapBin(Harness& harness, const Elementwise& form, ErrorMap& map, size_t index, const Stop& stop) {
  const auto boundary = [&](size_t bin) { return (uint64_t{bin} << bitsOf(map)) / ErrorMap::kBins; };
  ErrorMap::Bin& bin = map.bins[index];
  bin.input = inputsAt(map, boundary(index), 1).at(0).real;
  Random random(1);
  Case single = form.of(map.dtype, 1);
  for (uint64_t begin = boundary(index); begin < boundary(index + 1); begin += kChunk) {
    const Tensor inputs = inputsAt(map, begin, std::min<uint64_t>(kChunk, boundary(index + 1) - begin));
    Case input = single;
    for (Tensor* tensor : tensorsOf(input)) *tensor = tensor->resized(inputs.shape());
    input.set(map.operand, inputs);
    // Inputs outside the domain give way to ones within it, and are not counted.
    repair(input, harness.domain(0), harness.defaults(), random);
    const Trial trial = std::move(harness.run({std::move(input)}, 0, true, stop, 1)[0]);
    stop.throwIfRequested();
    const auto* actual = trial.api.value.get<Tensor>();
    const auto* expected = trial.other.value.get<Tensor>();
    if (actual == nullptr || expected == nullptr || actual->shape() != inputs.shape() ||
        expected->shape() != inputs.shape()) {
      bin.failed += inputs.size();
      bin.failure = failureOf(trial);
      continue;
    }
    const Tensor& given = *trial.input.find(map.operand)->get<Tensor>();
    const size_t size = itemSize(map.dtype);
    size_t replaced = 0;
    if (given != inputs) {
      for (size_t at = 0; at < inputs.bytes().size(); at += size) {
        if (given.bytes().substr(at, size) != inputs.bytes().substr(at, size)) ++replaced;
      }
    }
    bin.compared += inputs.size() - replaced;
    if (replaced == inputs.size()) continue;
    measure(*actual, *expected, bin);
    note(given, *actual, *expected, precisionOf(trial.input), bin);
  }
}

size_t ErrorMap::compared() const {
  size_t total = 0;
  for (const Bin& bin : bins) total += bin.compared;
  return total;
}

std::string ErrorMap::summary() const {
  size_t failed = 0;
  std::string why;
  for (const Bin& bin : bins) {
    failed += bin.failed;
    if (why.empty()) why = bin.failure;
  }
  const std::string text = counted(compared(), "value") + " compared with " + reference;
  if (failed > 0) return text + "; " + grouped(failed) + " were in calls that failed (" + shortened(why, 100) + ")";
  return text + (compared() > 0 && intervals().empty() ? "; all agree" : "");
}

std::vector<ErrorMap::Interval> ErrorMap::intervals() const {
  std::vector<Interval> all;
  std::array<std::optional<size_t>, 3> open;
  for (const Bin& bin : bins) {
    for (size_t fault = 0; fault < open.size() && bin.compared > 0; ++fault) {
      const Interval& part = bin.faults[fault];
      if (part.count == 0) {
        open[fault].reset();
      } else if (open[fault]) {
        all[*open[fault]].to = part.to;
        all[*open[fault]].count += part.count;
      } else {
        open[fault] = all.size();
        all.push_back(part);
      }
    }
  }
  return all;
}

}  // namespace dllens
