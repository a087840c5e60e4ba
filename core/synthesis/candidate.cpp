#include "core/synthesis/candidate.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/constraints/expr.h"
#include "core/inputs/arguments.h"
#include "core/inputs/domains.h"
#include "core/llm/reply_text.h"
#include "core/model/error.h"
#include "core/model/python_source.h"
#include "core/model/text.h"

namespace dllens {
namespace {

struct Piece : Statement {
  size_t block = 0;
  std::vector<std::string> names;
};

/// A block that does not even tokenize is left out; if that leaves no function, its fault is the reason.
std::vector<Piece> piecesOf(const std::vector<std::string>& blocks, std::string& fault) {
  std::vector<Piece> pieces;
  for (size_t block = 0; block < blocks.size(); ++block) {
    try {
      for (const Statement& statement : statementsOf(blocks[block]))
        pieces.push_back({statement, block, namesIn(statement.text)});
    } catch (const Error& error) {
      fault = error.what();
    }
  }
  return pieces;
}

bool uses(const Piece& piece, const std::vector<std::string>& names) {
  return std::ranges::find_first_of(piece.names, names) != piece.names.end();
}

bool hasApiParameters(const Api& api, const Piece& function) {
  try {
    checkParameters(api, {.source = function.text});
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// Replies restate the API, try one version and then another, and end with tests. The answer is the last function
/// that has the API's parameters, keeps off its library and is no other such function's helper.
const Piece* answerAmong(const std::vector<Piece>& pieces, const Api& api, const std::vector<std::string>& forbidden) {
  const Piece* best = nullptr;
  int bestScore = -1;
  for (const Piece& piece : pieces) {
    if (!piece.isFunction) continue;
    const auto calls = [&](const Piece& other) {
      return other.isFunction && other.defines != piece.defines && uses(other, {piece.defines}) &&
             hasApiParameters(api, other);
    };
    const int score = (hasApiParameters(api, piece) ? 8 : 0) + (piece.defines == "counterpart" ? 4 : 0) +
                      (uses(piece, forbidden) ? 0 : 2) + (std::ranges::any_of(pieces, calls) ? 0 : 1);
    if (score < bestScore) continue;
    best = &piece;
    bestScore = score;
  }
  return best;
}

/// What comes before the answer in its own block, and the imports and definitions from elsewhere that it needs.
std::string preambleOf(const std::vector<Piece>& pieces, const Piece& answer) {
  std::set<const Piece*> kept;
  std::vector<std::string> needed = answer.names;
  for (const Piece& piece : pieces) {
    if (piece.block != answer.block || &piece >= &answer || piece.isFunction) continue;
    kept.insert(&piece);
    needed.insert(needed.end(), piece.names.begin(), piece.names.end());
  }
  const Overload signature = lastFunctionOf(answer.text).signature;
  std::set<std::string> defined{answer.defines};
  for (const Parameter& parameter : signature.parameters) defined.insert(parameter.name);
  for (const Piece* piece : kept) defined.insert(piece->defines);
  for (size_t i = 0; i < needed.size(); ++i) {
    const std::string name = needed[i];
    if (!defined.insert(name).second) continue;
    const auto provides = [&](const Piece& piece) {
      if (piece.isImport) return name != "import" && name != "from" && name != "as" && uses(piece, {name});
      // A later assignment to one of the function's own locals is an example's input.
      const bool constant = !contains(answer.text, " " + name + " =") && !contains(answer.text, " " + name + ", ");
      return piece.defines == name && (piece.isFunction || constant || piece.text.starts_with("class"));
    };
    const auto found = std::find_if(pieces.rbegin(), pieces.rend(), provides);
    const auto same = [&](const Piece* other) { return other->text == found->text; };
    if (found == pieces.rend() || std::ranges::any_of(kept, same)) continue;
    kept.insert(&*found);
    needed.insert(needed.end(), found->names.begin(), found->names.end());
  }
  std::string source;
  for (auto piece = kept.begin(); piece != kept.end(); ++piece) {
    const bool spaced = (*piece)->isFunction || std::next(piece) == kept.end() || (*std::next(piece))->isFunction;
    source += (*piece)->text + (spaced ? "\n\n\n" : "\n");
  }
  return source;
}

}  // namespace

Counterpart candidateIn(std::string_view reply, const Api& api, const Library& tested) {
  std::vector<std::string> forbidden = tested.prefixes;
  forbidden.insert(forbidden.end(), tested.modules.begin(), tested.modules.end());
  std::string fault;
  const std::vector<Piece> pieces = piecesOf(codeBlocksIn(reply), fault);
  const Piece* answer = answerAmong(pieces, api, forbidden);
  if (answer == nullptr) throw Error(fault.empty() ? "it defines no Python function" : "in its code, " + fault);

  Counterpart candidate{.origin = Origin::Model, .source = preambleOf(pieces, *answer) + answer->text + "\n"};
  for (const Piece& piece : pieces) {
    for (const Directive& directive : piece.directives) {
      if (piece.block == answer->block && directive.key == "domain")
        candidate.domain = conjunction(candidate.domain, directive.value);
    }
  }
  const std::vector<std::string> names = namesIn(candidate.source);
  if (const auto used = std::ranges::find_first_of(names, forbidden); used != names.end())
    throw Error(fmt::format("it imports or uses `{}`, but {} is the library under test", *used, tested.title));
  checkParameters(api, candidate);
  return candidate;
}

void checkParameters(const Api& api, const Counterpart& counterpart) {
  const Function function = lastFunctionOf(counterpart.source);
  const std::vector<std::string> names = api.parameterNames();
  const bool open = api.overloads.empty() || std::ranges::any_of(api.overloads, &Overload::anyKeyword);
  for (const Parameter& parameter : function.signature.parameters) {
    if (!open && parameter.required() && api.parameter(parameter.name) == nullptr) {
      throw Error(fmt::format("{}() has the parameter '{}', which {} does not; use the API's own names: {}",
                              function.name, parameter.name, api.name, join(names, ", ")));
    }
  }
  const auto lacks = [&](const Parameter& each) {
    return each.required() && function.signature.find(each.name) == nullptr;
  };
  const auto fits = [&](const Overload& overload) { return std::ranges::none_of(overload.parameters, lacks); };
  if (!api.overloads.empty() && !function.signature.anyKeyword && std::ranges::none_of(api.overloads, fits)) {
    throw Error(fmt::format("{}() has no parameter '{}', which {} requires", function.name,
                            std::ranges::find_if(api.overloads[0].parameters, lacks)->name, api.name));
  }
  try {
    if (!trimmed(counterpart.domain).empty()) parseConstraint(counterpart.domain, names);
  } catch (const SyntaxError& error) {
    throw Error(fmt::format("in the domain, at column {}: {}", error.offset() + 1, error.what()));
  }
  for (const Case& example : counterpart.examples) {
    for (const Argument& argument : example.arguments) {
      if (!open && counterpart.id.empty() && api.parameter(argument.name) == nullptr) {
        throw Error(fmt::format("an example gives '{}', which is no parameter of {}", argument.name, signatureOf(api)));
      }
    }
  }
}

std::string headerFor(const Api& api) {
  Overload signature = api.overloads.empty() ? Overload{} : api.overloads.front();
  std::erase_if(signature.parameters, [](const Parameter& parameter) { return !isTunable(parameter); });
  for (Parameter& parameter : signature.parameters) {
    const auto value = parameter.defaultValue();
    if (parameter.defaultText && (!value || value->is<DType>())) parameter.defaultText = "None";
    if (parameter.passing == Parameter::Passing::Keyword &&
        api.overloads.front().parameters.front().passing == parameter.passing) {
      parameter.passing = Parameter::Passing::Positional;
    }
  }
  return "def " + signatureOf("counterpart", signature) + ":";
}

}  // namespace dllens
