#include "core/inputs/value_kind.h"

#include <algorithm>
#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {

extern const ValueKind kTensorKind, kListKind, kIntegerKind, kFloatKind, kComplexKind, kFlagKind, kStringKind,
    kDTypeKind, kOpaqueKind, kAliasKind, kConstantKind;

namespace {

const ValueKind& valueKindOf(const Value& value) {
  static constexpr ValueKind kNone{holdsA<None>};
  for (const ValueKind* kind : {&kTensorKind, &kListKind, &kIntegerKind, &kFloatKind, &kComplexKind, &kFlagKind,
                                &kStringKind, &kDTypeKind, &kOpaqueKind, &kAliasKind, &kConstantKind}) {
    if (kind->holds(value)) return *kind;
  }
  return kNone;
}

}  // namespace

Value varied(const Value& value, const std::vector<std::string>& choices, Reach reach, Random& random) {
  const ValueKind& kind = valueKindOf(value);
  return kind.varied != nullptr ? kind.varied(value, {choices, reach, random}) : value;
}

std::vector<Value> simplerValues(const Value& value) {
  const ValueKind& kind = valueKindOf(value);
  return kind.simpler != nullptr ? kind.simpler(value) : std::vector<Value>();
}

std::string pythonOf(const Value& value, const Library& library) {
  const ValueKind& kind = valueKindOf(value);
  return kind.python != nullptr ? kind.python(value, library) : toText(value);
}

std::string dtypeIn(const Library& library, DType dtype) {
  const auto found = library.spellings.find(std::string(nameOf(dtype)));
  return found == library.spellings.end() ? std::string(nameOf(dtype)) : found->second;
}

std::string spelled(const Library& library, const std::string& what,
                    const std::vector<std::pair<std::string, std::string>>& fields) {
  const auto found = library.spellings.find(what);
  std::string text = found == library.spellings.end() ? "{tensor}" : found->second;
  for (const auto& [name, value] : fields) text = replaced(text, "{" + name + "}", value);
  return text;
}

std::string variableOf(const std::string& name) {
  if (!isIdentifier(name)) throw Error(pythonString(name) + " is not a parameter's name");
  constexpr std::array kTaken{"from",  "lambda",    "in", "is", "float", "complex",
                              "bytes", "bytearray", "np", "tf", "torch", "subject"};
  return std::ranges::count(kTaken, name) > 0 ? name + "_" : name;
}

}  // namespace dllens
