#include "core/extraction/symbol.h"

#include <algorithm>
#include <utility>

#include "core/model/text.h"

namespace dllens {
namespace {

using Kind = Symbol::Kind;
using Op = Expr::Op;
using namespace algebra;

Symbol tensorAt(const Expr& expr) {
  return Symbol::tensor(Symbol::of(property(expr, Attribute::Shape), Kind::Vector),
                        Symbol::of(property(expr, Attribute::DType), Kind::DType), Symbol::of(expr, Kind::Numbers));
}

bool isSpread(const Symbol& item) { return item.spread; }

}  // namespace

bool Symbol::isRelated() const {
  return tainted || kind == Kind::Object || (cell != nullptr && cell->tainted) || isInformative() ||
         std::ranges::any_of(items, &Symbol::isRelated);
}

bool Symbol::isInformative() const {
  if (kind == Kind::Object || kind == Kind::Closure) return true;
  if (cell != nullptr) return cell->cell == nullptr && cell->kind != Kind::List && cell->isInformative();
  return (kind != Kind::Unknown && mentionsParameter(expr)) || std::ranges::any_of(items, &Symbol::isInformative);
}

bool Symbol::isOpaque() const {
  if (kind == Kind::Tensor) return items[0].isOpaque() || items[1].isOpaque();
  return tainted || std::ranges::any_of(items, &Symbol::isOpaque);
}

Symbol Symbol::tensor(Symbol shape, Symbol dtype, Symbol values) {
  return {.kind = Kind::Tensor, .items = {std::move(shape), std::move(dtype), std::move(values)}};
}

Symbol Symbol::unknown(const std::vector<Symbol>& from) {
  return {.tainted =
              std::ranges::any_of(from, [](const Symbol& each) { return !each.is(Kind::Object) && each.isRelated(); })};
}

Symbol Symbol::argument(const std::string& name, const std::vector<ArgKind>& kinds) {
  const auto has = [&](std::initializer_list<ArgKind> some) {
    return std::ranges::find_first_of(kinds, some) != kinds.end();
  };
  const Expr expr = parameter(name);
  const bool list = has({ArgKind::IntList, ArgKind::FloatList});
  const bool number = has({ArgKind::Int, ArgKind::Float, ArgKind::Number, ArgKind::Bool});
  Symbol result;
  if (has({ArgKind::TensorList})) {
    result = of(expr, Kind::Tensors);
  } else if (has({ArgKind::Tensor})) {
    result = tensorAt(expr);
  } else if (has({ArgKind::DType})) {
    result = of(property(expr, Attribute::DType), Kind::DType);
  } else if (list) {
    result = of(expr, number ? Kind::Numbers : Kind::Vector);
  } else {
    result = of(expr, Kind::Scalar);
  }
  result.name = name;
  result.nullable = has({ArgKind::Unknown});
  result.real = has({ArgKind::Float, ArgKind::Number, ArgKind::FloatList});
  return result;
}

Symbol Symbol::constant(const Value& value) {
  if (const auto* flag = value.get<bool>()) return of(truth(*flag));
  if (const auto* word = value.get<std::string>()) return of(text(*word));
  if (const auto* dtype = value.get<dllens::DType>()) return of(text(std::string(nameOf(*dtype))), Kind::DType);
  if (const auto scalar = value.scalar(); scalar && scalar->isFinite() && scalar->imag == 0)
    return {.kind = Kind::Scalar, .expr = algebra::number(*scalar), .real = !scalar->exact};
  const auto* sequence = value.get<Sequence>();
  if (sequence == nullptr) return value.is<None>() ? none() : Symbol();
  Symbol result = list({});
  for (const Value& each : sequence->items) result.items.push_back(constant(each));
  return result;
}

Symbol asTensor(const Symbol& value) {
  const Symbol anything{Kind::Anything};
  if (value.is(Kind::Tensor) || value.is(Kind::Unknown) || value.isNone()) return value;
  if (value.is(Kind::Scalar)) return Symbol::tensor(Symbol::list({}), anything, value);
  if (value.is(Kind::Numbers))
    return Symbol::tensor(Symbol::of(property(value.expr, Attribute::Shape), Kind::Vector), anything, value);
  const bool flat = value.is(Kind::List) && std::ranges::all_of(value.items, [](const Symbol& each) {
                      return each.is(Kind::Scalar) || each.is(Kind::Numbers);
                    });
  if (flat || value.is(Kind::Vector) || value.is(Kind::Range))
    return Symbol::tensor(Symbol::list({lengthOf(value)}), anything, value);
  return Symbol::unknown({value});
}

Symbol lengthOf(const Symbol& value) {
  switch (value.kind) {
    case Kind::Vector:
    case Kind::Tensors: return Symbol::of(length(value.expr));
    case Kind::Numbers: return Symbol::of(property(value.expr, Attribute::NumElement));
    case Kind::Tensor: return itemOf(value.items[0], Symbol::of(integer(0)));
    case Kind::Range: return combined("-", value.items[1], value.items[0]);
    case Kind::List: break;
    default: return Symbol::unknown({value});
  }
  Symbol total = Symbol::of(integer(0));
  for (Symbol each : value.items) {
    const bool spread = std::exchange(each.spread, false);
    total = combined("+", total, spread ? lengthOf(each) : Symbol::of(integer(1)));
  }
  return total;
}

Symbol itemOf(const Symbol& value, const Symbol& index) {
  const auto place = index.whole();
  if (!index.is(Kind::Scalar) || index.isNone() || index.expr.op == Op::Text) return Symbol::unknown({value, index});
  if (value.is(Kind::Vector) || value.is(Kind::Numbers))
    return {.kind = Kind::Scalar, .expr = item(value.expr, index.expr), .real = value.real};
  if (value.is(Kind::Tensors)) return tensorAt(item(value.expr, index.expr));
  if (value.is(Kind::Range))
    return place < 0 && place ? Symbol::unknown({value}) : combined("+", value.items[0], index);
  if (value.is(Kind::Scalar) && place == 0 && value.expr.op != Op::Text) return value;
  if (value.is(Kind::Tensor) && !value.items[2].is(Kind::Unknown)) return itemOf(value.items[2], index);
  if (!value.is(Kind::List) || !place) return Symbol::unknown({value, index});
  const int64_t at = *place < 0 ? *place + std::ssize(value.items) : *place;
  if (at < 0 || at >= std::ssize(value.items)) return {};
  const auto found = value.items.begin() + at;
  // Beyond a list of unknown length, places are unknown too.
  if (*place < 0 ? std::any_of(found + 1, value.items.end(), isSpread)
                 : std::any_of(value.items.begin(), found, isSpread))
    return Symbol::unknown({value});
  Symbol whole = *found;
  return std::exchange(whole.spread, false) ? itemOf(whole, Symbol::of(integer(*place < 0 ? -1 : 0))) : whole;
}

Symbol sliceOf(const Symbol& value, const Symbol& from, const Symbol& to) {
  if (!from.is(Kind::Scalar) || !to.is(Kind::Scalar)) return Symbol::unknown({value, from, to});
  if (value.is(Kind::Vector) || value.is(Kind::Numbers))
    return Symbol::of(slice(value.expr, from.expr, to.expr), Kind::Vector);
  const auto size = std::ssize(value.items);
  const auto begin = from.isNone() ? 0 : from.whole();
  const auto end = to.isNone() ? size : to.whole();
  if (!value.is(Kind::List) || !begin || !end || std::ranges::any_of(value.items, isSpread))
    return Symbol::unknown({value, from, to});
  const auto at = [&](int64_t place) {
    return value.items.begin() + std::clamp<int64_t>(place < 0 ? place + size : place, 0, size);
  };
  return Symbol::list({at(*begin), std::max(at(*begin), at(*end))});
}

Symbol truthOf(const Symbol& value) {
  Expr condition = truth(true);
  if (value.is(Kind::Unknown) || value.is(Kind::Anything)) return value;
  if (value.is(Kind::Name)) return {};
  if (value.is(Kind::Scalar)) {
    if (const auto known = truthIn(value.expr)) return Symbol::of(truth(*known));
    // The language takes a bare argument as a condition, and None as false.
    const bool plain = isCondition(value.expr) || value.expr.op == Op::Name;
    return Symbol::of(plain ? value.expr : comparison(Op::NotEqual, value.expr, integer(0)));
  }
  if (value.is(Kind::Tensor) && !value.nullable) return Symbol::unknown({value});
  if (value.is(Kind::Vector) || value.is(Kind::Tensors) || value.is(Kind::List) || value.is(Kind::Range) ||
      value.is(Kind::Numbers)) {
    Symbol filled = combined(">", lengthOf(value), Symbol::of(integer(0)));
    if (!filled.is(Kind::Scalar)) return filled;
    condition = filled.expr;
  }
  return Symbol::of(value.nullable ? junction(Op::And, {negated(isNone(parameter(value.name))), condition})
                                   : condition);
}

Symbol negationOf(const Symbol& value) {
  Symbol result = truthOf(value);
  if (result.is(Kind::Anything)) return {};
  if (result.is(Kind::Scalar) || result.part != Symbol::Part::None) result.expr = negated(result.expr);
  if (result.part != Symbol::Part::None)
    result.part = result.part == Symbol::Part::Necessary ? Symbol::Part::Sufficient : Symbol::Part::Necessary;
  return result;
}

std::string toText(const Symbol& value) {
  if (value.is(Kind::Tensor)) {
    return value.items[2].is(Kind::Numbers) ? toText(value.items[2].expr)
                                            : "a tensor of shape " + toText(value.items[0]);
  }
  if (value.kind >= Kind::Scalar && value.kind <= Kind::Tensors) return toText(value.expr);
  if (value.is(Kind::Range)) return "range(" + toText(value.items[0]) + ", " + toText(value.items[1]) + ")";
  if (!value.is(Kind::List)) return "...";
  std::vector<std::string> items;
  for (const Symbol& each : value.items) items.push_back(toText(each));
  return "[" + join(items, ", ") + "]";
}

}  // namespace dllens
