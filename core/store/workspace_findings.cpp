#include <algorithm>

#include "core/model/codec.h"
#include "core/store/schema.h"
#include "core/store/workspace.h"

namespace dllens {
namespace {

const std::string kSummaryColumns =
    "id, api, kind, rank, suspect, reason, signal, environment, hits, verdict, note, input_text, group_key";

FindingSummary summaryIn(const Query& row) {
  return {row.integer(0),
          row.text(1),
          storedName<FindingKind>(row, 2),
          storedName<Rank>(row, 3),
          row.text(4),
          row.text(5),
          row.text(6),
          row.text(7),
          static_cast<size_t>(row.integer(8)),
          storedName<Verdict>(row, 9),
          row.text(10),
          row.text(11),
          row.text(12)};
}

void writeSignatures(Writer& writer, const Api& api) {
  writer.number(api.form);
  writer.number(static_cast<uint32_t>(api.overloads.size()));
  for (const Overload& overload : api.overloads) {
    writer.number<uint8_t>(overload.anyKeyword ? 1 : 0);
    writer.number(static_cast<uint32_t>(overload.parameters.size()));
    for (const Parameter& parameter : overload.parameters) {
      writer.text(parameter.name);
      writer.number(parameter.passing);
      writer.text(parameter.defaultText.value_or(""));
    }
  }
}

void readSignatures(Reader& reader, Api& api) {
  api.form = reader.choice(Api::Form::Property);
  for (auto overloads = reader.number<uint32_t>(); overloads > 0; --overloads) {
    Overload& overload = api.overloads.emplace_back();
    overload.anyKeyword = reader.number<uint8_t>() != 0;
    for (auto count = reader.number<uint32_t>(); count > 0; --count) {
      Parameter& parameter =
          overload.parameters.emplace_back(Parameter{reader.text(), reader.choice(Parameter::Passing::Variadic)});
      if (std::string text = reader.text(); !text.empty()) parameter.defaultText = std::move(text);
    }
  }
}

Blob detailsOf(const Finding& finding) {
  Writer writer;
  writer.input(finding.input);
  writeSignatures(writer, finding.callee);
  writer.number(static_cast<uint32_t>(finding.sides.size()));
  for (const Side& side : finding.sides) {
    for (const std::string* text : {&side.library, &side.version, &side.counterpart, &side.origin, &side.source})
      writer.text(*text);
    write(writer, side.outcome);
  }
  writer.number(static_cast<uint32_t>(finding.evidence.size()));
  for (const std::string& line : finding.evidence) writer.text(line);
  writer.number(static_cast<uint32_t>(finding.conditions.size()));
  for (const std::string& condition : finding.conditions) writer.text(condition);
  writer.value(finding.tolerance ? Value(*finding.tolerance) : Value());
  return {std::move(writer.bytes())};
}

void readDetails(Reader reader, Finding& finding) {
  finding.input = reader.input();
  finding.callee.name = finding.api;
  readSignatures(reader, finding.callee);
  for (auto count = reader.number<uint32_t>(); count > 0; --count) {
    finding.sides.push_back(
        {reader.text(), reader.text(), reader.text(), reader.text(), reader.text(), readOutcome(reader)});
  }
  for (auto count = reader.number<uint32_t>(); count > 0; --count) finding.evidence.push_back(reader.text());
  if (reader.remaining() > 0) {
    for (auto count = reader.number<uint32_t>(); count > 0; --count) finding.conditions.push_back(reader.text());
    if (const Value tolerance = reader.value(); tolerance.is<double>()) finding.tolerance = *tolerance.get<double>();
  }
  if (finding.sides.empty())
    throw Error("the workspace is damaged: finding " + std::to_string(finding.id) + " has no outcome");
}

[[noreturn]] void noSuchFinding(int64_t id) { throw Error("this workspace has no finding " + std::to_string(id)); }

}  // namespace

Workspace::Recorded Workspace::recordFinding(const Finding& finding, double weakness, int64_t campaign) {
  const std::lock_guard lock(mutex_);
  const std::string& versions = finding.sides.at(0).version;
  const Blob details = detailsOf(finding);
  Recorded recorded;
  database_.transaction([&] {
    recorded.id = database_.run(
        "UPDATE findings SET hits = hits + ?, last_campaign = ? WHERE environment = ? AND api = ? AND cause = ? "
        "RETURNING id",
        finding.hits, campaign, finding.environment, finding.api, finding.cause);
    recorded.isNews = recorded.id == 0;
    if (recorded.isNews) {
      recorded.id = database_.run(
          "INSERT INTO findings (environment, api, cause, kind, rank, suspect, reason, signal, hits, input_text, "
          "weakness,"
          " versions, first_campaign, last_campaign, details, group_key)"
          " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
          finding.environment, finding.api, finding.cause, nameOf(finding.kind), nameOf(finding.rank), finding.suspect,
          finding.reason, finding.signal, finding.hits, finding.inputText, weakness, versions, campaign, campaign,
          details, finding.group);
      database_.run(
          "UPDATE findings SET verdict = judged.verdict, note = judged.note FROM (SELECT verdict, note FROM findings"
          " WHERE group_key = ?1 AND ?1 != '' AND verdict IN ('bug', 'false-positive') ORDER BY id LIMIT 1) AS judged"
          " WHERE id = ?2",
          finding.group, recorded.id);
    } else {
      Query before = database_.query("SELECT rank FROM findings WHERE id = ?", recorded.id);
      recorded.isNews = before.next() && finding.rank < storedName<Rank>(before, 0);
      database_.run(
          "UPDATE findings SET reason = ?1, input_text = ?2, weakness = ?3, versions = ?4, details = ?5, rank = ?6,"
          " suspect = ?7, group_key = ?9 WHERE id = ?8 AND (weakness > ?3 OR versions != ?4"
          " OR (weakness = ?3 AND length(details) < length(?5)))",
          finding.reason, finding.inputText, weakness, versions, details, nameOf(finding.rank), finding.suspect,
          recorded.id, finding.group);
      database_.run("UPDATE findings SET group_key = ? WHERE id = ? AND group_key = ''", finding.group, recorded.id);
    }
    database_.run("INSERT OR IGNORE INTO campaign_findings VALUES (?, ?)", campaign, recorded.id);
    database_.run("INSERT OR REPLACE INTO sightings VALUES (?, ?, ?, 1)", recorded.id, finding.environment,
                  finding.sides[finding.faultySide()].version);
  });
  return recorded;
}

std::vector<FindingSummary> Workspace::findings(const std::string& environment) const {
  const std::lock_guard lock(mutex_);
  std::vector<FindingSummary> all;
  for (Query row =
           database_.query("SELECT " + kSummaryColumns + " FROM findings WHERE ? IN ('', environment)", environment);
       row.next();) {
    all.push_back(summaryIn(row));
  }
  std::ranges::sort(all, moreUrgent);
  return all;
}

Finding Workspace::finding(int64_t id) const {
  const std::lock_guard lock(mutex_);
  Query row = database_.query("SELECT " + kSummaryColumns + ", cause, details FROM findings WHERE id = ?", id);
  if (!row.next()) noSuchFinding(id);
  Finding finding{summaryIn(row), row.text(13)};
  readDetails(Reader(row.text(14)), finding);
  return finding;
}

void Workspace::setVerdict(int64_t id, Verdict verdict, const std::optional<std::string>& note) {
  const std::lock_guard lock(mutex_);
  if (database_.run("UPDATE findings SET verdict = ?, note = iif(?, ?, note) WHERE id = ? RETURNING 1", nameOf(verdict),
                    note.has_value(), note.value_or(""), id) == 0) {
    noSuchFinding(id);
  }
}

void Workspace::setVerdicts(const std::vector<std::pair<int64_t, Verdict>>& verdicts) {
  const std::lock_guard lock(mutex_);
  database_.transaction([&] {
    for (const auto& [id, verdict] : verdicts) {
      if (database_.run("UPDATE findings SET verdict = ? WHERE id = ? RETURNING 1", nameOf(verdict), id) == 0)
        noSuchFinding(id);
    }
  });
}

std::vector<Sighting> Workspace::sightings(int64_t finding) const {
  const std::lock_guard lock(mutex_);
  std::vector<Sighting> all;
  Query row = database_.query("SELECT environment, version, reproduces FROM sightings WHERE finding = ?", finding);
  while (row.next()) all.push_back({row.text(0), row.text(1), row.integer(2) != 0});
  return all;
}

void Workspace::addSighting(int64_t finding, const Sighting& sighting) {
  const std::lock_guard lock(mutex_);
  database_.run("INSERT OR REPLACE INTO sightings VALUES (?, ?, ?, ?)", finding, sighting.environment, sighting.version,
                sighting.reproduces);
}

}  // namespace dllens
