// An argument that is the very same tensor as an earlier one. It follows that one, so it has nothing of its own to
// vary.

#include "core/inputs/value_kind.h"

namespace dllens {
namespace {

std::string pythonOfAlias(const Value& value, const Library&) { return variableOf(value.get<Alias>()->argument); }

}  // namespace

extern const ValueKind kAliasKind{holdsA<Alias>, nullptr, nullptr, pythonOfAlias};

}  // namespace dllens
