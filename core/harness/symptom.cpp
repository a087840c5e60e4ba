#include "core/harness/symptom.h"

#include <algorithm>
#include <bit>
#include <cctype>
#include <map>

#include "core/model/text.h"

namespace dllens {
namespace {

/// The words of a message without what changes from input to input: numbers, and all that is in brackets or quotes.
std::string gist(std::string_view message) {
  std::string words;
  int depth = 0;
  bool inQuotes = false;
  for (char c : message) {
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == '\'' || c == '"') inQuotes = !inQuotes;
    if (depth == 0 && !inQuotes && std::isalpha(static_cast<unsigned char>(c)) != 0 && words.size() < 60) words += c;
    if (c == ')' || c == ']' || c == '}') depth = std::max(depth - 1, 0);
  }
  return words;
}

std::string signatureOfDeath(const Outcome& outcome) {
  if (outcome.status == Outcome::Status::TimedOut) return "hang";
  if (outcome.status == Outcome::Status::OutOfMemory) return "memory";
  if (outcome.raised()) return "assert " + gist(firstLine(outcome.message));
  const std::string check = failedCheckOf(outcome);
  return outcome.error + (check.empty() ? "" : " " + gist(check));
}

std::string signatureOf(const Difference& difference) {
  if (difference.kind == Difference::Kind::DType) return "dtype";
  if (difference.kind != Difference::Kind::Element)
    return difference.kind == Difference::Kind::Shape ? "shape" : "structure";
  // A signature of their own keeps a real fault from being shrunk into one of these.
  switch (difference.freedom) {
    case Difference::Freedom::Ties: return "ties";
    case Difference::Freedom::Factors: return "factors";
    case Difference::Freedom::Antisymmetric: return "antisymmetric";
    case Difference::Freedom::None: break;
  }
  switch (difference.scrutiny) {
    case Difference::Scrutiny::Digits: return difference.gross ? "all digits" : "digits";
    case Difference::Scrutiny::Whole: return "not whole";
    case Difference::Scrutiny::Exact: return "not exact";
    case Difference::Scrutiny::Usual: break;
  }
  if (difference.actual.isFinite() && difference.expected.isFinite()) return difference.gross ? "value" : "accuracy";
  const auto coarse = [](const Scalar& value) { return std::string(value.isFinite() ? "finite" : classOf(value)); };
  return coarse(difference.actual) + " for " + coarse(difference.expected);
}

void observe(Traits& traits, const Scalar& value, DType dtype) {
  traits.negativeZero = traits.negativeZero || (value.isZero() && std::signbit(value.real)) ||
                        (value.imag == 0 && std::signbit(value.imag));
  traits.nan = traits.nan || value.isNan();
  traits.infinite = traits.infinite || value.isInfinite();
  traits.complex = traits.complex || isComplex(dtype);
  traits.hugeInteger = traits.hugeInteger || (value.exact && std::abs(value.real) >= 65536);
  traits.subnormal = traits.subnormal || isSubnormal(value, dtype);
  for (double part : {std::abs(value.real), std::abs(value.imag)}) {
    traits.simple = traits.simple && part <= 1024 && part * 4 == std::floor(part * 4);
    if (value.exact || part == 0 || !std::isfinite(part)) continue;
    traits.extreme =
        traits.extreme || part * part > formatOf(dtype).largest || part * part < formatOf(dtype).smallestNormal;
  }
}

}  // namespace

bool dies(const Outcome& outcome) {
  using enum Outcome::Status;
  // A refused allocation is an orderly error; filling the memory until the limit is not.
  if (outcome.status == OutOfMemory) return outcome.confirmed;
  return outcome.status == Crashed || outcome.status == TimedOut ||
         (outcome.raised() && outcome.refusal == Outcome::Refusal::Assertion);
}

bool hasDocumentedDTypes(const Api& api, const Case& input) {
  if (!isPlain(input)) return false;
  bool listed = false;
  std::map<std::string, DType> groups;
  for (const auto& [name, value] : input.arguments) {
    const Parameter* parameter = api.parameter(name);
    std::vector<DType> dtypes;
    for (const Tensor* tensor : tensorsOf(value)) dtypes.push_back(tensor->dtype());
    if (const auto* dtype = value.get<DType>()) dtypes.push_back(*dtype);
    for (DType dtype : dtypes) {
      if (parameter == nullptr || std::ranges::count(parameter->dtypes, dtype) == 0) return false;
      if (!parameter->typeGroup.empty() && groups.emplace(parameter->typeGroup, dtype).first->second != dtype)
        return false;
      listed = true;
    }
  }
  return listed;
}

std::optional<Symptom> symptomOf(const Harness& harness, const Trial& trial) {
  using enum Symptom::Type;
  const auto merelySlow = [](const Outcome& outcome) {
    return outcome.status == Outcome::Status::TimedOut && !outcome.confirmed;
  };
  if (merelySlow(trial.api) || merelySlow(trial.other)) return std::nullopt;
  if (dies(trial.api)) return Symptom{ApiDies, signatureOfDeath(trial.api)};
  if (trial.api.unsupported()) {
    if (!hasDocumentedDTypes(harness.api(), trial.input)) return std::nullopt;
    return Symptom{ApiRefuses, "no kernel"};
  }
  if (trial.api.raised()) return Symptom{ApiRefuses, trial.api.error + " " + gist(firstLine(trial.api.message))};
  if (!trial.api.returned() || trial.other.unsupported()) return std::nullopt;
  if (dies(trial.other)) return Symptom{CounterpartDies, signatureOfDeath(trial.other)};
  if (trial.other.raised()) return Symptom{CounterpartRefuses, trial.other.error};
  if (!trial.other.returned() || !isComparable(trial.api.value) || trial.other.value.is<Opaque>()) return std::nullopt;
  auto difference = harness.compare(trial.input, trial.api.value, trial.other.value);
  if (!difference && harness.role(trial.counterpart).sameDTypes)
    difference = compareDTypes(trial.api.value, trial.other.value);
  if (!difference) return std::nullopt;
  return Symptom{Differs, signatureOf(*difference), std::move(difference)};
}

bool isOddNan(double value) {
  return std::isnan(value) && std::bit_cast<uint64_t>(value) != std::bit_cast<uint64_t>(double{NAN});
}

bool isSubnormal(const Scalar& value, DType dtype) {
  // Processors have no flush mode for float16, which is computed in float32.
  if (!isInexact(dtype) || dtype == DType::Float16) return false;
  const auto tiny = [&](double part) { return part != 0 && std::abs(part) < 4 * formatOf(dtype).smallestNormal; };
  return tiny(value.real) || tiny(value.imag);
}

std::string failedCheckOf(const Outcome& outcome) {
  const size_t check = outcome.message.rfind("Check failed");
  if (check != std::string::npos) return firstLine(outcome.message.substr(check));
  const bool uncaught = contains(outcome.message, "terminate called after throwing");
  return uncaught ? std::string(trimmed(split(trimmed(outcome.message), '\n').back())) : "";
}

bool isPointwise(const Case& input, const Traits& traits, const Difference& difference) {
  return traits.uniform && caseAtElement(input, difference, false).has_value();
}

Traits traitsOf(const Case& input) {
  Traits traits;
  const DType precision = precisionOf(input);
  for (const Argument& argument : input.arguments) {
    // A Python float is converted to the dtype of the tensors that it meets.
    const bool converted = argument.value.is<double>();
    forEachDistinctNumber(argument.value, [&](const Scalar& value, DType dtype) {
      observe(traits, value, converted ? precision : dtype);
    });
  }
  for (const Tensor* tensor : tensorsOf(input)) {
    traits.empty = traits.empty || tensor->size() == 0 || std::ranges::count(tensor->composite().lengths, 0) > 0;
    traits.strided = traits.strided || tensor->layout().isView();
    traits.uniform = traits.uniform && tensor->bytes() == tensor->resized({}).resized(tensor->shape()).bytes();
  }
  return traits;
}

std::optional<Case> caseAtElement(const Case& input, const Difference& difference, bool keepSizes) {
  if (difference.kind != Difference::Kind::Element || !isPlain(input)) return std::nullopt;
  Case result = input;
  Shape joint;
  for (Tensor* tensor : tensorsOf(result)) {
    if (broadcastShapes(tensor->shape(), difference.shape) != difference.shape) return std::nullopt;
    joint = broadcastShapes(joint, tensor->shape()).value_or(joint);
    size_t index = 0;
    size_t step = 1;
    size_t rest = difference.index;
    for (size_t back = 1; back <= tensor->rank(); ++back) {
      const auto size = static_cast<size_t>(tensor->shape()[tensor->rank() - back]);
      index += step * (rest % size);
      rest /= difference.shape[difference.shape.size() - back];
      step *= size;
    }
    const Layout layout = tensor->layout();
    *tensor = Tensor(tensor->dtype(), {}, {tensor->at(index)})
                  .resized(keepSizes ? tensor->shape() : Shape(tensor->rank(), 1));
    if (keepSizes) tensor->setLayout(layout);
  }
  return joint == difference.shape ? std::optional(result) : std::nullopt;
}

}  // namespace dllens
