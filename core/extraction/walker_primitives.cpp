#include <algorithm>

#include "core/extraction/walker.h"
#include "core/model/text.h"

namespace dllens {
namespace {

using Is = Symbol::Kind;
using Symbols = std::vector<Symbol>;
using namespace algebra;

Symbol partOfTensor(const Symbol& value, size_t part) {
  const Symbol tensor = asTensor(value);
  return tensor.is(Is::Tensor) ? tensor.items[part] : Symbol::unknown({value});
}

Symbol folded(const std::string& sign, int start, const Symbol& list) {
  Symbol result = Symbol::of(sign == "and" || sign == "or" ? truth(start != 0) : integer(start));
  for (const Symbol& each : list.items) result = combined(sign, result, each.spread ? Symbol::unknown({each}) : each);
  return result;
}

Symbol total(Builtin builtin, const Symbol& of) {
  if (of.is(Is::List)) return builtin == Builtin::Prod ? folded("*", 1, of) : folded("+", 0, of);
  return of.is(Is::Vector) || of.is(Is::Numbers) ? Symbol::of(call(builtin, {of.expr})) : Symbol::unknown({of});
}

Symbol quantified(Builtin builtin, const Symbol& of) {
  const bool all = builtin == Builtin::All;
  if (of.name == "each") return Symbol::of(truthIn(of.expr) ? of.expr : call(builtin, {of.expr}));
  if (!of.is(Is::List)) return Symbol::unknown({of});
  return all ? folded("and", 1, of) : folded("or", 0, of);
}

Symbol extreme(Builtin builtin, Symbols values) {
  if (values.size() == 1 && values[0].is(Is::List)) values = Symbols(values[0].items);
  const auto number = [&](const Symbol& each) {
    return (each.is(Is::Scalar) && !each.isNone()) || each.is(Is::Numbers) ||
           (each.is(Is::Vector) && values.size() == 1);
  };
  if (values.empty() || !std::ranges::all_of(values, number)) return Symbol::unknown(values);
  if (values.size() == 1 && builtin != Builtin::Abs && values[0].is(Is::Scalar)) return values[0];
  std::vector<Expr> operands;
  for (const Symbol& each : values) operands.push_back(each.expr);
  return Symbol::of(call(builtin, std::move(operands)));
}

Symbol broadcastable(const Symbol& one, const Symbol& other) {
  const auto scalar = [](const Symbol& shape) { return shape.is(Is::List) && shape.items.empty(); };
  const auto ofTensor = [](const Symbol& shape) {
    return shape.is(Is::Vector) && shape.expr.op == Expr::Op::Attribute;
  };
  if (scalar(one) || scalar(other) || one.is(Is::Anything) || other.is(Is::Anything)) return Symbol::of(truth(true));
  if (!ofTensor(one) || !ofTensor(other)) return Symbol::unknown({one, other});
  return Symbol::of(call(Builtin::Broadcastable, {one.expr.operands[0], other.expr.operands[0]}));
}

Symbol flattened(const Symbol& value) {
  if (!value.is(Is::List)) return Symbol::list(Symbols{value});
  Symbol flat = Symbol::list({});
  for (const Symbol& each : value.items) std::ranges::move(flattened(each).items, std::back_inserter(flat.items));
  return flat;
}

/// Whether a value is of one of Python's or the library's types, going by their names.
Symbol isInstance(const Symbol& value, const Symbol& types) {
  Symbol result = Symbol::of(truth(false));
  if (value.kind <= Is::Anything || value.kind > Is::Range) return Symbol::unknown({value});
  for (const Symbol& type : flattened(types).items) {
    const std::string name = type.name.substr(type.name.rfind('.') + 1);
    const auto among = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::count(names, name) > 0;
    };
    const bool number = among({"int", "Integral", "integral_types", "integer", "Number", "Real", "real_types", "SymInt",
                               "IntLike", "Dim"}) ||
                        (name == "float" && value.real);
    const bool list = among({"list", "tuple", "List", "Tuple", "Sequence", "Sized", "Iterable", "Size"});
    const bool word = value.expr.op == Expr::Op::Text;
    Symbol is = Symbol::of(truth(false));
    if (!type.is(Is::Name)) is = {};
    if (value.is(Is::Tensor)) is.expr = truth(among({"Tensor", "EagerTensor", "TensorLike", "Value"}));
    if (value.is(Is::DType)) is.expr = truth(among({"dtype", "DType"}));
    if (value.is(Is::Scalar) && !value.isNone()) is.expr = truth(word ? name == "str" : number);
    if (value.is(Is::Scalar) && value.expr.op == Expr::Op::Name && among({"str", "bool", "bytes"})) is = {};
    if (value.is(Is::Vector) || value.is(Is::List) || value.is(Is::Tensors)) is.expr = truth(list);
    if (value.is(Is::Numbers) && (number || list))
      is.expr = comparison(Expr::Op::Equal, property(value.expr, Attribute::Ndims), integer(list ? 1 : 0));
    result = combined("or", result, is);
  }
  return combined("and", combined("is not", value, Symbol::none()), result);
}

Symbol zipped(const Symbols& lists) {
  const auto count = lists.empty() ? std::nullopt : lengthOf(lists[0]).whole();
  if (!count || *count > 16) return Symbol::unknown(lists);
  Symbol rows = Symbol::list(Symbols(std::max<int64_t>(*count, 0), Symbol::list({})));
  for (int64_t i = 0; i < *count; ++i) {
    for (const Symbol& list : lists) rows.items[i].items.push_back(itemOf(list, Symbol::of(integer(i))));
  }
  return rows;
}

Symbol asDType(Symbol value, bool promoted) {
  if (value.is(Is::Scalar) && value.expr.op == Expr::Op::Text) value.kind = Is::DType;
  value.promoted = value.is(Is::DType) && (promoted || value.promoted);
  return value;
}

/// The primitives that need nothing but their arguments, with the least number of those.
const std::map<std::string, std::pair<size_t, Symbol (*)(const Symbols&)>>& purePrimitives() {
  using A = const Symbols&;
  static const std::map<std::string, std::pair<size_t, Symbol (*)(A)>> kAll{
      {"unknown", {0, [](A a) { return Symbol::unknown(a); }}},
      {"anything", {0, [](A) { return Symbol{Is::Anything}; }}},
      {"known", {1, [](A a) { return Symbol::of(truth(a[0].kind > Is::Anything && !a[0].is(Is::Name))); }}},
      {"same",
       {2,
        [](A a) {
          return Symbol::of(
              truth(a[0].kind > Is::Anything && toText(a[0]) == toText(a[1]) && !contains(toText(a[0]), "...")));
        }}},
      {"is_tensor", {1, [](A a) { return Symbol::of(truth(a[0].is(Is::Tensor))); }}},
      {"is_list",
       {1,
        [](A a) {
          return Symbol::of(
              truth(a[0].is(Is::List) || a[0].is(Is::Vector) || a[0].is(Is::Tensors) || a[0].is(Is::Numbers)));
        }}},
      {"is_instance", {2, [](A a) { return isInstance(a[0], a[1]); }}},
      {"tensor", {2, [](A a) { return Symbol::tensor(a[0], a[1], a.size() > 2 ? a[2] : Symbol::unknown(a)); }}},
      {"as_tensor", {1, [](A a) { return asTensor(a[0]); }}},
      {"shape_of", {1, [](A a) { return partOfTensor(a[0], 0); }}},
      {"dtype_of", {1, [](A a) { return partOfTensor(a[0], 1); }}},
      {"values_of", {1, [](A a) { return partOfTensor(a[0], 2); }}},
      {"as_dtype", {1, [](A a) { return asDType(a[0], false); }}},
      {"promoted", {1, [](A a) { return asDType(a[0], true); }}},
      {"length", {1, [](A a) { return lengthOf(a[0]); }}},
      {"item", {2, [](A a) { return itemOf(a[0], a[1]); }}},
      {"product", {1, [](A a) { return total(Builtin::Prod, a[0]); }}},
      {"total", {1, [](A a) { return total(Builtin::Sum, a[0]); }}},
      {"every", {1, [](A a) { return quantified(Builtin::All, a[0]); }}},
      {"some", {1, [](A a) { return quantified(Builtin::Any, a[0]); }}},
      {"least", {1, [](A a) { return extreme(Builtin::Min, a); }}},
      {"most", {1, [](A a) { return extreme(Builtin::Max, a); }}},
      {"magnitude", {1, [](A a) { return extreme(Builtin::Abs, {a[0]}); }}},
      {"broadcasts", {2, [](A a) { return broadcastable(a[0], a[1]); }}},
      {"distinct",
       {1,
        [](A a) {
          return a[0].is(Is::Vector) || a[0].is(Is::Numbers) ? Symbol::of(call(Builtin::Unique, {a[0].expr}))
                                                             : Symbol();
        }}},
      {"flat_list", {1, [](A a) { return flattened(a[0]); }}},
      {"zipped", {1, [](A a) { return zipped(a); }}},
      {"span",
       {2,
        [](A a) {
          return Symbol{.kind = Is::Range, .items = {a[0], a[1]}};
        }}},
      {"last", {1, [](A a) { return a.back(); }}},
  };
  return kAll;
}

}  // namespace

Symbol Walker::listed(Symbol vector) {
  constexpr int kLongest = 5;
  const Symbol length = lengthOf(vector);
  const Symbol brief = combined("<=", length, Symbol::of(integer(kLongest)));
  if (!vector.is(Is::Vector) || truthIn(facts_.reduced(brief.expr)) != true) return vector;
  Symbol list = Symbol::list({});
  for (int i = 0; i < kLongest && decide(combined(">", length, Symbol::of(integer(i)))) == true; ++i)
    list.items.push_back(itemOf(vector, Symbol::of(integer(i))));
  return list;
}

std::optional<Symbol> Walker::primitive(const std::string& name, Call& call) {
  if (const auto pure = purePrimitives().find(name); pure != purePrimitives().end())
    return call.size() < pure->second.first ? Symbol() : pure->second.second(call.all());
  if (name == "fail") throw Rejected();
  if (name == "op_inputs") return ops_.empty() ? Symbol() : ops_.back().inputs;
  if (name == "op_name") return ops_.empty() ? Symbol() : Symbol::of(text(ops_.back().name));
  if (call.size() == 0) return std::nullopt;
  if (name == "require") {
    require(call.at(0));
    return call.size() > 1 ? call.at(1) : Symbol::none();
  }
  if (name == "fixed") return settled(call.at(0));
  if (name == "listed") return listed(call.at(0));
  if (name == "op_argument" || name == "op_has_attribute") {
    const Symbol& key = call.at(0);
    if (ops_.empty() || key.expr.op != Expr::Op::Text) return Symbol();
    if (name == "op_has_attribute") return Symbol::of(truth(ops_.back().attributes.contains(key.expr.text)));
    const auto found = ops_.back().named.find(key.expr.text);
    return found == ops_.back().named.end() ? Symbol() : found->second;
  }
  if (name == "become" || (name == "store" && call.size() > 1)) {
    const Symbol value = call.at(name == "store" ? 1 : 0);
    if (Symbol* cell = name == "store" ? call.at(0).cell : frame().self) *cell = value;
    return Symbol::none();
  }
  if (name != "run_kernel" || call.size() < 3) return std::nullopt;
  const std::vector<Symbol> arguments = call.all();
  return runKernel(arguments[0].expr.text, arguments[1], arguments[2]);
}

}  // namespace dllens
