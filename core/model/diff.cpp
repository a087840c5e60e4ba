#include "core/model/diff.h"

#include <algorithm>
#include <dtl/dtl.hpp>

#include "core/model/text.h"

namespace dllens {
namespace {

std::vector<std::string> linesOf(std::string_view text) {
  std::vector<std::string> lines = split(text, '\n');
  if (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

}  // namespace

std::vector<DiffLine> diffOf(std::string_view before, std::string_view after) {
  using enum DiffLine::Change;
  dtl::Diff<std::string> comparison(linesOf(before), linesOf(after));
  comparison.compose();
  std::vector<DiffLine> diff;
  for (const auto& [line, edit] : comparison.getSes().getSequence()) {
    const DiffLine::Change change = edit.type == dtl::SES_COMMON   ? Same
                                    : edit.type == dtl::SES_DELETE ? Removed
                                                                   : Added;
    diff.push_back({change, line});
  }
  // dtl starts a change with the lines of the longer text, but readers expect the old lines first.
  for (auto begin = diff.begin(); begin != diff.end();) {
    const auto end = std::ranges::find(begin + 1, diff.end(), Same, &DiffLine::change);
    std::stable_partition(begin, end, [](const DiffLine& line) { return line.change != Added; });
    begin = end;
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
