#include "core/harness/wrappers.h"

#include <fmt/core.h>

#include "core/model/files.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {

constexpr double kCompileSeconds = 300;

Limits limitsFor(const std::string& variant, Limits limits) {
  if (contains(variant, ":")) limits.device = variant;
  if (variant == "compiled") limits.caseSeconds = std::max(limits.caseSeconds, kCompileSeconds);
  return limits;
}

const Wrappers& shippedWrappers() {
  static const Wrappers kWrappers(resourceFolder() + "/wrappers");
  return kWrappers;
}

std::string wrapperIn(const std::string& id) { return contains(id, "~") ? id.substr(id.rfind('~') + 1) : ""; }

std::optional<Counterpart> Wrappers::of(const Api& api, const Library& library, const std::string& variant) const {
  const std::string member = api.name.substr(api.name.rfind('.'));
  const std::string call = api.form == Api::Form::Function ? api.name + "(*args, **kwargs)"
                           : api.form == Api::Form::Method ? "args[0]" + member + "(*args[1:], **kwargs)"
                                                           : "args[0]" + member;
  return of({.id = api.name,
             .api = api.name,
             .library = api.library,
             .origin = Origin::Catalog,
             .source = "def api(*args, **kwargs):\n    return " + call + "\n",
             .shipped = true},
            library, variant);
}

std::optional<Counterpart> Wrappers::of(Counterpart counterpart, const Library& library,
                                        const std::string& variant) const {
  counterpart.id += "~" + variant;
  if (variant == "plain") return counterpart;
  const bool device = contains(variant, ":");
  const bool differences = variant == "differences";
  const std::string file = differences ? folder_ + "/differences.py"
                                       : fmt::format("{}/{}/{}.py", folder_, library.name, device ? "device" : variant);
  std::error_code ignored;
  if (!(device || isIdentifier(variant)) || !std::filesystem::exists(file, ignored) ||
      (differences && !library.spellings.contains("convert")))
    return std::nullopt;
  std::string wrapper = readText(file);
  wrapper.erase(0, wrapper.find("from typing"));
  const std::string further = device ? ", " + pythonString(variant)
                              : differences
                                  ? ", lambda array: " + replaced(library.spellings.at("convert"), "{}", "array")
                                  : "";
  // The wrapped function stays the last that is defined, so its signature is the source's.
  counterpart.source = fmt::format("{0}\n\n{1}\n\n\n{2} = {3}({2}{4})\n", wrapper, trimmed(counterpart.source),
                                   lastFunctionOf(counterpart.source).name, lastFunctionOf(wrapper).name, further);
  return counterpart;
}

}  // namespace dllens
