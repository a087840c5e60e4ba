#pragma once

// The Python values that cross between the program and a library: numbers, strings, dtypes, tensors and lists of them.
// A Case, which is one test input, is a set of these by parameter name.

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "core/model/tensor.h"

namespace dllens {

struct None {};

struct Complex {
  double real = 0;
  double imag = 0;
};

/// An output that has no counterpart in our types, such as a layer. It is never compared.
struct Opaque {
  std::string description;
};

/// An argument that is the very same tensor as an earlier one, as in `out=same(input)`.
struct Alias {
  std::string argument;
};

/// A constant that has no literal of ours, as Python names it: `torch.jagged`, `tf.qint8`, `Ellipsis` or
/// `slice(1, None, 2)`.
struct Constant {
  std::string name;
};
/// Whether a text has one of those forms, so that it is safe in a script.
bool namesAConstant(std::string_view text);

class Value;

/// A Python list or tuple.
struct Sequence {
  std::vector<Value> items;
  bool tuple = false;
};

inline constexpr int kNestingLimit = 32;

/// An argument or an output of a call.
class Value {
 public:
  using Data =
      std::variant<None, bool, Int128, double, Complex, std::string, DType, Tensor, Sequence, Opaque, Alias, Constant>;

  Value() = default;
  Value(None) {}
  Value(bool value) : data_(value) {}
  Value(int value) : data_(Int128{value}) {}
  Value(int64_t value) : data_(Int128{value}) {}
  Value(Int128 value) : data_(value) {}
  Value(double value) : data_(value) {}
  Value(Complex value) : data_(value) {}
  Value(std::string value) : data_(std::move(value)) {}
  Value(const char* value) : data_(std::string(value)) {}
  Value(DType value) : data_(value) {}
  Value(Tensor value) : data_(std::move(value)) {}
  Value(Sequence value) : data_(std::move(value)) {}
  Value(Opaque value) : data_(std::move(value)) {}
  Value(Alias value) : data_(std::move(value)) {}
  Value(Constant value) : data_(std::move(value)) {}

  // Out of line: copying the variant is a lot of code to compile in every file.
  Value(const Value& other);
  Value(Value&& other) noexcept;
  Value& operator=(const Value& other);
  Value& operator=(Value&& other) noexcept;
  ~Value();

  template <class T>
  bool is() const {
    return std::holds_alternative<T>(data_);
  }
  /// Null when the value is of another type.
  template <class T>
  const T* get() const {
    return std::get_if<T>(&data_);
  }
  template <class T>
  T* get() {
    return std::get_if<T>(&data_);
  }
  const Data& data() const { return data_; }

  /// The number in a bool, integer, float or complex.
  std::optional<Scalar> scalar() const;

  /// Equal types and bits.
  bool operator==(const Value& other) const;

 private:
  Data data_;
};

/// A tensor itself, or what NumPy would make of a number or a rectangular nest of numbers or tensors.
std::optional<Tensor> asTensor(const Value& value);

struct Argument {
  std::string name;
  Value value;

  bool operator==(const Argument&) const = default;
};

/// One input of an API: its arguments by parameter name. A parameter that is absent keeps its default.
struct Case {
  std::vector<Argument> arguments;

  const Value* find(std::string_view name) const;
  Value* find(std::string_view name);
  void set(std::string_view name, Value value);
  void erase(std::string_view name);

  bool operator==(const Case&) const = default;
};

/// Every tensor, those in lists too, in order.
std::vector<const Tensor*> tensorsOf(const Value& value);
std::vector<Tensor*> tensorsOf(Value& value);
std::vector<const Tensor*> tensorsOf(const Case& input);
std::vector<Tensor*> tensorsOf(Case& input);

/// Whether all its tensors are dense, and of numbers.
bool isPlain(const Case& input);

/// Calls `visit` with every number in a value and its dtype; Python numbers count as int64, float64 or complex128.
void forEachNumber(const Value& value, const std::function<void(const Scalar&, DType)>& visit);
/// The same, but for the repeats of a tensor's tile.
void forEachDistinctNumber(const Value& value, const std::function<void(const Scalar&, DType)>& visit);

}  // namespace dllens
