#pragma once

// The ranges of the numeric options, for the command line, the window, the settings files and the Python package.

#include <array>
#include <string_view>

namespace dllens {

struct OptionRange {
  std::string_view name;
  double low;
  double high;
};

inline constexpr OptionRange kTimeOutRange{"timeout", 0.01, 1e8};  ///< of one call, in seconds
inline constexpr OptionRange kMemoryRange{"memory", 64, 1 << 24};  ///< of one runner, in megabytes
inline constexpr OptionRange kJobsRange{"jobs", 1, 256};
inline constexpr OptionRange kSecondsRange{"seconds", 0.01, 1e8};
inline constexpr OptionRange kCasesRange{"cases", 1, 0x1p50};

inline constexpr std::array kOptionRanges{kTimeOutRange, kMemoryRange, kJobsRange, kSecondsRange, kCasesRange};

}  // namespace dllens
