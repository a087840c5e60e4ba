#include "core/model/tensor.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <map>
#include <numeric>

#include "core/model/error.h"

namespace dllens {
namespace {

static_assert(std::endian::native == std::endian::little, "tensors are held and sent little-endian");

template <class T>
T load(const char* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
void store(char* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

double fromHalf(uint16_t bits) {
  const int exponent = (bits >> 10) & 0x1f;
  const int fraction = bits & 0x3ff;
  double magnitude = (exponent == 0 ? fraction : fraction + 0x400) * 0x1p-25 * (1U << std::max(exponent, 1));
  if (exponent == 0x1f) magnitude = fraction == 0 ? INFINITY : NAN;
  return (bits & 0x8000) != 0 ? -magnitude : magnitude;
}

uint16_t toHalf(double value) {
  if (std::isnan(value)) return 0x7e00;
  const int sign = std::signbit(value) ? 0x8000 : 0;
  const double magnitude = roundTo(DType::Float16, std::abs(value));
  if (std::isinf(magnitude)) return sign | 0x7c00;
  const int exponent = std::max(std::ilogb(magnitude), -14);
  // The hidden bit of a normal number carries into the exponent field.
  return sign | (((exponent + 14) << 10) + static_cast<int>(std::ldexp(magnitude, 10 - exponent)));
}

float toSingle(DType dtype, double value) { return static_cast<float>(roundTo(dtype, value)); }

}  // namespace

int compareReal(const Scalar& a, const Scalar& b) {
  if (a.real != b.real) return a.real < b.real ? -1 : 1;
  if (!a.exact && !b.exact) return 0;
  const Int128 left = a.exact ? a.integer : static_cast<Int128>(a.real);
  const Int128 right = b.exact ? b.integer : static_cast<Int128>(b.real);
  return static_cast<int>(left > right) - static_cast<int>(left < right);
}

size_t elementCount(const Shape& shape) {
  if (shape.size() > kRankLimit) throw Error("a tensor has more than 32 dimensions");
  if (std::ranges::any_of(shape, [](int64_t size) { return size < 0; })) throw Error("a tensor has a negative size");
  if (std::ranges::count(shape, 0) > 0) return 0;
  size_t count = 1;
  for (int64_t size : shape) {
    if (__builtin_mul_overflow(count, size, &count) || count > kElementLimit) {
      throw Error("a tensor has more than " + std::to_string(kElementLimit) + " elements");
    }
  }
  return count;
}

std::optional<Shape> broadcastShapes(const Shape& a, const Shape& b) {
  Shape result(std::max(a.size(), b.size()));
  for (size_t back = 1; back <= result.size(); ++back) {
    const int64_t left = back <= a.size() ? a[a.size() - back] : 1;
    const int64_t right = back <= b.size() ? b[b.size() - back] : 1;
    if (left != right && left != 1 && right != 1) return std::nullopt;
    result[result.size() - back] = left == 1 ? right : left;
  }
  return result;
}

Tensor::Tensor(DType dtype, Shape shape)
    : dtype_(dtype), shape_(std::move(shape)), bytes_(elementCount(shape_) * itemSize(dtype), '\0') {}

Tensor::Tensor(DType dtype, Shape shape, const std::vector<Scalar>& values) : Tensor(dtype, std::move(shape)) {
  if (values.size() != size()) {
    throw Error("the shape holds " + std::to_string(size()) + " values, not " + std::to_string(values.size()));
  }
  for (size_t i = 0; i < values.size(); ++i) set(i, values[i]);
}

Tensor Tensor::ofBytes(DType dtype, Shape shape, std::string_view bytes) {
  if (bytes.size() != elementCount(shape) * itemSize(dtype)) throw Error("the bytes do not fit the tensor's shape");
  Tensor result;
  result.dtype_ = dtype;
  result.shape_ = std::move(shape);
  result.bytes_ = bytes;
  return result;
}

void Tensor::setLayout(Layout layout) {
  if (layout.kind == Layout::Kind::Strided) {
    if (layout.strides.size() != rank()) throw Error("a strided tensor needs one stride for each dimension");
    std::vector<size_t> axes(rank());
    std::iota(axes.begin(), axes.end(), 0);
    std::ranges::sort(axes, {}, [&](size_t axis) { return layout.strides[axis]; });
    Int128 span = 1;
    for (size_t axis : axes) {
      const int64_t stride = layout.strides[axis];
      if (stride < 1 || (shape_[axis] > 1 && stride < span)) throw Error("strides must keep the elements apart");
      span += Int128{stride} * std::max<int64_t>(shape_[axis] - 1, 0);
      if (span > kElementLimit) throw Error("the strides span too much memory");
    }
  }
  layout_ = std::move(layout);
}

void Tensor::setComposite(Composite composite) {
  if (std::ranges::any_of(composite.lengths, [](int64_t length) { return length < 0; }))
    throw Error("a row cannot have a negative length");
  composite_ = std::move(composite);
}

Shape Tensor::rowLengths() const {
  if (rank() < 2 || shape_[0] > static_cast<int64_t>(kElementLimit)) return {};
  Shape lengths(shape_[0], shape_[1]);
  const Shape& given = composite_.lengths;
  for (size_t row = 0; row < lengths.size() && !given.empty(); ++row)
    lengths[row] = std::min(given[row % given.size()], shape_[1]);
  return lengths;
}

Tensor Tensor::ofStrings(Shape shape, const std::vector<std::string>& strings) {
  std::map<std::string_view, size_t> places;
  std::vector<std::string> words;
  std::vector<Scalar> picks;
  for (const std::string& each : strings) {
    const auto [place, isNew] = places.try_emplace(each, words.size());
    if (isNew) words.push_back(each);
    picks.push_back(Scalar::ofInteger(place->second));
  }
  if (words.empty()) words.emplace_back();
  Tensor result(DType::UInt16, std::move(shape), picks);
  result.setWords(std::move(words));
  return result;
}

void Tensor::setWords(std::vector<std::string> words) {
  if (dtype_ != DType::UInt16 || words.empty() || words.size() > kWordLimit)
    throw Error("a tensor holds from 1 to " + std::to_string(kWordLimit) + " distinct strings");
  words_ = std::move(words);
}

const std::string& Tensor::wordAt(size_t index) const {
  return words_[static_cast<size_t>(at(index).integer) % words_.size()];
}

Tensor Tensor::like(DType dtype, Shape shape) const {
  Tensor result(dtype, std::move(shape));
  result.composite_ = composite_;
  result.words_ = words_;
  return result;
}

Scalar Tensor::at(size_t index) const {
  const char* p = bytes_.data() + index * itemSize(dtype_);
  switch (dtype_) {
    case DType::Bool: return Scalar::ofInteger(*p != 0 ? 1 : 0);
    case DType::Int8: return Scalar::ofInteger(load<int8_t>(p));
    case DType::Int16: return Scalar::ofInteger(load<int16_t>(p));
    case DType::Int32: return Scalar::ofInteger(load<int32_t>(p));
    case DType::Int64: return Scalar::ofInteger(load<int64_t>(p));
    case DType::UInt8: return Scalar::ofInteger(load<uint8_t>(p));
    case DType::UInt16: return Scalar::ofInteger(load<uint16_t>(p));
    case DType::UInt32: return Scalar::ofInteger(load<uint32_t>(p));
    case DType::UInt64: return Scalar::ofInteger(load<uint64_t>(p));
    case DType::Float16: return Scalar::ofReal(fromHalf(load<uint16_t>(p)));
    case DType::BFloat16: return Scalar::ofReal(std::bit_cast<float>(uint32_t{load<uint16_t>(p)} << 16));
    case DType::Float32: return Scalar::ofReal(load<float>(p));
    case DType::Float64: return Scalar::ofReal(load<double>(p));
    case DType::Complex64: return Scalar::ofReal(load<float>(p), load<float>(p + 4));
    case DType::Complex128: return Scalar::ofReal(load<double>(p), load<double>(p + 8));
  }
  return {};
}

void Tensor::set(size_t index, const Scalar& value) {
  char* p = bytes_.data() + index * itemSize(dtype_);
  switch (dtype_) {
    case DType::Bool: *p = value.isZero() ? 0 : 1; break;
    case DType::Float16: store(p, toHalf(value.real)); break;
    case DType::BFloat16:
      store(p, static_cast<uint16_t>(std::bit_cast<uint32_t>(toSingle(dtype_, value.real)) >> 16));
      break;
    case DType::Complex64: store(p + 4, toSingle(dtype_, value.imag)); [[fallthrough]];
    case DType::Float32: store(p, toSingle(dtype_, value.real)); break;
    case DType::Complex128: store(p + 8, value.imag); [[fallthrough]];
    case DType::Float64: store(p, value.real); break;
    default: {
      Int128 integer = value.integer;
      if (!value.exact) integer = std::abs(value.real) < 0x1p100 ? static_cast<Int128>(value.real) : 0;
      switch (itemSize(dtype_)) {
        case 1: store(p, static_cast<uint8_t>(integer)); break;
        case 2: store(p, static_cast<uint16_t>(integer)); break;
        case 4: store(p, static_cast<uint32_t>(integer)); break;
        default: store(p, static_cast<uint64_t>(integer));
      }
    }
  }
}

Tensor Tensor::cast(DType dtype) const {
  if (isText()) return *this;
  if (const std::optional<Tensor> values = tile()) {
    Tensor result = values->cast(dtype).resized(shape_);
    result.layout_ = layout_;
    return result;
  }
  Tensor result = like(dtype, shape_);
  result.layout_ = layout_;
  for (size_t i = 0, n = size(); i < n; ++i) result.set(i, at(i));
  return result;
}

Tensor Tensor::resized(Shape shape) const {
  Tensor result = like(dtype_, std::move(shape));
  if (bytes_.empty()) {
    for (size_t i = 0, n = result.size(); i < n; ++i) result.set(i, Scalar::ofInteger(1));
    return result;
  }
  const size_t total = result.bytes_.size();
  for (size_t done = bytes_.copy(result.data(), total); done < total; done *= 2)
    std::memcpy(result.data() + done, result.data(), std::min(done, total - done));
  return result;
}

std::optional<Tensor> Tensor::tile() const {
  if (size() <= 4 * kTileLength || !isPlain()) return std::nullopt;
  for (int64_t length = 1; length <= kTileLength; ++length) {
    const size_t shift = length * itemSize(dtype_);
    if (bytes().substr(shift) == bytes().substr(0, bytes_.size() - shift)) return resized({length});
  }
  return std::nullopt;
}

Tensor Tensor::sliced(size_t axis, int64_t begin, int64_t end) const {
  Shape shape = shape_;
  shape[axis] = end - begin;
  Tensor result = like(dtype_, shape);
  if (Shape& lengths = result.composite_.lengths; axis == 0 && !lengths.empty())
    std::rotate(lengths.begin(), lengths.begin() + begin % std::ssize(lengths), lengths.end());
  if (result.bytes_.empty()) return result;
  size_t step = itemSize(dtype_);
  for (size_t inner = axis + 1; inner < rank(); ++inner) step *= shape_[inner];
  const size_t run = step * shape[axis];
  for (size_t row = 0; row * run < result.bytes_.size(); ++row) {
    std::memcpy(result.data() + row * run, bytes_.data() + (row * shape_[axis] + begin) * step, run);
  }
  return result;
}

}  // namespace dllens
