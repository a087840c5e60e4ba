#include "core/inputs/repair.h"

#include <algorithm>

#include "core/constraints/arithmetic.h"
#include "core/constraints/evaluator.h"
#include "core/inputs/composites.h"
#include "core/inputs/fill.h"
#include "core/inputs/strings.h"

namespace dllens {
namespace {

using Op = Expr::Op;

/// Draws for one element, before the rest of its tensor is left as it is.
constexpr int kDrawTries = 12;
/// The width of the range that values are drawn from, where the bounds leave an end open.
constexpr double kOpenSpan = 8;
/// No range reaches further, so its whole numbers are exact in a double.
constexpr double kFarthestBound = 1e15;
/// Larger elements are drawn again before a matrix is made invertible or positive definite.
constexpr double kLargestMatrixElement = 1e3;

/// `element op limit`, for every element of an argument; with Modulo, that it is a multiple of the limit.
struct Bound {
  std::string name;
  Op op;
  Scalar limit;
  std::vector<Scalar> choices;  ///< with In
};

Op mirrored(Op op) {
  if (op == Op::Less || op == Op::Greater) return op == Op::Less ? Op::Greater : Op::Less;
  if (op == Op::LessEqual || op == Op::GreaterEqual) return op == Op::LessEqual ? Op::GreaterEqual : Op::LessEqual;
  return op;
}

void sortRows(Tensor& tensor) {
  const size_t length = tensor.rank() == 0 ? 1 : tensor.shape().back();
  for (size_t start = 0; start < tensor.size(); start += length) {
    std::vector<Scalar> row;
    for (size_t i = start; i < start + length; ++i) row.push_back(tensor.at(i).isNan() ? Scalar{} : tensor.at(i));
    std::ranges::stable_sort(row, [](const Scalar& a, const Scalar& b) { return compareReal(a, b) < 0; });
    for (size_t i = 0; i < length; ++i) tensor.set(start + i, row[i]);
  }
}

/// Mirrors each matrix, or makes its diagonal dominant, or both: which is Hermitian, invertible, or positive definite.
void shapeMatrices(Tensor& tensor, bool mirror, bool dominant) {
  const size_t n = tensor.shape().back();
  for (size_t i = 0; i < tensor.size() && mirror; ++i) {
    const size_t row = i / n % n;
    const size_t column = i % n;
    if (column > row) continue;
    Scalar value = tensor.at(i);
    value.imag = column == row ? 0 : -value.imag;
    tensor.set(i - row * n - column + column * n + row, value);
  }
  for (size_t start = 0; start < tensor.size() && dominant; start += n) {
    double total = 1;
    for (size_t i = start; i < start + n; ++i) total += tensor.at(i).magnitude();
    tensor.set(start + start / n % n, Scalar::ofReal(total));
  }
}

class Repairer {
 public:
  Repairer(Case& input, const Case& defaults, Random& random)
      : input_(input), scope_{input, &defaults}, random_(random) {}

  bool run(const std::vector<Expr>& constraints) {
    for (int pass = 0; pass < 2; ++pass) {
      if (allHold(constraints, scope_)) return true;
      bounds_.clear();
      predicates_.clear();
      for (const Expr& constraint : constraints) collect(constraint, false);
      for (Argument& argument : input_.arguments) repairArgument(argument);
    }
    return allHold(constraints, scope_);
  }

 private:
  void collect(const Expr& expr, bool elementwise) {
    if (expr.op == Op::And) {
      for (const Expr& operand : expr.operands) collect(operand, elementwise);
    } else if (expr.op == Op::Or) {
      // Alternatives are usually written as `does not apply or must hold`.
      if (elementwise || !holds(expr, scope_)) collect(expr.operands.back(), elementwise);
    } else if (expr.isCall(Builtin::All)) {
      collect(expr.operands[0], true);
    } else if (expr.op == Op::Call && expr.builtin >= Builtin::Finite && expr.operands[0].op == Op::Name) {
      predicates_.push_back(&expr);
    } else if (expr.op == Op::Equal && expr.operands[0].op == Op::Modulo &&
               expr.operands[0].operands[0].op == Op::Name) {
      const auto step = numberOf(expr.operands[0].operands[1], scope_);
      if (step && step->isFinite() && !step->isZero())
        bounds_.push_back({expr.operands[0].operands[0].text, Op::Modulo, *step});
    } else if (expr.op == Op::In && expr.operands[0].op == Op::Name && expr.operands[1].op == Op::List) {
      Bound bound{expr.operands[0].text, Op::In};
      for (const Expr& item : expr.operands[1].operands) {
        if (const auto number = numberOf(item, scope_)) bound.choices.push_back(*number);
      }
      if (!bound.choices.empty()) bounds_.push_back(std::move(bound));
    } else if (expr.isComparison()) {
      collectBound(expr.operands[0], expr.op, expr.operands[1]);
      collectBound(expr.operands[1], mirrored(expr.op), expr.operands[0]);
    }
  }

  void collectBound(const Expr& subject, Op op, const Expr& other) {
    const bool absolute = subject.isCall(Builtin::Abs) && (op == Op::Less || op == Op::LessEqual);
    const Expr& name = absolute ? subject.operands[0] : subject;
    const auto limit = name.op == Op::Name ? numberOf(other, scope_) : std::nullopt;
    if (!limit || !limit->isFinite()) return;
    bounds_.push_back({name.text, op, *limit});
    if (absolute) bounds_.push_back({name.text, mirrored(op), Scalar::ofReal(-limit->real)});
  }

  void repairArgument(Argument& argument) {
    const auto concerns = [&](const Expr* predicate) { return predicate->operands[0].text == argument.name; };
    std::vector<Bound> bounds;
    std::ranges::copy_if(bounds_, std::back_inserter(bounds),
                         [&](const Bound& each) { return each.name == argument.name; });
    if (bounds.empty() && std::ranges::none_of(predicates_, concerns)) return;

    // Numbers and flat lists are repaired as tensors, and turned back.
    auto* own = argument.value.get<Tensor>();
    std::optional<Tensor> copy =
        own == nullptr && tensorsOf(argument.value).empty() ? asTensor(argument.value) : std::nullopt;
    if (own == nullptr && (!copy || copy->rank() > 1 || copy->dtype() == DType::Bool || isComplex(copy->dtype())))
      return;
    Tensor& tensor = own != nullptr ? *own : *copy;
    keepWithin(tensor, bounds);
    for (const Expr* predicate : predicates_) {
      if (concerns(predicate) && truthOf(*predicate, scope_) == false) establish(predicate->builtin, tensor, bounds);
    }
    if (own != nullptr) return;
    auto* list = argument.value.get<Sequence>();
    for (size_t i = 0; i < tensor.size(); ++i) {
      const Scalar number = tensor.at(i);
      Value& place = list != nullptr ? list->items[i] : argument.value;
      place = number.exact ? Value(number.integer) : Value(number.real);
    }
  }

  static std::pair<double, double> rangeOf(const std::vector<Bound>& bounds, double span) {
    double low = -INFINITY;
    double high = INFINITY;
    for (const Bound& bound : bounds) {
      if (bound.op == Op::Greater || bound.op == Op::GreaterEqual || bound.op == Op::Equal)
        low = std::max(low, bound.limit.real);
      if (bound.op == Op::Less || bound.op == Op::LessEqual || bound.op == Op::Equal)
        high = std::min(high, bound.limit.real);
    }
    if (std::isinf(low)) low = std::min(high, span / 2) - span;
    if (std::isinf(high)) high = std::max(low, -span / 2) + span;
    return {std::clamp(low, -kFarthestBound, kFarthestBound), std::clamp(high, -kFarthestBound, kFarthestBound)};
  }

  static bool fits(const Scalar& value, const std::vector<Bound>& bounds) {
    return std::ranges::all_of(bounds, [&](const Bound& bound) {
      if (bound.op == Op::In)
        return std::ranges::any_of(bound.choices,
                                   [&](const Scalar& each) { return compareNumbers(Op::Equal, value, each) == true; });
      if (bound.op == Op::Modulo) return value.imag == 0 && std::fmod(value.real, bound.limit.real) == 0;
      return compareNumbers(bound.op, value, bound.limit) == true;
    });
  }

  void keepWithin(Tensor& tensor, const std::vector<Bound>& bounds) {
    const auto [low, high] = rangeOf(bounds, kOpenSpan);
    const bool whole = !isInexact(tensor.dtype()) || std::ranges::count(bounds, Op::Modulo, &Bound::op) > 0;
    const auto listed = std::ranges::find(bounds, Op::In, &Bound::op);
    for (size_t i = 0; i < tensor.size() && !bounds.empty(); ++i) {
      for (int tries = 0; !fits(tensor.at(i), bounds); ++tries) {
        if (tries == kDrawTries) return;
        if (listed != bounds.end()) {
          tensor.set(i, random_.pick(listed->choices));
        } else if (whole) {
          tensor.set(i, Scalar::ofReal(std::floor(random_.uniform(low, high + 1))));
        } else {
          tensor.set(i, Scalar::ofReal(random_.uniform(low, high)));
        }
      }
    }
  }

  void spreadOut(Tensor& tensor, const std::vector<Bound>& bounds) {
    const auto [low, high] = rangeOf(bounds, static_cast<double>(tensor.size()) + 2);
    std::vector<Scalar> values;
    for (auto value = static_cast<int64_t>(low);
         values.size() < 2 * tensor.size() && value <= static_cast<int64_t>(high); ++value) {
      if (fits(Scalar::ofInteger(value), bounds)) values.push_back(Scalar::ofInteger(value));
    }
    for (size_t i = 0; i < std::min(tensor.size(), values.size()); ++i) {
      std::swap(values[i], values[i + random_.below(values.size() - i)]);
      tensor.set(i, values[i]);
    }
  }

  void establish(Builtin predicate, Tensor& tensor, const std::vector<Bound>& bounds) {
    if (predicate == Builtin::IsSparse) return makeComposite(tensor, Composite::Kind::SparseCoo, random_);
    if (predicate == Builtin::IsRagged) return makeComposite(tensor, Composite::Kind::Ragged, random_);
    if (predicate == Builtin::IsString) return makeStrings(tensor, random_);
    if (predicate == Builtin::Sorted) return sortRows(tensor);
    if (predicate == Builtin::Unique) return spreadOut(tensor, bounds);
    const double largest =
        predicate == Builtin::Finite || predicate == Builtin::Hermitian ? INFINITY : kLargestMatrixElement;
    for (size_t i = 0; i < tensor.size(); ++i) {
      if (!tensor.at(i).isFinite() || tensor.at(i).magnitude() > largest)
        tensor.set(i, drawValue(tensor.dtype(), Distribution::Ordinary, random_));
    }
    if (predicate != Builtin::Finite)
      shapeMatrices(tensor, predicate != Builtin::Invertible, predicate != Builtin::Hermitian);
  }

  Case& input_;
  Scope scope_;
  Random& random_;
  std::vector<Bound> bounds_;
  std::vector<const Expr*> predicates_;
};

}  // namespace

bool repair(Case& input, const std::vector<Expr>& constraints, const Case& defaults, Random& random) {
  return Repairer(input, defaults, random).run(constraints);
}

}  // namespace dllens
