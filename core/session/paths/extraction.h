#pragma once

// Step II of the method: path constraints from the source of an API and of its counterparts.

#include "core/llm/client.h"
#include "core/model/extraction.h"
#include "core/session/environments/selection.h"
#include "core/session/jobs/monitor.h"

namespace dllens {

class Harness;

struct ExtractionOptions {
  std::optional<ModelSettings> model;  ///< for the checks that no rule translates
  std::string prompts;                 ///< a folder of templates that replace the shipped ones
  size_t workers = defaultWorkers();
};

/// Extracts, tests and stores each API's paths, and gives them with a person's edits laid over them. An API that
/// cannot be handled gets an entry that says why.
std::vector<Extraction> extractApis(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                                    const ExtractionOptions& options, Monitor& monitor);

/// The API's shipped paths alone, each check tested against the installed version. It reads no source, and stores
/// nothing.
Extraction shippedExtractionOf(Harness& harness, const std::vector<Case>& accepted, const Stop& stop);

/// Writes what came from each library's source as `LIBRARY.txt`, in the form of the shipped paths.
void saveForShipping(Session& session, const Environment& environment, const std::vector<Extraction>& extractions,
                     const std::string& folder);

}  // namespace dllens
