#pragma once

// What a variable holds on a path, in terms of the API's arguments, and the operations on such values. Anything that
// cannot be said in the constraint language comes out as unknown, never as a guess.

#include "core/extraction/algebra.h"
#include "core/extraction/syntax.h"
#include "core/model/api.h"

namespace dllens {

struct Variables;

struct Symbol {
  enum class Kind : uint8_t {
    Unknown,
    Anything,  ///< equal to whatever it is compared with, as a kernel's own dtype is to its input's
    Scalar,    ///< expr: a number, a truth, a text or None
    DType,     ///< expr: `x.dtype`, or a text
    Vector,    ///< expr: a shape, or a list of numbers
    Numbers,   ///< expr: an argument that may be a number or a list of them
    Tensors,   ///< expr: an argument that is a list of tensors
    Tensor,    ///< items: its shape, its dtype and its values
    List,      ///< items
    Range,     ///< items: its first number, and the one after its last
    Name,      ///< name: a module, a function or a type
    Pointer,   ///< cell
    Object,    ///< name: its class; variables: its fields
    Closure,   ///< code; variables: those around it
  };
  /// Of an unknown condition, what `expr` is.
  enum class Part : uint8_t { None, Necessary, Sufficient };

  Kind kind = Kind::Unknown;
  Expr expr;
  std::vector<Symbol> items;
  std::string name;
  bool tainted = false;   ///< unknown, but computed from the arguments
  bool nullable = false;  ///< an argument that may be None; `name` is then its parameter
  bool real = false;      ///< a number that may be a fraction
  bool promoted = false;  ///< a dtype in which integers have become floats
  bool spread = false;    ///< in a list, it stands for all its items
  Part part = Part::None;
  Symbol* cell = nullptr;
  Variables* variables = nullptr;
  const Node* code = nullptr;
  const Routine* home = nullptr;  ///< the function that a closure was written in

  bool is(Kind other) const { return kind == other; }
  bool isNone() const { return kind == Kind::Scalar && expr.op == Expr::Op::None; }
  /// Whether it depends on the arguments.
  bool isRelated() const;
  /// The same, in a way that is known.
  bool isInformative() const;
  /// Whether it is, or holds, something computed from the arguments of which not even the shape and dtype are known.
  bool isOpaque() const;
  std::optional<int64_t> whole() const { return kind == Kind::Scalar ? algebra::wholeIn(expr) : std::nullopt; }

  static Symbol of(Expr expr, Kind kind = Kind::Scalar) { return {kind, std::move(expr)}; }
  static Symbol none() { return of(Expr()); }
  static Symbol list(std::vector<Symbol> items) { return {.kind = Kind::List, .items = std::move(items)}; }
  static Symbol tensor(Symbol shape, Symbol dtype, Symbol values);
  static Symbol unknown(const std::vector<Symbol>& from);
  /// An argument that has been seen as these kinds; Unknown among them stands for None.
  static Symbol argument(const std::string& name, const std::vector<ArgKind>& kinds);
  static Symbol constant(const Value& value);
};

/// Numbers and lists as the tensors that a library would make of them.
Symbol asTensor(const Symbol& value);
Symbol lengthOf(const Symbol& value);
Symbol itemOf(const Symbol& value, const Symbol& index);
Symbol sliceOf(const Symbol& value, const Symbol& from, const Symbol& to);
/// The value as a condition.
Symbol truthOf(const Symbol& value);
Symbol negationOf(const Symbol& value);
/// `sign` is as in Node::Kind::Binary.
Symbol combined(const std::string& sign, const Symbol& left, const Symbol& right);
/// How a value reads in a trace.
std::string toText(const Symbol& value);

}  // namespace dllens
