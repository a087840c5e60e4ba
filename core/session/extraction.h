#pragma once

// Step II of the method: path constraints from the source of an API and of its counterparts.

#include "core/llm/client.h"
#include "core/model/extraction.h"
#include "core/session/monitor.h"
#include "core/session/selection.h"

namespace dllens {

struct ExtractionOptions {
  std::optional<ModelSettings> model;  ///< for the checks that no rule translates
  std::string prompts;                 ///< a folder of templates that replace the shipped ones
  size_t workers = defaultWorkers();
};

/// Extracts, tests and stores each API's paths, and gives them with a person's edits laid over them. An API that
/// cannot be handled gets an entry that says why.
std::vector<Extraction> extractApis(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                                    const ExtractionOptions& options, Monitor& monitor);

}  // namespace dllens
