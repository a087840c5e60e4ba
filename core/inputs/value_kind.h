#pragma once

// What the engine does with an argument, by its kind: vary it while fuzzing, simplify it while shrinking, and spell it
// in a report's script. Each kind says so in one file, and has one line in value_kind.cpp.
//
// Changes that must keep several tensors in step, such as cutting an axis, work on `tensorsOf` a case, whatever values
// hold those tensors.

#include "core/inputs/arguments.h"
#include "core/runner/library.h"

namespace dllens {

/// What a kind may draw on when it varies a value.
struct Variation {
  const std::vector<std::string>& choices;  ///< the strings that the parameter takes
  Reach reach;
  Random& random;
};

/// Each function is given only values that the kind `holds`. One that is null does nothing.
struct ValueKind {
  bool (*holds)(const Value&);
  Value (*varied)(const Value&, const Variation&) = nullptr;
  std::vector<Value> (*simpler)(const Value&) = nullptr;
  std::string (*python)(const Value&, const Library&) = nullptr;  ///< when null, our own literal is also Python's
};

template <class T>
bool holdsA(const Value& value) {
  return value.is<T>();
}

/// Another value of the same kind. A string is one of `choices`.
Value varied(const Value& value, const std::vector<std::string>& choices, Reach reach, Random& random);
/// Values to try in its place, the boldest first.
std::vector<Value> simplerValues(const Value& value);
/// A Python expression that builds this value, bit for bit, in a library.
std::string pythonOf(const Value& value, const Library& library);

// For the kinds, and for scripts.

/// A parameter's name, unless Python or the literals need that word. Throws Error when it is no name.
std::string variableOf(const std::string& name);
std::vector<Scalar> simplerThan(const Scalar& number);
std::string numberOf(const Scalar& value, DType dtype);
/// The dtype's name, or that of its stand-in where the library lacks it.
std::string dtypeIn(const Library& library, DType dtype);
/// One of the library's spellings, with its fields filled in.
std::string spelled(const Library& library, const std::string& what,
                    const std::vector<std::pair<std::string, std::string>>& fields);

}  // namespace dllens
