#pragma once

// What can be told about Python source from its tokens, without running it.

#include <map>
#include <string>
#include <vector>

#include "core/model/api.h"

namespace dllens {

/// A `# key: value` comment at the left margin. A following `#   more` line continues the value.
struct Directive {
  std::string key;
  std::string value;
  size_t line = 0;
};

/// A top-level statement.
struct Statement {
  std::string text;  ///< from the statement itself, or its decorators, to the end of its body
  size_t line = 0;
  std::string defines;  ///< the name of a function or class, or the one that is assigned
  bool isFunction = false;
  bool isImport = false;
  std::vector<Directive> directives;  ///< since the previous statement
};

/// These throw Error with a line number.
std::vector<Statement> statementsOf(std::string_view source);

struct Function {
  std::string name;
  Overload signature;
};

/// The last top-level function, which is the one that a counterpart's source offers.
Function lastFunctionOf(std::string_view source);

/// The names that the code mentions, apart from attributes.
std::vector<std::string> namesIn(std::string_view source);

/// Renames variables in a function or an expression, leaving attributes and the keywords of calls alone.
std::string renamed(std::string_view source, const std::map<std::string, std::string>& names);

}  // namespace dllens
