#pragma once

// `./dev bench`: what docs/measurements.md says of fuzzing and triage. Every figure is a ratio within this one run.

#include "core/session/campaigns/campaign.h"

namespace dllens::bench {

struct Rig {
  Session& session;
  Environment environment;
  std::vector<Selected> apis;
  std::string folder;  ///< this one, with its data files
  std::string scratch;
  double seconds;  ///< for each API and strategy
  bool baselines;  ///< whether they too look for the known faults
};

inline constexpr std::array kStrategies{"default", "paper", "random"};

double median(std::vector<double> values);
/// Prints one line of the report.
void show(const std::string& figure, const std::string& value, const std::string& target = "");
CampaignResult fuzz(Rig& rig, const std::vector<Selected>& apis, CampaignOptions options);

void measureSpeed(Rig& rig);
void measureCoverage(Rig& rig);
void measureScaling(Rig& rig);
void measureKnownFaults(Rig& rig);
void measureFaultsOfForms(Rig& rig);
void measureFaultsInReach(Rig& rig);
void measureTriage(Rig& rig);

}  // namespace dllens::bench
