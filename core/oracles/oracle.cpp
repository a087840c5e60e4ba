#include "core/oracles/oracle.h"

#include "core/runner/fork_server.h"

namespace dllens {

const std::string& Subject::libraryTitle() const { return server->library().title; }

void addVoters(OraclePlan& plan, const Subject& subject) {
  for (const Implementation& counterpart : subject.counterparts)
    plan.references.push_back({counterpart, {.votesOnly = true}});
}

}  // namespace dllens
