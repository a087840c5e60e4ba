#pragma once

// Path constraints as plain values: the conditions that an input must meet to take one path through an API's source.
// core/extraction finds them, and the workspace stores them.

#include <array>
#include <map>
#include <string>
#include <vector>

#include "core/model/api.h"

namespace dllens {

/// "file:line".
inline std::string placeOf(const std::string& file, int line) { return file + ":" + std::to_string(line); }

/// The same with no folders; empty for no file.
inline std::string briefPlaceOf(const std::string& file, int line) {
  return file.empty() ? "" : placeOf(file.substr(file.rfind('/') + 1), line);
}

/// One condition on a path.
struct Constraint {
  enum class Kind : uint8_t {
    Check,   ///< the library rejects an input that breaks it
    Branch,  ///< such an input takes another path
  };
  enum class Origin : uint8_t { Rule, Schema, Model, Edited };
  enum class Status : uint8_t { Untested, Confirmed, Refuted };

  std::string text;
  Kind kind = Kind::Check;
  Origin origin = Origin::Rule;
  std::string file;  ///< a path, or a counterpart's id; empty when it comes from no line
  int line = 0;
  Status status = Status::Untested;
  std::string evidence;  ///< the input that confirmed or refuted it
  bool enabled = true;
  std::string original;  ///< as it was extracted, if a person has changed it

  std::string place() const { return placeOf(file, line); }
  bool isAdded() const { return origin == Origin::Edited && original.empty(); }
  bool isUsed() const { return enabled && status != Status::Refuted; }
  bool operator==(const Constraint&) const = default;
};
template <>
struct Names<Constraint::Kind> {
  static constexpr std::array kAll{"check", "branch"};
};
template <>
struct Names<Constraint::Origin> {
  static constexpr std::array kAll{"rule", "schema", "model", "edited"};
};
template <>
struct Names<Constraint::Status> {
  static constexpr std::array kAll{"untested", "confirmed", "refuted"};
};

struct Path {
  std::string counterpart;  ///< its id; empty for a path through the API
  std::vector<Constraint> constraints;
  std::vector<std::string> open;  ///< the places of the checks on it that no rule translates

  bool operator==(const Path&) const = default;
};

/// A check that concerns the arguments, and that the rules could not translate in full.
struct Untranslated {
  std::string file;
  int line = 0;
  std::string code;
  std::vector<std::string> trace;  ///< the assignments that lead from the arguments to it
  std::string counterpart;
  std::string inferred;  ///< what a model made of it
  std::string problem;   ///< why a model made nothing of it

  std::string place() const { return placeOf(file, line); }
};

/// What each parameter may hold; Unknown stands for None.
using ArgumentKinds = std::map<std::string, std::vector<ArgKind>>;

/// The result of Step II for one API.
struct Extraction {
  std::string api;
  std::string versions;
  std::string problem;  ///< why there is none
  std::vector<Path> paths;
  size_t translated = 0;  ///< checks, by place, that the rules turned into a limit on the arguments
  std::vector<Untranslated> untranslated;
  std::vector<std::string> notes;  ///< what is missing, or was cut short
  ArgumentKinds kinds;
  std::vector<std::string> examples;  ///< some inputs that the API accepts, for the solver to stay near
  double seconds = 0;
};

/// A person's change, which holds wherever the API's paths have that constraint, now or after another extraction.
struct ConstraintEdit {
  std::string original;  ///< empty for one that is added to every path
  std::string text;
  bool enabled = true;
};

}  // namespace dllens
