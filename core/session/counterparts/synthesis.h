#pragma once

// Step I of the method: getting counterparts from a model or by search.

#include "core/session/environments/selection.h"
#include "core/session/jobs/monitor.h"
#include "core/session/settings/model_preferences.h"

namespace dllens {

struct SynthesisOptions : ModelPreferences {
  Via via = Via::Search;
  /// Of the counterpart. When empty, a model uses the other library under test, and search tries them all.
  std::string library;
  std::string prompts;  ///< a folder of templates that replace the shipped ones
  /// Starts anew, with no cached reply, where an unfinished run would be resumed.
  bool fresh = false;
  double seconds = 8;  ///< for each API's compositions
  size_t workers = 0;  ///< 0 for one for each core, or for each concurrent request
  std::vector<std::string> hints;
  std::vector<std::string> examples;  ///< as `Synthesis::examples`
};

/// Where runs can be watched and given hints while they go on. Any thread may use it.
class SynthesisBoard {
 public:
  void post(const Synthesis& run);
  void remove(const std::string& api);
  /// Null when no run of this API is under way. A run that has changed is at a new address.
  std::shared_ptr<const Synthesis> live(const std::string& api) const;
  /// False when no run of this API is under way to take it.
  bool hint(const std::string& api, const std::string& text);
  std::vector<std::string> takeHints(const std::string& api);

 private:
  mutable std::mutex mutex_;
  std::map<std::string, std::shared_ptr<const Synthesis>> runs_;
  std::map<std::string, std::vector<std::string>> hints_;
};

/// One run for each API, stored step by step. It looks at no existing counterpart, and keeps what it finds as a new
/// one. An API that cannot be handled gets a failed run that says why. When cancelled, it gives what it has.
std::vector<Synthesis> synthesizeApis(Session& session, const Environment& environment,
                                      const std::vector<Selected>& apis, const SynthesisOptions& options,
                                      Monitor& monitor, SynthesisBoard* board = nullptr);

/// Goes on with stored runs, each by its own route, library and limits.
std::vector<Synthesis> resumeSyntheses(Session& session, const Environment& environment, std::vector<Synthesis> runs,
                                       const SynthesisOptions& options, Monitor& monitor,
                                       SynthesisBoard* board = nullptr);

}  // namespace dllens
