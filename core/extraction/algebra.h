#pragma once

// Building constraints in a plain form: constants are folded, sums collected and negations pushed inwards, so that
// equal conditions mostly have equal texts.

#include <bitset>

#include "core/constraints/expr.h"

namespace dllens::algebra {

using DTypeSet = std::bitset<kAllDTypes.size()>;

Expr number(const Scalar& value);
Expr integer(Int128 value);
Expr truth(bool value);
Expr text(std::string value);
Expr parameter(std::string name);

std::optional<int64_t> wholeIn(const Expr& expr);
/// Of a constant.
std::optional<bool> truthIn(const Expr& expr);
bool isCondition(const Expr& expr);
bool mentionsParameter(const Expr& expr);

Expr property(Expr of, Attribute which);
Expr call(Builtin builtin, std::vector<Expr> operands);
Expr length(const Expr& vector);
Expr item(const Expr& vector, const Expr& index);
Expr slice(const Expr& vector, const Expr& from, const Expr& to);
Expr arithmetic(Expr::Op op, const Expr& left, const Expr& right);
Expr comparison(Expr::Op op, const Expr& left, const Expr& right);
Expr isNone(const Expr& expr);
Expr negated(const Expr& condition);
/// `op` is And or Or.
Expr junction(Expr::Op op, const std::vector<Expr>& conditions);

/// That a dtype, which is `x.dtype` or a constant, is one of these.
Expr dtypeAmong(const Expr& dtype, const DTypeSet& allowed);
/// The subject and the set of a condition that `dtypeAmong` made.
std::optional<std::pair<Expr, DTypeSet>> dtypeTestIn(const Expr& condition);

}  // namespace dllens::algebra
