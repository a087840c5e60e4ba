#include "core/fuzzing/side_checks.h"

#include <algorithm>

#include "core/inputs/fill.h"
#include "core/inputs/repair.h"
#include "core/inputs/reshape.h"

namespace dllens {
namespace {

constexpr size_t kPoolLimit = 32;
/// Differences take four calls for each element.
constexpr size_t kGradientElements = 12;
constexpr size_t kGradientsFrom = 400;
constexpr size_t kFirstGradients = 32;
constexpr size_t kCasesForEachGradient = 400;
constexpr size_t kCasesForEachCompilation = 100;

}  // namespace

void SideCheck::offer(const Case& input) {
  const auto tensors = tensorsOf(input);
  const auto real =
      std::ranges::find(tensors, Family::Float, [](const Tensor* each) { return familyOf(each->dtype()); });
  if (kind_ == Kind::Gradient &&
      (real == tensors.end() || (*real)->size() == 0 || elementsIn(input) > kGradientElements))
    return;
  if (pool_.size() == kPoolLimit && !random_.chance(0.1)) return;
  Case kept = kind_ == Kind::Gradient ? withDType(input, (*real)->dtype(), DType::Float64) : input;
  if (kind_ == Kind::Gradient && precisionOf(kept) != DType::Float64) return;
  pool_.size() < kPoolLimit ? pool_.push_back(std::move(kept))
                            : void(pool_[random_.below(kPoolLimit)] = std::move(kept));
}

std::vector<Case> SideCheck::draw(size_t count) {
  std::vector<Case> cases;
  while (cases.size() < count) {
    Case& input = cases.emplace_back(random_.pick(pool_));
    for (Tensor* tensor : kind_ == Kind::Gradient ? tensorsOf(input) : std::vector<Tensor*>()) {
      if (tensor->dtype() != DType::Float64) continue;
      fill(
          *tensor,
          random_.pick(std::array{Distribution::Whole, Distribution::Unit, Distribution::Unit, Distribution::Ordinary}),
          random_);
      // Formulas for a gradient most often go wrong at zero.
      if (tensor->size() > 0 && random_.chance(0.35)) tensor->set(random_.below(tensor->size()), Scalar());
    }
    repair(input, harness_.domain(0), harness_.defaults(), random_);
  }
  return cases;
}

void SideCheck::step(size_t cases, const Stop& stop) {
  const bool gradient = kind_ == Kind::Gradient;
  const size_t due = !gradient                ? 1 + cases / kCasesForEachCompilation
                     : cases < kGradientsFrom ? 0
                                              : kFirstGradients + cases / kCasesForEachGradient;
  const bool hopeless = runs_ >= (gradient ? kFirstGradients : 8) && returned_ == 0;
  if (pool_.empty() || hopeless || due < runs_ + (gradient ? 8 : 1)) return;
  for (const Trial& trial : harness_.run(draw(std::min<size_t>(due - runs_, kFirstGradients)), 0, false, stop, 1)) {
    ++runs_;
    returned_ += trial.api.returned() ? 1 : 0;
    // Much has no gradient, or does not compile, and says so.
    const auto symptom = symptomOf(harness_, trial);
    if (symptom && (symptom->type == Symptom::Type::Differs || symptom->type == Symptom::Type::ApiDies))
      suspicious_(trial, *symptom);
  }
}

}  // namespace dllens
