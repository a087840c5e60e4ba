#include "core/extraction/algebra.h"

#include <algorithm>
#include <tuple>

#include "core/constraints/arithmetic.h"

namespace dllens::algebra {
namespace {

using Op = Expr::Op;

Expr node(Op op, std::vector<Expr> operands) { return {.op = op, .operands = std::move(operands)}; }
bool isNumber(const Expr& expr) { return expr.op == Op::Number || expr.op == Op::Truth; }

/// Whether it is written with a true division or a real constant. Parameters are taken to be whole.
bool hasFraction(const Expr& expr) {
  if (expr.op == Op::FloorDivide) return false;
  return expr.op == Op::Divide || (isNumber(expr) && !expr.number.exact) ||
         std::ranges::any_of(expr.operands, hasFraction);
}

/// Factors stay below 2^50, so their products with constants below this fit in an Int128.
constexpr double kLargestConstant = 0x1p70;

/// A constant plus whole multiples of other terms.
struct Sum {
  std::vector<std::tuple<std::string, Expr, Int128>> terms;
  Int128 constant = 0;

  void add(const Expr& expr, Int128 factor) {
    const auto whole = [](const Expr& each) { return wholeIn(each) && std::abs(*wholeIn(each)) < (1 << 20); };
    if (isNumber(expr) && expr.number.exact && std::abs(expr.number.real) < kLargestConstant) {
      constant += factor * expr.number.integer;
    } else if (expr.op == Op::Add || expr.op == Op::Subtract) {
      add(expr.operands[0], factor);
      add(expr.operands[1], expr.op == Op::Add ? factor : -factor);
    } else if (expr.op == Op::Negate) {
      add(expr.operands[0], -factor);
    } else if (expr.op == Op::Multiply && std::abs(static_cast<double>(factor)) < 1e9 &&
               std::ranges::any_of(expr.operands, whole)) {
      const bool first = whole(expr.operands[0]);
      add(expr.operands[first ? 1 : 0], factor * expr.operands[first ? 0 : 1].number.integer);
    } else {
      std::string key = toText(expr);
      const auto same = std::ranges::find_if(terms, [&](const auto& term) { return std::get<0>(term) == key; });
      if (same == terms.end()) {
        terms.emplace_back(std::move(key), expr, factor);
      } else {
        std::get<2>(*same) += factor;
      }
      std::erase_if(terms, [](const auto& term) { return std::get<2>(term) == 0; });
    }
  }

  /// Of the terms with this sign, or with 0 of them all.
  Expr written(int sign, Int128 plus) const {
    std::optional<Expr> result;
    const auto append = [&](const Expr& term, bool negative) {
      result = result     ? node(negative ? Op::Subtract : Op::Add, {*result, term})
               : negative ? node(Op::Negate, {term})
                          : term;
    };
    for (const bool negative : {false, true}) {
      for (const auto& [key, term, factor] : terms) {
        if ((factor < 0) != negative || (sign != 0 && negative != (sign < 0))) continue;
        const Int128 size = negative ? -factor : factor;
        append(size == 1 ? term : node(Op::Multiply, {integer(size), term}), negative && sign == 0);
      }
    }
    if (!result) return integer(plus);
    if (plus != 0) append(integer(plus < 0 ? -plus : plus), plus < 0);
    return *result;
  }
};

Op mirrored(Op op) {
  return op == Op::Less           ? Op::Greater
         : op == Op::Greater      ? Op::Less
         : op == Op::LessEqual    ? Op::GreaterEqual
         : op == Op::GreaterEqual ? Op::LessEqual
                                  : op;
}

bool isShape(const Expr& expr) { return expr.op == Op::Attribute && expr.attribute == Attribute::Shape; }

/// `len(v) - k` counts from the end of `v`.
Expr fromEnd(const Expr& vector, const Expr& index) {
  const Expr back = index.op == Op::None ? index : arithmetic(Op::Subtract, index, length(vector));
  return wholeIn(back).value_or(0) < 0 ? back : index;
}

DTypeSet passing(Builtin test) {
  DTypeSet set;
  for (DType dtype : kAllDTypes) set[static_cast<size_t>(dtype)] = passesDTypeTest(test, dtype);
  return set;
}

}  // namespace

Expr number(const Scalar& value) { return {.op = Op::Number, .number = value}; }
Expr integer(Int128 value) { return number(Scalar::ofInteger(value)); }
Expr truth(bool value) { return {.op = Op::Truth, .number = Scalar::ofInteger(value ? 1 : 0)}; }
Expr text(std::string value) { return {.op = Op::Text, .text = std::move(value)}; }
Expr parameter(std::string name) { return {.op = Op::Name, .text = std::move(name)}; }

std::optional<int64_t> wholeIn(const Expr& expr) {
  const bool fits = isNumber(expr) && expr.number.exact && std::abs(expr.number.real) < 9e18;
  return fits ? std::optional(static_cast<int64_t>(expr.number.integer)) : std::nullopt;
}

std::optional<bool> truthIn(const Expr& expr) {
  if (expr.op == Op::None || expr.op == Op::Text) return !expr.text.empty();
  return isNumber(expr) ? std::optional(!expr.number.isZero()) : std::nullopt;
}

bool isCondition(const Expr& expr) {
  return expr.op == Op::Truth || expr.op >= Op::Equal || (expr.op == Op::Call && expr.builtin >= Builtin::All);
}

bool mentionsParameter(const Expr& expr) {
  return expr.op == Op::Name || std::ranges::any_of(expr.operands, mentionsParameter);
}

Expr property(Expr of, Attribute which) {
  return {.op = Op::Attribute, .operands = {std::move(of)}, .attribute = which};
}

Expr call(Builtin builtin, std::vector<Expr> operands) {
  if (builtin == Builtin::Prod && isShape(operands[0])) return property(operands[0].operands[0], Attribute::NumElement);
  if (builtin == Builtin::Abs && isNumber(operands[0]) && operands[0].number.imag == 0)
    return operands[0].number.real < 0 ? arithmetic(Op::Subtract, integer(0), operands[0]) : operands[0];
  if ((builtin == Builtin::Min || builtin == Builtin::Max) && operands.size() == 2) {
    if (const auto less = truthIn(comparison(Op::LessEqual, operands[0], operands[1])))
      return operands[*less == (builtin == Builtin::Min) ? 0 : 1];
  }
  if (builtin == Builtin::Broadcastable && toText(operands[0]) == toText(operands[1])) return truth(true);
  return {.op = Op::Call, .operands = std::move(operands), .builtin = builtin};
}

Expr length(const Expr& vector) {
  return isShape(vector) ? property(vector.operands[0], Attribute::Ndims) : call(Builtin::Len, {vector});
}

Expr item(const Expr& vector, const Expr& index) { return node(Op::Index, {vector, fromEnd(vector, index)}); }

Expr slice(const Expr& vector, const Expr& from, const Expr& to) {
  const bool fromStart = from.op == Op::None || wholeIn(from) == 0;
  const bool toEnd = to.op == Op::None || toText(to) == toText(length(vector));
  if (fromStart && toEnd) return vector;
  return node(Op::Slice, {vector, fromStart ? Expr() : fromEnd(vector, from), toEnd ? Expr() : fromEnd(vector, to)});
}

Expr arithmetic(Op op, const Expr& left, const Expr& right) {
  if (isNumber(left) && isNumber(right)) {
    if (const auto value = calculate(op, left.number, right.number); value && value->isFinite()) return number(*value);
  }
  if (op == Op::FloorDivide && wholeIn(right) == 1 && !hasFraction(left)) return left;
  Sum sum;
  sum.add(node(op, {left, right}), 1);
  return sum.written(0, sum.constant);
}

Expr comparison(Op op, const Expr& left, const Expr& right) {
  if (isNumber(left) && isNumber(right)) return truth(compareNumbers(op, left.number, right.number).value_or(false));
  const bool equality = op == Op::Equal || op == Op::NotEqual;
  if (left.op == Op::Text && right.op == Op::Text)
    return comparison(op, integer(left.text.compare(right.text)), integer(0));
  if (isNumber(left) && right.op == Op::Text) return truth(op == Op::NotEqual);
  if (isNumber(left) || left.op == Op::Text) return comparison(mirrored(op), right, left);
  if (equality && isCondition(left) && isNumber(right)) {
    const bool ifTrue = truthIn(comparison(op, integer(1), right)) == true;
    const bool ifFalse = truthIn(comparison(op, integer(0), right)) == true;
    if (ifTrue == ifFalse) return truth(ifTrue);
    return ifTrue ? left : negated(left);
  }
  if (right.op == Op::Text || right.op == Op::List || left.op == Op::List) return node(op, {left, right});
  Sum difference;
  difference.add(left, 1);
  difference.add(right, -1);
  if (difference.terms.empty()) return comparison(op, integer(difference.constant), integer(0));
  const bool positive = std::ranges::any_of(difference.terms, [](const auto& term) { return std::get<2>(term) > 0; });
  if (positive) return node(op, {difference.written(1, 0), difference.written(-1, -difference.constant)});
  return node(mirrored(op), {difference.written(-1, 0), integer(difference.constant)});
}

Expr isNone(const Expr& expr) { return expr.op == Op::Name ? node(Op::IsNone, {expr}) : truth(expr.op == Op::None); }

Expr negated(const Expr& condition) {
  if (const auto known = truthIn(condition)) return truth(!*known);
  if (const auto test = dtypeTestIn(condition)) return dtypeAmong(test->first, ~test->second);
  if (condition.op == Op::Not) return condition.operands[0];
  if (condition.isComparison()) {
    constexpr std::array kOpposites{Op::NotEqual, Op::Equal, Op::GreaterEqual, Op::Greater, Op::LessEqual, Op::Less};
    return node(kOpposites.at(static_cast<int>(condition.op) - static_cast<int>(Op::Equal)), condition.operands);
  }
  const bool quantified = condition.isCall(Builtin::All) || condition.isCall(Builtin::Any);
  if (!quantified && condition.op != Op::And && condition.op != Op::Or) return negationOf(condition);
  std::vector<Expr> parts;
  for (const Expr& operand : condition.operands) parts.push_back(negated(operand));
  if (quantified) return call(condition.builtin == Builtin::All ? Builtin::Any : Builtin::All, parts);
  return junction(condition.op == Op::And ? Op::Or : Op::And, parts);
}

Expr junction(Op op, const std::vector<Expr>& conditions) {
  std::vector<Expr> flat;
  for (const Expr& each : conditions) {
    if (each.op == op) {
      flat.insert(flat.end(), each.operands.begin(), each.operands.end());
    } else {
      flat.push_back(each);
    }
  }
  std::vector<Expr> parts;
  for (Expr& each : flat) {
    const auto test = dtypeTestIn(each);
    const auto sameSubject = [&](const Expr& other) {
      const auto earlier = test ? dtypeTestIn(other) : std::nullopt;
      return earlier && toText(earlier->first) == toText(test->first);
    };
    if (const auto earlier = std::ranges::find_if(parts, sameSubject); test && earlier != parts.end()) {
      const DTypeSet set = dtypeTestIn(*earlier).value_or(*test).second;
      each = dtypeAmong(test->first, op == Op::And ? set & test->second : set | test->second);
      parts.erase(earlier);
    }
    const auto known = truthIn(each);
    if (known == (op == Op::Or)) return truth(op == Op::Or);
    const auto same = [&, own = toText(each)](const Expr& other) { return toText(other) == own; };
    if (!known && std::ranges::none_of(parts, same)) parts.push_back(std::move(each));
  }
  return parts.empty() ? truth(op == Op::And) : parts.size() == 1 ? parts[0] : node(op, std::move(parts));
}

Expr dtypeAmong(const Expr& dtype, const DTypeSet& allowed) {
  if (dtype.op == Op::Text) {
    const auto known = dtypeNamed(dtype.text);
    return truth(known && allowed[static_cast<size_t>(*known)]);
  }
  if (allowed.none() || allowed.all()) return truth(allowed.all());
  for (Builtin test : {Builtin::IsFloating, Builtin::IsComplex, Builtin::IsInteger, Builtin::IsUnsigned}) {
    if (allowed == passing(test)) return call(test, dtype.operands);
    if (~allowed == passing(test)) return negationOf(call(test, dtype.operands));
  }
  const bool excluding = 2 * allowed.count() > allowed.size();
  Expr list = node(Op::List, {});
  for (DType each : kAllDTypes) {
    if (allowed[static_cast<size_t>(each)] != excluding) list.operands.push_back(text(std::string(nameOf(each))));
  }
  if (list.operands.size() == 1) return node(excluding ? Op::NotEqual : Op::Equal, {dtype, list.operands[0]});
  return excluding ? negationOf(node(Op::In, {dtype, list})) : node(Op::In, {dtype, list});
}

std::optional<std::pair<Expr, DTypeSet>> dtypeTestIn(const Expr& condition) {
  if (condition.op == Op::Call && condition.builtin >= Builtin::IsFloating && condition.builtin <= Builtin::IsUnsigned)
    return std::pair(property(condition.operands[0], Attribute::DType), passing(condition.builtin));
  if (condition.op == Op::Not) {
    const auto inner = dtypeTestIn(condition.operands[0]);
    return inner ? std::optional(std::pair(inner->first, ~inner->second)) : std::nullopt;
  }
  if (condition.op != Op::In && condition.op != Op::Equal && condition.op != Op::NotEqual) return std::nullopt;
  const Expr& subject = condition.operands[0];
  const Expr& other = condition.operands[1];
  if (subject.op != Op::Attribute || subject.attribute != Attribute::DType || mentionsParameter(other))
    return std::nullopt;
  DTypeSet set;
  for (const Expr& name : other.op == Op::List ? other.operands : std::vector{other}) {
    if (const auto dtype = dtypeNamed(name.text)) set.set(static_cast<size_t>(*dtype));
  }
  return std::pair(subject, condition.op == Op::NotEqual ? ~set : set);
}

}  // namespace dllens::algebra
