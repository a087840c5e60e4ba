#pragma once

// A line-by-line diff of two texts, with which revisions of a counterpart are shown.

#include <cstdint>
#include <string>
#include <vector>

namespace dllens {

struct DiffLine {
  enum class Change : uint8_t { Same, Removed, Added };

  Change change = Change::Same;
  std::string text;
};

/// Every line of both texts, with as many as possible marked as the same.
std::vector<DiffLine> diffOf(std::string_view before, std::string_view after);
/// Each line after "  ", "- " or "+ ".
std::string toText(const std::vector<DiffLine>& diff);

}  // namespace dllens
