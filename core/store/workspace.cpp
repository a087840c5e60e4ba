#include "core/store/workspace.h"

#include <filesystem>

#include "core/store/schema.h"

namespace dllens {
namespace {

std::string made(const std::string& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure) throw Error("cannot use " + folder + " as a workspace folder: " + failure.message());
  return folder;
}

}  // namespace

Workspace::Workspace(const std::string& folder)
    : folder_(std::filesystem::absolute(folder)), database_(fileIn(made(folder_))) {
  migrate(database_);
}

std::map<std::string, Interpreters> Workspace::environments() const {
  const std::lock_guard lock(mutex_);
  std::map<std::string, Interpreters> all;
  for (Query row = database_.query("SELECT name, library, python FROM environments"); row.next();)
    all[row.text(0)][row.text(1)] = row.text(2);
  return all;
}

void Workspace::setEnvironment(const std::string& name, const Interpreters& interpreters) {
  const std::lock_guard lock(mutex_);
  database_.transaction([&] {
    database_.run("DELETE FROM environments WHERE name = ?", name);
    for (const auto& [library, python] : interpreters)
      database_.run("INSERT INTO environments VALUES (?, ?, ?)", name, library, python);
  });
}

int64_t Workspace::beginCampaign(const std::string& environment, const std::string& versions, std::string_view strategy,
                                 uint64_t seed) {
  const std::lock_guard lock(mutex_);
  return database_.run("INSERT INTO campaigns (environment, versions, strategy, seed) VALUES (?, ?, ?, ?) RETURNING id",
                       environment, versions, strategy, seed);
}

void Workspace::setPlan(int64_t campaign, const std::string& plan) {
  const std::lock_guard lock(mutex_);
  if (plan.empty()) {
    database_.run("DELETE FROM plans WHERE campaign = ?", campaign);
  } else {
    database_.run("INSERT OR REPLACE INTO plans VALUES (?, ?)", campaign, plan);
  }
}

std::map<int64_t, std::string> Workspace::plans() const {
  const std::lock_guard lock(mutex_);
  std::map<int64_t, std::string> all;
  for (Query row = database_.query("SELECT campaign, plan FROM plans"); row.next();) all[row.integer(0)] = row.text(1);
  return all;
}

void Workspace::recordRun(int64_t campaign, const ApiRun& run) {
  const std::lock_guard lock(mutex_);
  database_.transaction([&] {
    database_.run("INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?)", campaign, run.api, run.seconds,
                  run.cases, run.valid, run.compared, run.distinct, run.skipped);
    for (const OracleRun& each : run.oracles) {
      database_.run("INSERT OR REPLACE INTO oracle_runs VALUES (?, ?, ?, ?, ?, ?, ?)", campaign, run.api, each.oracle,
                    each.cases, each.seconds, each.skipped, each.compares);
    }
  });
}

CampaignRecord Workspace::campaign(int64_t id) const {
  const std::lock_guard lock(mutex_);
  Query head = database_.query(
      "SELECT id, environment, versions, strategy, seed, started FROM campaigns WHERE id = ?1 OR (?1 = 0 AND strategy "
      "!= ?2) ORDER BY id DESC",
      id, std::string_view(kExamination));
  if (!head.next()) throw Error("this workspace has no campaign " + (id == 0 ? "yet" : std::to_string(id)));
  CampaignRecord record{
      head.integer(0), head.text(1), head.text(2), head.text(3), static_cast<uint64_t>(head.integer(4)), head.text(5)};
  Query row = database_.query(
      "SELECT api, seconds * 1000, cases, valid, compared, distinct_cases, skipped FROM runs WHERE campaign = ?",
      record.id);
  const auto count = [&](int column) { return static_cast<size_t>(row.integer(column)); };
  while (row.next()) {
    record.apis.push_back(
        {{count(2), count(3), count(4)}, row.text(0), static_cast<double>(count(1)) / 1000, count(5), row.text(6)});
  }
  for (ApiRun& run : record.apis) {
    Query oracle = database_.query(
        "SELECT oracle, cases, seconds * 1000, skipped, compares FROM oracle_runs WHERE campaign = ? AND api = ? ORDER "
        "BY rowid",
        record.id, run.api);
    while (oracle.next()) {
      run.oracles.push_back({oracle.text(0), static_cast<size_t>(oracle.integer(1)),
                             static_cast<double>(oracle.integer(2)) / 1000, oracle.text(3), oracle.integer(4) != 0});
    }
  }
  for (Query hit = database_.query("SELECT finding FROM campaign_findings WHERE campaign = ?", record.id); hit.next();)
    record.findings.push_back(hit.integer(0));
  return record;
}

std::map<std::string, size_t> Workspace::casesByApi(const std::string& environment) const {
  const std::lock_guard lock(mutex_);
  std::map<std::string, size_t> cases;
  Query row = database_.query(
      "SELECT api, sum(cases) FROM runs JOIN campaigns ON campaign = id WHERE environment = ? GROUP BY api",
      environment);
  while (row.next()) cases[row.text(0)] = row.integer(1);
  return cases;
}

int64_t Workspace::changeStamp() const {
  const std::lock_guard lock(mutex_);
  return database_.run("SELECT data_version + total_changes() FROM pragma_data_version");
}

}  // namespace dllens
