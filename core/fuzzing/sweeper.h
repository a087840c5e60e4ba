#pragma once

// A call on thousands of values costs little more than a call on one, so an element-wise API is swept: its cases are
// packed with values, and one that shows a difference is unpacked into short ones again.

#include <deque>
#include <map>

#include "core/fuzzing/elementwise.h"
#include "core/inputs/random.h"

namespace dllens {

/// Makes packed cases for an element-wise API: first the edges of every dtype, then every value of the narrow ones, and
/// then random values of the wide ones.
class Sweeper {
 public:
  Sweeper(std::vector<Elementwise> forms, uint64_t seed);

  /// It gives none once the API has proved too slow for them.
  std::vector<Case> next(size_t limit, const Harness& harness, const std::vector<Expr>& domain);
  /// Of the latest cases, in order. One that the API did not take is made again with tamer values.
  void learn(const std::vector<Trial>& trials);
  /// Whether it is past the cases that it makes only once.
  bool hasCoveredEdges() const { return queue_.empty(); }

  /// A short case for each way in which the sides differ in a packed one, unless it has given enough of that way.
  std::vector<Case> unpack(const Trial& trial);

 private:
  struct Sweep {
    enum class Kind : uint8_t { Edges, StridedEdges, Exhaustive, Random };

    size_t form = 0;
    DType dtype = DType::Float32;
    Kind kind = Kind::Random;
    size_t part = 0;
  };

  Case packed(const Sweep& sweep);

  std::vector<Elementwise> forms_;
  Random random_;
  std::deque<Sweep> queue_;
  std::vector<Sweep> endless_;
  std::vector<Sweep> latest_;
  std::map<DType, int> tameness_;
  size_t timeOuts_ = 0;
  std::map<uint64_t, size_t> ways_;
};

}  // namespace dllens
