#pragma once

// The record of a counterpart's synthesis (Step I of the method), by a model or by search, as plain values: each
// prompt, reply and candidate, and how it fared. core/synthesis does the work.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/model/chat.h"
#include "core/model/names.h"

namespace dllens {

/// Whether an API's result is a function of its arguments, and if not, why it can have no counterpart.
struct Nature {
  enum class Kind : uint8_t { Pure, Random, Stateful, SideEffects, Incomparable };

  Kind kind = Kind::Pure;
  std::string reason;
};
template <>
struct Names<Nature::Kind> {
  static constexpr std::array kAll{"pure", "random", "stateful", "side-effects", "incomparable"};
};

/// An input on which a candidate fails, as text.
struct Mismatch {
  std::string input;
  std::string expected;
  std::string actual;
  std::string reason;
};

struct Check;
struct Counterpart;

/// Long values are cut short.
Mismatch mismatchOf(const Check& check);

/// One entry in the timeline of a synthesis.
struct Step {
  enum class Kind : uint8_t {
    Sample,   ///< a model is asked for an input
    Note,     ///< the inputs were made, or a stage of the search ended
    Attempt,  ///< a candidate, from a model or from search
  };
  enum class State : uint8_t {
    Waiting,  ///< for a reply that someone will import or paste
    Running,
    Failed,
    Challenged,  ///< it passed validation, and failed on the further inputs
    Passed,
  };

  Kind kind = Kind::Note;
  int round = 0;      ///< from 1; of a sample, its number
  int iteration = 0;  ///< 0, then 1 for the first refinement or repair
  State state = State::Running;
  std::string summary;
  std::string system;  ///< the system prompt, where a conversation starts
  std::string prompt;
  bool answered = false;
  Reply reply;
  bool cached = false;  ///< the reply cost nothing, since it had been given before
  std::string source;   ///< the candidate; of a sample, the input that it gave
  std::string library;  ///< of the candidate
  std::string domain;
  size_t agreements = 0;
  size_t failures = 0;
  std::vector<Mismatch> mismatches;  ///< some of the failures
  std::string feedback;              ///< what the model is told next
};
template <>
struct Names<Step::Kind> {
  static constexpr std::array kAll{"sample", "note", "attempt"};
};
template <>
struct Names<Step::State> {
  static constexpr std::array kAll{"waiting", "running", "failed", "challenged", "passed"};
};

enum class Via : uint8_t {
  Search,
  Llm,
  Batch,  ///< the model's loop, with replies that are imported or pasted
};
template <>
struct Names<Via> {
  static constexpr std::array kAll{"search", "llm", "batch"};
};

/// The bounds of the model's loop; the defaults are the paper's.
struct LoopLimits {
  int samples = 3;
  int refinements = 5;
  int rounds = 3;
};

/// One run of Step I for one API. It is all text, so that it can be stored, resumed and replayed.
struct Synthesis {
  enum class Status : uint8_t {
    Running,
    Waiting,
    Stopped,  ///< cancelled, or the model could not be reached; it can be resumed
    Valid,
    Partial,  ///< the best candidate was kept for review
    Failed,
    NoInputs,
  };

  int64_t id = 0;
  std::string api;
  std::string library;  ///< of the counterpart; empty while search may still use any
  Via via = Via::Search;
  LoopLimits limits;
  bool recorded = false;  ///< it shipped with the program, and is only replayed
  Status status = Status::Running;
  std::string reason;
  Nature nature;
  std::vector<Step> steps;
  std::vector<std::string> hints;  ///< from a person, for the model
  std::string counterpart;         ///< the id of what was kept
  std::string source;
  std::string domain;
  std::string proposedDomain;  ///< one in which a partial counterpart held
  double seconds = 0;
  std::vector<std::string> examples;  ///< inputs on which an earlier counterpart failed, and this one must not

  bool ended() const { return status >= Status::Valid; }
  /// The candidates that were tried.
  size_t iterations() const;
  Usage usage() const;
};
template <>
struct Names<Synthesis::Status> {
  static constexpr std::array kAll{"running", "waiting", "stopped", "valid", "partial", "failed", "no-inputs"};
};

/// "Round 2, refinement 1".
std::string titleOf(const Step& step, Via via);
/// "1,200 + 300 tokens, $0.0012"; empty when nothing was used.
std::string toText(const Usage& usage);
/// An attempt as a counterpart for a person to go on with; the run's samples are its examples.
Counterpart candidateAt(const Synthesis& run, size_t step);
/// The messages that a step sends: the earlier exchanges of its round, and its own prompt.
Conversation conversationAt(const Synthesis& run, size_t step);

}  // namespace dllens
