// From a call of an operator to its meta function and its CPU kernel, by way of `native_functions.yaml`.

#include <algorithm>

#include "core/extraction/walker.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {
namespace {

using Is = Symbol::Kind;

Symbol defaultOf(const Schema::Argument& argument) {
  try {
    return argument.defaultText ? Symbol::constant(parseValue(*argument.defaultText)) : Symbol();
  } catch (const SyntaxError&) {
    return {};
  }
}

/// The 2 of `int[2]`; 0 for a list of any length, and -1 for what is no list of numbers.
int listLengthOf(const std::string& type) {
  const size_t open = type.find('[');
  return open == std::string::npos || type.starts_with("Tensor")
             ? -1
             : static_cast<int>(std::strtol(type.c_str() + open + 1, nullptr, 10));
}

/// How well a value suits a type: 0 for not at all.
int fitOf(const Symbol& value, const std::string& type) {
  if (value.kind <= Is::Anything || value.kind > Is::Range) return 1;
  if (value.isNone()) return type.ends_with('?') ? 2 : 0;
  if (type.starts_with("Tensor")) {
    if (contains(type, "[")) return value.is(Is::Tensors) || value.is(Is::List) ? 2 : 0;
    if (value.is(Is::Tensor)) return 2;
    return value.is(Is::Scalar) ? 1 : 0;
  }
  if (value.is(Is::DType) || type.starts_with("ScalarType"))
    return value.is(Is::DType) && type.starts_with("ScalarType") ? 2 : 0;
  if (value.is(Is::Tensor)) return 0;
  if (value.is(Is::Numbers) || value.is(Is::Scalar) == (listLengthOf(type) < 0)) return 2;
  return value.is(Is::Scalar) ? 1 : 0;
}

bool isPlain(const Schema& schema) {
  return std::ranges::none_of(schema.arguments,
                              [](const Schema::Argument& each) { return each.type.starts_with("Dimname"); });
}

/// The API's parameter for each of a schema's arguments, or an empty name; absent when a required one has none.
std::optional<std::vector<std::string>> parametersFor(const Schema& schema, const Api& api) {
  std::optional<std::vector<std::string>> best;
  int bestScore = -1;
  for (const Overload& overload : api.overloads) {
    std::vector<Parameter> left = overload.parameters;
    std::vector<std::string> names(schema.arguments.size());
    int score = 100;
    for (const bool byName : {true, false}) {
      for (size_t i = 0; i < names.size(); ++i) {
        const Schema::Argument& argument = schema.arguments[i];
        const auto suits = [&](const Parameter& each) {
          if (byName) return each.name == argument.name || (argument.name == "self" && each.name == "input");
          return each.defaultText.has_value() == argument.defaultText.has_value() &&
                 each.passing != Parameter::Passing::Keyword;
        };
        const auto found = names[i].empty() ? std::ranges::find_if(left, suits) : left.end();
        if (found != left.end()) {
          names[i] = found->name;
          left.erase(found);
          score -= byName ? 0 : 1;
        }
        if (!byName && names[i].empty() && !argument.defaultText) score = -100;
      }
    }
    score -= static_cast<int>(left.size() + 200 * std::ranges::count_if(left, &Parameter::required));
    if (score <= bestScore) continue;
    best = std::move(names);
    bestScore = score;
  }
  return best;
}

}  // namespace

void Walker::enterOperator(const Api& api, const Arguments& arguments) {
  const auto symbolOf = [&](const std::string& name) {
    const auto found = std::ranges::find(arguments, name, &Arguments::value_type::first);
    return found == arguments.end() ? nullptr : &found->second;
  };
  // Of the overloads that take the same parameters, the one that suits the arguments best stands for them all.
  struct Way {
    const Schema* schema;
    std::vector<std::string> names;
    int fit;
  };
  std::map<std::set<std::string>, Way> ways;
  const std::string name =
      api.identity.starts_with("aten::") ? api.identity.substr(6) : api.name.substr(api.name.rfind('.') + 1);
  for (const Schema& schema : sources_.schemas().named(name)) {
    const auto names = isPlain(schema) && !schema.hasOutputs() ? parametersFor(schema, api) : std::nullopt;
    int fit = 1;
    for (size_t i = 0; names && i < names->size(); ++i) {
      if (const Symbol* value = symbolOf((*names)[i])) fit *= fitOf(*value, schema.arguments[i].type);
    }
    if (!names || fit == 0) continue;
    Way& way = ways.try_emplace({names->begin(), names->end()}, Way{&schema, *names, fit}).first->second;
    if (fit > way.fit) way = {&schema, *names, fit};
  }
  if (ways.empty()) walk_.missing.insert(api.name);
  for (auto way = ways.begin(); way != ways.end(); ++way) {
    if (std::next(way) != ways.end() && !choose(Walk::Decision::Kind::Known, way->second.schema->overload)) continue;
    const auto& [schema, names, fit] = way->second;
    std::vector<Symbol> values;
    for (const auto& [parameter, value] : arguments) {
      const auto place = std::ranges::find(names, parameter) - names.begin();
      const bool absent = place == std::ssize(names);
      const bool needed =
          !absent && !schema->arguments[place].defaultText && !schema->arguments[place].type.ends_with('?');
      const Expr none = algebra::isNone(algebra::parameter(parameter));
      if (value.nullable && (absent || needed))
        record(absent ? none : algebra::negated(none), Constraint::Kind::Branch);
    }
    for (size_t i = 0; i < names.size(); ++i)
      values.push_back(symbolOf(names[i]) != nullptr ? *symbolOf(names[i]) : defaultOf(schema->arguments[i]));
    dispatch(*schema, std::move(values));
    return;
  }
}

Symbol Walker::callOperator(const std::string& name, Call& call) {
  if (!isWorthEntering(call)) return skipped(call);
  const Schema* best = nullptr;
  std::vector<Symbol> bound;
  int bestFit = 0;
  for (const Schema& schema : sources_.schemas().named(name)) {
    if (!isPlain(schema) || schema.hasOutputs() || schema.arguments.size() < call.count()) continue;
    std::vector<Symbol> values;
    int fit = 1;
    for (size_t i = 0; i < schema.arguments.size(); ++i) {
      const Schema::Argument& argument = schema.arguments[i];
      const Symbol* given = call.find(i, argument.name);
      if (given == nullptr && argument.name == "self") given = call.find(i, "input");
      if (given != nullptr) {
        fit *= fitOf(*given, argument.type);
      } else if (!argument.defaultText) {
        fit = 0;
      }
      values.push_back(given != nullptr ? *given : defaultOf(argument));
    }
    if (fit <= bestFit) continue;
    best = &schema;
    bound = std::move(values);
    bestFit = fit;
  }
  return best == nullptr ? skipped(call) : dispatch(*best, std::move(bound));
}

Symbol Walker::dispatch(const Schema& schema, std::vector<Symbol> arguments) {
  for (size_t i = 0; i < arguments.size(); ++i) {
    const Schema::Argument& argument = schema.arguments[i];
    Symbol& value = arguments[i];
    // Python's None stands for the default of an argument that C++ cannot leave out.
    if (!argument.type.ends_with('?') && argument.defaultText &&
        decide(combined("is", value, Symbol::none()), false) == true)
      value = defaultOf(argument);
    value.nullable = value.nullable && argument.type.ends_with('?');
    const int length = listLengthOf(argument.type);
    if (argument.type == "Tensor") value = asTensor(value);
    if (length < 0 || value.isNone()) continue;
    const bool single =
        value.is(Is::Scalar) ||
        (value.is(Is::Numbers) && length > 1 &&
         decide(Symbol::of(algebra::comparison(Expr::Op::Equal, algebra::property(value.expr, Attribute::Ndims),
                                               algebra::integer(0)))) == true);
    if (single && value.nullable) {
      value.kind = Is::Numbers;
    } else if (single) {
      value = Symbol::list(std::vector(std::max(length, 1), Symbol::of(value.expr)));
    }
  }
  const KernelIndex& index = sources_.kernels();
  const Schema* structured = schema.delegate.empty() ? nullptr : sources_.schemas().find(schema.delegate);
  Call call(arguments);
  const KernelIndex::Function* function =
      structured == nullptr ? index.find(schema.kernel, "", call.letters(), "") : nullptr;
  if (structured != nullptr) {
    const std::string stem = "meta_" + structured->name;
    for (const std::string& name : {stem + "_" + schema.overload, stem}) {
      if (function == nullptr) function = index.find(name, "", call.letters(), "");
    }
  }
  if (function == nullptr) {
    checkInPython(schema, arguments);
    return Symbol::unknown(arguments);
  }
  Symbol* self = structured != nullptr ? newCell({}) : nullptr;
  Symbol result = invoke(index.routineOf(*function), call, self);
  if (structured == nullptr)
    return result.kind > Is::Anything && !result.isNone() ? result : Symbol::unknown(arguments);

  if (const KernelIndex::Function* kernel = index.find("impl_" + structured->kernel, "", "", "")) {
    // A meta function may precompute some of the kernel's arguments, which then have other names.
    const Routine& routine = index.routineOf(*kernel);
    const bool inOrder = routine.parameters.parts.size() == structured->arguments.size();
    Call given(inOrder ? arguments : std::vector<Symbol>());
    for (size_t i = 0; i < arguments.size() && !inOrder; ++i) given.addKeyword(schema.arguments[i].name, arguments[i]);
    if (sources_.reachesCheck(*kernel, 4)) invoke(routine, given, self);
  }
  // It gives what its iterator computes in, unless a rule says otherwise.
  Call computed({self->is(Is::Tensor) ? *self : Symbol::unknown(arguments)});
  const ExtractionRule* rule = sources_.rules().forCall(language(), "op." + structured->name, 1);
  return rule != nullptr ? apply(*rule, computed) : computed.at(0);
}

/// With no kernel to read, PyTorch's Python meta functions and references make the same checks.
void Walker::checkInPython(const Schema& schema, const std::vector<Symbol>& arguments) {
  walk_.missing.insert(schema.name);
  const std::string name = schema.name.ends_with('_') ? schema.name.substr(0, schema.name.size() - 1) : schema.name;
  const auto busy = [&](const Routine* routine) { return std::ranges::count(frames_, routine, &Frame::routine) > 0; };
  std::vector<const Routine*> all;
  for (const char* module :
       {"torch._meta_registrations", "torch._refs", "torch._refs.nn.functional", "torch._refs.special",
        "torch._refs.linalg", "torch._refs.fft", "torch._decomp.decompositions"})
    std::ranges::copy(sources_.python().decoratedWith(module, "aten." + name), std::back_inserter(all));
  all.push_back(sources_.python().function("torch._refs." + name));
  const auto fits = [&](const Routine* routine) {
    return routine != nullptr && !busy(routine) && routine->parameters.parts.size() >= arguments.size();
  };
  Call call(arguments);
  if (const auto found = std::ranges::find_if(all, fits); found != all.end()) invoke(**found, call);
}

}  // namespace dllens
