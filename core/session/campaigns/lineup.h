#pragma once

// Who runs beside an API in a campaign.

#include "core/fuzzing/elementwise.h"
#include "core/fuzzing/side_checks.h"
#include "core/harness/wrappers.h"
#include "core/session/campaigns/campaign.h"
#include "core/session/counterparts/curation.h"

namespace dllens {

/// Throws Error, with those that there are, unless the library can use this device.
void requireDevice(const Installation& installation, const std::string& device, const Stop& stop);

class Lineup {
 public:
  /// Validates the counterparts that are unchecked, and leaves out those that do not load, as the log says. Throws
  /// Error when that leaves the campaign none that it was meant to use.
  Lineup(Session& session, const Environment& environment, const Api& api, const CampaignOptions& options,
         const std::string& device, Monitor& monitor, const Stop& stop);

  Harness& harness() { return *harness_; }
  const std::vector<Case>& examples() const { return examples_; }
  /// The first this many members of the harness take turns; the rest only give opinions.
  size_t compared() const { return alone_ ? 1 : harness_->size(); }

  /// Adds the oracles in which the API is its own counterpart.
  void addTwins(bool elementwise);
  /// Null when it is not wanted, or the library lacks it.
  std::unique_ptr<Harness> harnessFor(SideCheck::Kind kind);

 private:
  void choose(const Stop& stop);
  void assemble(Monitor& monitor, const Stop& stop);
  bool wants(std::string_view oracle, bool usually) const;
  std::optional<Counterpart> variant(const std::string& name) const;
  const std::shared_ptr<ForkServer>& serverOf(const std::string& library) const;

  Session& session_;
  const Environment& environment_;
  const Api& api_;
  const CampaignOptions& options_;
  std::string device_;
  std::vector<Counterpart> counterparts_;
  std::vector<Case> examples_;
  bool alone_;
  bool pure_;
  std::unique_ptr<Harness> harness_;
};

}  // namespace dllens
