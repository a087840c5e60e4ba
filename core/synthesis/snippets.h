#pragma once

// Python that is not a counterpart but is trusted no further: a model's or a file's sample inputs, the examples in an
// API's docs, and the expressions that search tries. It runs in a runner, under a counterpart's rules.

#include "core/runner/runner.h"

namespace dllens {

/// A runner for a function of `dllens_runner/snippets.py`; a case's arguments are its keywords. `preamble` is Python
/// that the snippets may use. Throws Error where untrusted code may not run.
std::unique_ptr<Runner> snippetRunner(std::shared_ptr<ForkServer> server, const Limits& limits,
                                      const std::string& function, const std::string& preamble = "");

/// What some statements left behind.
struct Sample {
  Case variables;
  std::vector<Case> calls;  ///< of the API, those that fit its signature
  std::string error;        ///< empty when they ran
};

/// Runs statements that make an input of the API, with the `known` variables already set.
Sample runSample(const std::shared_ptr<ForkServer>& server, const Limits& limits, const Api& api,
                 const std::string& code, const Case& known, const Stop& stop);

/// The calls in the examples of an API's docs; none where they cannot be run.
std::vector<Case> documentedInputs(const std::shared_ptr<ForkServer>& server, const Limits& limits, const Api& api,
                                   const Stop& stop);

/// Calls of the API that the library's own code makes: the samples of its tests, or the raw ops that the `related`
/// calls and their backward passes run. Those are a list of names and inputs. It takes seconds, and gives none where
/// the library has no such thing.
std::vector<Case> harvestedInputs(const std::shared_ptr<ForkServer>& server, Limits limits, const Api& api,
                                  const std::vector<std::pair<std::string, Case>>& related, const Stop& stop);

/// The forms in which to offer an input that someone wrote, best first: people write lists where they mean tensors.
std::vector<Case> readingsOf(const Api& api, const Case& written);

}  // namespace dllens
