#pragma once

// Extraction rules: summaries of the libraries' common functions and checking macros. The walker applies a rule in
// place of following the call into its source.

#include <array>
#include <deque>
#include <unordered_map>

#include "core/extraction/syntax.h"

namespace dllens {

/// What a common function, method, attribute or constant of the libraries means, in terms of the arguments' properties.
struct ExtractionRule {
  Routine routine;
  bool isCalled = true;  ///< false for a constant or an attribute
  bool mutates = false;  ///< its result replaces its receiver
  bool checks = false;   ///< it can reject an input
  bool fails = false;    ///< it always does
  size_t required = 0;   ///< arguments, the receiver among them
};

/// The table in `resources/extraction/rules.txt`, whose head gives the format.
class Rules {
 public:
  /// Rules that are read later come first. Throws Error, with the file and line, for a malformed one.
  void read(std::string_view text, const std::string& file);

  /// `name` is dotted, or starts with a dot for a method. Null when no rule fits.
  const ExtractionRule* forCall(Language language, std::string_view name, size_t arguments) const;
  const ExtractionRule* forValue(Language language, std::string_view name) const;
  size_t size() const { return rules_.size(); }

 private:
  const ExtractionRule* find(Language language, std::string_view name, bool called, size_t arguments) const;

  std::deque<ExtractionRule> rules_;
  std::array<std::unordered_map<std::string, std::vector<const ExtractionRule*>>, 2> byName_;
};

}  // namespace dllens
