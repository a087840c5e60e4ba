#include "core/model/counterpart.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/codec.h"

namespace dllens {

std::string fingerprintOf(const Counterpart& counterpart) {
  Writer writer;
  writer.text(counterpart.source);
  writer.text(counterpart.domain);
  for (const Case& example : counterpart.examples) writer.input(example);
  return fmt::format("{:016x}", stableHash(writer.bytes()));
}

size_t Validation::count(Check::Result result) const { return std::ranges::count(checks, result, &Check::result); }

}  // namespace dllens
