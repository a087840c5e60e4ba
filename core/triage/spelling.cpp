#include "core/triage/spelling.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/inputs/value_kind.h"
#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {

std::string callTextOf(const Api& api, const Case& input) {
  const Call call = callOf(api, input);
  std::vector<std::string> parts;
  const Overload* overload = api.overloadFor(input);
  for (size_t i = 0; overload != nullptr && i < overload->parameters.size(); ++i) {
    const Parameter& each = overload->parameters[i];
    const Value* value = input.find(each.name);
    if (value == nullptr ||
        std::ranges::any_of(call.keywords, [&](const Argument* keyword) { return keyword->name == each.name; }))
      continue;
    parts.push_back((each.passing == Parameter::Passing::Variadic && value->is<Sequence>() ? "*" : "") +
                    variableOf(each.name));
  }
  for (const Argument* keyword : call.keywords) {
    const std::string variable = variableOf(keyword->name);
    parts.push_back(variable == keyword->name ? variable + "=" + variable
                                              : "**{" + pythonString(keyword->name) + ": " + variable + "}");
  }
  if (api.form == Api::Form::Function || api.isClass() || parts.empty())
    return api.name + "(" + join(parts, ", ") + ")";
  const std::string member = parts[0] + api.name.substr(api.name.rfind('.'));
  return api.form == Api::Form::Property ? member : member + "(" + join({parts.begin() + 1, parts.end()}, ", ") + ")";
}

}  // namespace dllens
