// For libFuzzer: any file that a user brings is either refused with an Error, or read. Its first byte picks the reader.

#include <cstdlib>

#include "core/llm/batch.h"
#include "core/model/files.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/runner/manifest.h"
#include "core/session/counterparts/exchange.h"
#include "core/session/counterparts/published.h"
#include "core/session/environments/selection.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace dllens;
  if (size == 0) return 0;
  try {
    const std::string text = textOf({reinterpret_cast<const char*>(data) + 1, size - 1}, "it");
    if (invalidUtf8At(text) != std::string::npos || contains(text, "\r")) std::abort();
    switch (data[0] % 6) {
      case 0: namesInList(text); break;
      case 1: revisionTextOf(counterpartInFile(text)); break;
      case 2: publishedIn(text); break;
      case 3: batchReplies(text); break;
      case 4: libraryDescribedIn(text, "it"); break;
      default: toText(parseCase(text));
    }
  } catch (const Error&) {
    // That is the refusal.
  }
  return 0;
}
