#include <algorithm>

#include "core/extraction/walker.h"
#include "core/model/text.h"

namespace dllens {
namespace {

using Kind = Node::Kind;
using Is = Symbol::Kind;

/// Calls are followed this deep in each language.
constexpr int kDepth = 5;
constexpr size_t kFrameLimit = 80;
/// A function that checks nothing is followed only for its value, and only if it is this short.
constexpr uint32_t kShortFunction = 130;

std::string lastPartOf(const std::string& name) { return name.substr(name.rfind('.') + 1); }

}  // namespace

Walker::Call::Call(Walker& walker, const Node& call) : walker_(&walker) {
  for (size_t i = call.is(Kind::Call) ? 1 : 0; i < call.parts.size(); ++i) {
    const Node& part = call.parts[i];
    if (part.is(Kind::Keyword)) {
      keywords_.push_back({part.text, part.parts.data()});
    } else if (!part.is(Kind::Star)) {
      positional_.push_back({"", &part});
    } else if (Symbol all = walker.evaluate(part.parts[0]); all.is(Is::List)) {
      for (Symbol& each : all.items) positional_.push_back({"", nullptr, std::move(each)});
    } else {
      all.spread = true;
      positional_.push_back({"", nullptr, std::move(all)});
    }
  }
}

Walker::Call::Call(std::vector<Symbol> values) {
  for (Symbol& value : values) positional_.push_back({"", nullptr, std::move(value)});
}

void Walker::Call::prepend(Symbol value, Symbol* cell) {
  positional_.insert(positional_.begin(), {"", nullptr, std::move(value), cell});
}

const Symbol& Walker::Call::valueOf(Given& given) {
  if (given.value) return *given.value;
  // The statement stays the place of whatever its call checks, however many lines its arguments take.
  const int line = walker_->frame().line;
  std::string code = walker_->frame().code;
  const Symbol& value = given.value.emplace(walker_->evaluate(*given.node));
  walker_->frame().line = line;
  walker_->frame().code = std::move(code);
  return value;
}

const Symbol* Walker::Call::find(size_t index, const std::string& name) {
  if (index < positional_.size()) return &at(index);
  const auto found = std::ranges::find(keywords_, name, &Given::name);
  return found == keywords_.end() ? nullptr : &valueOf(*found);
}

Symbol* Walker::Call::cellAt(size_t index) {
  if (index >= positional_.size()) return nullptr;
  const Given& given = positional_[index];
  return given.node != nullptr && given.node->is(Kind::Name) ? walker_->cellNamed(given.node->text) : given.cell;
}

std::vector<Symbol> Walker::Call::all() {
  std::vector<Symbol> values;
  for (auto* group : {&positional_, &keywords_}) {
    for (Given& given : *group) values.push_back(valueOf(given));
  }
  return values;
}

std::string Walker::Call::letters() {
  std::string result;
  for (Given& given : positional_) {
    const Symbol& value = valueOf(given);
    if (value.is(Is::Tensor)) {
      result += 'T';
    } else if (value.kind >= Is::Scalar && value.kind <= Is::Range && !value.isNone()) {
      result += 'n';
    } else {
      result += '?';
    }
  }
  return result;
}

Symbol Walker::skipped(Call& call) {
  const std::vector<Symbol> arguments = call.all();
  Symbol result = Symbol::unknown(arguments);
  for (const Symbol& each : arguments) {
    if (each.cell != nullptr) *each.cell = result;
  }
  return result;
}

bool Walker::isWorthEntering(Call& call) {
  const std::vector<Symbol> arguments = call.all();
  return std::ranges::any_of(arguments, &Symbol::isInformative) && std::ranges::none_of(arguments, &Symbol::isOpaque);
}

Variables* Walker::bind(const Node& parameters, Call& call, Variables* outer) {
  Variables* variables = newVariables(outer);
  size_t place = 0;
  for (const Node& parameter : parameters.parts) {
    Symbol*& cell = variables->cells[parameter.text];
    if (parameter.source == "*") {
      const Symbol* whole = call.find(SIZE_MAX, parameter.text);
      cell = newCell(whole != nullptr ? *whole : Symbol::list({}));
      for (; place < call.size(); ++place) cell->items.push_back(call.at(place));
      place = SIZE_MAX / 2;
      continue;
    }
    Symbol* passed = parameter.source == "&" ? call.cellAt(place) : nullptr;
    if (passed != nullptr) {
      cell = passed;
    } else if (const Symbol* given = call.find(place, parameter.text)) {
      cell = newCell(*given);
    } else if (!parameter.parts.empty()) {
      cell = newCell(evaluate(parameter.parts[0]));
    } else {
      cell = newCell(Symbol());
    }
    ++place;
  }
  return variables;
}

Symbol Walker::apply(const ExtractionRule& rule, Call& call) {
  if (frames_.size() > kFrameLimit) throw Exhausted();
  Variables* variables = bind(rule.routine.parameters, call, nullptr);
  frames_.push_back({&rule.routine, variables, frame().self, frame().depth});
  Symbol result = evaluate(rule.routine.body);
  frames_.pop_back();
  return result;
}

Symbol Walker::invoke(const Routine& routine, Call& call, Symbol* self, bool bound) {
  const int depth = bound || routine.language != language() ? 0 : frame().depth + 1;
  if (depth > kDepth || frames_.size() > kFrameLimit) return skipped(call);
  Variables* variables = bind(routine.parameters, call, nullptr);
  frames_.push_back({&routine, variables, self, depth, routine.body.line});
  for (const Node& parameter : routine.parameters.parts) {
    if (const Symbol& value = *variables->cells[parameter.text]; value.isInformative() && !value.is(Is::Object))
      frame().trace.push_back(parameter.text + " = " + toText(value));
  }
  if (routine.language == Language::Cpp && routine.name == routine.owner && self != nullptr) {
    for (const Node& initializer : routine.initializers.parts) {
      if (!initializer.is(Kind::Call)) continue;
      const std::string name = lastPartOf(initializer.parts[0].text);
      Call arguments(*this, initializer);
      if (Symbol* field = fieldOf(*self, name)) {
        *field = construct(field->is(Is::Unknown) ? field->name : "", arguments);
      } else if (const auto* bases = sources_.kernels().basesOf(routine.owner); bases != nullptr && !bases->empty()) {
        // A base is often named through a typedef.
        runConstructor(std::ranges::count(*bases, name) > 0 ? name : bases->front(), self, arguments);
      }
    }
  }
  for (size_t i = 0; routine.language == Language::Python && i < routine.initializers.parts.size(); ++i) {
    // A decorator may check the arguments, and a rule of its name says how.
    const Node& decorator = routine.initializers.parts[i];
    const ExtractionRule* rule = sources_.rules().forCall(
        Language::Python, "@" + (decorator.is(Kind::Call) ? decorator.parts[0] : decorator).text, SIZE_MAX);
    frame().line = decorator.line;
    if (rule != nullptr) apply(*rule, call);
  }
  execute(routine.body);
  Symbol result = std::move(frame().result);
  frames_.pop_back();
  return result;
}

Symbol Walker::callClosure(const Symbol& closure, Call& call) {
  if (frames_.size() > kFrameLimit || frame().depth > kDepth) return skipped(call);
  Variables* variables = bind(closure.code->parts[0], call, closure.variables);
  frames_.push_back({closure.home, variables, frame().self, frame().depth + 1, closure.code->line});
  execute(closure.code->parts[1]);
  Symbol result = std::move(frame().result);
  frames_.pop_back();
  return result;
}

Symbol Walker::follow(const KernelIndex::Function* function, Call& call, Symbol* self) {
  if (function == nullptr) return skipped(call);
  const bool informed = self != nullptr || std::ranges::any_of(call.all(), &Symbol::isInformative);
  const bool worthwhile =
      function->tokens <= kShortFunction || sources_.reachesCheck(*function, std::max(kDepth - frame().depth - 1, 0));
  return informed && worthwhile ? invoke(sources_.kernels().routineOf(*function), call, self) : skipped(call);
}

void Walker::runConstructor(const std::string& type, Symbol* self, Call& call, int depth) {
  const KernelIndex::Function* own = sources_.kernels().find(type, type, call.letters(), site().routine->file);
  const auto* bases = sources_.kernels().basesOf(type);
  if (own != nullptr) {
    invoke(sources_.kernels().routineOf(*own), call, self);
  } else if (bases != nullptr && !bases->empty() && depth < kDepth) {
    runConstructor(bases->front(), self, call, depth + 1);
  }
}

Symbol Walker::construct(const std::string& type, Call& call) {
  if (const ExtractionRule* rule = sources_.rules().forCall(Language::Cpp, type, call.count()))
    return apply(*rule, call);
  const std::string name = lastPartOf(type);
  if (call.size() == 1 && (!call.at(0).is(Is::Object) || sources_.kernels().basesOf(name) == nullptr) &&
      sources_.kernels().find(name, name, "?", "") == nullptr)
    return call.at(0);
  if (sources_.kernels().basesOf(name) == nullptr) return skipped(call);
  Symbol* object = newCell({.kind = Is::Object, .name = name, .variables = newVariables(nullptr)});
  runConstructor(name, object, call);
  return *object;
}

Symbol Walker::callMethod(const Symbol& receiver, Symbol* cell, const std::string& name, Call& call) {
  const ExtractionRule* rule = sources_.rules().forCall(language(), "." + name, call.count() + 1);
  const auto* method = receiver.is(Is::Object)
                           ? sources_.kernels().find(name, receiver.name, call.letters(), site().routine->file)
                           : nullptr;
  if (method != nullptr && (rule == nullptr || receiver.name != "OpKernelContext"))
    return follow(method, call, newCell(receiver));
  call.prepend(receiver, cell);
  if (rule == nullptr) {
    const bool onTensor = receiver.is(Is::Tensor) || (receiver.is(Is::Unknown) && receiver.tainted);
    const std::string plain = replaced(name, "_symint", "");
    return onTensor && !sources_.schemas().named(plain).empty() ? callOperator(plain, call) : skipped(call);
  }
  Symbol result = apply(*rule, call);
  if (!rule->mutates) return result;
  if (cell != nullptr) *cell = std::move(result);
  return Symbol::none();
}

Symbol Walker::callCpp(const std::string& name, Call& call) {
  const KernelIndex& index = sources_.kernels();
  const std::string last = lastPartOf(name);
  const std::string scope = name == last ? "" : lastPartOf(name.substr(0, name.size() - last.size() - 1));
  const std::string& file = frame().routine->file;
  Symbol* self = frame().self;
  if (const std::string kernel = index.behindStub(last); !kernel.empty() && call.size() > 0) {
    call.dropFirst();
    return follow(index.find(kernel, "", call.letters(), ""), call, nullptr);
  }
  if (self != nullptr && self->is(Is::Object)) {
    const std::string& type = index.basesOf(scope) != nullptr ? scope : self->name;
    if (const auto* method =
            scope.empty() || std::isupper(scope[0]) != 0 ? index.find(last, type, call.letters(), file) : nullptr)
      return follow(method, call, self);
  }
  if (index.basesOf(last) != nullptr) return construct(name, call);
  if (last.ends_with("_outf"))
    return follow(index.find(last.substr(0, last.size() - 1), "", call.letters(), file), call, nullptr);
  if (scope == "at" && last.ends_with("_symint")) return callNamed(replaced(name, "_symint", ""), call);
  if (scope == "at" && last.ends_with("_out") && call.size() > 1) {
    // `at::f_out` takes its output first, and the kernel of that name last. With no such kernel, `f` makes its checks.
    const auto* kernel = index.find(last, "", call.letters().substr(1) + "?", file);
    std::vector<Symbol> arguments = call.all();
    std::rotate(arguments.begin(), arguments.begin() + 1, arguments.end());
    if (kernel == nullptr) arguments.pop_back();
    Call reordered(std::move(arguments));
    return kernel != nullptr ? follow(kernel, reordered, nullptr)
                             : callOperator(last.substr(0, last.size() - 4), reordered);
  }
  const bool isOperator = !sources_.schemas().named(last).empty();
  const auto* function = isOperator && (scope == "at" || scope == "cpu")
                             ? nullptr
                             : index.find(last, index.basesOf(scope) != nullptr ? scope : "", call.letters(), file);
  return function == nullptr && isOperator && scope != "std" ? callOperator(last, call)
                                                             : follow(function, call, nullptr);
}

Symbol Walker::callPython(const std::string& name, Call& call, const Routine* function) {
  const PythonIndex& index = sources_.python();
  if (function == nullptr) {
    const Api* api = sources_.api(name.starts_with("tensorflow.") ? "tf" + name.substr(name.find('.')) : name);
    const std::string last = lastPartOf(name);
    if (api != nullptr && api->identity.starts_with("aten::")) return callOperator(api->identity.substr(6), call);
    if (last == "call_with_layout" && call.size() > 0 && call.at(0).is(Is::Name)) {
      const std::string callee = call.at(0).name;
      for (int i = 0; i < 2 && call.size() > 0; ++i) call.dropFirst();
      return callNamed(callee, call);
    }
    const bool builtIn = name.starts_with("torch._C.") || name.starts_with("torch._VF.") || contains(name, ".aten.");
    if (builtIn && !sources_.schemas().named(last).empty()) return callOperator(last, call);
    if (api != nullptr ? !isWorthEntering(call) : std::ranges::none_of(call.all(), &Symbol::isInformative))
      return skipped(call);
    function = api != nullptr ? index.functionAt(api->identity) : index.function(name);
  }
  if (function == nullptr) return skipped(call);
  // A generated wrapper leaves its checks to C, but has a twin that makes the same ones in Python.
  const Routine* twin = contains(function->owner, ".gen_")
                            ? index.function(function->owner + "." + function->name + "_eager_fallback")
                            : nullptr;
  if (twin == nullptr) return invoke(*function, call);
  if (!isWorthEntering(call)) return skipped(call);
  Call byName;
  for (const auto& [parameter, cell] : bind(function->parameters, call, nullptr)->cells)
    byName.addKeyword(parameter, *cell);
  return invoke(*twin, byName, nullptr, true);
}

Symbol Walker::callNamed(const std::string& name, Call& call) {
  const bool inRule = frame().routine->file.empty();
  if (auto result = inRule ? primitive(name, call) : std::nullopt) return std::move(*result);
  if (const ExtractionRule* rule = sources_.rules().forCall(language(), name, call.count())) return apply(*rule, call);
  if (inRule) return skipped(call);
  return language() == Language::Cpp ? callCpp(name, call) : callPython(name, call);
}

Symbol Walker::evaluateCall(const Node& node) {
  const Node& callee = node.parts[0];
  const auto here = [&] {
    if (frame().routine->file.empty()) return;
    frame().line = callee.line;
    frame().code = node.source;
  };
  Call call(*this, node);
  if (callee.is(Kind::Member)) {
    const Symbol receiver = evaluate(callee.parts[0]);
    Symbol* cell = receiver.cell;
    if (cell == nullptr && callee.parts[0].is(Kind::Name)) cell = cellNamed(callee.parts[0].text);
    here();
    if (receiver.is(Is::Name) && language() == Language::Python)
      return callNamed(receiver.name + "." + callee.text, call);
    return callMethod(receiver.cell != nullptr ? Symbol(*receiver.cell) : receiver, cell, callee.text, call);
  }
  const bool named = callee.is(Kind::Name) && cellNamed(callee.text) == nullptr;
  const std::string& owner = frame().routine->owner;
  const std::string full =
      named && language() == Language::Python && !owner.empty() ? sources_.python().qualified(owner, callee.text) : "";
  const Symbol target = named ? Symbol{.kind = Is::Name, .name = full.empty() ? callee.text : full} : evaluate(callee);
  here();
  if (target.is(Is::Name)) return callNamed(target.name, call);
  if (target.is(Is::Closure)) return callClosure(target, call);
  if (target.is(Is::Object) || target.isInformative()) return callMethod(target, nullptr, "operator", call);
  Symbol result = skipped(call);
  result.tainted = result.tainted || target.tainted;
  return result;
}

}  // namespace dllens
