#include "core/triage/conditions.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/inputs/reshape.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// Each costs two new processes.
constexpr size_t kDeathLimit = 6;
constexpr size_t kDTypesNamed = 3;

/// Other numbers, such as rounded or wrapped ones, would say nothing about the dtype.
bool holdsTheSame(const Tensor& a, const Tensor& b) {
  for (size_t i = 0; i < a.size(); ++i) {
    const Scalar x = a.at(i);
    const Scalar y = b.at(i);
    const bool rounded = !x.exact && !y.exact && distance(x, y) <= 0.01 * x.magnitude();
    if (x.isNan() || y.isNan() ? !(x.isNan() && y.isNan()) : !rounded && (compareReal(x, y) != 0 || x.imag != y.imag))
      return false;
  }
  return true;
}

class Inquiry {
 public:
  Inquiry(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop)
      : harness_(harness), trial_(trial), input_(trial.input), symptom_(symptom), stop_(stop) {}

  std::vector<std::string> run() {
    if (!tensorsOf(input_).empty()) {
      size();
      layout();
      values();
      if (harness_.tested().manner.empty()) dtypes();
    }
    arguments();
    return stop_.requested() ? std::vector<std::string>() : found_;
  }

 private:
  enum class Result : uint8_t { Shows, Fine, Unknown };

  Result tryOn(const Case& input) {
    if (deaths_ == kDeathLimit) return Result::Unknown;
    const Trial trial = harness_.run({input}, trial_.counterpart, true, stop_).front();
    deaths_ += dies(trial.api) || dies(trial.other) ? 1 : 0;
    if (const auto now = symptomOf(harness_, trial))
      return now->type == symptom_.type ? Result::Shows : Result::Unknown;
    return trial.api.returned() && (trial.other.returned() || symptom_.isDeath()) ? Result::Fine : Result::Unknown;
  }

  void dtypes() {
    const Tensor& first = *tensorsOf(input_)[0];
    std::set<DType> bad{first.dtype()};
    std::set<DType> good;
    for (DType dtype : kAllDTypes) {
      const Case other = withDType(input_, first.dtype(), dtype);
      const auto same = [](const Tensor* a, const Tensor* b) { return holdsTheSame(*a, *b); };
      if (dtype == first.dtype() || !std::ranges::equal(tensorsOf(input_), tensorsOf(other), same)) continue;
      const Result result = tryOn(other);
      if (result == Result::Shows) bad.insert(dtype);
      if (result == Result::Fine) good.insert(dtype);
    }
    if (good.empty() || deaths_ == kDeathLimit) return;
    const auto say = [&](const char* kind, auto belongs) {
      const bool fits = bad.size() > 1 && std::ranges::all_of(bad, belongs) && std::ranges::none_of(good, belongs);
      if (fits) found_.push_back(fmt::format("only {} dtypes", kind));
      return fits;
    };
    if (say("unsigned", [](DType each) { return familyOf(each) == Family::Unsigned; }) ||
        say("signed integer", [](DType each) { return familyOf(each) == Family::Signed; }) ||
        say("integer", isInteger) || say("complex", isComplex) || say("real floating-point", isFloat))
      return;
    const bool few = bad.size() <= kDTypesNamed;
    std::vector<std::string> names;
    for (DType dtype : few ? bad : good) names.emplace_back(nameOf(dtype));
    if (names.size() <= kDTypesNamed)
      found_.push_back(few ? "only " + join(names, " and ") : "not " + join(names, " or "));
  }

  /// With one value in each tensor, nothing but the length changes.
  void size() {
    const auto tensors = tensorsOf(input_);
    const Tensor& longest = **std::ranges::max_element(tensors, {}, &Tensor::size);
    if (traitsOf(input_).empty) {
      if (tryOn(withSize(input_, 0, 1)) == Result::Fine) found_.emplace_back("only empty tensors");
      return;
    }
    if (longest.rank() != 1 || longest.size() < 2 || !traitsOf(input_).uniform) return;
    const auto at = [&](int64_t length) { return tryOn(withShape(input_, longest.shape(), {length})); };
    int64_t fine = 1;
    int64_t faulty = longest.shape()[0];
    if (at(fine) != Result::Fine) return;
    while (faulty - fine > 1) {
      const int64_t middle = (fine + faulty) / 2;
      const Result result = at(middle);
      if (result == Result::Unknown) return;
      if (result == Result::Fine) {
        fine = middle;
      } else {
        faulty = middle;
      }
    }
    found_.push_back("only from " + counted(faulty, "element"));
  }

  void layout() {
    Case contiguous = input_;
    for (Tensor* tensor : tensorsOf(contiguous)) tensor->setLayout({});
    if (contiguous != input_ && tryOn(contiguous) == Result::Fine) found_.emplace_back("only when not contiguous");
    Case dense = input_;
    for (Tensor* tensor : tensorsOf(dense)) tensor->setComposite({});
    if (dense != input_ && tryOn(dense) == Result::Fine) found_.emplace_back("not with dense tensors");
  }

  void values() {
    const auto without = [&](const char* name, auto special) {
      Case plain = input_;
      for (Tensor* tensor : tensorsOf(plain)) {
        for (size_t i = 0; i < tensor->size(); ++i) {
          if (special(tensor->at(i), tensor->dtype())) tensor->set(i, Scalar::ofInteger(1));
        }
      }
      if (plain != input_ && tryOn(plain) == Result::Fine) found_.push_back(fmt::format("only with {}", name));
    };
    without("NaN", [](const Scalar& value, DType) { return value.isNan(); });
    without("an infinity", [](const Scalar& value, DType) { return value.isInfinite(); });
    without("the smallest integer", [](const Scalar& value, DType dtype) {
      return familyOf(dtype) == Family::Signed && value.integer == lowestOf(dtype);
    });
  }

  void arguments() {
    for (const auto& [name, value] : input_.arguments) {
      Case fewer = input_;
      fewer.erase(name);
      if (harness_.api().overloadFor(fewer) == nullptr || tryOn(fewer) != Result::Fine) continue;
      found_.push_back("only with " + name + (value.is<Tensor>() ? "" : "=" + shortened(toText(value), 40)));
    }
  }

  Harness& harness_;
  const Trial& trial_;
  const Case& input_;
  const Symptom& symptom_;
  const Stop& stop_;
  size_t deaths_ = 0;
  std::vector<std::string> found_;
};

}  // namespace

std::vector<std::string> conditionsOf(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop) {
  const Outcome& death = symptom.type == Symptom::Type::ApiDies ? trial.api : trial.other;
  const bool quickDeath = death.raised() || (death.status == Outcome::Status::Crashed && death.prelude.empty());
  if (symptom.isDeath() ? !quickDeath : symptom.type != Symptom::Type::Differs) return {};
  return Inquiry(harness, trial, symptom, stop).run();
}

}  // namespace dllens
