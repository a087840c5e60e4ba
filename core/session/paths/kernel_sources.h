#pragma once

// The libraries' own repositories, which hold the kernels that their wheels lack.

#include <map>

#include "core/session/environments/session.h"
#include "core/session/jobs/monitor.h"

namespace dllens {

class Rules;
class Sources;

struct SourceTree {
  std::string library;
  std::string folder;     ///< empty when there is none
  std::string version;    ///< empty when the tree does not say
  std::string installed;  ///< the version in the environment
  std::string warning;    ///< that the versions differ, or that the folder has gone
  size_t files = 0;       ///< these three only once it has been indexed
  size_t functions = 0;
  double seconds = 0;
};

/// One for each library that has kernels.
std::vector<SourceTree> sourceTrees(Session& session, const Environment& environment);

/// Names the root of a library's repository, and indexes it. Throws Error for a folder that is none.
SourceTree addSources(Session& session, const Environment& environment, const std::string& library,
                      const std::string& folder, const Stop& stop);

/// Makes a shallow, sparse clone of the tag that matches the installed version, and adds it. `url` and `tag` replace
/// the library's own repository and that tag.
SourceTree fetchSources(Session& session, const Environment& environment, const std::string& library, std::string url,
                        std::string tag, Monitor& monitor);

/// The sources of an environment's libraries, each read on first use. Any thread may use it.
class SourceShelf {
 public:
  SourceShelf(Session& session, const Environment& environment);
  ~SourceShelf();

  const Sources& of(const std::string& library, const Stop& stop);

 private:
  struct Entry;

  Session& session_;
  const Environment& environment_;
  std::unique_ptr<Rules> rules_;
  std::map<std::string, std::unique_ptr<Entry>> entries_;
};

}  // namespace dllens
