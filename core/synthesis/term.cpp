#include "core/synthesis/term.h"

#include <algorithm>

#include "core/model/text.h"

namespace dllens {
namespace {

bool isInfix(const Term& term) {
  return !term.operands.empty() && term.callee == nullptr && !term.pattern.ends_with(')');
}

std::string textOfCall(const Term& call) {
  std::vector<std::string> arguments;
  bool byPosition = true;
  for (const Parameter& parameter : call.overload->parameters) {
    const Term* argument = call.argument(parameter.name);
    // Built-ins may take no keyword for their first operands, even optional ones.
    const bool operand = !parameter.defaultText || parameter.name == "x" || parameter.name == "y";
    byPosition = byPosition && argument != nullptr && operand && parameter.passing != Parameter::Passing::Keyword;
    if (argument == nullptr) continue;
    const bool spread = parameter.passing == Parameter::Passing::Variadic && !argument->pattern.starts_with('[');
    const std::string text = textOf(*argument);
    if (spread) {
      arguments.push_back("*" + text);
    } else if (parameter.passing == Parameter::Passing::Variadic) {
      arguments.push_back(text.substr(1, text.size() - 2));
    } else if (byPosition) {
      arguments.push_back(text);
    } else {
      arguments.push_back(parameter.name + "=" + text);
    }
  }
  return call.callee->name + "(" + join(arguments, ", ") + ")";
}

}  // namespace

Term Term::with(const std::string& slot, Term argument) const {
  Term result = *this;
  const size_t at = std::ranges::find(slots, slot) - slots.begin();
  if (at == slots.size()) {
    result.slots.push_back(slot);
    result.operands.emplace_back();
  }
  result.operands[at] = std::move(argument);
  return result;
}

const Term* Term::argument(const std::string& slot) const {
  const auto found = std::ranges::find(slots, slot);
  return found == slots.end() ? nullptr : &operands[found - slots.begin()];
}

std::string textOf(const Term& term) {
  if (term.callee != nullptr) return textOfCall(term);
  std::string text;
  size_t from = 0;
  for (const Term& operand : term.operands) {
    const size_t hole = term.pattern.find("{}", from);
    const bool bracketed = isInfix(term) && (isInfix(operand) || operand.pattern.starts_with('-'));
    text += term.pattern.substr(from, hole - from) + (bracketed ? "(" + textOf(operand) + ")" : textOf(operand));
    from = hole + 2;
  }
  return text + term.pattern.substr(from);
}

std::vector<Term> variantsOf(const Term& term, const std::function<std::vector<Term>(const Term&)>& change) {
  std::vector<Term> variants = change(term);
  for (size_t i = 0; i < term.operands.size(); ++i) {
    for (Term& part : variantsOf(term.operands[i], change)) variants.emplace_back(term).operands[i] = std::move(part);
  }
  return variants;
}

}  // namespace dllens
