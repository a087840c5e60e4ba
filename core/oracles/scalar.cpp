// Python numbers and tensors of mixed dtypes against tensors of the dtype that they are promoted to. Libraries convert
// them in code of their own, and often have kernels of their own for a number.

#include <algorithm>
#include <set>

#include "core/inputs/fill.h"
#include "core/inputs/promotion.h"
#include "core/inputs/reshape.h"
#include "core/model/text.h"
#include "core/oracles/ulps.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

constexpr size_t kMostElements = 256;
constexpr double kShareOfNumbers = 0.5;
constexpr double kShareBeyondDType = 0.25;
/// Of the integer tensors, those that hold neighbours which a narrow float cannot tell apart.
constexpr double kShareOfNeighbours = 0.35;
/// PyTorch promotes no unsigned dtype but uint8.
constexpr std::array kMixedDTypes{DType::Bool,     DType::UInt8,   DType::Int8,    DType::Int16,   DType::Int32,
                                  DType::Int32,    DType::Int64,   DType::Int64,   DType::Float16, DType::Float16,
                                  DType::BFloat16, DType::Float32, DType::Float32, DType::Float64, DType::Complex64};
/// Kernels have short cuts for these.
constexpr std::array kSpecialNumbers{0.0, 1.0, -1.0, 2.0, -2.0, 3.0, 0.5, -0.5};

/// The arguments that are promoted together, and how.
class Operands {
 public:
  explicit Operands(const Subject& subject)
      : byCategory_(subject.server->library().spellings.contains("promotion")), elementwise_(subject.elementwise) {
    // Indices and masks have dtypes of their own in some example.
    std::set<std::string> strays;
    for (const Case& example : subject.examples) {
      const auto tensors = tensorsOf(example);
      const auto data =
          std::ranges::max_element(tensors, {}, [](const Tensor* each) { return categoryRank(each->dtype()); });
      for (const auto& [name, value] : example.arguments) {
        if (const auto* tensor = value.get<Tensor>())
          (categoryRank(tensor->dtype()) == categoryRank((*data)->dtype()) ? names_ : strays).insert(name);
      }
    }
    // One that is like the data in any example is an operand, unless it is never a float where the data is.
    for (const std::string& name : strays) {
      const auto isFloatIn = [&](const Case& each) {
        return each.find(name) != nullptr && each.find(name)->is<Tensor>() &&
               isInexact(each.find(name)->get<Tensor>()->dtype());
      };
      if (std::ranges::none_of(subject.examples, isFloatIn)) names_.erase(name);
    }
  }

  template <class AnyCase>
  auto of(AnyCase& input) const {
    std::vector<decltype(input.find(""))> values;
    for (auto& [name, value] : input.arguments) {
      if (names_.contains(name) && (value.template is<Tensor>() || value.scalar())) values.push_back(&value);
    }
    return values;
  }

  /// Absent unless something is converted, and every single number keeps its value: kernels may read those unconverted.
  std::optional<DType> promotedDType(const Case& input) const {
    const std::vector<const Value*> operands = of(input);
    std::optional<DType> dtype = byCategory_ ? promotedByCategory(operands) : promotedToTensors(operands);
    const bool numbersOnly = std::ranges::none_of(operands, &Value::is<Tensor>);
    for (const Argument& argument : input.arguments) {
      if (numbersOnly && argument.value.is<DType>()) dtype = *argument.value.get<DType>();
    }
    if (dtype && outgrows(operands, *dtype)) dtype = DType::Int64;
    const auto stays = [&](const Value* each) { return each->is<Tensor>() && each->get<Tensor>()->dtype() == dtype; };
    const auto fits = [&](const Value* each) {
      const auto* tensor = each->get<Tensor>();
      const std::optional<Scalar> number = tensor != nullptr && tensor->rank() == 0 ? tensor->at(0) : each->scalar();
      if (!number) return true;
      const Scalar held = Tensor(*dtype, {}, {*number}).at(0);
      // TensorFlow converts a number by its own type, wherever no operation matches it to a tensor.
      const bool converted = number->exact ? byCategory_ || !isInexact(*dtype) : isInexact(*dtype);
      return converted && compareReal(held, *number) == 0 && held.imag == number->imag;
    };
    return dtype && !std::ranges::all_of(operands, stays) && std::ranges::all_of(operands, fits) ? dtype : std::nullopt;
  }

  /// Whether a Python integer is too large for the tensors. A comparison then still has one right answer.
  bool isWidened(const Case& input) const {
    const std::vector<const Value*> operands = of(input);
    return std::ranges::any_of(tensorsOf(input), [&](const Tensor* each) { return outgrows(operands, each->dtype()); });
  }

  Case promoted(Case input) const {
    const std::optional<DType> dtype = promotedDType(input);
    // A 0-d tensor may take the same short cut as a number.
    const Shape shape = elementwise_ && !tensorsOf(input).empty() ? tensorsOf(input)[0]->shape() : Shape();
    for (Value* operand : dtype ? of(input) : std::vector<Value*>()) {
      const auto* tensor = operand->get<Tensor>();
      *operand =
          tensor != nullptr ? tensor->cast(*dtype) : Tensor(*dtype, {}, {operand->scalar().value()}).resized(shape);
    }
    return input;
  }

  Case withNumber(Case input, Random& random) const {
    const std::vector<Value*> operands = of(input);
    Value& chosen = *(random.chance(0.5) ? operands.back() : random.pick(operands));
    const auto* tensor = chosen.get<Tensor>();
    if (tensor == nullptr || &chosen == input.find("self")) return input;
    const DType dtype = byCategory_ && random.chance(0.4) ? random.pick(kMixedDTypes) : tensor->dtype();
    Scalar number = drawValue(dtype, random.chance(0.7) ? Distribution::Ordinary : Distribution::Wide, random);
    if (isInexact(dtype)) number = Scalar::ofReal(roundTo(dtype, number.real), roundTo(dtype, number.imag));
    if (isFloat(dtype) && random.chance(0.4)) number.real = random.pick(kSpecialNumbers);
    if (isInteger(dtype) && itemSize(dtype) < 4 && tensor->size() > 0 && random.chance(kShareBeyondDType)) {
      // It would wrap around to a number of the other operand.
      const auto* other = operands[&chosen == operands[0] ? operands.size() - 1 : 0]->get<Tensor>();
      const Scalar held = (other != nullptr && other->size() > 0 ? other : tensor)->at(0);
      number = Scalar::ofInteger(held.integer + (Int128{1} << (8 * itemSize(dtype))));
    }
    if (dtype == DType::Bool) {
      chosen = !number.isZero();
    } else if (isComplex(dtype)) {
      chosen = Complex{number.real, number.imag};
    } else {
      chosen = number.exact ? Value(number.integer) : Value(number.real);
    }
    return input;
  }

  Case withMixedDTypes(Case input, Random& random) const {
    const std::vector<Value*> operands = of(input);
    const Value* sure = random.pick(operands);
    for (Value* operand : operands) {
      auto* tensor = operand->get<Tensor>();
      if (tensor == nullptr || (operand != sure && random.chance(0.4))) continue;
      const DType dtype = random.pick(kMixedDTypes);
      *tensor = Tensor(dtype, random.chance(0.15) ? Shape() : tensor->shape());
      fill(*tensor, random.pick(std::array{Distribution::Ordinary, Distribution::Whole, Distribution::Wide}), random);
      if (!isInteger(dtype) || itemSize(dtype) == 1 || !random.chance(kShareOfNeighbours)) continue;
      const Int128 start = Int128{1} << random.between(9, 8 * static_cast<int64_t>(itemSize(dtype)) - 2);
      changeEach(*tensor, [&](const Scalar&) { return Scalar::ofInteger(start + random.between(0, 9)); });
    }
    return input;
  }

  bool mixesDTypes() const { return byCategory_; }

 private:
  static bool outgrows(const std::vector<const Value*>& operands, DType dtype) {
    return isInteger(dtype) && itemSize(dtype) < 8 && std::ranges::any_of(operands, [&](const Value* each) {
             return each->is<Int128>() && *each->get<Int128>() > highestOf(dtype);
           });
  }

  static int categoryRank(DType dtype) { return isInexact(dtype) ? 2 : static_cast<int>(isInteger(dtype)); }

  std::set<std::string> names_;
  bool byCategory_;
  bool elementwise_;
};

/// A result that has the dtype of one operand, as an in-place call's has, is not promoted, and is not compared.
std::optional<Difference> comparePromoted(const Api& api, const Case& input, const Value& actual, const Value& expected,
                                          Precision precision, bool promotes) {
  std::optional<Difference> dtypes = compareDTypes(actual, expected);
  if (dtypes && !promotes) return std::nullopt;
  std::optional<Difference> values = compareInUlps(api, input, actual, expected, precision);
  // The number was given a shape to become a tensor, which an API that does not broadcast may keep.
  if (values && values->kind == Difference::Kind::Shape) return std::nullopt;
  return values ? values : dtypes;
}

}  // namespace

OraclePlan planScalar(const Subject& subject) {
  if (subject.api.isClass()) return skip("a class does not promote its arguments as operators do");
  const Operands operands(subject);
  const auto converts = [operands](const Case& input) { return operands.promotedDType(input).has_value(); };
  const bool promotes = subject.elementwise && !worksInPlace(subject.api) && !contains(subject.api.name, "_as") &&
                        !subject.api.name.ends_with(".to");
  OraclePlan plan{
      .references = {{subject.call(),
                      {.name = "the call on tensors of the promoted dtype", .applies = converts, .sameCall = true}}},
      .plainly = [operands](Case input) { return operands.promoted(std::move(input)); },
      .needs = "an operand that could be a Python number, or of another dtype",
      .share = {.after = 400, .first = 128, .oneIn = 25},
      .mostElements = kMostElements};
  plan.manner = "with operands to promote, it";
  plan.compare = [promotes, operands](const Api& api, const Case& input, const Value& actual, const Value& expected,
                                      Precision precision) -> std::optional<Difference> {
    const bool compares = actual.is<Tensor>() && actual.get<Tensor>()->dtype() == DType::Bool;
    if (operands.isWidened(input) && !compares) return std::nullopt;
    return comparePromoted(api, input, actual, expected, precision, promotes);
  };
  plan.casesFor = [converts](const Case& given, const Value&) {
    return converts(given) ? std::vector{given} : std::vector<Case>();
  };
  plan.casesFrom = [operands, converts](const Case& accepted, const Value&, Random& random) -> std::vector<Case> {
    if (operands.of(accepted).empty() || accepted.find("out") != nullptr) return {};
    const bool mixes = operands.mixesDTypes() && !random.chance(kShareOfNumbers);
    Case input = mixes ? operands.withMixedDTypes(accepted, random) : operands.withNumber(accepted, random);
    if (!converts(input)) return {};
    return {std::move(input)};
  };
  addVoters(plan, subject);
  return plan;
}

}  // namespace dllens
