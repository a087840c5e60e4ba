// For libFuzzer: whatever a runner or a cluster's worker sends is either refused with an Error, or is read as something
// that can be stored, read back and printed.

#include <cstdlib>

#include "core/model/error.h"
#include "core/model/finding_codec.h"
#include "core/runner/protocol.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace dllens;
  if (size == 0) return 0;
  const std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
  std::vector<Outcome> outcomes;
  try {
    Reader reader(bytes);
    switch (data[0] % 4) {
      case 0: outcomes = decodeLog(bytes); break;
      case 1: outcomes.push_back({Outcome::Status::Returned, reader.value()}); break;
      case 2: outcomes.push_back(readFinding(reader).sides.front().outcome); break;
      default: decodeApis(bytes, "library");
    }
  } catch (const Error&) {
    return 0;
  }
  for (const Outcome& outcome : outcomes) {
    Writer writer;
    write(writer, outcome);
    Reader reader(writer.bytes());
    const Outcome again = readOutcome(reader);
    if (again.value != outcome.value || summaryOf(again) != summaryOf(outcome)) std::abort();
  }
  return 0;
}
