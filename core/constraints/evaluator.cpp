#include "core/constraints/evaluator.h"

#include <algorithm>
#include <memory>

#include "core/constraints/arithmetic.h"
#include "core/constraints/predicates.h"

namespace dllens {
namespace {

using Op = Expr::Op;
using Truth = std::optional<bool>;

struct Term {
  enum class Type : uint8_t { Undefined, None, Number, Text, Array, Tensors };
  Type type = Type::Undefined;
  Scalar number;
  std::string_view text;
  const Tensor* array = nullptr;
  std::shared_ptr<const Tensor> owned;  ///< set for a list or a shape, which has no dtype of its own
  const Sequence* tensors = nullptr;

  static Term of(const std::optional<Scalar>& number) { return number ? Term{Type::Number, *number} : Term{}; }
  static Term ofCount(size_t count) { return of(Scalar::ofInteger(count)); }
  static Term ofTruth(Truth truth) { return truth ? ofCount(*truth ? 1 : 0) : Term{}; }
  static Term ofText(std::string_view text) { return {.type = Type::Text, .text = text}; }
  static Term ofList(Tensor list) {
    auto owned = std::make_shared<const Tensor>(std::move(list));
    return {.type = Type::Array, .array = owned.get(), .owned = owned};
  }

  bool defined() const { return type != Type::Undefined; }
  bool numeric() const { return type == Type::Number || type == Type::Array; }
  bool isVector() const { return array != nullptr && array->rank() == 1; }
  Shape shape() const { return array != nullptr ? array->shape() : Shape{}; }
  size_t size() const { return array != nullptr ? array->size() : 1; }
  Scalar at(size_t index) const { return array != nullptr ? array->at(index) : number; }

  std::optional<Scalar> scalar() const {
    return type == Type::Number || (array != nullptr && array->rank() == 0) ? std::optional(at(0)) : std::nullopt;
  }
  std::optional<int64_t> whole() const {
    const auto value = scalar();
    if (!value || value->imag != 0 || value->real != std::floor(value->real)) return std::nullopt;
    return static_cast<int64_t>(std::clamp(value->real, -1e18, 1e18));
  }
  Truth truth() const {
    if (type == Type::None) return false;
    const auto value = scalar();
    return value ? Truth(!value->isZero()) : std::nullopt;
  }
  /// Of a tensor, or the one that a dtype argument names.
  std::optional<DType> dtype() const {
    if (type == Type::Text) return dtypeNamed(text);
    return array != nullptr && !owned && !array->isText() ? std::optional(array->dtype()) : std::nullopt;
  }
};

Term termOf(const Value* value) {
  if (value == nullptr || value->is<None>()) return {Term::Type::None};
  if (const auto* tensor = value->get<Tensor>()) return {.type = Term::Type::Array, .array = tensor};
  if (const auto* text = value->get<std::string>()) return Term::ofText(*text);
  if (const auto* dtype = value->get<DType>()) return Term::ofText(nameOf(*dtype));
  if (const auto* constant = value->get<Constant>()) return Term::ofText(constant->name);
  const auto* sequence = value->get<Sequence>();
  if (sequence == nullptr) return Term::of(value->scalar());
  if (!sequence->items.empty() && sequence->items[0].is<Tensor>())
    return {.type = Term::Type::Tensors, .tensors = sequence};
  auto list = asTensor(*value);
  return list ? Term::ofList(std::move(*list)) : Term{};
}

Truth equal(const Term& a, const Term& b) {
  if (!a.defined() || !b.defined()) return std::nullopt;
  if (a.type == Term::Type::None || b.type == Term::Type::None) return a.type == b.type;
  if (a.type == Term::Type::Text && b.type == Term::Type::Text) return a.text == b.text;
  if (!(a.scalar() && b.scalar()) && !(a.isVector() && b.isVector())) return std::nullopt;
  if (a.size() != b.size()) return false;
  for (size_t i = 0; i < a.size(); ++i) {
    if (compareNumbers(Op::Equal, a.at(i), b.at(i)) != true) return false;
  }
  return true;
}

/// An `or` of three-valued parts when `decisive` is true, an `and` when it is false.
template <class F>
Truth combine(bool decisive, size_t count, F part) {
  Truth result = !decisive;
  for (size_t i = 0; i < count; ++i) {
    const Truth truth = part(i);
    if (truth == decisive) return decisive;
    if (!truth) result = std::nullopt;
  }
  return result;
}

Truth negated(Truth truth) { return truth ? Truth(!*truth) : std::nullopt; }

Term fold(Builtin builtin, const std::vector<Scalar>& values) {
  const bool extreme = builtin == Builtin::Min || builtin == Builtin::Max;
  if (extreme && values.empty()) return {};
  std::optional<Scalar> result = extreme ? values[0] : Scalar::ofInteger(builtin == Builtin::Prod ? 1 : 0);
  for (const Scalar& value : values) {
    if (!extreme) {
      result = calculate(builtin == Builtin::Sum ? Op::Add : Op::Multiply, *result, value);
    } else if (value.isNan() || value.imag != 0) {
      result = std::nullopt;
    } else if (compareReal(value, *result) == (builtin == Builtin::Min ? -1 : 1)) {
      result = value;
    }
    if (!result) break;
  }
  return Term::of(result);
}

class Evaluator {
 public:
  explicit Evaluator(const Scope& scope) : scope_(scope) {}

  Term term(const Expr& expr) const {
    for (const auto& [operand, value] : elements_) {
      if (operand == &expr)
        return value.array != nullptr && value.array->rank() > 0 ? Term::of(value.at(index_)) : value;
    }
    const auto part = [&](size_t i) { return term(expr.operands[i]); };
    switch (expr.op) {
      case Op::Number:
      case Op::Truth: return Term::of(expr.number);
      case Op::Text: return Term::ofText(expr.text);
      case Op::None: return {Term::Type::None};
      case Op::Name: return termOf(scope_.find(expr.text));
      case Op::List: return list(expr);
      case Op::Attribute: return attribute(expr.attribute, part(0));
      case Op::Index: return index(part(0), part(1));
      case Op::Slice: return slice(part(0), part(1), part(2));
      case Op::Call: return call(expr);
      case Op::Negate: return numeric(Op::Subtract, Term::ofCount(0), part(0));
      case Op::Equal: return Term::ofTruth(equal(part(0), part(1)));
      case Op::NotEqual: return Term::ofTruth(negated(equal(part(0), part(1))));
      case Op::In: return Term::ofTruth(within(part(0), expr.operands[1]));
      case Op::IsNone: return Term::ofTruth(equal(part(0), {Term::Type::None}));
      case Op::Not: return Term::ofTruth(negated(part(0).truth()));
      case Op::And:
      case Op::Or:
        return Term::ofTruth(
            combine(expr.op == Op::Or, expr.operands.size(), [&](size_t i) { return part(i).truth(); }));
      default: return numeric(expr.op, part(0), part(1));
    }
  }

 private:
  static Term numeric(Op op, const Term& left, const Term& right) {
    const auto a = left.scalar();
    const auto b = right.scalar();
    if (!a || !b) return {};
    return op >= Op::Equal ? Term::ofTruth(compareNumbers(op, *a, *b)) : Term::of(calculate(op, *a, *b));
  }

  std::optional<std::vector<Scalar>> scalars(const Expr& expr) const {
    std::vector<Scalar> values;
    for (const Expr& operand : expr.operands) {
      const auto value = term(operand).scalar();
      if (!value) return std::nullopt;
      values.push_back(*value);
    }
    return values;
  }

  Term list(const Expr& expr) const {
    const auto values = scalars(expr);
    if (!values) return {};
    const DType dtype = std::ranges::all_of(*values, &Scalar::exact) ? DType::Int64 : DType::Float64;
    return Term::ofList({dtype, {static_cast<int64_t>(values->size())}, *values});
  }

  static Term attribute(Attribute which, const Term& of) {
    if (which == Attribute::DType && of.array != nullptr && of.array->isText()) return Term::ofText("string");
    if (which == Attribute::DType || which == Attribute::Bits) {
      const auto dtype = of.dtype();
      if (!dtype) return {};
      return which == Attribute::DType ? Term::ofText(nameOf(*dtype)) : Term::ofCount(8 * itemSize(*dtype));
    }
    if (!of.numeric()) return {};
    if (which == Attribute::NumElement) return Term::ofCount(of.size());
    const size_t rank = of.array != nullptr ? of.array->rank() : 0;
    if (which == Attribute::Ndims) return Term::ofCount(rank);
    Tensor sizes(DType::Int64, {static_cast<int64_t>(rank)});
    for (size_t i = 0; i < rank; ++i) sizes.set(i, Scalar::ofInteger(of.array->shape()[i]));
    return Term::ofList(std::move(sizes));
  }

  static Term index(const Term& of, const Term& position) {
    const auto at = position.whole();
    // Kernels read a single number as a list of one.
    if (of.scalar()) return at && (*at == 0 || *at == -1) ? Term::of(of.scalar()) : Term{};
    if (!at || (!of.isVector() && of.tensors == nullptr)) return {};
    const auto length = static_cast<int64_t>(of.tensors != nullptr ? of.tensors->items.size() : of.size());
    if (*at < -length || *at >= length) return {};
    const size_t i = *at < 0 ? *at + length : *at;
    return of.tensors != nullptr ? termOf(&of.tensors->items[i]) : Term::of(of.at(i));
  }

  static Term slice(const Term& of, const Term& from, const Term& to) {
    if (!of.isVector()) return {};
    const auto length = static_cast<int64_t>(of.size());
    const auto begin = from.type == Term::Type::None ? 0 : from.whole();
    const auto end = to.type == Term::Type::None ? length : to.whole();
    if (!begin || !end) return {};
    const auto clamped = [&](int64_t at) { return std::clamp<int64_t>(at < 0 ? at + length : at, 0, length); };
    return Term::ofList(of.array->sliced(0, clamped(*begin), std::max(clamped(*begin), clamped(*end))));
  }

  Truth within(const Term& item, const Expr& container) const {
    const Evaluator whole(scope_);
    if (container.op == Op::List) {
      return combine(true, container.operands.size(),
                     [&](size_t i) { return equal(item, whole.term(container.operands[i])); });
    }
    const Term values = whole.term(container);
    if (!values.isVector() || !item.scalar()) return std::nullopt;
    return combine(true, values.size(), [&](size_t i) { return equal(item, Term::of(values.at(i))); });
  }

  Truth quantify(bool any, const Expr& body) const {
    Evaluator inner(scope_);
    const Tensor* first = nullptr;
    for (const Expr* operand : elementOperandsOf(body)) {
      const Tensor* array = inner.elements_.emplace_back(operand, Evaluator(scope_).term(*operand)).second.array;
      if (array == nullptr || array->rank() == 0) continue;
      if (first != nullptr && first->shape() != array->shape()) return std::nullopt;
      first = array;
    }
    // Most are a bound on each element, and some tensors are long.
    if (first != nullptr && body.isComparison() && inner.elements_.size() == 2 &&
        inner.elements_[0].first == body.operands.data() && inner.elements_[1].first == &body.operands[1] &&
        inner.elements_[0].second.array == first && inner.elements_[1].second.scalar()) {
      const Scalar limit = inner.elements_[1].second.at(0);
      return combine(any, first->size(), [&](size_t i) -> Truth {
        if (body.op > Op::NotEqual) return compareNumbers(body.op, first->at(i), limit);
        return (compareNumbers(Op::Equal, first->at(i), limit) == true) == (body.op == Op::Equal);
      });
    }
    return combine(any, first != nullptr ? first->size() : 1, [&](size_t i) {
      inner.index_ = i;
      return inner.term(body).truth();
    });
  }

  Term call(const Expr& expr) const {
    const Builtin builtin = expr.builtin;
    if (builtin == Builtin::All || builtin == Builtin::Any)
      return Term::ofTruth(quantify(builtin == Builtin::Any, expr.operands[0]));
    if (expr.isElementwise()) {
      const auto values = scalars(expr);
      if (!values) return {};
      if (builtin != Builtin::Abs) return fold(builtin, *values);
      const Scalar& value = values->front();
      return Term::of(value.exact ? Scalar::ofInteger(std::max(value.integer, -value.integer))
                                  : Scalar::ofReal(value.magnitude()));
    }
    const Term first = term(expr.operands[0]);
    if (builtin >= Builtin::IsFloating && builtin <= Builtin::IsUnsigned) {
      if (first.array != nullptr && first.array->isText()) return Term::ofTruth(false);
      const auto dtype = first.dtype();
      return dtype ? Term::ofTruth(passesDTypeTest(builtin, *dtype)) : Term{};
    }
    if (builtin == Builtin::Len && first.tensors != nullptr) return Term::ofCount(first.tensors->items.size());
    return first.numeric() ? callOnArray(expr, first) : Term{};
  }

  Term callOnArray(const Expr& expr, const Term& first) const {
    if (expr.builtin == Builtin::Len) return first.shape().empty() ? Term{} : Term::ofCount(first.shape()[0]);
    if (expr.builtin == Builtin::Broadcastable) {
      const Term second = term(expr.operands[1]);
      return second.numeric() ? Term::ofTruth(broadcastShapes(first.shape(), second.shape()).has_value()) : Term{};
    }
    if (expr.builtin >= Builtin::Finite) {
      if (first.array != nullptr) return Term::ofTruth(valuesSatisfy(expr.builtin, *first.array));
      return Term::ofTruth(valuesSatisfy(expr.builtin, Tensor(DType::Complex128, {}, {first.number})));
    }
    std::vector<Scalar> values;
    for (size_t i = 0; i < first.size(); ++i) values.push_back(first.at(i));
    return fold(expr.builtin, values);
  }

  const Scope& scope_;
  /// Inside `all` or `any`: the operands that are taken apart, and the element in hand.
  std::vector<std::pair<const Expr*, Term>> elements_;
  size_t index_ = 0;
};

}  // namespace

const Value* Scope::find(std::string_view name) const {
  const Value* value = input.find(name);
  return value == nullptr && defaults != nullptr ? defaults->find(name) : value;
}

std::optional<bool> truthOf(const Expr& expr, const Scope& scope) { return Evaluator(scope).term(expr).truth(); }
std::optional<Scalar> numberOf(const Expr& expr, const Scope& scope) { return Evaluator(scope).term(expr).scalar(); }

bool allHold(const std::vector<Expr>& constraints, const Scope& scope) {
  return std::ranges::all_of(constraints, [&](const Expr& expr) { return holds(expr, scope); });
}

}  // namespace dllens
