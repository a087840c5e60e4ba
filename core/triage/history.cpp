#include "core/triage/history.h"

#include <algorithm>
#include <charconv>
#include <tuple>

#include "core/model/text.h"

namespace dllens {
namespace {

/// Numbers first; then a development build, a candidate and the release, in that order.
auto orderOf(const Sighting& sighting) {
  std::array<unsigned, 3> numbers{};
  const std::vector<std::string> parts = split(sighting.version, '.');
  for (size_t i = 0; i < std::min(parts.size(), numbers.size()); ++i)
    std::from_chars(parts[i].data(), parts[i].data() + parts[i].size(), numbers[i]);
  return std::tuple(numbers, !isPrerelease(sighting.version), !contains(sighting.version, "dev"), sighting.version,
                    sighting.environment);
}

}  // namespace

std::string labelOf(Presence presence) { return replaced(std::string(nameOf(presence)), "-", " "); }

bool isPrerelease(std::string_view version) {
  const std::string_view own = version.substr(0, version.find('+'));
  return own.find_first_not_of("0123456789.") != std::string_view::npos && !contains(own, "post");
}

std::vector<Release> historyOf(std::vector<Sighting> sightings) {
  std::ranges::sort(sightings, {}, orderOf);
  std::vector<Release> history;
  bool seen = false;
  for (const Sighting& each : sightings) {
    Presence presence = seen ? Presence::Fixed : Presence::NotYet;
    if (each.reproduces && !seen) presence = Presence::Present;
    if (each.reproduces && seen) presence = history.back().reproduces ? Presence::StillThere : Presence::CameBack;
    history.push_back({each, presence});
    seen = seen || each.reproduces;
  }
  return history;
}

}  // namespace dllens
