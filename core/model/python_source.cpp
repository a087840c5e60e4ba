#include "core/model/python_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

std::vector<Token> tokensOf(std::string_view source) {
  try {
    return tokenize(source);
  } catch (const SyntaxError& error) {
    throw Error(
        fmt::format("line {}: {}", std::ranges::count(source.substr(0, error.offset()), '\n') + 1, error.what()));
  }
}

void readDirective(std::string_view comment, size_t line, size_t& lastLine, std::vector<Directive>& into) {
  const std::string_view body = trimmed(comment.substr(1));
  const size_t colon = body.find(':');
  if (comment.starts_with("#  ") && !into.empty() && lastLine + 1 == line) {
    into.back().value += " " + std::string(body);
  } else if (colon != std::string_view::npos && isIdentifier(body.substr(0, colon))) {
    into.push_back({std::string(body.substr(0, colon)), std::string(trimmed(body.substr(colon + 1))), line});
  } else {
    return;
  }
  lastLine = line;
}

void classify(Statement& statement, const Token& first, const Token& second) {
  statement.isFunction = first.is("def");
  statement.isImport = first.is("import") || first.is("from");
  if (first.is("def") || first.is("class")) {
    statement.defines = second.text;
  } else if (first.kind == Token::Kind::Name && (second.is("=") || second.is(":"))) {
    statement.defines = first.text;
  }
}

/// One parameter, from the tokens between two commas of a `def`.
void readParameter(std::string_view source, const Token* begin, const Token* end, bool& starred, Overload& into) {
  if (begin == end || begin->is("/")) return;
  if (begin->is("**")) {
    into.anyKeyword = true;
    return;
  }
  Parameter parameter;
  if (starred) parameter.passing = Parameter::Passing::Keyword;
  if (begin->is("*")) {
    starred = true;
    if (++begin == end) return;
    parameter.passing = Parameter::Passing::Variadic;
  }
  parameter.name = begin->text;
  const Token* equals = std::find_if(begin, end, [](const Token& token) { return token.depth == 1 && token.is("="); });
  if (equals != end)
    parameter.defaultText = trimmed(source.substr(equals->offset + 1, end->offset - equals->offset - 1));
  into.parameters.push_back(std::move(parameter));
}

}  // namespace

std::vector<Statement> statementsOf(std::string_view source) {
  const std::vector<Token> tokens = tokensOf(source);
  std::vector<Statement> statements;
  std::vector<Directive> directives;
  size_t line = 1;
  size_t countedTo = 0;
  size_t directiveLine = 0;
  size_t start = 0;
  size_t end = 0;
  bool decorated = false;
  const auto close = [&] {
    if (!statements.empty()) statements.back().text = source.substr(start, end - start);
  };
  for (size_t i = 0; i + 1 < tokens.size(); ++i) {
    const Token& token = tokens[i];
    line += std::ranges::count(source.substr(countedTo, token.offset - countedTo), '\n');
    countedTo = token.offset;
    const bool atMargin = token.startsLine && (token.offset == 0 || source[token.offset - 1] == '\n');
    if (atMargin && token.kind == Token::Kind::Comment) {
      readDirective(token.text, line, directiveLine, directives);
      continue;
    }
    if (atMargin && !decorated) {
      close();
      start = token.offset;
      statements.push_back({.line = line, .directives = std::exchange(directives, {})});
    }
    if (atMargin) {
      decorated = token.is("@");
      classify(statements.back(), token, tokens[i + 1]);
    }
    end = token.offset + token.text.size();
  }
  close();
  return statements;
}

Function lastFunctionOf(std::string_view source) {
  std::vector<Statement> statements = statementsOf(source);
  std::erase_if(statements, [](const Statement& statement) { return !statement.isFunction; });
  if (statements.empty()) throw Error("the source defines no function");
  const Statement& last = statements.back();
  std::vector<Token> tokens = tokenize(last.text);
  std::erase_if(tokens, [](const Token& token) { return token.kind == Token::Kind::Comment; });
  const Token* name = &*std::ranges::find_if(tokens, [](const Token& token) { return token.is("def"); }) + 1;
  const std::string broken = fmt::format("line {}: the function's parameter list is broken", last.line);
  if (name->kind != Token::Kind::Name || !name[1].is("(")) throw Error(broken);

  Function function{last.defines, {}};
  bool starred = false;
  const Token* begin = name + 2;
  for (const Token* token = begin; token->kind != Token::Kind::End; ++token) {
    if (token->depth > 1 || (token->depth == 1 && !token->is(","))) continue;
    readParameter(last.text, begin, token, starred, function.signature);
    if (token->depth == 0) return function;
    begin = token + 1;
  }
  throw Error(broken);
}

std::vector<std::string> namesIn(std::string_view source) {
  const std::vector<Token> tokens = tokensOf(source);
  std::vector<std::string> names;
  for (size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].kind == Token::Kind::Name && (i == 0 || !tokens[i - 1].is("."))) names.emplace_back(tokens[i].text);
  }
  return names;
}

std::string renamed(std::string_view source, const std::map<std::string, std::string>& names) {
  const std::vector<Token> tokens = tokensOf(source);
  std::string result;
  size_t copied = 0;
  bool inHeader = false;
  for (size_t i = 0; i + 1 < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.startsLine) inHeader = token.is("def");
    const auto found = token.kind == Token::Kind::Name ? names.find(std::string(token.text)) : names.end();
    if (found == names.end() || (i > 0 && (tokens[i - 1].is(".") || tokens[i - 1].is("def")))) continue;
    if (!inHeader && token.depth > 0 && tokens[i + 1].is("=")) continue;
    result += source.substr(copied, token.offset - copied);
    result += found->second;
    copied = token.offset + token.text.size();
  }
  return result += source.substr(copied);
}

}  // namespace dllens
