#include "core/model/api.h"

#include <algorithm>

#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

ArgKind kindOfList(const std::vector<Value>& items) {
  const auto all = [&](auto test) { return std::ranges::all_of(items, test); };
  if (all([](const Value& item) { return item.is<Int128>(); })) return ArgKind::IntList;
  if (all([](const Value& item) { return item.is<Int128>() || item.is<double>(); })) return ArgKind::FloatList;
  if (all([](const Value& item) { return item.is<Tensor>(); })) return ArgKind::TensorList;
  return ArgKind::Unknown;
}

}  // namespace

ArgKind kindOf(const Value& value) {
  if (value.is<Tensor>()) return ArgKind::Tensor;
  if (value.is<bool>()) return ArgKind::Bool;
  if (value.is<Int128>()) return ArgKind::Int;
  if (value.is<double>()) return ArgKind::Float;
  if (value.is<std::string>()) return ArgKind::String;
  if (value.is<DType>()) return ArgKind::DType;
  if (const auto* sequence = value.get<Sequence>()) return kindOfList(sequence->items);
  return ArgKind::Unknown;
}

std::optional<Value> Parameter::defaultValue() const {
  if (!defaultText) return std::nullopt;
  try {
    const Value value = parseValue(*defaultText);
    return value.is<Constant>() ? std::nullopt : std::optional(value);
  } catch (const SyntaxError&) {
    return std::nullopt;
  }
}

const Parameter* Overload::find(std::string_view name) const {
  const auto found = std::ranges::find(parameters, name, &Parameter::name);
  return found == parameters.end() ? nullptr : &*found;
}

bool Overload::takes(const Case& input) const {
  return anyKeyword ||
         std::ranges::all_of(input.arguments, [&](const Argument& argument) { return find(argument.name) != nullptr; });
}

const Parameter* Api::parameter(std::string_view parameterName) const {
  for (const Overload& overload : overloads) {
    if (const Parameter* found = overload.find(parameterName)) return found;
  }
  return nullptr;
}

std::vector<std::string> Api::parameterNames() const {
  std::vector<std::string> names;
  for (const Overload& overload : overloads) {
    for (const Parameter& each : overload.parameters) {
      if (std::ranges::count(names, each.name) == 0) names.push_back(each.name);
    }
  }
  return names;
}

const Overload* Api::overloadFor(const Case& input) const {
  const auto given = [&](const Parameter& each) { return !each.required() || input.find(each.name) != nullptr; };
  for (const Overload& overload : overloads) {
    if (overload.takes(input) && std::ranges::all_of(overload.parameters, given)) return &overload;
  }
  return nullptr;
}

std::string signatureOf(std::string_view name, const Overload& overload) {
  std::vector<std::string> parts;
  bool starred = false;
  for (const Parameter& each : overload.parameters) {
    if (each.passing == Parameter::Passing::Keyword && !starred) parts.emplace_back("*");
    starred = starred || each.passing != Parameter::Passing::Positional;
    parts.push_back((each.passing == Parameter::Passing::Variadic ? "*" : "") + each.name +
                    (each.defaultText ? "=" + *each.defaultText : ""));
  }
  if (overload.anyKeyword) parts.emplace_back("**kwargs");
  return std::string(name) + "(" + join(parts, ", ") + ")";
}

std::string signatureOf(const Api& api) {
  return api.overloads.empty() ? api.name + "(...)" : signatureOf(api.name, api.overloads.front());
}

void checkFits(const Api& api, const Case& input) {
  if (!api.overloads.empty() && api.overloadFor(input) == nullptr)
    throw Error("the arguments do not fit " + signatureOf(api));
}

Case defaultsOf(const Api& api) {
  Case defaults;
  for (const Overload& overload : api.overloads) {
    for (const Parameter& parameter : overload.parameters) {
      if (auto value = parameter.defaultValue(); value && defaults.find(parameter.name) == nullptr) {
        defaults.set(parameter.name, std::move(*value));
      }
    }
  }
  return defaults;
}

Case defaultsOwedTo(const Overload& counterpart, const Api& api) {
  Case defaults = defaultsOf(api);
  std::erase_if(defaults.arguments, [&](const Argument& argument) {
    const Parameter* own = counterpart.find(argument.name);
    return own == nullptr || !own->required();
  });
  return defaults;
}

Call callOf(const Api& api, const Case& input) {
  Call call;
  for (const Argument& argument : input.arguments) call.keywords.push_back(&argument);
  const Overload* overload = api.overloadFor(input);
  if (overload == nullptr) return call;
  for (const Parameter& each : overload->parameters) {
    const Value* value = input.find(each.name);
    if (value == nullptr || each.passing == Parameter::Passing::Keyword) break;
    const auto* spread = each.passing == Parameter::Passing::Variadic ? value->get<Sequence>() : nullptr;
    if (spread != nullptr) {
      for (const Value& item : spread->items) call.positional.push_back(&item);
    } else {
      call.positional.push_back(value);
    }
    std::erase_if(call.keywords, [&](const Argument* argument) { return &argument->value == value; });
  }
  return call;
}

}  // namespace dllens
