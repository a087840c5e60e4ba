#include "core/constraints/expr.h"

#include <algorithm>

#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

using Op = Expr::Op;

enum Precedence { kOr, kAnd, kNot, kComparison, kSum, kProduct, kUnary, kAtom };

Precedence precedenceOf(const Expr& expr) {
  if (expr.op == Op::Or) return kOr;
  if (expr.op == Op::And) return kAnd;
  if (expr.op == Op::Not) return kNot;
  if (expr.op >= Op::Equal) return kComparison;
  if (expr.op >= Op::Multiply) return kProduct;
  if (expr.op >= Op::Add) return kSum;
  return expr.op == Op::Negate || expr.op == Op::Number ? kUnary : kAtom;
}

std::string within(const Expr& expr, int least) {
  return precedenceOf(expr) < least ? "(" + toText(expr) + ")" : toText(expr);
}

std::string joined(const Expr& expr, std::string_view separator, int least) {
  std::vector<std::string> parts;
  for (const Expr& operand : expr.operands) parts.push_back(within(operand, least));
  return join(parts, separator);
}

std::string binaryText(const Expr& expr) {
  constexpr std::array kSymbols{
      " + ", " - ", " * ", " / ", " // ", " % ", " == ", " != ", " < ", " <= ", " > ", " >= ", " in "};
  const int own = precedenceOf(expr);
  return within(expr.operands[0], own == kComparison ? own + 1 : own) +
         kSymbols[static_cast<int>(expr.op) - static_cast<int>(Op::Add)] + within(expr.operands[1], own + 1);
}

std::string negatedText(const Expr& inner) {
  if (inner.op == Op::IsNone) return within(inner.operands[0], kSum) + " is not None";
  if (inner.op == Op::In) return within(inner.operands[0], kSum) + " not in " + within(inner.operands[1], kSum);
  return "not " + within(inner, kNot);
}

void collectNames(const Expr& expr, std::vector<std::string>& names) {
  if (expr.op == Op::Name && std::ranges::count(names, expr.text) == 0) names.push_back(expr.text);
  for (const Expr& operand : expr.operands) collectNames(operand, names);
}

}  // namespace

bool passesDTypeTest(Builtin test, DType dtype) {
  if (test == Builtin::IsFloating) return familyOf(dtype) == Family::Float;
  if (test == Builtin::IsUnsigned) return familyOf(dtype) == Family::Unsigned;
  return test == Builtin::IsComplex ? isComplex(dtype) : isInteger(dtype);
}

bool Expr::isElementwise() const {
  if (op == Op::Call)
    return builtin == Builtin::Abs || ((builtin == Builtin::Min || builtin == Builtin::Max) && operands.size() > 1);
  return op >= Op::Negate && op != Op::IsNone;
}

std::string toText(const Expr& expr) {
  const auto bound = [&](size_t i) { return expr.operands[i].op == Op::None ? "" : toText(expr.operands[i]); };
  switch (expr.op) {
    case Op::Number: return toText(expr.number, DType::Float64);
    case Op::Truth: return toText(expr.number, DType::Bool);
    case Op::Text: return pythonString(expr.text);
    case Op::None: return "None";
    case Op::Name: return expr.text;
    case Op::List: return "[" + joined(expr, ", ", kOr) + "]";
    case Op::Attribute: return within(expr.operands[0], kAtom) + "." + std::string(nameOf(expr.attribute));
    case Op::Index: return within(expr.operands[0], kAtom) + "[" + toText(expr.operands[1]) + "]";
    case Op::Slice: return within(expr.operands[0], kAtom) + "[" + bound(1) + ":" + bound(2) + "]";
    case Op::Call: return std::string(nameOf(expr.builtin)) + "(" + joined(expr, ", ", kOr) + ")";
    case Op::Negate: return "-" + within(expr.operands[0], kUnary);
    case Op::IsNone: return within(expr.operands[0], kSum) + " is None";
    case Op::Not: return negatedText(expr.operands[0]);
    case Op::And: return joined(expr, " and ", kNot);
    case Op::Or: return joined(expr, " or ", kAnd);
    default: return binaryText(expr);
  }
}

Expr negationOf(Expr expr) {
  Expr result{.op = Op::Not, .offset = expr.offset};
  result.operands.push_back(std::move(expr));
  return result;
}

std::vector<Expr> conjunctsOf(const Expr& expr) {
  if (expr.op != Op::And) return {expr};
  std::vector<Expr> parts;
  for (const Expr& operand : expr.operands) std::ranges::move(conjunctsOf(operand), std::back_inserter(parts));
  return parts;
}

std::vector<std::string> parametersIn(const Expr& expr) {
  std::vector<std::string> names;
  collectNames(expr, names);
  return names;
}

std::vector<const Expr*> elementOperandsOf(const Expr& body) {
  if (!body.isElementwise()) return {&body};
  if (body.op == Op::In) return elementOperandsOf(body.operands[0]);
  std::vector<const Expr*> found;
  for (const Expr& operand : body.operands) std::ranges::copy(elementOperandsOf(operand), std::back_inserter(found));
  return found;
}

}  // namespace dllens
