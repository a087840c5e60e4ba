// From a generated wrapper's `execute` to the kernel that is registered for its op.

#include <algorithm>

#include "core/extraction/walker.h"

namespace dllens {
namespace {

using Is = Symbol::Kind;

/// A list of tensors stays a list.
Symbol inputOf(const Symbol& value) { return value.is(Is::Tensors) || value.spread ? value : asTensor(value); }

}  // namespace

void Walker::requireRegisteredTypes(const std::vector<const KernelIndex::Kernel*>& kernels) {
  const Routine registration{Language::Cpp, "", sources_.kernels().files()[kernels.front()->file]};
  frames_.push_back(
      {&registration, newVariables(nullptr), nullptr, 0, kernels.front()->line, "REGISTER_KERNEL_BUILDER"});
  for (const auto& [attribute, first] : kernels.front()->types) {
    std::set<std::string> types;
    for (const KernelIndex::Kernel* kernel : kernels)
      types.insert(kernel->types.contains(attribute) ? kernel->types.at(attribute) : "");
    const auto given = ops_.back().named.find(attribute);
    if (types.contains("") || given == ops_.back().named.end() || !given->second.is(Is::DType)) continue;
    Symbol registered = Symbol::list({});
    for (const std::string& type : types) registered.items.push_back(evaluateName({Node::Kind::Name, "type." + type}));
    require(combined("in", given->second, registered));
  }
  frames_.pop_back();
}

Symbol Walker::runKernel(const std::string& name, const Symbol& inputs, const Symbol& attributes) {
  Op op{name, inputs.is(Is::List) ? Symbol::list({}) : inputs};
  for (const Symbol& each : inputs.items) op.inputs.items.push_back(inputOf(each));
  // The wrapper's variables are named as the op's inputs are.
  for (const auto& [variable, cell] : site().variables->cells) op.named[variable] = inputOf(*cell);
  for (size_t i = 0; i + 1 < attributes.items.size(); i += 2) {
    op.named[attributes.items[i].expr.text] = attributes.items[i + 1];
    op.attributes.insert(attributes.items[i].expr.text);
  }
  // The registry lists the strings that an attribute takes.
  inRegistry_ = true;
  const Api* raw = sources_.api("tf.raw_ops." + name);
  for (const std::string& attribute : op.attributes) {
    const Parameter* parameter = raw != nullptr ? raw->parameter(attribute) : nullptr;
    if (parameter == nullptr || parameter->choices.empty() || !op.named[attribute].is(Is::Scalar)) continue;
    require(combined("in", op.named[attribute],
                     Symbol::constant(Sequence{{parameter->choices.begin(), parameter->choices.end()}})));
  }

  inRegistry_ = false;

  const KernelIndex& index = sources_.kernels();
  const std::vector<const KernelIndex::Kernel*> kernels = index.kernelsOf(name);
  // The headers hold some kernels, but no registrations.
  std::string type = name + "Op";
  const auto general = std::ranges::find_if(kernels, [](const auto* each) {
    return std::ranges::any_of(
        each->types, [](const auto& entry) { return entry.second == "float" || entry.second.starts_with("int32"); });
  });
  if (!kernels.empty()) type = (general != kernels.end() ? *general : kernels.front())->type;
  const KernelIndex::Function* compute = index.find("ComputeAsync", type, "??", "");
  if (compute == nullptr || compute->owner == "AsyncOpKernel") compute = index.find("Compute", type, "?", "");
  ops_.push_back(std::move(op));
  if (!kernels.empty()) requireRegisteredTypes(kernels);
  if (compute == nullptr) {
    walk_.missing.insert(name);
  } else {
    Symbol* kernel = newCell({.kind = Is::Object, .name = type, .variables = newVariables(nullptr)});
    Call context({Symbol{.kind = Is::Object, .name = "OpKernelContext"}});
    runConstructor(type, kernel, context);
    invoke(index.routineOf(*compute), context, kernel, true);
  }
  Call operands(ops_.back().inputs.items);
  ops_.pop_back();
  // A rule may say what an op gives, or what all the kernels of a class do.
  for (const std::string& key : {"op." + name, "kernel." + (compute != nullptr ? compute->owner : "")}) {
    if (const ExtractionRule* rule = sources_.rules().forCall(language(), key, operands.size()))
      return Symbol::list({apply(*rule, operands)});
  }
  return Symbol::unknown({inputs});
}

}  // namespace dllens
