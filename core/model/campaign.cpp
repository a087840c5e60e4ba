#include "core/model/campaign.h"

#include <algorithm>
#include <map>

#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kReasonsGiven = 3;
constexpr size_t kApisNamed = 5;

/// Reasons go on after a colon with what is particular to one API, such as its error.
std::string summaryOf(const std::vector<std::string>& reasons, size_t apis) {
  if (apis == 1) return join(reasons, "");
  std::map<std::string, size_t> counts;
  for (const std::string& reason : reasons) ++counts[reason.substr(0, reason.find(':'))];
  std::multimap<size_t, std::string, std::greater<>> commonest;
  for (const auto& [reason, count] : counts) commonest.emplace(count, reason);

  std::vector<std::string> parts;
  size_t rest = reasons.size();
  for (const auto& [count, reason] : commonest) {
    if (parts.size() == kReasonsGiven) break;
    parts.push_back(count == apis ? reason : counted(count, "API") + ": " + reason);
    rest -= count;
  }
  if (rest > 0) parts.push_back(counted(rest, "API") + " for other reasons");
  return join(parts, "; ");
}

}  // namespace

void addRuns(std::vector<OracleRun>& total, const std::vector<OracleRun>& more) {
  for (const OracleRun& run : more) {
    const auto known = std::ranges::find(total, run.oracle, &OracleRun::oracle);
    if (known == total.end()) {
      total.push_back(run);
      continue;
    }
    known->cases += run.cases;
    known->seconds += run.seconds;
    known->skipped = known->cases > 0 ? "" : run.skipped;
    known->compares = run.compares;
  }
}

bool ApiRun::hasNoValueCompared() const {
  const auto hasCompared = [](const OracleRun& run) { return run.compares && run.cases > 0; };
  return cases > 0 && !oracles.empty() && std::ranges::none_of(oracles, hasCompared);
}

std::vector<OracleTotal> oracleTotalsOf(const std::vector<ApiRun>& apis) {
  std::vector<OracleRun> sums;
  std::map<std::string, std::vector<std::string>> reasons;
  size_t ran = 0;
  for (const ApiRun& api : apis) {
    if (api.cases == 0) continue;
    ++ran;
    addRuns(sums, api.oracles);
    for (const OracleRun& run : api.oracles) {
      if (!run.skipped.empty()) reasons[run.oracle].push_back(run.skipped);
    }
  }
  std::vector<OracleTotal> totals;
  for (const OracleRun& sum : sums)
    totals.push_back({sum.oracle, sum.cases, sum.seconds, summaryOf(reasons[sum.oracle], ran)});
  return totals;
}

std::string uncheckedIn(const std::vector<ApiRun>& apis) {
  std::vector<std::string> names;
  for (const ApiRun& api : apis) {
    if (api.hasNoValueCompared()) names.push_back(api.api);
  }
  if (names.empty()) return "";
  const size_t more = names.size() - std::min(names.size(), kApisNamed);
  names.resize(names.size() - more);
  return "No value of a result was compared with anything for " + join(names, ", ") +
         (more > 0 ? " and " + grouped(more) + " more." : ".");
}

}  // namespace dllens
