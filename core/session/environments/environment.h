#pragma once

// Which installed copy of each library a job runs against. Named environments let one workspace test several versions
// of a library.

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/model/api.h"
#include "core/model/stop.h"

namespace dllens {

class ForkServer;

/// One library in one interpreter: its fork server, and its list of APIs. Environments that name the same interpreter
/// share it. Any thread may use it.
class Installation {
 public:
  explicit Installation(std::shared_ptr<ForkServer> server);
  ~Installation();

  const std::shared_ptr<ForkServer>& server() const { return server_; }
  const std::string& version() const;
  const std::string& python() const;

  /// Begins to import the library, and does not wait.
  void start() const;
  void waitUntilReady(const Stop& stop) const;
  bool hasCachedApis() const;
  /// Sorted by name. Read from the cache if this very installation has been listed before.
  const std::vector<Api>& apis(const Stop& stop) const;
  /// A public callable that is not in that list; null if the library has nothing of this name. Throws Error, with the
  /// reason, if what it has cannot be tested.
  const Api* unlistedApi(const std::string& name, const Stop& stop) const;

 private:
  struct Listing;
  std::shared_ptr<ForkServer> server_;
  std::unique_ptr<Listing> listing_;
};

/// A named choice of an installation for each library.
struct Environment {
  std::string name;
  std::string python;  ///< the interpreter that has most of them
  std::map<std::string, std::shared_ptr<Installation>> installations;

  /// Throws Error, with the cure, when the library is not installed.
  const Installation& of(const std::string& library) const;
  /// "numpy 2.4.6, torch 2.16.0": recorded with every result.
  std::string versions() const;
};

}  // namespace dllens
