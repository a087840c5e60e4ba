#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/harness/symptom.h"

namespace dllens {

/// Who is wrong in a trial, how sure that is, and why.
struct Judgement {
  FindingKind kind = FindingKind::IncorrectResult;
  Rank rank = Rank::Unclear;
  std::string suspect;
  std::string cause;  ///< the same for all inputs that go wrong for the same reason
  std::string reason;
  std::vector<std::string> evidence;
  std::vector<Side> opinions;  ///< what the harness's other counterparts did
  bool libraryWide = false;    ///< its cause is a convention of the whole library
};

/// Decides by running more cases on the harness; docs/findings.md gives the rules. Absent when the symptom is no fault,
/// as with most rejected inputs.
std::optional<Judgement> judge(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop);

struct Convention;
/// Gives a judgement the rank, the cause and the explanation of a rule.
Judgement explainedBy(const Convention& rule, Judgement judgement);

/// The part of `judge` for two results that differ.
Judgement judgeDifference(Harness& harness, const Trial& trial, const Symptom& symptom, const Stop& stop);

}  // namespace dllens
