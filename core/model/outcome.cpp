#include "core/model/outcome.h"

#include "core/model/codec.h"
#include "core/model/literal.h"
#include "core/model/text.h"

namespace dllens {

std::string summaryOf(const Outcome& outcome) {
  switch (outcome.status) {
    case Outcome::Status::Returned: return summaryOf(outcome.value);
    case Outcome::Status::Raised: return outcome.error + ": " + shortened(firstLine(outcome.message), 240);
    case Outcome::Status::Crashed:
      return (outcome.signal != 0 ? "dies with " : "ends the process with ") + outcome.error;
    case Outcome::Status::TimedOut: return "does not return within " + outcome.error;
    case Outcome::Status::OutOfMemory: return "runs out of memory (" + outcome.error + ")";
    case Outcome::Status::NotRun: break;
  }
  return "not run";
}

void write(Writer& writer, const Outcome& outcome) {
  writer.number(outcome.status);
  writer.value(outcome.value);
  writer.number(outcome.refusal);
  writer.text(outcome.error);
  writer.text(outcome.message);
  writer.number<int32_t>(outcome.signal);
  writer.number<uint8_t>(outcome.confirmed ? 1 : 0);
  writer.number(static_cast<uint32_t>(outcome.prelude.size()));
  for (const Case& input : outcome.prelude) writer.input(input);
}

Outcome readOutcome(Reader& reader) {
  Outcome outcome;
  outcome.status = reader.choice(Outcome::Status::OutOfMemory);
  outcome.value = reader.value();
  outcome.refusal = reader.choice(Outcome::Refusal::Forbidden);
  outcome.error = reader.text();
  outcome.message = reader.text();
  outcome.signal = reader.number<int32_t>();
  outcome.confirmed = reader.number<uint8_t>() != 0;
  for (auto count = reader.number<uint32_t>(); count > 0; --count) outcome.prelude.push_back(reader.input());
  return outcome;
}

}  // namespace dllens
