// Arguments that are one of a few choices: flags, strings, dtypes and constants. An opaque value can only be shown.

#include "core/inputs/value_kind.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

Value variedFlag(const Value& value, const Variation&) { return !*value.get<bool>(); }

Value variedString(const Value& value, const Variation& how) {
  return how.choices.empty() ? value : how.random.pick(how.choices);
}

Value variedDType(const Value&, const Variation& how) { return how.random.pick(kAllDTypes); }

std::string pythonOfDType(const Value& value, const Library& library) {
  return spelled(library, "dtype", {{"dtype", dtypeIn(library, *value.get<DType>())}});
}

std::string pythonOfOpaque(const Value& value, const Library&) {
  return pythonString(value.get<Opaque>()->description);
}

/// Another library's constant is passed by its name.
std::string pythonOfConstant(const Value& value, const Library& library) {
  const std::string& name = value.get<Constant>()->name;
  const size_t dot = name.find('.');
  return dot == std::string::npos || name.substr(0, dot) == library.prefixes.front() ? name : pythonString(name);
}

}  // namespace

extern const ValueKind kConstantKind{holdsA<Constant>, nullptr, nullptr, pythonOfConstant};
extern const ValueKind kFlagKind{holdsA<bool>, variedFlag};
extern const ValueKind kStringKind{holdsA<std::string>, variedString};
extern const ValueKind kDTypeKind{holdsA<DType>, variedDType, nullptr, pythonOfDType};
extern const ValueKind kOpaqueKind{holdsA<Opaque>, nullptr, nullptr, pythonOfOpaque};

}  // namespace dllens
