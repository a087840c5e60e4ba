#include "core/model/tokens.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "core/model/error.h"
#include "core/model/text.h"

namespace dllens {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isWord(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || (c & 0x80) != 0; }
bool isQuote(char c) { return c == '\'' || c == '"'; }

std::string_view quoteAt(std::string_view source, size_t at) {
  return source.substr(at, source.substr(at, 3) == std::string(3, source[at]) ? 3 : 1);
}

size_t endOfString(std::string_view source, size_t start) {
  const std::string_view quote = quoteAt(source, start);
  for (size_t at = start + quote.size(); at < source.size(); ++at) {
    if (source.substr(at).starts_with(quote)) return at + quote.size();
    if (source[at] == '\n' && quote.size() == 1) break;
    if (source[at] == '\\') ++at;
  }
  throw SyntaxError("this string is never closed", start);
}

size_t endOfNumber(std::string_view source, size_t at) {
  for (++at; at < source.size(); ++at) {
    const bool exponentSign = (source[at] == '-' || source[at] == '+') && (source[at - 1] | 0x20) == 'e';
    if (!isWord(source[at]) && source[at] != '.' && !exponentSign) break;
  }
  return at;
}

/// The kind and the end of the token that starts at `at`.
std::pair<Token::Kind, size_t> scan(std::string_view source, size_t at) {
  using enum Token::Kind;
  const char first = source[at];
  if (first == '#') return {Comment, std::min(source.find('\n', at), source.size())};
  if (isQuote(first)) return {String, endOfString(source, at)};
  if (isDigit(first) || (first == '.' && at + 1 < source.size() && isDigit(source[at + 1]))) {
    return {Number, endOfNumber(source, at)};
  }
  if (isWord(first)) {
    size_t end = at;
    while (end < source.size() && isWord(source[end])) ++end;
    const bool prefix = end - at <= 2 && source.substr(at, end - at).find_first_not_of("rRbBfFuU") == std::string::npos;
    if (prefix && end < source.size() && isQuote(source[end])) return {String, endOfString(source, end)};
    return {Name, end};
  }
  constexpr std::array<std::string_view, 9> kPairs{"==", "!=", "<=", ">=", "**", "//", "->", "<<", ">>"};
  return {Operator, at + (std::ranges::count(kPairs, source.substr(at, 2)) > 0 ? 2 : 1)};
}

}  // namespace

std::vector<Token> tokenize(std::string_view source) {
  std::vector<Token> tokens;
  int depth = 0;
  bool lineStart = true;
  for (size_t at = 0; at < source.size();) {
    if (source.substr(at).starts_with("\\\n")) {
      at += 2;
    } else if (std::isspace(static_cast<unsigned char>(source[at])) != 0) {
      lineStart = lineStart || (source[at] == '\n' && depth == 0);
      ++at;
    } else {
      const auto [kind, end] = scan(source, at);
      const std::string_view text = source.substr(at, end - at);
      if (text == ")" || text == "]" || text == "}") depth = std::max(depth - 1, 0);
      tokens.push_back({kind, text, at, depth, lineStart});
      if (text == "(" || text == "[" || text == "{") ++depth;
      lineStart = false;
      at = end;
    }
  }
  tokens.push_back({Token::Kind::End, {}, source.size(), 0, true});
  return tokens;
}

std::string unquoted(const Token& token) {
  const size_t start = token.text.find_first_of("'\"");
  const size_t width = quoteAt(token.text, start).size();
  const std::string_view body = token.text.substr(start + width, token.text.size() - start - 2 * width);
  if (token.text.substr(0, start).find_first_of("rR") != std::string_view::npos) return std::string(body);
  std::string text;
  for (size_t at = 0; at < body.size(); ++at) {
    if (body[at] != '\\' || at + 1 == body.size()) {
      text += body[at];
      continue;
    }
    const char code = body[++at];
    if (const size_t simple = std::string_view("ntr\\'\"").find(code); simple != std::string_view::npos) {
      text += "\n\t\r\\'\""[simple];
    } else if (code == 'x' || code == 'u') {
      const std::string_view digits = body.substr(at + 1, code == 'x' ? 2 : 4);
      uint32_t point = 0;
      if (std::from_chars(digits.begin(), digits.end(), point, 16).ptr != digits.end() || digits.empty()) {
        throw SyntaxError("this string has a broken escape", token.offset);
      }
      if (code == 'x' && token.text.starts_with('b')) {
        text += static_cast<char>(point);
      } else {
        appendUtf8(text, point);
      }
      at += digits.size();
    } else {
      text += {'\\', code};
    }
  }
  return text;
}

std::string pythonString(std::string_view text) {
  std::string literal = "'";
  const bool utf8 = invalidUtf8At(text) == std::string_view::npos;
  for (char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '\'' || c == '\\') {
      literal += {'\\', c};
    } else if (byte < 0x20 || byte == 0x7f || (byte >= 0x80 && !utf8)) {
      literal += c == '\n' ? "\\n" : fmt::format("\\x{:02x}", byte);
    } else {
      literal += c;
    }
  }
  return literal + "'";
}

std::string pythonBytes(std::string_view bytes) {
  std::string literal = "b'";
  for (char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    literal += byte < 0x20 || byte >= 0x7f || c == '\'' || c == '\\' ? fmt::format("\\x{:02x}", byte) : std::string{c};
  }
  return literal + "'";
}

bool isIdentifier(std::string_view text) {
  return !text.empty() && !isDigit(text[0]) && std::ranges::all_of(text, isWord);
}

TokenStream::TokenStream(std::string_view source) : tokens_(tokenize(source)) {
  std::erase_if(tokens_, [](const Token& token) { return token.kind == Token::Kind::Comment; });
}

const Token& TokenStream::peek(size_t ahead) const { return tokens_[std::min(at_ + ahead, tokens_.size() - 1)]; }

const Token& TokenStream::next() {
  const Token& token = peek();
  ++at_;
  return token;
}

bool TokenStream::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  ++at_;
  return true;
}

void TokenStream::expect(std::string_view spelling) {
  if (!accept(spelling)) expected(pythonString(spelling));
}

void TokenStream::expected(std::string_view what) const {
  const std::string found = atEnd() ? "the text ends" : "found " + pythonString(shortened(peek().text, 30));
  throw SyntaxError(fmt::format("expected {}, but {}", what, found), peek().offset);
}

}  // namespace dllens
