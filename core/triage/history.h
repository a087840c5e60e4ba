#pragma once

// A finding across the releases of its library: when it came, and when it was fixed.

#include "core/model/finding.h"

namespace dllens {

enum class Presence : uint8_t { NotYet, Present, StillThere, Fixed, CameBack };
template <>
struct Names<Presence> {
  static constexpr std::array kAll{"not-yet", "present", "still-there", "fixed", "came-back"};
};
std::string labelOf(Presence presence);

struct Release : Sighting {
  Presence presence = Presence::Present;
};

/// The sightings from the oldest version to the newest, each read in the light of those before it.
std::vector<Release> historyOf(std::vector<Sighting> sightings);

/// A development build or a release candidate.
bool isPrerelease(std::string_view version);

}  // namespace dllens
