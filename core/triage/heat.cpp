#include "core/triage/heat.h"

#include <algorithm>

namespace dllens {
namespace {

constexpr size_t kFewElements = 64;
constexpr size_t kMostColumns = 128;
constexpr size_t kMostRows = 12;

}  // namespace

Heat heatOf(const Tensor& actual, const Tensor& expected, Precision precision) {
  const size_t size = actual.size();
  if (size <= kFewElements || actual.shape() != expected.shape()) return {};
  const auto last = static_cast<size_t>(actual.shape().back());
  const size_t width = last > 1 && last < size ? last : std::max((size + kMostRows - 1) / kMostRows, kFewElements);
  const size_t height = (size + width - 1) / width;
  Heat heat{.rows = std::min(height, kMostRows), .columns = std::min(width, kMostColumns), .elements = size};
  heat.cells.resize(heat.rows * heat.columns);
  const auto cellOf = [&](size_t element) -> Heat::Cell& {
    return heat.cells[element / width * heat.rows / height * heat.columns + element % width * heat.columns / width];
  };
  for (size_t element = 0; element < size; ++element) {
    if (Heat::Cell& cell = cellOf(element); cell.elements++ == 0) cell.first = element;
  }
  for (size_t element : differingElements(actual, expected, precision)) {
    if (Heat::Cell& cell = cellOf(element); cell.differing++ == 0) cell.first = element;
    ++heat.differing;
  }
  return heat;
}

}  // namespace dllens
