#pragma once

// Running counterparts against their APIs.

#include <memory>

#include "core/session/counterparts/curation.h"
#include "core/session/environments/selection.h"
#include "core/session/jobs/monitor.h"

namespace dllens {

class Harness;

/// Validates the API's counterparts, or only the one with this id, and records the results. With `challenge`, it goes
/// on to the burst of further inputs that a new counterpart from search or a model must pass.
std::vector<Validation> validateApi(Session& session, const Environment& environment, const Api& api,
                                    const std::string& only, const Stop& stop, bool challenge = false);
/// An API that cannot be validated gets one entry that says why.
std::vector<Validation> validateApis(Session& session, const Environment& environment,
                                     const std::vector<Selected>& apis, size_t workers, Monitor& monitor,
                                     bool challenge = false);

/// Tells the monitor of a result, and then drops the tensors of its passing checks: a whole catalog's would be
/// gigabytes, and callers need only the counts and the failures.
void reportValidation(Validation& result, double fractionDone, Monitor& monitor);

/// A harness with those of the counterparts that can run here. `problems` gets the reason for each other one, by id.
std::unique_ptr<Harness> harnessFor(Session& session, const Environment& environment, const Api& api,
                                    const std::vector<Curated>& counterparts,
                                    std::map<std::string, std::string>& problems);

/// Starts every library that these APIs and their counterparts need, side by side, and waits for them.
void startLibraries(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                    Monitor& monitor);

}  // namespace dllens
