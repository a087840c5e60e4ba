#pragma once

// Calling code that may crash or hang. A runner sends batches of cases to a worker process, and when the worker dies,
// finds the case that killed it and confirms that in a fresh one.

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "core/model/api.h"
#include "core/model/counterpart.h"
#include "core/model/outcome.h"
#include "core/model/stop.h"
#include "core/runner/history.h"

namespace dllens {

class ForkServer;
class WorkerLink;
enum class Request : uint8_t;

struct Limits {
  double caseSeconds = 5;
  size_t memoryBytes = size_t{4} << 30;  ///< in use, not merely reserved
  /// Lets code that did not come with the program run where there is no sandbox.
  bool allowUnsandboxed = false;
  /// A runner sees no GPU unless this names one.
  std::string device = "cpu";
  /// Its code needs modules that take seconds to import, which the fork server then does once for all workers.
  bool preload = false;
};

/// The code could not be loaded: it has a syntax error, say, or its top level raises.
class LoadError : public Error {
 public:
  using Error::Error;
};

/// It is the library that does not load, whatever the code.
class LibraryError : public LoadError {
 public:
  using LoadError::LoadError;
};

/// Calls one API or one counterpart in a worker process, and replaces the worker when it dies. For one thread.
class Runner {
 public:
  /// Calls the API itself.
  Runner(std::shared_ptr<ForkServer> server, Api api, const Limits& limits);
  /// Calls a counterpart of the API; one that takes only `*args, **kwargs` gets its arguments as the API would.
  /// Throws Error when there is no sandbox and the code is not shipped or allowed.
  Runner(std::shared_ptr<ForkServer> server, Api api, const Counterpart& counterpart, const Limits& limits);
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  const ForkServer& server() const { return *server_; }

  /// From now on the two take turns in one worker, which saves starting another. Both must run the program's own code.
  void shareWorkerOf(const Runner& other) { slot_ = other.slot_; }

  /// Whether the code has a parameter for each argument.
  bool takes(const Case& input) const;

  /// Starts a worker and loads the code, if that is not yet done. Throws LoadError or Cancelled.
  void prepare(const Stop& stop);

  /// From now on a call gets only this long at first. If it needs longer, it is run again alone with the whole limit
  /// where `deservesLimit` says so, and is otherwise a time-out that is not confirmed.
  void setSoftTimeOut(double seconds, std::function<bool(const Case&)> deservesLimit);

  /// Has each worker from now on trace its library's Python.
  void trace();
  /// Puts a request to the worker, if there is one; None when there is no answer.
  Value query(Request request, const Stop& stop);

  /// One outcome for each case. A crash, a hang or the memory limit is attributed to its case and tried again alone;
  /// then the batch goes on. After `deathLimit` of those, or on a stop, the remaining cases are NotRun.
  std::vector<Outcome> run(std::span<const Case> cases, const Stop& stop = {}, size_t deathLimit = SIZE_MAX);
  Outcome run(const Case& input, const Stop& stop = {}) { return run({&input, 1}, stop).front(); }

 private:
  struct Attempt;
  struct Slot;
  Attempt attempt(std::span<const Case> cases, double seconds, const Stop& stop);
  Outcome confirm(const Case& suspect, Outcome death, const History& history, const Stop& stop);

  std::shared_ptr<ForkServer> server_;
  Api api_;
  Limits limits_;
  std::optional<Overload> function_;  ///< a counterpart's parameters
  Case defaults_;                     ///< the API's defaults that the counterpart does not have itself
  std::string loadRequest_;
  std::string traceRequest_;
  double softTimeOut_;
  std::function<bool(const Case&)> deservesLimit_;
  std::shared_ptr<Slot> slot_;
  History history_;
};

/// Whether a function only passes its arguments on.
bool isRelay(const Overload& signature);

/// Throws Error when it fails.
Value askNewWorker(ForkServer& server, Request request, const std::vector<std::string>& texts, const Stop& stop);

/// These run in a worker of their own. The list of APIs is JSON for `decodeApis`, so that it can be cached as it is.
std::string discoverApis(ForkServer& server, const Stop& stop);
std::vector<std::string> discoverDevices(ForkServer& server, const Stop& stop);

}  // namespace dllens
