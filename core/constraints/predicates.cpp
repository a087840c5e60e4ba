#include "core/constraints/predicates.h"

#include <algorithm>
#include <complex>
#include <set>
#include <tuple>

namespace dllens {
namespace {

using Number = std::complex<double>;

/// Elimination must keep every pivot above this share of the largest entry.
constexpr double kSmallestPivot = 1e-3;

bool allFinite(const Tensor& tensor) {
  for (size_t i = 0; i < tensor.size(); ++i) {
    if (!tensor.at(i).isFinite()) return false;
  }
  return true;
}

bool isSorted(const Tensor& tensor) {
  for (size_t i = 0; i < tensor.size(); ++i) {
    if (tensor.at(i).isNan()) return false;
    if (i > 0 && i % tensor.shape().back() != 0 && compareReal(tensor.at(i - 1), tensor.at(i)) > 0) return false;
  }
  return true;
}

bool isUnique(const Tensor& tensor) {
  std::set<std::tuple<Int128, double, double>> seen;
  for (size_t i = 0; i < tensor.size(); ++i) {
    const Scalar value = tensor.at(i);
    if (!(value.isNan() ? seen.emplace(1, 0, 0) : seen.emplace(value.integer, value.real, value.imag)).second)
      return false;
  }
  return true;
}

bool isHermitian(const std::vector<Number>& matrix, size_t n) {
  for (size_t i = 0; i < n * n; ++i) {
    if (matrix[i] != std::conj(matrix[i % n * n + i / n])) return false;
  }
  return true;
}

/// Gaussian elimination. Without row exchanges, positive pivots mean that a Hermitian matrix is positive definite.
bool hasGoodPivots(std::vector<Number> matrix, size_t n, bool positive) {
  double largest = 0;
  for (const Number& entry : matrix) largest = std::max(largest, std::abs(entry));
  for (Number& entry : matrix) entry /= largest;
  for (size_t k = 0; k < n; ++k) {
    for (size_t row = k + 1; row < n && !positive; ++row) {
      if (std::abs(matrix[row * n + k]) > std::abs(matrix[k * n + k])) {
        std::swap_ranges(&matrix[k * n], &matrix[k * n] + n, &matrix[row * n]);
      }
    }
    const Number pivot = matrix[k * n + k];
    if (!((positive ? pivot.real() : std::abs(pivot)) > kSmallestPivot)) return false;
    for (size_t row = k + 1; row < n; ++row) {
      const Number factor = matrix[row * n + k] / pivot;
      for (size_t column = k; column < n; ++column) matrix[row * n + column] -= factor * matrix[k * n + column];
    }
  }
  return true;
}

}  // namespace

std::optional<bool> valuesSatisfy(Builtin predicate, const Tensor& tensor) {
  if (predicate == Builtin::Finite) return allFinite(tensor);
  if (predicate == Builtin::IsSparse) return tensor.composite().isSparse();
  if (predicate == Builtin::IsRagged) return tensor.composite().isRagged();
  if (predicate == Builtin::IsString) return tensor.isText();
  if (predicate == Builtin::Sorted) return isSorted(tensor);
  if (predicate == Builtin::Unique) return isUnique(tensor);
  if (tensor.rank() < 2 || tensor.shape().back() != tensor.shape()[tensor.rank() - 2]) return std::nullopt;
  if (!allFinite(tensor)) return false;
  const size_t n = tensor.shape().back();
  for (size_t start = 0; start < tensor.size(); start += n * n) {
    std::vector<Number> matrix;
    for (size_t i = start; i < start + n * n; ++i) matrix.emplace_back(tensor.at(i).real, tensor.at(i).imag);
    if (predicate != Builtin::Invertible && !isHermitian(matrix, n)) return false;
    if (predicate != Builtin::Hermitian && !hasGoodPivots(matrix, n, predicate == Builtin::PositiveDefinite))
      return false;
  }
  return true;
}

}  // namespace dllens
