#include <fmt/core.h>

#include <algorithm>

#include "core/fuzzing/error_map.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// Errors from a tenth of a unit in the last place to this many powers of ten take up all but the top of the plot.
constexpr double kDecades = 7;
/// The share of the height that they take; the top is for results that do not match at all.
constexpr double kFiniteHeight = 0.85;

const char* colourOf(const ErrorMap::Bin& bin) {
  if (bin.faults[static_cast<size_t>(ErrorMap::Fault::Wrong)].count > 0) return "#bd2430";
  if (bin.faults[static_cast<size_t>(ErrorMap::Fault::Inaccurate)].count > 0) return "#c98000";
  return "#1f5fd0";
}

std::string escaped(const std::string& text) { return replaced(replaced(printable(text), "&", "&amp;"), "<", "&lt;"); }

}  // namespace

double heightOf(double error) {
  return std::isinf(error) ? 1 : kFiniteHeight * std::clamp((std::log10(error + 1e-9) + 1) / kDecades, 0.0, 1.0);
}

std::vector<std::pair<double, std::string>> errorMarks() {
  return {{heightOf(1), "1 ulp"}, {heightOf(1e3), "1e3"}, {heightOf(1e6), "≥ 1e6"}, {1, "no match"}};
}

std::vector<std::pair<double, std::string>> inputMarks(const ErrorMap& map) {
  std::vector<std::pair<double, std::string>> marks;
  for (size_t bin = ErrorMap::kBins / 8; bin < ErrorMap::kBins; bin += ErrorMap::kBins / 8)
    marks.emplace_back(static_cast<double>(bin) / ErrorMap::kBins, fmt::format("{:.2g}", map.bins[bin].input));
  return marks;
}

std::string svgOf(const std::vector<ErrorMap>& maps) {
  constexpr int kLeft = 80;
  constexpr int kWidth = 2 * ErrorMap::kBins;
  constexpr int kHeight = 150;
  constexpr int kStride = 215;
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" font-family="sans-serif" font-size="12">)"
      R"(<rect width="100%" height="100%" fill="white"/>)",
      kLeft + kWidth + 20, kStride * maps.size());
  for (size_t i = 0; i < maps.size(); ++i) {
    const ErrorMap& map = maps[i];
    svg += fmt::format(
        "\n"
        R"~(<g transform="translate({},{})"><text y="-14" font-weight="bold">{}</text>)~",
        kLeft, kStride * i + 35,
        escaped(
            fmt::format("{}: error against {} as {}, by {}", map.api, map.operand, nameOf(map.dtype), map.reference)));
    for (const auto& [height, text] : errorMarks())
      svg += fmt::format(
          R"(<path d="M0 {0:.0f}h{1}" stroke="#ddd"/><text x="-6" y="{0:.0f}" dy="4" text-anchor="end">{2}</text>)",
          kHeight * (1 - height), kWidth, text);
    for (const auto& [place, text] : inputMarks(map))
      svg +=
          fmt::format(R"(<text x="{:.0f}" y="{}" text-anchor="middle">{}</text>)", kWidth * place, kHeight + 16, text);
    for (size_t bin = 0; bin < map.bins.size(); ++bin) {
      if (map.bins[bin].compared > 0)
        svg += fmt::format(R"(<path d="M{} {}v-{:.1f}" stroke="{}" stroke-width="2"/>)", 2 * bin + 1, kHeight,
                           1 + kHeight * heightOf(map.bins[bin].error), colourOf(map.bins[bin]));
    }
    svg += "</g>";
  }
  return svg + "\n</svg>\n";
}

}  // namespace dllens
