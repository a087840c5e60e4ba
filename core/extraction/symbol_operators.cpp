#include <algorithm>
#include <map>

#include "core/extraction/symbol.h"

namespace dllens {
namespace {

using Kind = Symbol::Kind;
using Part = Symbol::Part;
using Op = Expr::Op;
using namespace algebra;

/// A longer formula is of no use to a reader or to the solver.
constexpr size_t kLargestFormula = 120;

size_t sizeOf(const Expr& expr) {
  size_t size = 1;
  for (const Expr& operand : expr.operands) size += sizeOf(operand);
  return size;
}

/// Where one side is unknown, the other is still a condition that must hold, or one that is enough.
Symbol logical(Op op, const Symbol& left, const Symbol& right) {
  const Part kept = op == Op::And ? Part::Necessary : Part::Sufficient;
  Symbol result = Symbol::of(Expr());
  std::vector<Expr> known;
  for (const Symbol& side : {truthOf(left), truthOf(right)}) {
    if (side.is(Kind::Scalar) || side.part == kept) known.push_back(side.expr);
    if (side.is(Kind::Scalar)) continue;
    result.kind = Kind::Unknown;
    result.tainted = result.tainted || side.tainted;
  }
  result.expr = junction(op, known);
  if (truthIn(result.expr) == (op == Op::Or)) return Symbol::of(result.expr);
  if (result.is(Kind::Unknown) && !truthIn(result.expr)) result.part = kept;
  return result;
}

Symbol nullTest(const Symbol& value) {
  if (value.nullable) return Symbol::of(isNone(parameter(value.name)));
  if (value.is(Kind::Name)) return {};
  // What a library computes from the arguments is a tensor or a number, not None.
  return value.is(Kind::Unknown) && !value.tainted ? value : Symbol::of(truth(value.isNone()));
}

bool namesDType(const Symbol& value) {
  return (value.is(Kind::DType) || value.is(Kind::Scalar)) && value.expr.op == Op::Text;
}

Symbol dtypeIn(const Symbol& dtype, const std::vector<Symbol>& options) {
  DTypeSet named;
  for (const Symbol& each : options) {
    if (const auto known = dtypeNamed(each.expr.text)) named.set(static_cast<size_t>(*known));
  }
  DTypeSet allowed;
  for (DType each : kAllDTypes)
    allowed[static_cast<size_t>(each)] =
        named[static_cast<size_t>(dtype.promoted && !isInexact(each) ? DType::Float32 : each)];
  return Symbol::of(dtypeAmong(dtype.expr, allowed));
}

std::optional<Expr> vectorOf(const Symbol& value) {
  if (value.is(Kind::Vector) || value.is(Kind::Numbers)) return value.expr;
  Expr list{.op = Op::List};
  for (const Symbol& each : value.items) {
    if (!each.is(Kind::Scalar) || each.spread) return std::nullopt;
    list.operands.push_back(each.expr);
  }
  return value.is(Kind::List) ? std::optional(list) : std::nullopt;
}

Symbol equality(const Symbol& left, const Symbol& right) {
  if (left.isNone() || right.isNone()) return nullTest(left.isNone() ? right : left);
  if (left.is(Kind::Anything) || right.is(Kind::Anything)) return Symbol::of(truth(true));
  if (left.is(Kind::DType) || right.is(Kind::DType)) {
    if (left.is(Kind::DType) && namesDType(right))
      return namesDType(left) ? Symbol::of(truth(left.expr.text == right.expr.text)) : dtypeIn(left, {right});
    if (right.is(Kind::DType) && namesDType(left)) return dtypeIn(right, {left});
    const bool same = toText(left.expr) == toText(right.expr) && left.promoted == right.promoted;
    if (left.kind != right.kind || (!same && (left.promoted || right.promoted))) return Symbol::unknown({left, right});
    return Symbol::of(comparison(Op::Equal, left.expr, right.expr));
  }
  if (left.is(Kind::List) && right.is(Kind::List) && vectorOf(left) && vectorOf(right)) {
    Symbol all = Symbol::of(truth(left.items.size() == right.items.size()));
    for (size_t i = 0; i < std::min(left.items.size(), right.items.size()); ++i)
      all = logical(Op::And, all, equality(left.items[i], right.items[i]));
    return all;
  }
  const auto numeric = [](const Symbol& each) { return each.is(Kind::Scalar) || each.is(Kind::Numbers); };
  if (numeric(left) && numeric(right)) return Symbol::of(comparison(Op::Equal, left.expr, right.expr));
  const auto one = vectorOf(left);
  const auto other = vectorOf(right);
  if (!one || !other) return Symbol::unknown({left, right});
  if (left.is(Kind::List) && left.items.empty()) return equality(lengthOf(right), Symbol::of(integer(0)));
  if (right.is(Kind::List) && right.items.empty()) return equality(lengthOf(left), Symbol::of(integer(0)));
  return Symbol::of(left.is(Kind::List) ? comparison(Op::Equal, *other, *one) : comparison(Op::Equal, *one, *other));
}

Symbol membership(const Symbol& item, const Symbol& container) {
  if (item.is(Kind::Anything)) return Symbol::of(truth(true));
  if (item.is(Kind::Scalar) && (container.is(Kind::Vector) || container.is(Kind::Numbers)))
    return Symbol::of(call(Builtin::Any, {comparison(Op::Equal, container.expr, item.expr)}));
  if (container.is(Kind::Range))
    return logical(Op::And, combined(">=", item, container.items[0]), combined("<", item, container.items[1]));
  if (!container.is(Kind::List)) return Symbol::unknown({item, container});
  // A name that no rule knows is a dtype that no input has.
  const auto constant = [](const Symbol& each) { return namesDType(each) || each.is(Kind::Name); };
  if (item.is(Kind::DType) && std::ranges::all_of(container.items, constant)) return dtypeIn(item, container.items);
  Symbol any = Symbol::of(truth(false));
  for (const Symbol& each : container.items) any = logical(Op::Or, any, equality(item, each));
  return any;
}

Symbol concatenated(const Symbol& left, const Symbol& right) {
  Symbol result = Symbol::list({});
  for (const Symbol& side : {left, right}) {
    if (side.is(Kind::List)) {
      result.items.insert(result.items.end(), side.items.begin(), side.items.end());
    } else {
      result.items.emplace_back(side).spread = true;
    }
  }
  return result.items.size() > 64 ? Symbol::unknown({left, right}) : result;
}

Symbol repeated(const Symbol& list, const Symbol& times) {
  if (!times.whole() || times.whole() > 8) return Symbol::unknown({list, times});
  Symbol result = Symbol::list({});
  for (int64_t i = 0; i < times.whole(); ++i) result = concatenated(result, list);
  return result;
}

/// The number in a tensor that stands where a number does.
const Symbol& numberIn(const Symbol& value) {
  const bool scalar = value.is(Kind::Tensor) && value.items[0].is(Kind::List) && value.items[0].items.empty();
  return scalar ? value.items[2] : value;
}

}  // namespace

Symbol combined(const std::string& sign, const Symbol& one, const Symbol& other) {
  static const std::map<std::string, Op> kOperators{
      {"+", Op::Add},          {"-", Op::Subtract}, {"*", Op::Multiply},     {"/", Op::Divide},
      {"//", Op::FloorDivide}, {"%", Op::Modulo},   {"c/", Op::FloorDivide}, {"<", Op::Less},
      {"<=", Op::LessEqual},   {">", Op::Greater},  {">=", Op::GreaterEqual}};
  const Symbol& left = numberIn(one);
  const Symbol& right = numberIn(other);
  if (sizeOf(left.expr) + sizeOf(right.expr) > kLargestFormula) return Symbol::unknown({left, right});
  const bool conditions = isCondition(left.expr) && isCondition(right.expr);
  if (sign == "and" || (sign == "&" && conditions)) return logical(Op::And, left, right);
  if (sign == "or" || (sign == "|" && conditions)) return logical(Op::Or, left, right);
  if (sign == "==" || sign == "is") return equality(left, right);
  if (sign == "!=" || sign == "is not") return negationOf(equality(left, right));
  if (sign == "in") return membership(left, right);
  if (sign == "not in") return negationOf(membership(left, right));
  const auto sequence = [](const Symbol& each) {
    return each.is(Kind::List) || each.is(Kind::Vector) || each.is(Kind::Tensors);
  };
  if (sign == "+" && sequence(left) && sequence(right)) return concatenated(left, right);
  if (sign == "*" && left.is(Kind::List)) return repeated(left, right);
  const auto found = kOperators.find(sign);
  const auto number = [](const Symbol& each) {
    return (each.is(Kind::Scalar) || each.is(Kind::Numbers)) && each.expr.op != Op::Text && !each.isNone();
  };
  if (found == kOperators.end() || !number(left) || !number(right)) return Symbol::unknown({left, right});
  const bool real = left.real || right.real || sign == "/";
  if (found->second >= Op::Less) return Symbol::of(comparison(found->second, left.expr, right.expr));
  return {.kind = Kind::Scalar,
          .expr = arithmetic(sign == "c/" && real ? Op::Divide : found->second, left.expr, right.expr),
          .real = real};
}

}  // namespace dllens
