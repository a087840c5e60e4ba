#pragma once

// Running one input again.

#include "core/session/environments/session.h"
#include "core/triage/history.h"

namespace dllens {

/// The API and each of its counterparts on one input; the API comes first.
std::vector<Side> runInput(Session& session, const Environment& environment, const Api& api, const Case& input,
                           const Stop& stop);

/// The API, and code that need not be stored or cover the input. Throws Error when the code does not load.
std::vector<Side> runDraft(Session& session, const Environment& environment, const Api& api, Counterpart draft,
                           const Case& input, const Stop& stop);

/// Whether the side at fault still goes wrong in this environment, judged as `repro.py` judges it.
bool stillReproduces(Session& session, const Environment& environment, const Finding& finding, const Stop& stop);

/// The same, and keeps the answer in the finding's history.
bool recheck(Session& session, const Environment& environment, const Finding& finding, const Stop& stop);

/// Each release in which the finding has been seen or looked for.
std::vector<Release> historyOf(const Workspace& workspace, const Finding& finding);

}  // namespace dllens
