#include <Eigen/Core>
#include <algorithm>
#include <complex>

#include "core/harness/equivalence.h"

namespace dllens {
namespace {

using Number = std::complex<double>;

/// Products take the cube of this.
constexpr size_t kLargestSide = 128;

/// A vector is one row. The order is that of a tensor's elements.
using Matrix = Eigen::Matrix<Number, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// Over as many columns and rows as neighbours share, which leaves out the spare vectors of a full factorisation.
Matrix product(const std::vector<Matrix>& factors) {
  Matrix result = factors[0];
  for (size_t i = 1; i < factors.size(); ++i) {
    const Eigen::Index shared = std::min(result.cols(), factors[i].rows());
    // The blocked product is slow to compile, and these matrices are small.
    result = result.leftCols(shared).lazyProduct(factors[i].topRows(shared)).eval();
  }
  return result;
}

Matrix diagonal(const Matrix& vector) { return vector.row(0).asDiagonal(); }

double largestIn(const Matrix& a) { return a.cwiseAbs().maxCoeff<Eigen::PropagateNumbers>(); }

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
    return a.rows() == b.rows() && a.cols() == b.cols() && ((a - b).array().abs() <= tolerance_ * scale).all();
  }
  bool close(const Matrix& a, const Matrix& b) const { return close(a, b, std::max(largestIn(b), largestIn(input_))); }

  bool isOrthonormal(const Matrix& a) const {
    const Matrix gram = a.rows() >= a.cols() ? product({a.adjoint(), a}) : product({a, a.adjoint()});
    return close(gram, Matrix::Identity(gram.rows(), gram.rows()), 1);
  }

  static bool isUpper(const Matrix& a) {
    const Matrix below = a.triangularView<Eigen::StrictlyLower>();
    return (below.array() == Number(0)).all();
  }

  /// Real spectra come sorted; complex ones in any order.
  bool sameSpectrum(const Matrix& actual, Matrix expected) const {
    for (Eigen::Index i = 0; !sorted_ && i < actual.size(); ++i) {
      Number* rest = expected.data() + i;
      std::iter_swap(rest, std::min_element(rest, expected.data() + expected.size(), [&](Number a, Number b) {
                       return std::abs(a - actual(i)) < std::abs(b - actual(i));
                     }));
    }
    return close(actual, expected);
  }

  /// An orthonormal factor may happen to be triangular too, and a triangular one orthonormal: one shared form will do.
  bool sameProduct(const std::vector<Matrix>& actual, const std::vector<Matrix>& expected) const {
    for (size_t i = 0; i < actual.size(); ++i) {
      if (!(isOrthonormal(actual[i]) && isOrthonormal(expected[i])) && !(isUpper(actual[i]) && isUpper(expected[i])) &&
          !(isUpper(actual[i].adjoint()) && isUpper(expected[i].adjoint())))
        return false;
    }
    return close(product(actual), product(expected));
  }

  bool sameEigenvectors(const Factors& actual, const Factors& expected) const {
    const Matrix& own = actual.matrices[0];
    const Matrix& other = expected.matrices[0];
    // A Hermitian solver reads one triangle, so the input itself need not be what its factors give.
    if (isOrthonormal(own) && isOrthonormal(other) &&
        close(product({own, diagonal(actual.vectors[0]), own.adjoint()}),
              product({other, diagonal(expected.vectors[0]), other.adjoint()})))
      return true;
    return areEigenvectors(actual) && areEigenvectors(expected);
  }

  bool areEigenvectors(const Factors& factors) const {
    const Matrix& vectors = factors.matrices[0];
    const bool unitLength = ((vectors.colwise().squaredNorm().array() - 1).abs() <= tolerance_).all();
    return unitLength && (!sorted_ || isOrthonormal(vectors)) &&
           close(product({input_, vectors}), product({vectors, diagonal(factors.vectors[0])}));
  }

  /// The expected side shows whether the last factor is V or its adjoint.
  bool sameSingularVectors(const Factors& actual, const Factors& expected) const {
    for (const Factors* each : {&actual, &expected}) {
      if (!isOrthonormal(each->matrices[0]) || !isOrthonormal(each->matrices[1])) return false;
    }
    const auto gives = [&](const Factors& each, bool flipped) {
      const Matrix last = flipped ? Matrix(each.matrices[1].adjoint()) : each.matrices[1];
      return close(product({each.matrices[0], diagonal(each.vectors[0]), last}), input_);
    };
    return (gives(expected, false) && gives(actual, false)) || (gives(expected, true) && gives(actual, true));
  }

  Matrix input_;
  double tolerance_;
  bool sorted_;
};

Matrix partOf(const Tensor& tensor, size_t item, bool isVector) {
  Matrix result(isVector ? 1 : tensor.shape()[tensor.rank() - 2], tensor.shape().back());
  for (Eigen::Index i = 0; i < result.size(); ++i) {
    const Scalar value = tensor.at(item * result.size() + i);
    result(i) = {value.real, value.imag};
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
