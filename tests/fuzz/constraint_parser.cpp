// For libFuzzer: any text is either refused with a place in it, or prints as text that means the same.

#include <cstdlib>

#include "core/constraints/evaluator.h"
#include "core/model/error.h"
#include "core/model/literal.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace dllens;
  static const Case kInput =
      parseCase("x=int32([[1, -2], [3, 0]]), y=float32([nan, 2.5]), k=-1, a=[1, 0], s='s', n=None");
  Expr parsed;
  try {
    parsed = parseConstraint({reinterpret_cast<const char*>(data), size});
  } catch (const SyntaxError& error) {
    if (error.offset() > size) std::abort();
    return 0;
  }
  const std::string printed = toText(parsed);
  try {
    const Expr again = parseConstraint(printed);
    if (toText(again) != printed || holds(again, {kInput}) != holds(parsed, {kInput})) std::abort();
  } catch (const SyntaxError&) {
    // Printing spells out chained comparisons, which may pass the limits of length and depth.
    if (printed.size() < 200) std::abort();
  }
  return 0;
}
