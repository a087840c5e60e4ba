#include "core/extraction/cpp_tokens.h"

#include <algorithm>
#include <array>
#include <string>

namespace dllens {
namespace {

bool inName(char each) { return std::isalnum(static_cast<unsigned char>(each)) != 0 || each == '_'; }

size_t lengthOfQuoted(std::string_view rest) {
  size_t end = 1;
  while (end < rest.size() && rest[end] != rest[0] && rest[end] != '\n') end += rest[end] == '\\' ? 2 : 1;
  return end < rest.size() && rest[end] == rest[0] ? end + 1 : std::min(end, rest.size());
}

size_t lengthOfToken(std::string_view rest) {
  if (rest.starts_with("R\"")) {
    const std::string closer = ")" + std::string(rest.substr(2, std::min<size_t>(rest.find('('), 18) - 2)) + "\"";
    if (const size_t end = rest.find(closer); end != std::string_view::npos) return end + closer.size();
  }
  if (rest[0] == '"' || rest[0] == '\'') return lengthOfQuoted(rest);
  const auto digit = [&](size_t at) { return at < rest.size() && rest[at] >= '0' && rest[at] <= '9'; };
  const bool number = digit(0) || (rest[0] == '.' && digit(1));
  const auto inNumber = [&](size_t at) {
    const bool sign = (rest[at] == '-' || rest[at] == '+') && (rest[at - 1] == 'e' || rest[at - 1] == 'E');
    return number && (rest[at] == '.' || rest[at] == '\'' || sign);
  };
  size_t end = number ? 1 : 0;
  while (end < rest.size() && (inName(rest[end]) || (end > 0 && inNumber(end)))) ++end;
  if (end > 0) return end;
  constexpr std::array kOperators{"...", "<<=", ">>=", "::", "->", "==", "!=", "<=", ">=", "&&", "||", "++",
                                  "--",  "+=",  "-=",  "*=", "/=", "%=", "&=", "|=", "^=", "<<", ">>", "##"};
  for (const std::string_view each : kOperators) {
    if (rest[0] == each[0] && rest.starts_with(each)) return each.size();
  }
  return 1;
}

}  // namespace

bool CppToken::isName() const { return !text.empty() && inName(text[0]) && text[0] > '9' && text.back() != '"'; }

CppTokens cppTokensOf(std::string_view source) {
  CppTokens tokens;
  int line = 1;
  bool atLineStart = true;
  bool inDirective = false;
  for (size_t at = 0; at < source.size();) {
    const std::string_view rest = source.substr(at);
    size_t length = 1;
    if (rest[0] == '\n') {
      if (inDirective) tokens.push_back({kDirectiveEnd, line});
      inDirective = false;
      atLineStart = true;
    } else if (rest.starts_with("\\\n") || rest.starts_with("\\\r\n")) {
      length = rest.find('\n') + 1;
    } else if (rest.starts_with("//")) {
      length = std::min(rest.find('\n'), rest.size());
    } else if (rest.starts_with("/*")) {
      length = std::min(rest.find("*/", 2), rest.size() - 2) + 2;
    } else if (rest[0] == '#' && atLineStart) {
      tokens.push_back({kDirective, line});
      inDirective = true;
      atLineStart = false;
    } else if (static_cast<unsigned char>(rest[0]) > ' ') {
      length = lengthOfToken(rest);
      tokens.push_back({rest.substr(0, length), line});
      atLineStart = false;
    }
    line += static_cast<int>(std::ranges::count(rest.substr(0, length), '\n'));
    at += length;
  }
  if (inDirective) tokens.push_back({kDirectiveEnd, line});
  return tokens;
}

size_t closerOf(const CppTokens& tokens, size_t open) {
  const std::string_view opener = tokens[open].text;
  std::string_view closer = ">";
  if (opener == "(") closer = ")";
  if (opener == "{") closer = "}";
  if (opener == "[") closer = "]";
  int depth = 0;
  for (size_t at = open; at < tokens.size(); ++at) {
    if (opener == "<" && tokens[at].is("(")) at = closerOf(tokens, at);
    if (tokens[at].is(opener)) {
      ++depth;
    } else if (tokens[at].is(closer)) {
      --depth;
    } else if (opener == "<" && tokens[at].is(">>")) {
      depth -= 2;
    }
    if (depth <= 0) return at;
    if (opener == "<" && (tokens[at].is(";") || tokens[at].is("{"))) return open;
  }
  return tokens.size() - 1;
}

std::vector<CppTokens> argumentsIn(const CppTokens& tokens, size_t open, size_t close, bool angles) {
  std::vector<CppTokens> arguments(close > open + 1 ? 1 : 0);
  int depth = 0;
  for (size_t at = open + 1; at < close; ++at) {
    const CppToken& token = tokens[at];
    if (token.is("(") || (angles && (token.is("<") || token.is("{")))) ++depth;
    if (token.is(")") || (angles && (token.is(">") || token.is("}")))) --depth;
    if (angles && token.is(">>")) depth -= 2;
    if (depth <= 0 && token.is(",")) {
      arguments.emplace_back();
    } else {
      arguments.back().push_back(token);
    }
  }
  return arguments;
}

}  // namespace dllens
