#include "core/model/diff.h"

#include <algorithm>

#include "core/model/text.h"

namespace dllens {
namespace {

/// Beyond this many pairs of lines, all from the first difference on is shown as replaced.
constexpr size_t kTableLimit = size_t{1} << 22;

std::vector<std::string> linesOf(std::string_view text) {
  std::vector<std::string> lines = split(text, '\n');
  if (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

}  // namespace

std::vector<DiffLine> diffOf(std::string_view before, std::string_view after) {
  using enum DiffLine::Change;
  const std::vector<std::string> old = linesOf(before);
  const std::vector<std::string> now = linesOf(after);
  const size_t width = now.size() + 1;
  const bool tabled = (old.size() + 1) * width <= kTableLimit;
  // The length of the longest common subsequence of each pair of tails.
  std::vector<uint32_t> common(tabled ? (old.size() + 1) * width : 0);
  for (size_t i = old.size(); tabled && i-- > 0;) {
    for (size_t j = now.size(); j-- > 0;) {
      common[i * width + j] = old[i] == now[j] ? common[(i + 1) * width + j + 1] + 1
                                               : std::max(common[(i + 1) * width + j], common[i * width + j + 1]);
    }
  }
  std::vector<DiffLine> diff;
  for (size_t i = 0, j = 0; i < old.size() || j < now.size();) {
    const bool both = i < old.size() && j < now.size();
    if (both && old[i] == now[j]) {
      diff.push_back({Same, old[i++]});
      ++j;
    } else if (both ? !tabled || common[(i + 1) * width + j] >= common[i * width + j + 1] : i < old.size()) {
      diff.push_back({Removed, old[i++]});
    } else {
      diff.push_back({Added, now[j++]});
    }
  }
  return diff;
}

std::string toText(const std::vector<DiffLine>& diff) {
  std::string text;
  for (const auto& [change, line] : diff)
    text += (change == DiffLine::Change::Same ? "  " : change == DiffLine::Change::Removed ? "- " : "+ ") + line + "\n";
  return text;
}

}  // namespace dllens
