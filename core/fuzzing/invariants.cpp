#include "core/fuzzing/invariants.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/constraints/evaluator.h"
#include "core/model/api.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

/// Relations between pairs grow with the square of this.
constexpr size_t kRelatedTensors = 5;
/// An argument that has been accepted with this rank gets no upper bound on its rank.
constexpr size_t kUnboundedRank = 5;

using Patterns = std::initializer_list<std::string_view>;

void propose(std::vector<Expr>& into, Patterns patterns, std::string_view a, std::string_view b = "",
             std::string_view c = "") {
  for (std::string_view pattern : patterns)
    into.push_back(parseConstraint(fmt::format(fmt::runtime(pattern), a, b, c)));
}

struct Roles {
  std::vector<std::string> tensors;
  std::vector<std::string> integers;
  std::vector<std::string> lists;
  std::vector<std::string> indices;  ///< integer tensors

  explicit Roles(const Case& input) {
    for (const auto& [name, value] : input.arguments) {
      const ArgKind kind = kindOf(value);
      if (kind == ArgKind::Tensor && tensors.size() < kRelatedTensors) {
        tensors.push_back(name);
        if (isInteger(value.get<Tensor>()->dtype()) && !value.get<Tensor>()->isText()) indices.push_back(name);
      }
      if (kind == ArgKind::Int) integers.push_back(name);
      if (kind == ArgKind::IntList) lists.push_back(name);
    }
  }
};

void proposeShapes(std::vector<Expr>& into, const Roles& names) {
  for (size_t i = 0; i < names.tensors.size(); ++i) {
    propose(into, {"{0}.shape[-1] == {0}.shape[-2]", "{0}.shape[-1] == 1", "{0}.shape[-1] == 2", "{0}.shape[-1] == 3"},
            names.tensors[i]);
    for (size_t j = 0; j < i; ++j) {
      propose(into,
              {"{0}.dtype == {1}.dtype", "{0}.shape == {1}.shape", "{0}.ndims == {1}.ndims", "broadcastable({0}, {1})",
               "{0}.shape[:-2] == {1}.shape[:-2]", "{0}.shape[0] == {1}.shape[0]", "{0}.shape[-1] == {1}.shape[-1]",
               "{0}.shape[-2] == {1}.shape[-2]", "{0}.shape[-1] == {1}.shape[-2]", "{0}.shape[-1] == {1}.shape[0]",
               "{0}.shape[0] == {1}.shape[-1]", "{0}.shape[1:] == {1}.shape[1:]"},
              names.tensors[j], names.tensors[i]);
    }
  }
}

void proposeBounds(std::vector<Expr>& into, const std::string& subject, const Roles& names) {
  propose(into, {"all({0} >= 0)", "all({0} >= -1)", "all({0} != 0)"}, subject);
  for (const std::string& tensor : names.tensors) {
    if (tensor == subject) continue;
    propose(into,
            {"all(-{1}.ndims <= {0} < {1}.ndims)", "all(-{1}.ndims - 1 <= {0} <= {1}.ndims)", "all({0} < {1}.shape[0])",
             "all({0} <= {1}.shape[-1])"},
            subject, tensor);
    for (const std::string& axis : names.integers) {
      if (axis != subject) propose(into, {"all(-{1}.shape[{2}] <= {0} < {1}.shape[{2}])"}, subject, tensor, axis);
    }
  }
  for (const std::string& limit : names.integers) {
    if (limit != subject) propose(into, {"all({0} < {1})", "all({0} != {1})"}, subject, limit);
  }
}

}  // namespace

Invariants::Invariants(const Case& first) {
  const Roles names(first);
  proposeShapes(relations_, names);
  for (const std::string& name : names.integers) {
    proposeBounds(relations_, name, names);
    // A layer is told the size of its input.
    if (!names.tensors.empty() && (contains(name, "size") || contains(name, "features") || contains(name, "channels")))
      propose(relations_, {"{0} == {1}.shape[-1]", "{0} == {1}.shape[1]"}, name, names.tensors[0]);
  }
  for (const std::string& name : names.lists) {
    proposeBounds(relations_, name, names);
    propose(relations_, {"unique({0})", "len({0}) == 1", "len({0}) == 2"}, name);
    for (const std::string& tensor : names.tensors) propose(relations_, {"len({0}) == {1}.ndims"}, name, tensor);
  }
  for (const std::string& name : names.indices) {
    proposeBounds(values_, name, names);
    propose(values_, {"sorted({0})"}, name);
  }
  const auto fails = [&](const Expr& candidate) { return !holds(candidate, {first}); };
  std::erase_if(relations_, fails);
  std::erase_if(values_, fails);
  learn(first);
  rebuild();
}

void Invariants::learn(const Case& accepted) {
  const auto tensors = tensorsOf(accepted);
  // Kernels often return early for an empty tensor, before the checks that we are trying to learn.
  if (std::ranges::any_of(tensors, [](const Tensor* tensor) { return tensor->size() == 0; })) return;
  const auto broken = [&](const Expr& invariant) { return !holds(invariant, {accepted}); };
  std::erase_if(values_, broken);
  bool changed = std::erase_if(relations_, broken) > 0;
  for (const auto& [name, value] : accepted.arguments) {
    const auto* tensor = value.get<Tensor>();
    if (tensor == nullptr && !value.is<DType>()) continue;
    Seen& seen = seen_[name];
    const DType dtype = tensor != nullptr ? tensor->dtype() : *value.get<DType>();
    if ((tensor == nullptr || !tensor->isText()) && seen.dtypes.insert(dtype).second) changed = true;
    if (tensor == nullptr || (tensor->rank() >= seen.lowestRank && tensor->rank() <= seen.highestRank)) continue;
    seen.lowestRank = std::min(seen.lowestRank, tensor->rank());
    seen.highestRank = std::max(seen.highestRank, tensor->rank());
    changed = true;
  }
  if (changed) rebuild();
}

void Invariants::rebuild() {
  structure_ = relations_;
  for (const auto& [name, seen] : seen_) {
    std::vector<std::string> dtypes;
    for (DType dtype : seen.dtypes) dtypes.push_back(pythonString(nameOf(dtype)));
    if (!dtypes.empty() && dtypes.size() < kAllDTypes.size())
      propose(structure_, {"{0}.dtype in [{1}]"}, name, join(dtypes, ", "));
    if (seen.lowestRank == SIZE_MAX) continue;
    if (seen.lowestRank > 0) propose(structure_, {"{0}.ndims >= {1}"}, name, std::to_string(seen.lowestRank));
    if (seen.highestRank < kUnboundedRank)
      propose(structure_, {"{0}.ndims <= {1}"}, name, std::to_string(seen.highestRank));
  }
}

}  // namespace dllens
