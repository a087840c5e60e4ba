#pragma once

#include <memory>
#include <string>

#include "core/harness/symptom.h"

namespace dllens {

/// A kind of finding that maintainers do not take for a bug: one rule of `resources/triage/rules.txt`.
struct Convention {
  std::string name;
  std::string explanation;
  std::string place;                    ///< its file and line
  std::optional<Expr> when;             ///< over the facts
  std::optional<Expr> input;            ///< over the API's parameters
  std::vector<std::string> apis;        ///< globs, of which one must match
  std::vector<std::string> summary;     ///< phrases, of which one must open the docs
  std::vector<std::string> docs;        ///< phrases, of which one must be in the docs
  std::vector<std::string> unlessDocs;  ///< phrases, of which none may be
  Rank rank = Rank::Explained;
  bool blamesCounterpart = false;
  bool libraryWide = false;
  bool enabled = true;
};

class Rulebook {
 public:
  /// Those that ship with the program.
  static const std::shared_ptr<const Rulebook>& shipped();

  /// A file's rules come before those that are here, and replace any of their names. Throws Error, with the line.
  void read(const std::string& file);

  const std::vector<Convention>& all() const { return rules_; }
  /// The first rule that covers a finding, or null. There is no difference for a crash or a rejection.
  const Convention* find(const Api& api, const Case& input, FindingKind kind, const Difference* difference) const;

 private:
  std::vector<Convention> rules_;
};

inline const Rulebook& rulesOf(const Harness& harness) {
  return harness.judging().rules ? *harness.judging().rules : *Rulebook::shipped();
}

/// The first shipped convention that explains a difference, or null.
const Convention* conventionFor(const Api& api, const Case& input, const Difference& difference);

}  // namespace dllens
