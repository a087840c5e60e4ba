#pragma once

// Enough of the C preprocessor to see the functions and registrations that macros generate, and the CPU's side of each
// `#if`. It keeps line numbers, and it never fails.

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <unordered_map>

#include "core/extraction/cpp_tokens.h"

namespace dllens {

/// For one thread.
class Preprocessor {
 public:
  /// The text of an included header whose macros are wanted; empty for any other.
  using Headers = std::function<std::string(const std::string& name)>;

  struct Output {
    CppTokens tokens;
    std::deque<std::string> texts;  ///< what the tokens view
  };

  /// The prelude's macros hold in every file, and no file can redefine them.
  Preprocessor(std::string prelude, Headers headers);

  /// It must not outlive the preprocessor.
  std::unique_ptr<Output> run(std::string source);

 private:
  struct Macro {
    bool takesArguments = false;
    std::vector<std::string_view> parameters;
    CppTokens body;
    const Output* home = nullptr;  ///< in another file, its tokens take the line of its use
  };
  using Macros = std::unordered_map<std::string_view, std::shared_ptr<const Macro>>;
  class Pass;

  const Macros& macrosOf(const std::string& header);

  Headers headers_;
  Macros prelude_;
  std::map<std::string, Macros> included_;
  std::deque<Output> kept_;
};

}  // namespace dllens
