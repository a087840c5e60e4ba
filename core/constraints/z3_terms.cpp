#include "core/constraints/z3_terms.h"

#include <fmt/core.h>

#include <algorithm>

namespace dllens::smt {
namespace {

/// Both as integers, or both as reals.
std::pair<Node, Node> aligned(const Node& a, const Node& b) {
  if (a.is_int() && b.is_real()) return {z3::to_real(a), b};
  if (a.is_real() && b.is_int()) return {a, z3::to_real(b)};
  return {a, b};
}

}  // namespace

Node both(const Node& a, const Node& b) {
  if (a.is_false() || b.is_true()) return a;
  return b.is_false() || a.is_true() ? b : Node(a && b);
}

Node either(const Node& a, const Node& b) {
  if (a.is_true() || b.is_false()) return a;
  return b.is_true() || a.is_false() ? b : Node(a || b);
}

Node no(const Node& a) { return a.is_true() || a.is_false() ? a.ctx().bool_val(a.is_false()) : !a; }

Node choose(const Node& condition, const Node& a, const Node& b) {
  if (condition.is_true() || z3::eq(a, b)) return a;
  const auto [left, right] = aligned(a, b);
  return condition.is_false() ? b : Node(z3::ite(condition, left, right));
}

Node equals(const Node& a, const Node& b) {
  const auto [left, right] = aligned(a, b);
  return left.is_numeral() && right.is_numeral() ? a.ctx().bool_val(z3::eq(left, right)) : left == right;
}

Node numeral(z3::context& context, const Scalar& value) {
  if (value.exact) return context.int_val(toString(value.integer).c_str());
  int exponent = 0;
  const Node significand = context.real_val(static_cast<int64_t>(std::ldexp(std::frexp(value.real, &exponent), 53)));
  Node scale = context.real_val(1);
  for (int left = std::abs(exponent - 53); left > 0; left -= 60)
    scale = scale * context.real_val(int64_t{1} << std::min(left, 60));
  return (exponent < 53 ? significand / scale : significand * scale).simplify();
}

Term::Term(z3::context& context)
    : isNone(context.bool_val(false)),
      isText(isNone),
      isNumeric(isNone),
      isTensors(isNone),
      hasDType(isNone),
      text(context.int_val(0)),
      rank(text),
      elements{text} {}

Term Term::number(const Node& defined, const Node& value) {
  Term term(defined.ctx());
  term.isNumeric = defined;
  term.elements = {value};
  return term;
}

Term Term::truth(const Node& defined, const Node& value) {
  Term term = number(defined, choose(value, value.ctx().int_val(1), value.ctx().int_val(0)));
  term.boolean = value;
  return term;
}

Term Term::vector(const Node& defined, const Node& length, std::vector<Node> items) {
  Term term(defined.ctx());
  term.isNumeric = defined;
  term.rank = defined.ctx().int_val(1);
  term.sizes = {length};
  if (!items.empty()) term.elements = std::move(items);
  return term;
}

Node Term::defined() const { return either(either(isNone, isText), either(isNumeric, isTensors)); }
Node Term::isScalar() const { return both(isNumeric, equals(rank, rank.ctx().int_val(0))); }
Node Term::isVector() const { return both(isNumeric, equals(rank, rank.ctx().int_val(1))); }
Node Term::size(size_t axis) const { return axis < sizes.size() ? sizes[axis] : Node(rank.ctx().int_val(1)); }
Node Term::element(size_t index) const { return elements[std::min(index, elements.size() - 1)]; }

Node Term::count() const {
  Node product = size(0);
  for (size_t axis = 1; axis < sizes.size(); ++axis) product = product * sizes[axis];
  return product;
}

Node Term::hasElement(size_t index) const {
  z3::context& context = rank.ctx();
  // reaches[n]: the sizes so far multiply to at least n.
  std::vector<Node> reaches(index + 2, context.bool_val(false));
  reaches[0] = reaches[1] = context.bool_val(true);
  for (const Node& each : sizes) {
    for (size_t n = index + 1; n > 0; --n) {
      Node enough = context.bool_val(false);
      for (size_t least = 1; least <= n; ++least) {
        enough = either(enough, both(each >= static_cast<int>(least), reaches[(n + least - 1) / least]));
      }
      reaches[n] = enough;
    }
  }
  return reaches.back();
}

Texts::Texts() {
  for (DType dtype : kAllDTypes) texts_.emplace_back(nameOf(dtype));
}

int Texts::codeOf(const std::string& text) {
  if (std::ranges::count(texts_, text) == 0) texts_.push_back(text);
  return static_cast<int>(std::ranges::find(texts_, text) - texts_.begin());
}

std::string Texts::textOf(int64_t code) const {
  return static_cast<size_t>(code) < texts_.size() ? texts_[code] : fmt::format("text{}", code);
}

}  // namespace dllens::smt
