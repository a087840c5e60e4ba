#include <algorithm>

#include "core/extraction/walker.h"

namespace dllens {
namespace {

using Kind = Node::Kind;

constexpr size_t kStepLimit = 6000;
/// A loop whose count is a constant is run in full, up to this.
constexpr int kKnownTurns = 8;
constexpr size_t kUnknownDecisions = 3;

bool has(const Node& code, std::initializer_list<Kind> kinds) {
  return std::ranges::count(kinds, code.kind) > 0 ||
         (!code.is(Kind::Lambda) &&
          std::ranges::any_of(code.parts, [&](const Node& part) { return has(part, kinds); }));
}

bool leaves(const Node& code) {
  if (code.is(Kind::Block)) return !code.parts.empty() && leaves(code.parts.back());
  return code.is(Kind::Return) || code.is(Kind::Break) || code.is(Kind::Continue);
}

std::string dottedName(const Node& callee) {
  if (!callee.is(Kind::Member)) return callee.text;
  return dottedName(callee.parts[0]) + "." + callee.text;
}

/// Whether some statement in it could reject an input, as far as can be told without running it.
bool mayCheck(const Node& code, const Rules& rules, Language language) {
  if (code.is(Kind::Raise)) return true;
  if (code.is(Kind::Call)) {
    const Node& callee = code.parts[0];
    const ExtractionRule* rule = rules.forCall(language, dottedName(callee), SIZE_MAX);
    if (rule == nullptr && callee.is(Kind::Member)) rule = rules.forCall(language, "." + callee.text, SIZE_MAX);
    if (rule != nullptr && rule->checks) return true;
    if (rule != nullptr && rule->routine.parameters.parts.empty()) return false;
  }
  return std::ranges::any_of(code.parts, [&](const Node& part) { return mayCheck(part, rules, language); });
}

}  // namespace

bool Walker::alwaysFails(const Node& statement) {
  if (statement.is(Kind::Raise)) return true;
  if (statement.is(Kind::Return)) return alwaysFails(statement.parts[0]);
  if (statement.is(Kind::Call)) {
    const Node& callee = statement.parts[0];
    const ExtractionRule* rule = sources_.rules().forCall(language(), dottedName(callee), SIZE_MAX);
    if (rule == nullptr && callee.is(Kind::Member))
      rule = sources_.rules().forCall(language(), "." + callee.text, SIZE_MAX);
    const auto never = [&](size_t i) {
      return i < statement.parts.size() && statement.parts[i].is(Kind::Name) && statement.parts[i].text == "False";
    };
    return rule != nullptr &&
           (rule->fails || (rule->checks && (never(1) || (callee.text.starts_with("OP_") && never(2)))));
  }
  for (size_t i = 0; statement.is(Kind::Block) && i < statement.parts.size(); ++i) {
    if (alwaysFails(statement.parts[i])) return true;
    if (has(statement.parts[i], {Kind::Return, Kind::Break, Kind::Continue})) break;
  }
  return false;
}

Walker::Flow Walker::executeIf(const Node& statement) {
  const Node& then = statement.parts[1];
  const Node& otherwise = statement.parts[2];
  const Symbol condition = evaluate(statement.parts[0]);
  frame().line = statement.line;
  frame().code = statement.source;
  if (const bool thenFails = alwaysFails(then); thenFails != alwaysFails(otherwise)) {
    if (thenFails) frame().code = "not (" + statement.source + ")";
    require(thenFails ? negationOf(condition) : condition);
    return execute(thenFails ? otherwise : then);
  }
  // An early way out is usually for a special case, and the rest of the function for the common one.
  const bool earlyExit = leaves(then) && !leaves(otherwise);
  if (const auto holds = decide(condition, !earlyExit)) return execute(*holds ? then : otherwise);
  if (earlyExit) return execute(choose(Walk::Decision::Kind::Fallback, "") ? otherwise : then);
  if (leaves(otherwise) && !leaves(then)) return execute(then);
  const auto matters = [](const Node& branch) { return has(branch, {Kind::Call, Kind::Return}); };
  if (matters(then) && matters(otherwise) && unknownDecisions_++ < kUnknownDecisions)
    return execute(choose(Walk::Decision::Kind::Unknown, "") ? then : otherwise);
  forget(statement);
  if (!leaves(then)) return Flow::Next;
  frame().result = {.tainted = true};
  return Flow::Return;
}

Walker::Flow Walker::executeLoop(const Node& statement) {
  const Node& body = statement.parts[1];
  for (int turn = 0; turn <= kKnownTurns; ++turn) {
    const Symbol condition = truthOf(evaluate(statement.parts[0]));
    const auto constant =
        condition.is(Symbol::Kind::Scalar) ? algebra::truthIn(facts_.reduced(condition.expr)) : std::nullopt;
    if (constant == false) return Flow::Next;
    frame().line = statement.line;
    // Any other loop is unrolled once, and only if a check may come of it.
    if (!constant && (turn > 0 || !mayCheck(body, sources_.rules(), language()))) break;
    if (!constant && !decide(condition).value_or(true)) return Flow::Next;
    const Flow flow = execute(body);
    if (flow == Flow::Return) return flow;
    if (flow == Flow::Break) return Flow::Next;
    execute(statement.parts[2]);
  }
  forget(statement);
  return Flow::Next;
}

Walker::Flow Walker::executeForEach(const Node& statement) {
  const Node& body = statement.parts[2];
  const Symbol items = evaluate(statement.parts[1]);
  const Symbol length = items.is(Symbol::Kind::Tensor) ? Symbol::unknown({items}) : settled(lengthOf(items));
  const bool known = length.whole().value_or(INT64_MAX) <= kKnownTurns;
  frame().line = statement.line;
  const bool once = !known && length.is(Symbol::Kind::Scalar) && mayCheck(body, sources_.rules(), language());
  if (once && decide(combined(">", length, Symbol::of(algebra::integer(0)))) == false) return Flow::Next;
  int64_t turns = once ? 1 : 0;
  if (known) turns = length.whole().value_or(0);
  for (int64_t turn = 0; turn < turns; ++turn) {
    assign(statement.parts[0], itemOf(items, Symbol::of(algebra::integer(turn))), true);
    const Flow flow = execute(body);
    if (flow == Flow::Return) return flow;
    if (flow == Flow::Break) return Flow::Next;
  }
  if (!known) forget(body);
  return Flow::Next;
}

Walker::Flow Walker::execute(const Node& statement) {
  if (++steps_ > kStepLimit) throw Exhausted();
  if (statement.line > 0) frame().line = statement.line;
  switch (statement.kind) {
    case Kind::Block: {
      Variables* outer = frame().variables;
      if (frame().routine->language == Language::Cpp && statement.text.empty()) frame().variables = newVariables(outer);
      Flow flow = Flow::Next;
      for (size_t i = 0; i < statement.parts.size() && flow == Flow::Next; ++i) flow = execute(statement.parts[i]);
      frame().variables = outer;
      return flow;
    }
    case Kind::Declare: {
      Call arguments = statement.text.empty() ? Call() : Call(*this, statement.parts[1]);
      const Symbol value = statement.text.empty() ? evaluate(statement.parts[1]) : construct(statement.text, arguments);
      assign(statement.parts[0], value, true);
      if (value.isRelated()) frame().trace.push_back(statement.source);
      return Flow::Next;
    }
    case Kind::If: return executeIf(statement);
    case Kind::Loop: return executeLoop(statement);
    case Kind::ForEach: return executeForEach(statement);
    case Kind::Switch: {
      const Flow flow = execute(statement.parts[0]);
      return flow == Flow::Break ? Flow::Next : flow;
    }
    case Kind::Return: {
      Symbol result = evaluate(statement.parts[0]);
      frame().result = std::move(result);
      return Flow::Return;
    }
    case Kind::Raise: throw Rejected();
    case Kind::Break: return Flow::Break;
    case Kind::Continue: return Flow::Continue;
    default: evaluate(statement); return Flow::Next;
  }
}

}  // namespace dllens
