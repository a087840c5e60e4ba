#pragma once

// The constraint language; docs/constraints.md defines it.

#include <array>
#include <string>
#include <vector>

#include "core/model/names.h"
#include "core/model/tensor.h"

namespace dllens {

enum class Attribute : uint8_t { Ndims, Shape, DType, NumElement, Bits };
template <>
struct Names<Attribute> {
  static constexpr std::array kAll{"ndims", "shape", "dtype", "num_element", "bits"};
};

enum class Builtin : uint8_t {
  Len,
  Abs,
  Min,
  Max,
  Sum,
  Prod,
  All,
  Any,
  Broadcastable,
  IsFloating,
  IsComplex,
  IsInteger,
  IsUnsigned,
  Finite,
  IsSparse,
  IsRagged,
  IsString,
  Sorted,
  Unique,
  Hermitian,
  PositiveDefinite,
  Invertible,
};
template <>
struct Names<Builtin> {
  static constexpr std::array kAll{
      "len",       "abs",           "min",         "max",        "sum",        "prod",        "all",
      "any",       "broadcastable", "is_floating", "is_complex", "is_integer", "is_unsigned", "finite",
      "is_sparse", "is_ragged",     "is_string",   "sorted",     "unique",     "hermitian",   "positive_definite",
      "invertible"};
};

/// Whether a dtype passes one of the `is_...` tests.
bool passesDTypeTest(Builtin test, DType dtype);

struct Expr {
  enum class Op : uint8_t {
    Number,
    Truth,
    Text,
    None,
    Name,
    List,
    Attribute,
    Index,
    Slice,
    Call,  // a slice has three operands, with None for an open end
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    In,
    IsNone,
    Not,
    And,
    Or,
  };

  Op op = Op::None;
  std::vector<Expr> operands;
  Scalar number;
  std::string text;  ///< of a Text or a Name
  Attribute attribute = Attribute::Ndims;
  Builtin builtin = Builtin::Len;
  size_t offset = 0;  ///< in the text that was parsed

  bool isCall(Builtin which) const { return op == Op::Call && builtin == which; }
  bool isArithmetic() const { return op >= Op::Add && op <= Op::Modulo; }
  bool isComparison() const { return op >= Op::Equal && op <= Op::GreaterEqual; }
  /// Inside `all` and `any`, it applies to each element of its operands rather than to the whole.
  bool isElementwise() const;
};

/// Throws SyntaxError. Chained comparisons become an `and`; `not in` and `is not` become a `not`.
Expr parseConstraint(std::string_view text);
/// Also refuses names other than these, and misspelled dtypes.
Expr parseConstraint(std::string_view text, const std::vector<std::string>& parameters);

/// Text that parses to the same expression.
std::string toText(const Expr& expr);

Expr negationOf(Expr expr);
/// The parts of a top-level `and`, or the expression itself.
std::vector<Expr> conjunctsOf(const Expr& expr);
/// The parameters that it mentions, each once.
std::vector<std::string> parametersIn(const Expr& expr);
/// The operands that `all` or `any` takes apart: the outermost ones that are not element-wise.
std::vector<const Expr*> elementOperandsOf(const Expr& body);

}  // namespace dllens
