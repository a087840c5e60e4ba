#pragma once

// Where along one operand an element-wise API is wrong.

#include "core/fuzzing/elementwise.h"

namespace dllens {

struct ErrorMap {
  enum class Fault : uint8_t {
    Wrong,
    Inaccurate,  ///< beyond the tolerance, but with the leading digits right
    Subnormal,   ///< a subnormal number takes part, which libraries may treat as zero
  };

  /// A stretch of inputs, from the first to the last in it that go wrong in one way.
  struct Interval {
    Fault fault = Fault::Wrong;
    std::string from, to;
    size_t count = 0;              ///< of the inputs in it that do
    std::string actual, expected;  ///< at `from`
  };

  /// One of equally many neighbouring inputs.
  struct Bin {
    double input = 0;  ///< the first
    size_t compared = 0;
    /// The largest, in units of the last place; infinite where a NaN, an infinity or an integer differs.
    double error = 0;
    size_t failed = 0;  ///< inputs in a call that raised or died, on either side
    std::string failure;
    std::array<Interval, 3> faults;  ///< by Fault
  };
  static constexpr size_t kBins = 512;

  std::string api;
  std::string operand;
  DType dtype = DType::Float32;
  std::string reference;
  bool exhaustive = false;
  std::vector<Bin> bins = std::vector<Bin>(kBins);

  size_t compared() const;
  /// How many values were compared with what, and how many could not be.
  std::string summary() const;
  /// In the order of their inputs.
  std::vector<Interval> intervals() const;
};
template <>
struct Names<ErrorMap::Fault> {
  static constexpr std::array kAll{"wrong", "inaccurate", "subnormal"};
};

/// Fills one bin from the harness's first counterpart. Dtypes of up to 16 bits are always exhaustive, and those of 64
/// never. The other tensors keep their first element throughout.
void mapBin(Harness& harness, const Elementwise& form, ErrorMap& map, size_t bin, const Stop& stop);

/// Where the error is shown on a plot, from 0 at the bottom to 1; and the labelled marks on both axes.
double heightOf(double error);
std::vector<std::pair<double, std::string>> errorMarks();
std::vector<std::pair<double, std::string>> inputMarks(const ErrorMap& map);
std::string svgOf(const std::vector<ErrorMap>& maps);

}  // namespace dllens
