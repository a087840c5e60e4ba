#pragma once

// Other ways to run an API or a counterpart: its gradient, compiled, on a device. Each is a few lines of Python in
// `resources/wrappers` that are put around the function's source, so a runner calls the result as it would any
// counterpart, and a report can hold it.
//
// A wrapper's file is `LIBRARY/NAME.py`, or `NAME.py` if it serves every library. Its last function takes the function
// and returns it wrapped. It may have these further parameters:
//
//   options  what follows the name where the wrapper is asked for as `NAME+OPTION+...`, as a list
//   name     the API's name
//   convert  a function that makes the library's tensor of a NumPy array
//
// What it imports from `common.py` is copied in. Above its first import, `# seconds: N` gives each call at least that
// long, `# preload: yes` has the adapter's slow imports made first, and `# worker: own` keeps others out of its
// process.

#include <memory>
#include <optional>

#include "core/runner/runner.h"

namespace dllens {

/// Code, and where it runs.
struct Implementation {
  std::shared_ptr<ForkServer> server;
  Counterpart code;
  bool isApi = false;  ///< it has no code, and the API is called directly
  std::string device = "cpu";
  double leastSeconds = 0;  ///< for one call, whatever the limits are
  bool preload = false;
  bool ownWorker = false;
};

Implementation theApi(std::shared_ptr<ForkServer> server);
/// A function that only calls the API, to be wrapped, or to be shown as the side that the API is compared with. For a
/// class, it makes an instance and calls that.
Implementation callOfApi(const Api& api, std::shared_ptr<ForkServer> server);

/// Absent when the library has no such wrapper. A device, such as `cuda:0`, names the wrapper that places calls there.
/// A kernel switch, such as `TF_ENABLE_ONEDNN_OPTS=0`, leaves the code as it is, and imports the library anew with it.
std::optional<Implementation> wrapped(Implementation inner, const std::string& wrapper);

/// The code that a finding's side ran, made afresh from its id; absent unless that is the API, in a wrapper or not.
std::optional<Implementation> implementationNamed(const std::string& id, const Api& api,
                                                  std::shared_ptr<ForkServer> server);

/// The kernel switch in such an id, or else nothing.
std::string kernelSwitchIn(const std::string& id);

/// Throws Error when the code may not run here.
std::unique_ptr<Runner> runnerOf(const Implementation& implementation, const Api& api, Limits limits);

}  // namespace dllens
