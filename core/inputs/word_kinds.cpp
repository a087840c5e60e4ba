// Arguments that are one of a few choices: flags, strings and dtypes. An opaque value can only be shown.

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

}  // namespace

extern const ValueKind kFlagKind{holdsA<bool>, variedFlag};
extern const ValueKind kStringKind{holdsA<std::string>, variedString};
extern const ValueKind kDTypeKind{holdsA<DType>, variedDType, nullptr, pythonOfDType};
extern const ValueKind kOpaqueKind{holdsA<Opaque>, nullptr, nullptr, pythonOfOpaque};

}  // namespace dllens
