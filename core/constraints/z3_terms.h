#pragma once

// Private to this folder: values of the constraint language as Z3 expressions.

#include <z3++.h>

#include <map>
#include <string>
#include <vector>

#include "core/constraints/solver.h"

namespace dllens::smt {

/// A z3::expr that is only ever copied: in Z3 4.8.12, move assignment leaks the expression that it replaces.
struct Node : z3::expr {
  Node(const z3::expr& other) : z3::expr(other) {}
  Node(const Node&) = default;
  Node& operator=(const Node&) = default;
  ~Node() = default;
};

/// A value whose type may itself be unknown. At most one of the guards holds; with none, the value is undefined.
struct Term {
  explicit Term(z3::context& context);
  static Term number(const Node& defined, const Node& value);
  static Term truth(const Node& defined, const Node& value);
  static Term vector(const Node& defined, const Node& length, std::vector<Node> items);

  Node isNone, isText, isNumeric, isTensors;
  Node hasDType;  ///< a tensor, or a text that names a dtype
  Node text;      ///< the code of a text, or of a tensor's dtype
  Node rank;
  std::vector<Node> sizes;     ///< 1 beyond the rank; for a list of tensors, its length
  std::vector<Node> elements;  ///< the last one repeats
  std::vector<Term> tensors;
  std::optional<Node> boolean;  ///< set when the number is a truth value

  Node defined() const;
  Node isScalar() const;
  Node isVector() const;
  Node count() const;
  Node size(size_t axis) const;
  Node element(size_t index) const;
  /// Whether there is an element at this index, in a form that stays linear.
  Node hasElement(size_t index) const;
};

/// These fold constants, which keeps the guards of well-typed constraints out of the solver.
Node both(const Node& a, const Node& b);
Node either(const Node& a, const Node& b);
Node no(const Node& a);
Node choose(const Node& condition, const Node& a, const Node& b);
Node equals(const Node& a, const Node& b);
Node numeral(z3::context& context, const Scalar& value);

/// Gives each text a number. Dtype names get their dtype's code.
class Texts {
 public:
  Texts();
  int codeOf(const std::string& text);
  std::string textOf(int64_t code) const;

 private:
  std::vector<std::string> texts_;
};

using Bindings = std::map<std::string, Term>;

/// Holds exactly when the evaluator would find the constraint true, apart from the value predicates.
Node encode(z3::context& context, const Expr& constraint, const Bindings& bindings, Texts& texts);

/// The unknowns that stand for one argument.
class Unknown {
 public:
  Unknown(z3::context& context, const Variable& variable, const Problem& problem, z3::expr_vector& natural);

  const Term& term() const { return term_; }
  /// One equation for each property of a value.
  void pinsTo(const Value& value, Texts& texts, std::vector<Node>& pins) const;
  /// Throws Error when a tensor is too large to make.
  Value valueIn(const z3::model& model, const Texts& texts) const;

 private:
  Node is(ArgKind kind) const;

  std::vector<ArgKind> kinds_;
  Node kind_;
  Term term_;
};

}  // namespace dllens::smt
