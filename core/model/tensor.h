#pragma once

// Tensors and single numbers, in a form that belongs to no library. A runner converts them to and from its library's
// own tensors.

#include <bit>
#include <cmath>
#include <vector>

#include "core/model/dtype.h"
#include "core/model/names.h"

namespace dllens {

/// One number of any dtype. `real` is always set; `integer` holds the exact value when `exact`.
struct Scalar {
  Int128 integer = 0;
  double real = 0;
  double imag = 0;
  bool exact = false;

  static Scalar ofInteger(Int128 value) { return {value, static_cast<double>(value), 0, true}; }
  static Scalar ofReal(double real, double imag = 0) { return {0, real, imag, false}; }

  bool isNan() const { return std::isnan(real) || std::isnan(imag); }
  bool isInfinite() const { return std::isinf(real) || std::isinf(imag); }
  bool isFinite() const { return std::isfinite(real) && std::isfinite(imag); }
  bool isZero() const { return real == 0 && imag == 0; }
  double magnitude() const { return imag == 0 ? std::abs(real) : std::hypot(real, imag); }
};

/// Orders the real parts exactly, also for an integer beyond 2^53 against a float. Neither may be NaN.
int compareReal(const Scalar& a, const Scalar& b);

using Shape = std::vector<int64_t>;

inline constexpr size_t kRankLimit = 32;
inline constexpr size_t kElementLimit = size_t{1} << 26;

/// A tensor, or a case, with more elements than this is *large*.
inline constexpr size_t kLargeFrom = 4200;
/// A prime, so that no block or row of a kernel repeats the one before.
inline constexpr int64_t kTileLength = 251;

/// The number of elements; throws for a negative size or more than kElementLimit.
size_t elementCount(const Shape& shape);
std::optional<Shape> broadcastShapes(const Shape& a, const Shape& b);

/// How a library should lay a tensor out in memory. It never changes the values or their order in `Tensor`.
struct Layout {
  /// The numbers are stored in workspaces and sent to runners: append, never reorder.
  enum class Kind : uint8_t {
    Contiguous,
    Strided,
    Expanded,  ///< with a stride of 0 along each axis along which its values are the same
    Offset,    ///< inside a larger storage, and not at its start
    Conj,      ///< a lazily conjugated view, if it is complex
    Neg,       ///< a lazily negated view, if it is of floats or complex
  };
  Kind kind = Kind::Contiguous;
  Shape strides;  ///< in elements, one for each dimension, without overlap; only when strided

  bool isView() const { return kind != Kind::Contiguous; }
  bool operator==(const Layout&) const = default;
};
template <>
struct Names<Layout::Kind> {
  static constexpr std::array kAll{"contiguous", "strided", "expanded", "offset", "conj", "neg"};
};

/// What a library should build of a tensor, if not a dense one. `Tensor` always holds the dense equal, so every change
/// to its values or shape leaves a well-formed value, and constraints speak of it as of any other.
struct Composite {
  /// The numbers are stored in workspaces and sent to runners: append, never reorder.
  enum class Kind : uint8_t {
    Dense,
    SparseCoo,          ///< the sparse kinds store the elements that are not zero, or not empty
    SparseUncoalesced,  ///< each as two parts, out of order
    SparseCsr,
    SparseCsc,
    SparseBsr,
    Ragged,  ///< each row ends at its length along the second axis; PyTorch calls it jagged
    Nested,  ///< the same, in PyTorch's strided layout
    Quantized,
    Variable,
    Handle,  ///< of a variable
  };
  Kind kind = Kind::Dense;
  Shape lengths;  ///< of the rows, over and over; with none, every row is full

  bool isSparse() const { return kind >= Kind::SparseCoo && kind <= Kind::SparseBsr; }
  bool isRagged() const { return kind == Kind::Ragged || kind == Kind::Nested; }
  bool operator==(const Composite&) const = default;
};
template <>
struct Names<Composite::Kind> {
  static constexpr std::array kAll{
      "dense",  "sparse_coo", "sparse_uncoalesced", "sparse_csr", "sparse_csc", "sparse_bsr",
      "ragged", "nested",     "quantized",          "variable",   "handle"};
};

/// The most distinct strings in one tensor.
inline constexpr size_t kWordLimit = 65536;

/// An array, held as the row-major little-endian bits that both sides of a comparison receive. One of strings is
/// dictionary-encoded: its elements are uint16, and each picks one of its `words`.
class Tensor {
 public:
  /// All zeros.
  Tensor(DType dtype, Shape shape);
  Tensor(DType dtype, Shape shape, const std::vector<Scalar>& values);
  /// Throws unless there are as many bytes as the shape holds.
  static Tensor ofBytes(DType dtype, Shape shape, std::string_view bytes);

  DType dtype() const { return dtype_; }
  const Shape& shape() const { return shape_; }
  size_t rank() const { return shape_.size(); }
  size_t size() const { return bytes_.size() >> std::countr_zero(itemSize(dtype_)); }
  const Layout& layout() const { return layout_; }
  /// Throws unless the strides fit the shape and keep every element apart.
  void setLayout(Layout layout);

  const Composite& composite() const { return composite_; }
  /// Throws for a negative length.
  void setComposite(Composite composite);
  /// The length of each row of a ragged tensor; none unless it has two axes.
  Shape rowLengths() const;

  /// Throws unless there is one string for each element, and at most kWordLimit that differ.
  static Tensor ofStrings(Shape shape, const std::vector<std::string>& strings);
  bool isText() const { return !words_.empty(); }
  const std::vector<std::string>& words() const { return words_; }
  /// Throws unless it is of uint16, and there are from 1 to kWordLimit.
  void setWords(std::vector<std::string> words);
  const std::string& wordAt(size_t index) const;

  /// It is a dense tensor of numbers.
  bool isPlain() const { return composite_.kind == Composite::Kind::Dense && !isText(); }
  /// The name of its dtype, or "string".
  std::string_view typeName() const { return isText() ? "string" : nameOf(dtype_); }

  Scalar at(size_t index) const;
  /// Converts as a cast would: integers wrap, floats round, and a float that no integer holds becomes 0.
  void set(size_t index, const Scalar& value);

  std::string_view bytes() const { return bytes_; }
  char* data() { return bytes_.data(); }

  /// The same values cast to another dtype, in the same layout. Strings stay as they are.
  Tensor cast(DType dtype) const;
  /// A contiguous tensor of another shape, filled with these values over and over (or ones, if there are none).
  Tensor resized(Shape shape) const;
  /// The first few values, as a vector, if it is large and only repeats them. Large inputs are made so, which keeps
  /// them quick to inspect and short to write.
  std::optional<Tensor> tile() const;
  /// The contiguous part from `begin` up to `end` along an axis.
  Tensor sliced(size_t axis, int64_t begin, int64_t end) const;

  /// Equal bits, so a NaN equals itself.
  bool operator==(const Tensor&) const = default;

 private:
  Tensor() = default;
  /// All zeros, with this one's composite kind and words.
  Tensor like(DType dtype, Shape shape) const;

  DType dtype_ = DType::Bool;
  Shape shape_;
  Layout layout_;
  std::string bytes_;
  Composite composite_;
  std::vector<std::string> words_;
};

}  // namespace dllens
