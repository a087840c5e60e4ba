#pragma once

// The description of a function under test: its overloads, parameters and docs, as a runner discovers them. It also
// maps a case's named arguments to a Python call.

#include <array>
#include <string>
#include <vector>

#include "core/model/names.h"
#include "core/model/value.h"

namespace dllens {

/// What a parameter holds, as far as a schema, a default or the docs say.
enum class ArgKind : uint8_t {
  Unknown,
  Tensor,
  Int,
  Float,
  Number,
  Bool,
  String,
  DType,
  IntList,
  FloatList,
  TensorList
};
template <>
struct Names<ArgKind> {
  static constexpr std::array kAll{"",    "tensor", "int",   "float",   "number",  "bool",
                                   "str", "dtype",  "int[]", "float[]", "tensor[]"};
};

/// The kind of a value; Unknown for None and for anything mixed.
ArgKind kindOf(const Value& value);

struct Parameter {
  enum class Passing : uint8_t { Positional, Keyword, Variadic };

  std::string name;
  Passing passing = Passing::Positional;
  std::optional<std::string> defaultText;  ///< absent for a required parameter
  ArgKind kind = ArgKind::Unknown;
  std::vector<DType> dtypes;           ///< those that the docs or the op definition allow; empty when they do not say
  std::string typeGroup;               ///< parameters of one group must have one dtype
  std::vector<std::string> choices;    ///< the strings that it takes
  std::vector<std::string> constants;  ///< the names of the constants that it takes
  bool text = false;                   ///< its tensors are of strings
  Composite::Kind composite = Composite::Kind::Dense;

  bool required() const { return !defaultText && passing != Passing::Variadic; }
  /// The default, when it is a plain literal.
  std::optional<Value> defaultValue() const;
};
template <>
struct Names<Parameter::Passing> {
  static constexpr std::array kAll{"positional", "keyword", "variadic"};
};

struct Overload {
  std::vector<Parameter> parameters;
  bool anyKeyword = false;  ///< has **kwargs

  const Parameter* find(std::string_view name) const;
  /// Whether there is a parameter for each argument.
  bool takes(const Case& input) const;
};

struct Api {
  /// The last three are classes. Their parameters are the constructor's and those of the member that is called, and
  /// the wrapper of the form's name makes an instance and calls it.
  enum class Form : uint8_t { Function, Method, Property, Module, Optimizer, Distribution };

  std::string name;
  std::string library;
  Form form = Form::Function;
  std::vector<Overload> overloads;
  std::string docs;
  std::string identity;   ///< the same for all aliases of one function
  bool stateful = false;  ///< the library itself says so
  /// "configuration", "files" or "datasets" if it is about one of those, and computes nothing to test; else empty.
  std::string apart;

  bool isClass() const { return form >= Form::Module; }

  /// The parameter of this name in the first overload that has one.
  const Parameter* parameter(std::string_view parameterName) const;
  std::vector<std::string> parameterNames() const;
  /// The overload that a case calls; null when none has all its arguments and no further required ones.
  const Overload* overloadFor(const Case& input) const;
};
template <>
struct Names<Api::Form> {
  static constexpr std::array kAll{"function", "method", "property", "module", "optimizer", "distribution"};
};

/// "tf.reduce_sum(input_tensor, axis=None)".
std::string signatureOf(std::string_view name, const Overload& overload);
/// That of the first overload.
std::string signatureOf(const Api& api);

/// Throws Error, with the signature, unless an overload takes these arguments.
void checkFits(const Api& api, const Case& input);

/// The literal defaults of an API's parameters.
Case defaultsOf(const Api& api);
/// Those that must be passed to a counterpart with this signature, because it has none of its own.
Case defaultsOwedTo(const Overload& counterpart, const Api& api);

/// A case as Python receives it. It points into the case.
struct Call {
  std::vector<const Value*> positional;
  std::vector<const Argument*> keywords;
};

/// Passes arguments by position as far as possible, since many built-ins take no keywords.
Call callOf(const Api& api, const Case& input);

}  // namespace dllens
