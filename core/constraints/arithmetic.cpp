#include "core/constraints/arithmetic.h"

namespace dllens {

using Op = Expr::Op;

namespace {

double calculateReal(Op op, double a, double b) {
  switch (op) {
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::FloorDivide: return std::floor(a / b);
    default: return a - std::floor(a / b) * b;
  }
}

}  // namespace

std::optional<Scalar> calculate(Op op, const Scalar& a, const Scalar& b) {
  if (a.imag != 0 || b.imag != 0 || (op >= Op::Divide && b.isZero())) return std::nullopt;
  // Beyond this an exact result might not fit, and a float is close enough.
  constexpr double kExactLimit = 0x1p120;
  const double real = calculateReal(op, a.real, b.real);
  if (!a.exact || !b.exact || op == Op::Divide || std::abs(real) > kExactLimit) return Scalar::ofReal(real);
  if (op == Op::Add) return Scalar::ofInteger(a.integer + b.integer);
  if (op == Op::Subtract) return Scalar::ofInteger(a.integer - b.integer);
  if (op == Op::Multiply) return Scalar::ofInteger(a.integer * b.integer);
  const bool roundedUp = a.integer % b.integer != 0 && (a.integer < 0) != (b.integer < 0);
  const Int128 floor = a.integer / b.integer - (roundedUp ? 1 : 0);
  return Scalar::ofInteger(op == Op::FloorDivide ? floor : a.integer - floor * b.integer);
}

std::optional<bool> compareNumbers(Op op, const Scalar& a, const Scalar& b) {
  if (a.isNan() || b.isNan()) return op == Op::NotEqual;
  const int order = compareReal(a, b);
  if (op == Op::Equal || op == Op::NotEqual) return (order == 0 && a.imag == b.imag) == (op == Op::Equal);
  if (a.imag != 0 || b.imag != 0) return std::nullopt;
  if (op == Op::Less) return order < 0;
  if (op == Op::LessEqual) return order <= 0;
  return op == Op::Greater ? order > 0 : order >= 0;
}

}  // namespace dllens
