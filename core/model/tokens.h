#pragma once

// Python's tokens. Input literals, constraints and counterpart files are all written in Python's syntax.

#include <string>
#include <string_view>
#include <vector>

namespace dllens {

struct Token {
  enum class Kind { Name, Number, String, Operator, Comment, End };
  Kind kind = Kind::End;
  std::string_view text;  ///< a view of the source
  size_t offset = 0;
  int depth = 0;            ///< brackets open around the token; a bracket has the depth of its outside
  bool startsLine = false;  ///< first on a logical line

  /// A name or an operator with this spelling.
  bool is(std::string_view spelling) const { return kind != Kind::String && text == spelling; }
};

/// Ends with an End token. Throws SyntaxError for a string that is never closed.
std::vector<Token> tokenize(std::string_view source);

/// The text of a string token.
std::string unquoted(const Token& token);
/// A Python string literal, on one line, that holds exactly this text.
std::string pythonString(std::string_view text);
std::string pythonBytes(std::string_view bytes);

bool isIdentifier(std::string_view text);

/// A cursor over tokens, without comments, for recursive-descent parsers.
class TokenStream {
 public:
  explicit TokenStream(std::string_view source);

  const Token& peek(size_t ahead = 0) const;
  const Token& next();
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  bool atEnd() const { return peek().kind == Token::Kind::End; }
  /// Throws SyntaxError at the next token: "expected WHAT, but found ...".
  [[noreturn]] void expected(std::string_view what) const;

 private:
  std::vector<Token> tokens_;
  size_t at_ = 0;
};

}  // namespace dllens
