#include <algorithm>
#include <complex>

#include "core/harness/equivalence.h"

namespace dllens {
namespace {

using Number = std::complex<double>;

/// Products take the cube of this.
constexpr size_t kLargestSide = 128;

/// A vector is one row.
struct Matrix {
  Matrix(size_t height, size_t width) : rows(height), columns(width), values(height * width) {}

  Number& at(size_t row, size_t column) { return values[row * columns + column]; }
  Number at(size_t row, size_t column) const { return values[row * columns + column]; }

  size_t rows;
  size_t columns;
  std::vector<Number> values;
};

Matrix adjoint(const Matrix& a) {
  Matrix result(a.columns, a.rows);
  for (size_t i = 0; i < a.values.size(); ++i) result.at(i % a.columns, i / a.columns) = std::conj(a.values[i]);
  return result;
}

/// Over as many columns and rows as both have, which leaves out the spare vectors of a full factorisation.
Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix result(a.rows, b.columns);
  for (size_t i = 0; i < result.values.size(); ++i) {
    for (size_t k = 0; k < std::min(a.columns, b.rows); ++k)
      result.values[i] += a.at(i / b.columns, k) * b.at(k, i % b.columns);
  }
  return result;
}

Matrix diagonal(const std::vector<Number>& values) {
  Matrix result(values.size(), values.size());
  for (size_t i = 0; i < values.size(); ++i) result.at(i, i) = values[i];
  return result;
}

double largestIn(const Matrix& a) {
  double largest = 0;
  for (const Number& value : a.values) largest = std::max(largest, std::abs(value));
  return largest;
}

/// What one side gives for one matrix of the batch.
struct Factors {
  std::vector<Matrix> matrices;
  std::vector<Matrix> vectors;
};

class Checker {
 public:
  Checker(Matrix input, double tolerance, bool sorted)
      : input_(std::move(input)), tolerance_(tolerance), sorted_(sorted) {}

  bool same(const Factors& actual, const Factors& expected) const {
    const size_t count = actual.matrices.size();
    if (actual.vectors.size() > 1 || (!actual.vectors.empty() && !sameSpectrum(actual.vectors[0], expected.vectors[0])))
      return false;
    if (actual.vectors.empty()) return count >= 2 && sameProduct(actual.matrices, expected.matrices);
    if (count == 1) return sameEigenvectors(actual, expected);
    return count == 0 || (count == 2 && sameSingularVectors(actual, expected));
  }

 private:
  bool close(const Matrix& a, const Matrix& b, double scale) const {
    const auto near = [&](Number x, Number y) { return std::abs(x - y) <= tolerance_ * scale; };
    return a.rows == b.rows && std::ranges::equal(a.values, b.values, near);
  }
  bool close(const Matrix& a, const Matrix& b) const { return close(a, b, std::max(largestIn(b), largestIn(input_))); }

  bool isOrthonormal(const Matrix& a) const {
    const Matrix gram = a.rows >= a.columns ? adjoint(a) * a : a * adjoint(a);
    return close(gram, diagonal(std::vector<Number>(gram.rows, 1)), 1);
  }

  static bool isUpper(const Matrix& a) {
    for (size_t i = 0; i < a.values.size(); ++i) {
      if (i / a.columns > i % a.columns && a.values[i] != 0.0) return false;
    }
    return true;
  }

  /// Real spectra come sorted; complex ones in any order.
  bool sameSpectrum(const Matrix& actual, Matrix expected) const {
    for (size_t i = 0; !sorted_ && i < actual.values.size(); ++i) {
      const auto rest = expected.values.begin() + static_cast<int64_t>(i);
      std::iter_swap(rest, std::min_element(rest, expected.values.end(), [&](Number a, Number b) {
                       return std::abs(a - actual.values[i]) < std::abs(b - actual.values[i]);
                     }));
    }
    return close(actual, expected);
  }

  /// An orthonormal factor may happen to be triangular too, and a triangular one orthonormal: one shared form will do.
  bool sameProduct(const std::vector<Matrix>& actual, const std::vector<Matrix>& expected) const {
    for (size_t i = 0; i < actual.size(); ++i) {
      if (!(isOrthonormal(actual[i]) && isOrthonormal(expected[i])) && !(isUpper(actual[i]) && isUpper(expected[i])) &&
          !(isUpper(adjoint(actual[i])) && isUpper(adjoint(expected[i]))))
        return false;
    }
    const auto product = [](const std::vector<Matrix>& factors) {
      Matrix result = factors[0];
      for (size_t i = 1; i < factors.size(); ++i) result = result * factors[i];
      return result;
    };
    return close(product(actual), product(expected));
  }

  bool sameEigenvectors(const Factors& actual, const Factors& expected) const {
    const Matrix& own = actual.matrices[0];
    const Matrix& other = expected.matrices[0];
    const Matrix scaled = own * diagonal(actual.vectors[0].values);
    // A Hermitian solver reads one triangle, so the input itself need not be what its factors give.
    if (isOrthonormal(own) && isOrthonormal(other) &&
        close(scaled * adjoint(own), other * diagonal(expected.vectors[0].values) * adjoint(other)))
      return true;
    return areEigenvectors(actual) && areEigenvectors(expected);
  }

  bool areEigenvectors(const Factors& factors) const {
    const Matrix& vectors = factors.matrices[0];
    const Matrix gram = adjoint(vectors) * vectors;
    for (size_t i = 0; i < gram.rows; ++i) {
      if (!(std::abs(gram.at(i, i) - 1.0) <= tolerance_)) return false;
    }
    return (!sorted_ || isOrthonormal(vectors)) &&
           close(input_ * vectors, vectors * diagonal(factors.vectors[0].values));
  }

  /// The expected side shows whether the last factor is V or its adjoint.
  bool sameSingularVectors(const Factors& actual, const Factors& expected) const {
    for (const Factors* each : {&actual, &expected}) {
      if (!isOrthonormal(each->matrices[0]) || !isOrthonormal(each->matrices[1])) return false;
    }
    const auto gives = [&](const Factors& each, bool flipped) {
      const Matrix last = flipped ? adjoint(each.matrices[1]) : each.matrices[1];
      return close(each.matrices[0] * diagonal(each.vectors[0].values) * last, input_);
    };
    return (gives(expected, false) && gives(actual, false)) || (gives(expected, true) && gives(actual, true));
  }

  Matrix input_;
  double tolerance_;
  bool sorted_;
};

Matrix partOf(const Tensor& tensor, size_t item, bool isVector) {
  Matrix result(isVector ? 1 : tensor.shape()[tensor.rank() - 2], tensor.shape().back());
  for (size_t i = 0; i < result.values.size(); ++i) {
    const Scalar value = tensor.at(item * result.values.size() + i);
    result.values[i] = {value.real, value.imag};
  }
  return result;
}

Factors factorsOf(const std::vector<const Tensor*>& outputs, size_t item, size_t rank) {
  Factors factors;
  for (const Tensor* each : outputs) {
    const bool isVector = each->rank() < rank;
    (isVector ? factors.vectors : factors.matrices).push_back(partOf(*each, item, isVector));
  }
  return factors;
}

}  // namespace

bool areSameFactorisation(const Tensor& input, const std::vector<const Tensor*>& actual,
                          const std::vector<const Tensor*>& expected, Precision precision) {
  const size_t rank = input.rank();
  if (rank < 2 || input.size() == 0) return false;
  const Shape batch(input.shape().begin(), input.shape().end() - 2);
  bool sorted = true;
  for (size_t i = 0; i < actual.size(); ++i) {
    const Shape& shape = actual[i]->shape();
    if (shape != expected[i]->shape() || actual[i]->size() == 0 || !isInexact(actual[i]->dtype()) ||
        (shape.size() != rank && shape.size() + 1 != rank) || !std::equal(batch.begin(), batch.end(), shape.begin()) ||
        static_cast<size_t>(*std::max_element(shape.begin() + static_cast<int64_t>(batch.size()), shape.end())) >
            kLargestSide)
      return false;
    sorted = sorted && (shape.size() == rank || !isComplex(actual[i]->dtype()));
  }
  for (size_t item = 0; item < elementCount(batch); ++item) {
    const Checker checker(partOf(input, item, false), 10 * toleranceOf(precision.dtype).relative, sorted);
    if (!checker.same(factorsOf(actual, item, rank), factorsOf(expected, item, rank))) return false;
  }
  return true;
}

}  // namespace dllens
