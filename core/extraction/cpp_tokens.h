#pragma once

// The C++ lexer, and bracket matching on its tokens. It is the first stage of reading a library's kernels: the
// preprocessor and the outline work on these tokens.

#include <cstddef>
#include <string_view>
#include <vector>

namespace dllens {

struct CppToken {
  std::string_view text;
  int line = 0;

  bool is(std::string_view spelling) const { return text == spelling; }
  bool isName() const;
};
using CppTokens = std::vector<CppToken>;

/// Without comments. Each directive is between the tokens kDirective and kDirectiveEnd. Any text gives some tokens.
CppTokens cppTokensOf(std::string_view source);
inline constexpr std::string_view kDirective = "\n#";
inline constexpr std::string_view kDirectiveEnd = "\n";

/// The index of the bracket that closes the one at `open`, or the last token's when none does.
size_t closerOf(const CppTokens& tokens, size_t open);
/// The pieces between the commas of a bracketed list. With `angles`, commas between < and > do not count.
std::vector<CppTokens> argumentsIn(const CppTokens& tokens, size_t open, size_t close, bool angles = false);

}  // namespace dllens
