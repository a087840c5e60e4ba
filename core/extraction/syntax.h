#pragma once

// One small tree for Python and C++, into which tree-sitter's are lowered.

#include <cstdint>
#include <string>
#include <vector>

#include "core/extraction/cpp_tokens.h"

namespace dllens {

struct Node {
  enum class Kind : uint8_t {
    Nothing,        ///< a part that is left out, or syntax that means nothing here; its parts are what it mentions
    Number,         ///< text
    Text,           ///< text, without quotes
    Name,           ///< text, with dots for `::`; `source` has any template arguments
    Member,         ///< object; text
    Call,           ///< callee, arguments...
    Keyword,        ///< value; text
    Star,           ///< value
    Index,          ///< object, index
    Slice,          ///< object, from, to
    Unary,          ///< operand; text
    Binary,         ///< left, right; text, as Python spells it but for C's `/`, which is `c/`
    Choose,         ///< condition, then, else
    List,           ///< items...
    Lambda,         ///< parameters, body
    Comprehension,  ///< element, target, iterable, filter
    Parameter,      ///< default; text; `source` is "&" when it can change its argument, "*" when it takes the rest
    Block,          ///< statements...; with the text "inline" it opens no scope
    Assign,         ///< target, value
    Declare,        ///< target, value; with a type as its text, the value lists the arguments of its constructor
    If,             ///< condition, then, else
    Loop,           ///< condition, body, step
    ForEach,        ///< target, iterable, body
    Switch,         ///< body, which a `break` leaves
    Return,         ///< value
    Raise,
    Break,
    Continue,
  };

  Kind kind = Kind::Nothing;
  std::string text;
  std::vector<Node> parts;
  int line = 0;
  std::string source;

  bool is(Kind other) const { return kind == other; }
};

enum class Language : uint8_t { Python, Cpp };

/// A function that can be followed.
struct Routine {
  Language language = Language::Python;
  std::string name;
  std::string file;   ///< empty for a rule
  std::string owner;  ///< its class, or its Python module
  Node parameters;
  Node initializers;  ///< a constructor's, or a Python function's decorators
  Node body;
};

/// The statements of a Python text whose first line has this number. A function is an Assign of a Lambda, whose third
/// part has its decorators.
Node parsePython(std::string_view source, int firstLine);
/// The statements in some tokens.
Node parseCpp(const CppTokens& tokens);
Node cppParameterOf(const CppTokens& declaration);

}  // namespace dllens
