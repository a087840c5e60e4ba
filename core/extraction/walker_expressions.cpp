#include <algorithm>
#include <utility>

#include "core/extraction/walker.h"
#include "core/model/text.h"

namespace dllens {
namespace {

using Kind = Node::Kind;
using Is = Symbol::Kind;

constexpr size_t kFrameLimit = 60;

Symbol literalNumber(std::string text) {
  std::erase_if(text, [](char each) { return each == '_' || each == '\''; });
  char* end = nullptr;
  const long long whole = std::strtoll(text.c_str(), &end, 0);
  if (std::string_view(end).find_first_not_of("uUlL") == std::string_view::npos)
    return Symbol::of(algebra::integer(whole));
  return text.ends_with('j') ? Symbol() : Symbol::constant(std::strtod(text.c_str(), nullptr));
}

const Symbol& pointee(const Symbol& value) { return value.cell != nullptr ? *value.cell : value; }

}  // namespace

Symbol Walker::settled(Symbol value) const {
  if (value.is(Is::Scalar) && value.expr.op != Expr::Op::Name) value.expr = facts_.valueOf(value.expr);
  return value;
}

Symbol Walker::evaluateName(const Node& name) {
  if (name.text == "None") return Symbol::none();
  if (name.text == "True" || name.text == "False") return Symbol::of(algebra::truth(name.text == "True"));
  if (const Symbol* cell = cellNamed(name.text)) return *cell;
  if (contains(name.text, "is_same") && contains(name.source, "PUDevice"))
    return Symbol::of(algebra::truth(!contains(name.source, "GPU")));
  const Routine& routine = *frame().routine;
  std::string full = routine.language == Language::Python && !routine.file.empty()
                         ? sources_.python().qualified(routine.owner, name.text)
                         : "";
  if (const Node* constant = full.empty() || frames_.size() > kFrameLimit
                                 ? nullptr
                                 : sources_.python().constantOf(routine.owner, name.text);
      constant != nullptr && !constant->is(Kind::Call)) {
    frames_.push_back({&routine, newVariables(nullptr), nullptr, frame().depth, frame().line});
    Symbol value = evaluate(*constant);
    frames_.pop_back();
    return value;
  }
  if (full.empty()) full = name.text;
  Call nothing;
  const ExtractionRule* rule = sources_.rules().forValue(language(), full);
  return rule != nullptr ? apply(*rule, nothing) : Symbol{.kind = Is::Name, .name = full};
}

Symbol Walker::evaluateMember(const Node& member) {
  const Symbol object = pointee(evaluate(member.parts[0]));
  Call call;
  if (object.is(Is::Name)) {
    const ExtractionRule* rule = sources_.rules().forValue(language(), object.name + "." + member.text);
    return rule != nullptr ? apply(*rule, call) : Symbol{.kind = Is::Name, .name = object.name + "." + member.text};
  }
  if (const Symbol* field = fieldOf(object, member.text)) return *field;
  const ExtractionRule* rule = sources_.rules().forValue(language(), "." + member.text);
  call.prepend(object);
  return rule != nullptr ? apply(*rule, call) : Symbol::unknown({object});
}

Symbol Walker::evaluateBinary(const Node& binary) {
  const std::string& sign = binary.text;
  const Symbol left = evaluate(binary.parts[0]);
  if (sign != "and" && sign != "or") {
    const Symbol right = evaluate(binary.parts[1]);
    const bool test = sign.starts_with("is") || sign.ends_with("in") || left.isNone() || right.isNone();
    const Symbol result = combined(sign, left, right);
    const ExtractionRule* rule =
        (left.is(Is::Tensor) || right.is(Is::Tensor)) && !test && sign != "@" && result.is(Is::Unknown)
            ? sources_.rules().forCall(language(), "tensor_operator", 3)
            : nullptr;
    Call operands({left, right, Symbol::of(algebra::text(sign))});
    return rule != nullptr && !frame().routine->file.empty() ? apply(*rule, operands) : result;
  }
  const Symbol truth = truthOf(left);
  const bool known = truth.is(Is::Scalar);
  const auto decided = known ? algebra::truthIn(facts_.reduced(truth.expr)) : std::nullopt;
  // Python's operators give one of their operands, which need not be a truth.
  if (decided) return *decided == (sign == "and") ? evaluate(binary.parts[1]) : left;
  if (known) guards_.push_back(sign == "and" ? truth.expr : algebra::negated(truth.expr));
  const Symbol right = evaluate(binary.parts[1]);
  if (known) guards_.pop_back();
  const bool chooses = known && language() == Language::Python && !algebra::isCondition(left.expr) &&
                       !algebra::isCondition(right.expr) && right.kind > Is::Anything &&
                       right.expr.op != Expr::Op::Name;
  if (chooses) {
    if (const auto holds = decide(left)) return *holds == (sign == "and") ? right : left;
  }
  return combined(sign, left, right);
}

Symbol Walker::evaluateComprehension(const Node& comprehension) {
  Symbol items = evaluate(comprehension.parts[2]);
  if (items.is(Is::Scalar) && frame().routine->file.empty()) items = Symbol::list({items});
  Variables* outer = std::exchange(frame().variables, newVariables(frame().variables));
  Symbol result = Symbol::unknown({items});
  const auto count = items.is(Is::Tensor) ? std::nullopt : settled(lengthOf(items)).whole();
  if ((count && *count <= 16) || items.is(Is::Tensors)) {
    // A list of tensors is unrolled once, as a loop over it is.
    result = Symbol::list({});
    bool unchanged = items.is(Is::Tensors);
    for (int64_t i = 0; i < count.value_or(1) && result.is(Is::List); ++i) {
      const Symbol item = itemOf(items, Symbol::of(algebra::integer(i)));
      assign(comprehension.parts[1], item, true);
      const auto kept = decide(evaluate(comprehension.parts[3]));
      if (kept == true) result.items.push_back(evaluate(comprehension.parts[0]));
      unchanged = unchanged && kept == true && toText(result.items[0]) == toText(item);
      if (!kept) result = Symbol::unknown({items});
    }
    if (unchanged) result = items;
  } else if ((items.is(Is::Vector) || items.is(Is::Numbers)) && comprehension.parts[3].text == "True") {
    // The language's `all` takes a list apart, so the list itself can stand for its element.
    ++elementwise_;
    assign(comprehension.parts[1], Symbol::of(items.expr), true);
    const Symbol each = evaluate(comprehension.parts[0]);
    --elementwise_;
    if (each.is(Is::Scalar) && toText(each.expr) == toText(items.expr)) result = items;
    if (each.is(Is::Scalar) && algebra::isCondition(each.expr))
      result = {.kind = Is::Unknown, .expr = Facts().reduced(each.expr), .name = "each", .tainted = true};
  }
  frame().variables = outer;
  return result;
}

Symbol Walker::evaluate(const Node& expression) {
  const auto part = [&](size_t i) { return evaluate(expression.parts[i]); };
  switch (expression.kind) {
    case Kind::Number: return literalNumber(expression.text);
    case Kind::Text: return Symbol::of(algebra::text(expression.text));
    case Kind::Name: return evaluateName(expression);
    case Kind::Member: return evaluateMember(expression);
    case Kind::Call: return evaluateCall(expression);
    case Kind::Binary: return evaluateBinary(expression);
    case Kind::Comprehension: return evaluateComprehension(expression);
    case Kind::Lambda:
      return {.kind = Is::Closure, .variables = frame().variables, .code = &expression, .home = frame().routine};
    case Kind::Slice: {
      const Symbol whole = part(0);
      return sliceOf(whole, part(1), part(2));
    }
    case Kind::Index: {
      const Symbol whole = pointee(part(0));
      const Symbol index = settled(part(1));
      // Only a vector's item is one of its numbers.
      if (whole.is(Is::Tensor) && settled(lengthOf(whole.items[0])).whole() != 1) return Symbol::unknown({whole});
      return itemOf(whole, index);
    }
    case Kind::Unary: {
      Symbol* cell =
          expression.text == "&" && expression.parts[0].is(Kind::Name) ? cellNamed(expression.parts[0].text) : nullptr;
      if (cell != nullptr && !cell->is(Is::Object)) return {.kind = Is::Pointer, .cell = cell};
      const Symbol operand = part(0);
      if (expression.text == "not") return negationOf(operand);
      if (expression.text == "-" && operand.is(Is::Tensor))
        return Symbol::tensor(operand.items[0], operand.items[1], Symbol::unknown({operand}));
      if (expression.text == "-") return combined("-", Symbol::of(algebra::integer(0)), operand);
      return expression.text == "~" ? Symbol::unknown({operand}) : pointee(operand);
    }
    case Kind::Choose: {
      const Symbol condition = part(0);
      if (const auto holds = decide(condition)) return part(*holds ? 1 : 2);
      return {.tainted = condition.isRelated()};
    }
    case Kind::List: {
      Symbol list = Symbol::list({});
      for (const Node& each : expression.parts) {
        const Symbol items = each.is(Kind::Star) ? evaluate(each.parts[0]) : Symbol::list({evaluate(each)});
        list = combined("+", list, items);
      }
      return list;
    }
    case Kind::Assign: {
      Symbol value = part(1);
      assign(expression.parts[0], value, false);
      if (value.isRelated() && !expression.source.empty()) frame().trace.push_back(expression.source);
      return value;
    }
    default: break;
  }
  std::vector<Symbol> mentioned;
  for (const Node& each : expression.parts) {
    if (each.is(Kind::Name)) mentioned.push_back(evaluate(each));
  }
  return Symbol::unknown(mentioned);
}

}  // namespace dllens
