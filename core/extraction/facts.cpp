#include "core/extraction/facts.h"

#include <utility>

namespace dllens {
namespace {

using Op = Expr::Op;
using namespace algebra;

constexpr Int128 kFar = Int128{1} << 100;

bool isSize(const Expr& term) {
  const bool ofShape = term.op == Op::Index && term.operands[0].op == Op::Attribute;
  return ofShape || term.isCall(Builtin::Len) || (term.op == Op::Attribute && term.attribute != Attribute::DType);
}

bool comparesWithWhole(const Expr& condition) { return condition.isComparison() && wholeIn(condition.operands[1]); }

}  // namespace

Facts::Range Facts::rangeOf(const Expr& term) const {
  const auto found = ranges_.find(toText(term));
  if (found != ranges_.end()) return found->second;
  return isSize(term) ? Range{0, kElementLimit, {}} : Range{-kFar, kFar, {}};
}

Expr Facts::valueOf(const Expr& term) const {
  if (ranges_.empty() || term.op == Op::Number) return term;
  const Range range = rangeOf(term);
  return range.low == range.high ? integer(range.low) : term;
}

void Facts::assume(const Expr& condition) {
  if (condition.op == Op::And) {
    for (const Expr& part : condition.operands) assume(part);
    return;
  }
  holding_.insert(toText(condition));
  if (const auto test = dtypeTestIn(condition)) {
    dtypes_.try_emplace(toText(test->first), DTypeSet().set()).first->second &= test->second;
  } else if (condition.op == Op::Equal && condition.operands[1].op == Op::Text) {
    texts_[toText(condition.operands[0])] = condition.operands[1].text;
  } else if (comparesWithWhole(condition)) {
    Range range = rangeOf(condition.operands[0]);
    const Int128 limit = condition.operands[1].number.integer;
    // An argument may be a fraction, so only a size has nothing between the limit and the next whole number.
    const int gap = isSize(condition.operands[0]) ? 1 : 0;
    const Op op = condition.op;
    if (op == Op::Equal || op == Op::LessEqual || op == Op::Less)
      range.high = std::min(range.high, limit - (op == Op::Less ? gap : 0));
    if (op == Op::Equal || op == Op::GreaterEqual || op == Op::Greater)
      range.low = std::max(range.low, limit + (op == Op::Greater ? gap : 0));
    if (op == Op::NotEqual || op == Op::Less || op == Op::Greater) range.holes.insert(limit);
    while (gap != 0 && range.holes.contains(range.low)) ++range.low;
    while (gap != 0 && range.holes.contains(range.high)) --range.high;
    ranges_[toText(condition.operands[0])] = range;
  }
  // What is now known may leave one way to meet an earlier `or`.
  for (const Expr& earlier : std::exchange(alternatives_, {})) {
    std::vector<Expr> parts;
    for (const Expr& part : earlier.operands) parts.push_back(reduced(part));
    const Expr left = junction(Op::Or, parts);
    if (left.op == Op::Or) {
      alternatives_.push_back(left);
    } else if (!truthIn(left)) {
      assume(left);
    }
  }
  if (condition.op == Op::Or) alternatives_.push_back(condition);
}

Expr Facts::reduced(const Expr& condition) const {
  if (truthIn(condition)) return condition;
  if (holding_.contains(toText(condition))) return truth(true);
  if (holding_.contains(toText(negated(condition)))) return truth(false);
  if (condition.op == Op::And || condition.op == Op::Or) {
    std::vector<Expr> parts;
    for (const Expr& part : condition.operands) parts.push_back(reduced(part));
    return junction(condition.op, parts);
  }
  if (const auto test = dtypeTestIn(condition)) {
    const auto known = dtypes_.find(toText(test->first));
    if (known == dtypes_.end()) return condition;
    if ((known->second & test->second).none()) return truth(false);
    if ((known->second & ~test->second).none()) return truth(true);
    return condition;
  }
  if (!condition.isComparison()) return condition;
  const Expr& left = condition.operands[0];
  const Expr& right = condition.operands[1];
  if (const auto known = texts_.find(toText(left)); known != texts_.end() && right.op == Op::Text)
    return comparison(condition.op, text(known->second), right);
  if (!comparesWithWhole(condition))
    return wholeIn(valueOf(left)) && wholeIn(valueOf(right)) ? comparison(condition.op, valueOf(left), valueOf(right))
                                                             : condition;
  const Range range = rangeOf(left);
  const Int128 limit = right.number.integer;
  const bool canBeLess = range.low < limit;
  const bool canBeMore = range.high > limit;
  const bool canBeEqual = range.low <= limit && limit <= range.high && !range.holes.contains(limit);
  const auto allows = [&](Op op) {
    return (canBeLess && (op == Op::Less || op == Op::LessEqual || op == Op::NotEqual)) ||
           (canBeMore && (op == Op::Greater || op == Op::GreaterEqual || op == Op::NotEqual)) ||
           (canBeEqual && (op == Op::Equal || op == Op::LessEqual || op == Op::GreaterEqual));
  };
  if (!allows(condition.op)) return truth(false);
  if (!allows(negated(condition).op)) return truth(true);
  return condition;
}

}  // namespace dllens
