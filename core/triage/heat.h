#pragma once

// Where two tensors differ, summed up into few enough cells for the window to draw.

#include "core/harness/compare.h"

namespace dllens {

/// Where two large tensors differ, in few enough cells to draw. The last axis runs across; a vector is wrapped.
struct Heat {
  struct Cell {
    size_t elements = 0;
    size_t differing = 0;
    size_t first = 0;  ///< the first element that differs, or else its first
  };
  size_t rows = 0;
  size_t columns = 0;
  std::vector<Cell> cells;  ///< by row
  size_t elements = 0;
  size_t differing = 0;
};

/// It has no cells for tensors that are small, or of different shapes.
Heat heatOf(const Tensor& actual, const Tensor& expected, Precision precision);

}  // namespace dllens
