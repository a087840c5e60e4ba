#include "core/runner/protocol.h"

#include <nlohmann/json.hpp>

#include "core/model/codec.h"
#include "core/model/error.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// Writes what `body` writes, after its size.
template <class F>
void sized(Writer& writer, F body) {
  writer.number<uint32_t>(0);
  const size_t start = writer.bytes().size();
  body();
  const auto size = static_cast<uint32_t>(writer.bytes().size() - start);
  std::memcpy(writer.bytes().data() + start - sizeof size, &size, sizeof size);
}

void writeCall(Writer& writer, const Call& call) {
  writer.number(static_cast<uint16_t>(call.positional.size()));
  writer.number(static_cast<uint16_t>(call.keywords.size()));
  for (const Value* value : call.positional) writer.value(*value);
  for (const Argument* argument : call.keywords) {
    writer.text(argument->name);
    writer.value(argument->value);
  }
}

Outcome decodeOutcome(Reader reader) {
  Outcome outcome;
  outcome.status = reader.choice(Outcome::Status::OutOfMemory);
  if (outcome.returned()) {
    outcome.value = reader.value();
  } else if (outcome.raised() || outcome.status == Outcome::Status::OutOfMemory) {
    outcome.refusal = reader.choice(Outcome::Refusal::Forbidden);
    outcome.error = printable(reader.text());
    outcome.message = printable(reader.text());
  } else {
    throw Error("a runner reported an outcome that only the core can know");
  }
  return outcome;
}

Parameter decodeParameter(const nlohmann::json& json) {
  Parameter parameter{.name = json.at("name"), .typeGroup = json.at("group"), .choices = json.at("choices")};
  parameter.passing = named<Parameter::Passing>(json.at("passing").get<std::string>()).value_or(parameter.passing);
  parameter.kind = named<ArgKind>(json.at("kind").get<std::string>()).value_or(ArgKind::Unknown);
  parameter.constants = json.value("constants", parameter.constants);
  std::erase_if(parameter.constants, [](const std::string& name) { return !namesAConstant(name); });
  parameter.text = json.value("text", false);
  parameter.composite = named<Composite::Kind>(json.value("composite", "")).value_or(parameter.composite);
  if (json.at("default").is_string()) parameter.defaultText = json.at("default");
  for (const auto& name : json.at("dtypes")) {
    if (const auto dtype = dtypeNamed(name.get<std::string>())) parameter.dtypes.push_back(*dtype);
  }
  return parameter;
}

}  // namespace

std::string encodeRequest(Request kind, const std::vector<std::string>& texts) {
  Writer writer;
  sized(writer, [&] {
    writer.number(kind);
    for (const std::string& text : texts) writer.text(text);
  });
  return std::move(writer.bytes());
}

std::string encodeRun(std::span<const Call> calls) {
  constexpr size_t kUsualHead = 64;
  const auto sizeOf = [](const Value& value) {
    return kUsualHead + (value.is<Tensor>() ? value.get<Tensor>()->bytes().size() : 0);
  };
  size_t size = 0;
  for (const Call& call : calls) {
    for (const Value* value : call.positional) size += sizeOf(*value);
    for (const Argument* argument : call.keywords) size += sizeOf(argument->value);
  }
  Writer writer;
  writer.bytes().reserve(size);
  sized(writer, [&] {
    writer.number(Request::Run);
    writer.number(static_cast<uint32_t>(calls.size()));
    for (const Call& call : calls) sized(writer, [&] { writeCall(writer, call); });
  });
  return std::move(writer.bytes());
}

std::vector<Outcome> decodeLog(std::string_view log) {
  std::vector<Outcome> outcomes;
  for (Reader reader(log); reader.remaining() >= sizeof(uint32_t);) {
    const auto size = reader.number<uint32_t>();
    if (size > reader.remaining()) break;
    outcomes.push_back(decodeOutcome(Reader(reader.take(size))));
  }
  return outcomes;
}

std::vector<Api> decodeApis(std::string_view json, const std::string& library) try {
  std::vector<Api> apis;
  for (const auto& entry : nlohmann::json::parse(json)) {
    Api api{.name = entry.at("name"),
            .library = library,
            .docs = entry.at("docs"),
            .identity = entry.at("identity"),
            .stateful = entry.at("stateful"),
            .apart = entry.value("apart", "")};
    api.form = named<Api::Form>(entry.at("form").get<std::string>()).value_or(api.form);
    for (const auto& described : entry.at("overloads")) {
      Overload& overload = api.overloads.emplace_back();
      overload.anyKeyword = described.at("any_keyword");
      for (const auto& parameter : described.at("parameters"))
        overload.parameters.push_back(decodeParameter(parameter));
    }
    apis.push_back(std::move(api));
  }
  return apis;
} catch (const nlohmann::json::exception& error) {
  throw Error("the list of APIs is damaged: " + std::string(error.what()));
}

std::vector<std::string> decodeDevices(std::string_view json) {
  return nlohmann::json::parse(json).get<std::vector<std::string>>();
}

}  // namespace dllens
