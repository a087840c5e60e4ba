#pragma once

// The guided tour: its texts, and the live figures that they quote. resources/tour.txt describes its own format.

#include <array>
#include <optional>

#include "core/model/names.h"
#include "core/session/environments/session.h"

namespace dllens {

enum class TourStage : uint8_t { Api, Synthesis, Extraction, Fuzzing, Triage, Verdict, Report };
template <>
struct Names<TourStage> {
  static constexpr std::array kAll{"api", "synthesis", "extraction", "fuzzing", "triage", "verdict", "report"};
};

struct TourStep {
  TourStage stage = TourStage::Api;
  std::string title;
  std::string lesson;
  std::string target;   ///< the name of the widget that it points at
  std::string button;   ///< empty for a step that only looks
  std::string found;    ///< said when the stage has a result
  std::string nothing;  ///< said when it was tried, or cannot be, and has none
};

struct Tour {
  std::string api;
  int seconds = 0;  ///< of fuzzing
  std::vector<TourStep> steps;
};

/// Throws Error, with the line, for a malformed text.
Tour parseTour(const std::string& text);
Tour shippedTour();

/// What the workspace holds about the tour's API just now.
struct TourFacts {
  std::map<std::string, std::string> fields;
  std::map<TourStage, bool> results;  ///< whether a stage has one; absent for a stage that is still to be tried
  std::optional<int64_t> finding;     ///< the most urgent that is not explained

  /// Puts the fields in place of `{name}`. What a field holds is never read as a template.
  std::string fill(const std::string& text) const;
  /// Empty for a step that is still to be tried.
  std::string outcomeOf(const TourStep& step) const;
};

TourFacts tourFactsOf(Session& session, const Environment& environment, const Tour& tour, const Stop& stop);

}  // namespace dllens
