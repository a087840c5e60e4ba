#include <algorithm>

#include "core/constraints/z3_terms.h"

namespace dllens::smt {
namespace {

using Op = Expr::Op;

/// A three-valued truth: with neither side holding, it is undefined.
struct Truth {
  Node yes;
  Node nay;

  static Truth of(const Node& defined, const Node& value) { return {both(defined, value), both(defined, no(value))}; }
  static Truth of(const Term& term) {
    if (term.boolean) return of(term.isNumeric, *term.boolean);
    const Truth number = of(term.isScalar(), no(equals(term.element(0), term.rank.ctx().int_val(0))));
    return {number.yes, either(number.nay, term.isNone)};
  }
  Truth operator!() const { return {nay, yes}; }
  Truth operator&&(const Truth& other) const { return {both(yes, other.yes), either(nay, other.nay)}; }
  Truth operator||(const Truth& other) const { return !(!*this && !other); }
  Term term() const { return Term::truth(either(yes, nay), yes); }
};

Node asReal(const Node& value) { return value.is_int() ? Node(z3::to_real(value)) : value; }
Node floorOf(const Node& real) { return z3::to_expr(real.ctx(), Z3_mk_real2int(real.ctx(), real)); }
Node isWhole(const Term& term) {
  return both(term.isScalar(), term.element(0).is_int() ? term.rank.ctx().bool_val(true) : z3::is_int(term.element(0)));
}
Node wholeOf(const Term& term) {
  return (term.element(0).is_int() ? term.element(0) : floorOf(term.element(0))).simplify();
}

Node pick(const std::vector<Node>& items, const Node& position) {
  Node result = items.back();
  for (size_t i = items.size() - 1; i-- > 0;)
    result = choose(equals(position, position.ctx().int_val(i)), items[i], result);
  return result;
}

/// The size of the axis that is `back` places before the last one; 1 where there is none.
Node sizeFromEnd(const Term& term, size_t back) {
  Node result = term.rank.ctx().int_val(1);
  for (size_t axis = 0; axis < term.sizes.size(); ++axis) {
    result = choose(equals(term.rank, term.rank.ctx().int_val(axis + back + 1)), term.sizes[axis], result);
  }
  return result;
}

Truth equal(const Term& a, const Term& b) {
  Node sameItems = equals(a.size(0), b.size(0));
  const Node vectors = both(a.isVector(), b.isVector());
  for (size_t i = 0; i < std::max(a.elements.size(), b.elements.size()) && !vectors.is_false(); ++i) {
    sameItems = both(sameItems, either(a.size(0) <= static_cast<int>(i), equals(a.element(i), b.element(i))));
  }
  Truth result = Truth::of(both(both(a.defined(), b.defined()), either(a.isNone, b.isNone)), both(a.isNone, b.isNone));
  for (const Truth& way : {Truth::of(both(a.isText, b.isText), equals(a.text, b.text)),
                           Truth::of(both(a.isScalar(), b.isScalar()), equals(a.element(0), b.element(0))),
                           Truth::of(vectors, sameItems)}) {
    result = {either(result.yes, way.yes), either(result.nay, way.nay)};
  }
  return result;
}

Term numeric(Op op, const Term& left, const Term& right) {
  const Node defined = both(left.isScalar(), right.isScalar());
  const bool real = left.element(0).is_real() || right.element(0).is_real() || op == Op::Divide;
  const Node a = real ? asReal(left.element(0)) : left.element(0);
  const Node b = real ? asReal(right.element(0)) : right.element(0);
  switch (op) {
    case Op::Add: return Term::number(defined, a + b);
    case Op::Subtract: return Term::number(defined, a - b);
    case Op::Multiply: return Term::number(defined, a * b);
    case Op::Divide: return Term::number(both(defined, b != 0), a / b);
    case Op::Less: return Term::truth(defined, a < b);
    case Op::LessEqual: return Term::truth(defined, a <= b);
    case Op::Greater: return Term::truth(defined, a > b);
    case Op::GreaterEqual: return Term::truth(defined, a >= b);
    default: break;
  }
  // Z3's integer division rounds down only for a positive divisor.
  const Node floor = real ? z3::to_real(floorOf(a / b)) : choose((b > 0).simplify(), a / b, -a / -b);
  return Term::number(both(defined, b != 0), op == Op::FloorDivide ? floor : Node(a - floor * b));
}

Node step(Builtin builtin, const Node& a, const Node& b) {
  const bool real = a.is_real() || b.is_real();
  const Node left = real ? asReal(a) : a;
  const Node right = real ? asReal(b) : b;
  if (builtin == Builtin::Sum) return left + right;
  if (builtin == Builtin::Prod) return left * right;
  return choose(builtin == Builtin::Min ? left < right : left > right, left, right);
}

class Encoder {
 public:
  Encoder(z3::context& context, const Bindings& bindings, Texts& texts)
      : context_(context), bindings_(bindings), texts_(texts) {}

  Truth truth(const Expr& expr) const {
    if (elements_.contains(&expr)) return Truth::of(term(expr));
    const auto part = [&](size_t i) { return term(expr.operands[i]); };
    switch (expr.op) {
      case Op::Equal: return equal(part(0), part(1));
      case Op::NotEqual: return !equal(part(0), part(1));
      case Op::IsNone: return equal(part(0), none());
      case Op::In: return within(part(0), expr.operands[1]);
      case Op::Not: return !truth(expr.operands[0]);
      case Op::And:
      case Op::Or: {
        Truth result = constant(expr.op == Op::And);
        for (const Expr& operand : expr.operands)
          result = expr.op == Op::And ? result && truth(operand) : result || truth(operand);
        return result;
      }
      default: return Truth::of(term(expr));
    }
  }

  Term term(const Expr& expr) const {
    if (const auto found = elements_.find(&expr); found != elements_.end()) return found->second;
    const auto part = [&](size_t i) { return term(expr.operands[i]); };
    switch (expr.op) {
      case Op::Number:
      case Op::Truth: return Term::number(always(), numeral(context_, expr.number));
      case Op::Text:
        return text(always(), context_.int_val(texts_.codeOf(expr.text)), dtypeNamed(expr.text).has_value());
      case Op::None: return none();
      case Op::Name: return bindings_.contains(expr.text) ? bindings_.at(expr.text) : none();
      case Op::List: return list(expr);
      case Op::Attribute: return attribute(expr.attribute, part(0));
      case Op::Index: return index(part(0), part(1));
      case Op::Slice: return slice(part(0), part(1), part(2));
      case Op::Call: return call(expr);
      case Op::Negate: return numeric(Op::Subtract, Term::number(always(), context_.int_val(0)), part(0));
      default: break;
    }
    const bool ordering = expr.op >= Op::Less && expr.op <= Op::GreaterEqual;
    return expr.isArithmetic() || ordering ? numeric(expr.op, part(0), part(1)) : truth(expr).term();
  }

 private:
  Node always() const { return context_.bool_val(true); }
  Truth constant(bool value) const { return Truth::of(always(), context_.bool_val(value)); }
  Encoder whole() const { return {context_, bindings_, texts_}; }

  Term none() const {
    Term result(context_);
    result.isNone = always();
    return result;
  }

  Term text(const Node& defined, const Node& code, bool isDType) const {
    Term result(context_);
    result.isText = defined;
    result.hasDType = both(defined, context_.bool_val(isDType));
    result.text = code;
    return result;
  }

  Term list(const Expr& expr) const {
    Node defined = always();
    std::vector<Node> items;
    for (const Expr& operand : expr.operands) {
      const Term item = term(operand);
      defined = both(defined, item.isScalar());
      items.push_back(item.element(0));
    }
    return Term::vector(defined, context_.int_val(items.size()), items);
  }

  Term attribute(Attribute which, const Term& of) const {
    if (which == Attribute::Ndims) return Term::number(of.isNumeric, of.rank);
    if (which == Attribute::NumElement) return Term::number(of.isNumeric, of.count());
    if (which == Attribute::Shape) return Term::vector(of.isNumeric, of.rank, of.sizes);
    if (which == Attribute::DType) return text(of.hasDType, of.text, true);
    std::vector<Node> widths;
    for (DType dtype : kAllDTypes) widths.push_back(context_.int_val(8 * itemSize(dtype)));
    return Term::number(of.hasDType, pick(widths, of.text));
  }

  Term index(const Term& of, const Term& position) const {
    const Node at = wholeOf(position);
    const Node inRange = both(isWhole(position), -of.size(0) <= at && at < of.size(0));
    const Node place = choose((at < 0).simplify(), at + of.size(0), at);
    Term result = Term::number(both(inRange, either(of.isVector(), of.isScalar())), pick(of.elements, place));
    if (of.tensors.empty()) return result;

    const Node isTensor = both(inRange, of.isTensors);
    const auto field = [&](const auto& read) {
      std::vector<Node> items;
      for (const Term& item : of.tensors) items.push_back(read(item));
      return choose(of.isTensors, pick(items, place), read(result));
    };
    Term item(context_);
    item.isNumeric = either(result.isNumeric, isTensor);
    item.hasDType = isTensor;
    item.text = field([](const Term& each) { return each.text; });
    item.rank = field([](const Term& each) { return each.rank; });
    item.elements.clear();
    for (size_t i = 0; i < kSolvedRank; ++i)
      item.sizes.push_back(field([i](const Term& each) { return each.size(i); }));
    for (size_t i = 0; i < kSolvedElements; ++i)
      item.elements.push_back(field([i](const Term& each) { return each.element(i); }));
    return item;
  }

  Term slice(const Term& of, const Term& from, const Term& to) const {
    const Node length = of.size(0);
    const Node zero = context_.int_val(0);
    const auto bound = [&](const Term& end, const Node& open) {
      const Node at = wholeOf(end);
      return choose(end.isNone, open, z3::max(zero, z3::min(length, choose((at < 0).simplify(), at + length, at))));
    };
    const Node begin = bound(from, zero);
    std::vector<Node> items;
    for (size_t i = 0; i < of.elements.size(); ++i)
      items.push_back(pick(of.elements, (begin + static_cast<int>(i)).simplify()));
    const Node bounded = both(either(from.isNone, isWhole(from)), either(to.isNone, isWhole(to)));
    return Term::vector(both(of.isVector(), bounded), z3::max(zero, bound(to, length) - begin), items);
  }

  Truth within(const Term& item, const Expr& container) const {
    Truth result = constant(false);
    if (container.op == Op::List) {
      for (const Expr& operand : container.operands) result = result || equal(item, whole().term(operand));
      return result;
    }
    const Term values = whole().term(container);
    Node found = context_.bool_val(false);
    for (size_t i = 0; i < values.elements.size(); ++i) {
      found = either(found, both(values.size(0) > static_cast<int>(i), equals(item.element(0), values.element(i))));
    }
    return Truth::of(both(values.isVector(), item.isScalar()), found);
  }

  Truth quantify(bool any, const Expr& body) const {
    std::map<const Expr*, Term> operands;
    // The shape that is taken apart: that of any operand which is an array.
    Term frame(context_);
    frame.sizes.assign(kSolvedRank, context_.int_val(1));
    Node fits = always();
    size_t count = 1;
    for (const Expr* operand : elementOperandsOf(body)) {
      const Term& each = operands.emplace(operand, whole().term(*operand)).first->second;
      const Node isArray = both(each.isNumeric, no(each.isScalar())).simplify();
      if (isArray.is_false()) continue;
      Node same = equals(frame.rank, each.rank);
      for (size_t axis = 0; axis < kSolvedRank; ++axis) {
        same = both(same, equals(frame.sizes[axis], each.size(axis)));
        frame.sizes[axis] = choose(isArray, each.size(axis), frame.sizes[axis]);
      }
      fits = both(fits, either(no(both(isArray, frame.isNumeric)), same));
      frame.rank = choose(isArray, each.rank, frame.rank);
      frame.isNumeric = either(frame.isNumeric, isArray);
      count = std::max(count, each.elements.size());
    }
    Truth result = constant(true);
    for (size_t i = 0; i < count; ++i) {
      Encoder inner = whole();
      for (auto [operand, element] : operands) {
        element.elements = {element.element(i)};
        element.rank = context_.int_val(0);
        inner.elements_.emplace(operand, std::move(element));
      }
      const Truth each = any ? !inner.truth(body) : inner.truth(body);
      result = result && (!Truth::of(always(), frame.hasElement(i)) || each);
    }
    result = {both(fits, result.yes), both(fits, result.nay)};
    return any ? !result : result;
  }

  Term reduce(Builtin builtin, const Term& of) const {
    const bool extreme = builtin == Builtin::Min || builtin == Builtin::Max;
    Node result = extreme ? of.element(0) : context_.int_val(builtin == Builtin::Prod ? 1 : 0);
    for (size_t i = 0; i < of.elements.size(); ++i)
      result = choose(of.hasElement(i), step(builtin, result, of.element(i)), result);
    // A sum or product is known only while no element repeats.
    return Term::number(both(of.isNumeric, extreme ? of.hasElement(0) : no(of.hasElement(of.elements.size()))), result);
  }

  /// Exact for short vectors; otherwise only the shape is required, and the values are left to whoever fills them in.
  Term predicate(const Expr& expr, const Term& of) const {
    const Builtin builtin = expr.builtin;
    const Node free = context_.bool_const(toText(expr).c_str());
    if (builtin >= Builtin::Hermitian) {
      return Term::truth(both(of.isNumeric, of.rank >= 2 && sizeFromEnd(of, 0) == sizeFromEnd(of, 1)), free);
    }
    Node exact = always();
    for (size_t i = 1; i < of.elements.size(); ++i) {
      for (size_t j = builtin == Builtin::Sorted ? i - 1 : 0; j < i; ++j) {
        const Node apart = builtin == Builtin::Sorted ? asReal(of.element(j)) <= asReal(of.element(i))
                                                      : no(equals(of.element(j), of.element(i)));
        exact = both(exact, either(of.size(0) <= static_cast<int>(i), apart));
      }
    }
    const Node brief = of.rank <= 1 && of.size(0) <= static_cast<int>(of.elements.size());
    return Term::truth(of.isNumeric, builtin < Builtin::Sorted ? free : choose(brief, exact, free));
  }

  Term call(const Expr& expr) const {
    const Builtin builtin = expr.builtin;
    if (builtin == Builtin::All || builtin == Builtin::Any)
      return quantify(builtin == Builtin::Any, expr.operands[0]).term();
    if (expr.isElementwise()) {
      const Term items = list(expr);
      Node result =
          builtin == Builtin::Abs ? step(Builtin::Max, items.element(0), -items.element(0)) : items.element(0);
      for (size_t i = 1; i < items.elements.size(); ++i) result = step(builtin, result, items.element(i));
      return Term::number(items.isNumeric, result);
    }
    const Term first = term(expr.operands[0]);
    if (builtin == Builtin::Len)
      return Term::number(either(first.isTensors, both(first.isNumeric, no(first.isScalar()))), first.size(0));
    if (builtin <= Builtin::Prod) return reduce(builtin, first);
    if (builtin >= Builtin::Finite) return predicate(expr, first);
    Node result = context_.bool_val(builtin == Builtin::Broadcastable);
    if (builtin == Builtin::Broadcastable) {
      const Term second = term(expr.operands[1]);
      for (size_t back = 0; back < kSolvedRank; ++back) {
        const Node a = sizeFromEnd(first, back);
        const Node b = sizeFromEnd(second, back);
        result = both(result, a == b || a == 1 || b == 1);
      }
      return Term::truth(both(first.isNumeric, second.isNumeric), result);
    }
    for (DType dtype : kAllDTypes) {
      if (passesDTypeTest(builtin, dtype)) result = either(result, first.text == static_cast<int>(dtype));
    }
    return Term::truth(first.hasDType, result);
  }

  z3::context& context_;
  const Bindings& bindings_;
  Texts& texts_;
  /// Inside `all` or `any`: the element in hand of each operand that is taken apart.
  std::map<const Expr*, Term> elements_;
};

}  // namespace

Node encode(z3::context& context, const Expr& constraint, const Bindings& bindings, Texts& texts) {
  return Encoder(context, bindings, texts).truth(constraint).yes.simplify();
}

}  // namespace dllens::smt
