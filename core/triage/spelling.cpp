#include "core/triage/spelling.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

std::string realOf(double value, DType dtype) {
  const std::string text = toText(Scalar::ofReal(value), isComplex(dtype) ? DType::Float64 : dtype);
  return std::isfinite(value) ? text : "float('" + text + "')";
}

std::string dtypeIn(const Library& library, DType dtype) {
  const auto found = library.spellings.find(std::string(nameOf(dtype)));
  return found == library.spellings.end() ? std::string(nameOf(dtype)) : found->second;
}

/// Whether it holds a NaN with a sign or a payload, which no literal has.
bool needsBits(const Tensor& tensor) {
  Tensor plain = tensor;
  const auto part = [](double each) { return std::isnan(each) ? NAN : each; };
  for (size_t i = 0; i < tensor.size() && isInexact(tensor.dtype()); ++i) {
    if (const Scalar value = tensor.at(i); value.isNan())
      plain.set(i, Scalar::ofReal(part(value.real), part(value.imag)));
  }
  return plain != tensor;
}

std::string tensorOf(const Tensor& tensor, const Library& library) {
  const auto write = [&](const Scalar& value) { return numberOf(value, tensor.dtype()); };
  const bool repeated = isLongConstant(tensor);
  const std::string values =
      repeated ? fmt::format("[{}] * {}", write(tensor.at(0)), tensor.size()) : nestedText(tensor, write);
  const std::string dtype = dtypeIn(library, tensor.dtype());
  const std::string shape = toText(tensor.shape());
  std::string text = spelled(library, "tensor", {{"dtype", dtype}, {"values", values}});
  if ((repeated || tensor.size() == 0) && tensor.rank() > 1)
    text = spelled(library, "reshape", {{"shape", shape}, {"tensor", text}});
  if (library.spellings.contains("bits") && dtype == nameOf(tensor.dtype()) && needsBits(tensor)) {
    std::string hex;
    for (char byte : tensor.bytes()) hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));
    text = spelled(library, "bits", {{"dtype", dtype}, {"shape", shape}, {"hex", hex}});
  }
  if (tensor.layout().kind != Layout::Kind::Strided) return text;
  return spelled(library, "strided",
                 {{"dtype", dtype}, {"shape", shape}, {"strides", toText(tensor.layout().strides)}, {"tensor", text}});
}

}  // namespace

std::string numberOf(const Scalar& value, DType dtype) {
  if (value.exact) return toText(value, dtype);
  // Narrow floats are converted through float32, whose shortest digits therefore keep their bits too.
  const DType digits = formatOf(dtype).digits > 24 ? DType::Float64 : DType::Float32;
  if (!isComplex(dtype)) return realOf(value.real, digits);
  return fmt::format("complex({}, {})", realOf(value.real, digits), realOf(value.imag, digits));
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

std::string pythonOf(const Value& value, const Library& library) {
  if (const auto* tensor = value.get<Tensor>()) return tensorOf(*tensor, library);
  if (const auto* dtype = value.get<DType>()) return spelled(library, "dtype", {{"dtype", dtypeIn(library, *dtype)}});
  if (const auto number = value.is<double>() || value.is<Complex>() ? value.scalar() : std::nullopt) {
    return numberOf(*number, value.is<double>() ? DType::Float64 : DType::Complex128);
  }
  if (const auto* opaque = value.get<Opaque>()) return pythonString(opaque->description);
  const auto* sequence = value.get<Sequence>();
  if (sequence == nullptr) return toText(value);
  std::vector<std::string> items;
  for (const Value& item : sequence->items) items.push_back(pythonOf(item, library));
  return sequence->tuple ? "(" + join(items, ", ") + (items.size() == 1 ? ",)" : ")") : "[" + join(items, ", ") + "]";
}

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
  if (api.form == Api::Form::Function || parts.empty()) return api.name + "(" + join(parts, ", ") + ")";
  const std::string member = parts[0] + api.name.substr(api.name.rfind('.'));
  return api.form == Api::Form::Property ? member : member + "(" + join({parts.begin() + 1, parts.end()}, ", ") + ")";
}

}  // namespace dllens
