#pragma once

// Structure-aware mutation of a case: its dtypes, shapes, layouts, and plain and optional arguments. Fuzzing,
// validation and the testing of extracted paths all get their mutants here.

#include <map>

#include "core/inputs/arguments.h"

namespace dllens {

/// Makes a case of an API from another by one change of structure. It does not know whether the API will accept it.
class Mutator {
 public:
  /// The examples supply values for optional parameters, and string choices that the signature does not give.
  Mutator(const Api& api, const std::vector<Case>& examples);

  Case mutated(Case input, Reach reach, Random& random) const;

  /// Gives an optional parameter an argument; the case is unchanged where no overload has room for it.
  Case withOptional(Case input, const Parameter& parameter, Random& random) const;
  /// Several at once, since some code is reached only by two options together.
  Case withSomeOptionals(Case input, Random& random) const;
  const std::vector<Parameter>& optionals() const { return optionals_; }
  const std::vector<std::string>& choicesFor(const std::string& name) const;

 private:
  static Case changeTogether(Case input, Reach reach, Random& random);

  const Api& api_;
  std::vector<Parameter> optionals_;
  std::map<std::string, std::vector<Value>> seen_;
  std::map<std::string, std::vector<std::string>> choices_;
};

}  // namespace dllens
