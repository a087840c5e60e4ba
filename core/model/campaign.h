#pragma once

// What a campaign has done, in counts: for each oracle of each API, for each API, and in all.

#include <cstdint>
#include <string>
#include <vector>

namespace dllens {

struct Tally {
  size_t cases = 0;
  size_t valid = 0;     ///< the API returned
  size_t compared = 0;  ///< and so did a counterpart
  size_t meant = 0;     ///< meant to be valid, unlike those that explore or break a constraint on purpose
  size_t meantAndValid = 0;

  Tally& operator+=(const Tally& other) {
    cases += other.cases;
    valid += other.valid;
    compared += other.compared;
    meant += other.meant;
    meantAndValid += other.meantAndValid;
    return *this;
  }
};

/// What one oracle did with one API.
struct OracleRun {
  std::string oracle;
  size_t cases = 0;  ///< on which it made its check
  double seconds = 0;
  std::string skipped;   ///< why it has no cases; empty when it has some
  bool compares = true;  ///< the values of results
};

/// Adds the counts of a further visit to the same API.
void addRuns(std::vector<OracleRun>& total, const std::vector<OracleRun>& more);

/// What a campaign did with one API.
struct ApiRun : Tally {
  std::string api;
  double seconds = 0;
  size_t distinct = 0;  ///< valid cases that differ from every earlier one
  std::string skipped;  ///< why it was not fuzzed; empty when it was
  size_t values = 0;    ///< of an element-wise API: the distinct operands on which the sides were compared
  size_t paths = 0;
  size_t pathsReached = 0;         ///< by a valid case
  double setUpSeconds = 0;         ///< of `seconds`, those before its first generated case
  std::vector<OracleRun> oracles;  ///< empty in a workspace of format 4 or earlier

  /// It ran, and no oracle compared the values of any of its results.
  bool hasNoValueCompared() const;
};

/// What one oracle did with all the APIs of a campaign that ran.
struct OracleTotal {
  std::string oracle;
  size_t cases = 0;
  double seconds = 0;
  /// "3 APIs: it is not element-wise", for each of the commonest reasons; for a campaign of one API, the reason alone.
  std::string skipped;

  bool operator==(const OracleTotal&) const = default;
};
std::vector<OracleTotal> oracleTotalsOf(const std::vector<ApiRun>& apis);

/// A sentence that names the APIs whose results nobody has checked; empty when there are none.
std::string uncheckedIn(const std::vector<ApiRun>& apis);

/// The strategy under which the findings of one given input are stored.
inline constexpr const char* kExamination = "examine";

/// What a workspace keeps of a campaign.
struct CampaignRecord {
  int64_t id = 0;
  std::string environment;
  std::string versions;
  std::string strategy;
  uint64_t seed = 0;
  std::string started;  ///< in UTC
  std::vector<ApiRun> apis;
  std::vector<int64_t> findings;
};

struct CampaignResult : Tally {
  int64_t id = 0;
  uint64_t seed = 0;
  double seconds = 0;
  size_t distinct = 0;
  std::vector<int64_t> findings;  ///< those that it hit
  size_t newLikelyBugs = 0;
  bool cancelled = false;
  std::vector<ApiRun> apis;
  size_t branches = 0;  ///< of the libraries' Python that were taken, if coverage was asked for
};

}  // namespace dllens
