#pragma once

// Drives each run of synthesis through its stages: getting inputs, searching or asking a model, and keeping the result.
// synthesis.h is the entry for whole jobs, and core/synthesis has the algorithms.

#include "core/llm/prompts.h"
#include "core/session/counterparts/synthesis.h"
#include "core/synthesis/ranking.h"

namespace dllens {

/// What the runs of one job share: the model's client, the prompts, and each library's ranking. Any thread may use it.
class Synthesizer {
 public:
  /// Throws UsageError for options that cannot work. `asksModel` says whether any run will need the client.
  Synthesizer(Session& session, const Environment& environment, const SynthesisOptions& options, bool asksModel,
              Monitor& monitor, SynthesisBoard* board);

  /// Takes a run as far as it can go now. Whatever happens, it is stored with a status that says so.
  void advance(Synthesis& run, const Api& api) { advance(run, api, monitor_.stop()); }
  void advance(Synthesis& run, const Api& api, const Stop& stop);

 private:
  class Run;

  const Ranking& rankingOf(const std::string& library);

  Session& session_;
  const Environment& environment_;
  const SynthesisOptions& options_;
  Monitor& monitor_;
  SynthesisBoard* board_;
  Prompts prompts_;
  Vocabulary vocabulary_;
  std::optional<ChatClient> client_;
  std::mutex mutex_;
  std::map<std::string, Ranking> rankings_;
};

}  // namespace dllens
