#include "core/session/counterparts/transcript.h"

#include <set>

#include "core/model/files.h"
#include "core/session/records/records.h"
#include "core/session/settings/folders.h"

namespace dllens {
namespace records {

void describe(auto& field, Is<Usage> auto& usage) {
  field("input", usage.input);
  field("output", usage.output);
  field("dollars", usage.dollars);
  field("estimated", usage.estimated);
}

void describe(auto& field, Is<Reply> auto& reply) {
  field("text", reply.text);
  field("reasoning", reply.reasoning);
  field("model", reply.model);
  field("usage", reply.usage);
  field("truncated", reply.truncated);
}

void describe(auto& field, Is<Mismatch> auto& mismatch) {
  field("input", mismatch.input);
  field("expected", mismatch.expected);
  field("actual", mismatch.actual);
  field("reason", mismatch.reason);
}

void describe(auto& field, Is<Step> auto& step) {
  field("kind", step.kind);
  field("round", step.round);
  field("iteration", step.iteration);
  field("state", step.state);
  field("summary", step.summary);
  field("system", step.system);
  field("prompt", step.prompt);
  field("answered", step.answered);
  field("reply", step.reply);
  field("cached", step.cached);
  field("source", step.source);
  field("library", step.library);
  field("domain", step.domain);
  field("agreements", step.agreements);
  field("failures", step.failures);
  field("mismatches", step.mismatches);
  field("feedback", step.feedback);
}

void describe(auto& field, Is<Synthesis> auto& run) {
  field("api", run.api);
  field("library", run.library);
  field("via", run.via);
  field("samples", run.limits.samples);
  field("refinements", run.limits.refinements);
  field("rounds", run.limits.rounds);
  field("status", run.status);
  field("reason", run.reason);
  field("nature", run.nature.kind);
  field("nature_reason", run.nature.reason);
  field("hints", run.hints);
  field("examples", run.examples);
  field("counterpart", run.counterpart);
  field("source", run.source);
  field("domain", run.domain);
  field("proposed_domain", run.proposedDomain);
  field("seconds", run.seconds);
  field("steps", run.steps);
}

}  // namespace records

namespace {

using records::parsed;
using records::written;

std::vector<Synthesis> synthesesIn(const std::map<int64_t, std::string>& transcripts) {
  std::vector<Synthesis> runs;
  for (const auto& [id, transcript] : transcripts) runs.emplace_back(synthesisIn(transcript)).id = id;
  return runs;
}

}  // namespace

std::string transcriptOf(const Synthesis& run) { return dump(written(run)); }
Synthesis synthesisIn(std::string_view transcript) { return parsed<Synthesis>(transcript); }
std::string encodeReply(const Reply& reply) { return dump(written(reply)); }
Reply decodeReply(std::string_view text) { return parsed<Reply>(text); }

void store(Workspace& workspace, Synthesis& run) {
  // A reply may have been pasted since this copy of the run was read.
  static std::mutex merging;
  const std::lock_guard lock(merging);
  const std::vector<Step> stored =
      run.id != 0 && run.via == Via::Batch ? storedSynthesis(workspace, run.id).steps : std::vector<Step>();
  for (size_t i = 0; i < std::min(stored.size(), run.steps.size()); ++i) {
    Step& own = run.steps[i];
    if (own.answered || !stored[i].answered || own.kind != stored[i].kind || own.round != stored[i].round) continue;
    own.reply = stored[i].reply;
    own.answered = true;
  }
  run.id = workspace.saveSynthesis(run.id, run.api, nameOf(run.status), transcriptOf(run));
}

std::vector<Synthesis> storedSyntheses(const Workspace& workspace, const std::string& api) {
  return synthesesIn(workspace.syntheses(api));
}

std::vector<Synthesis> synthesesThatAre(Synthesis::Status status, const Workspace& workspace) {
  return synthesesIn(workspace.syntheses("", nameOf(status)));
}

Synthesis storedSynthesis(const Workspace& workspace, int64_t id) {
  const std::string transcript = workspace.synthesis(id);
  if (transcript.empty()) throw Error("there is no run of synthesis " + std::to_string(id) + " in this workspace");
  return synthesesIn({{id, transcript}}).front();
}

std::vector<Synthesis> recordedSyntheses() {
  std::error_code missing;
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(resourceFolder() + "/transcripts", missing))
    files.insert(entry.path());
  std::vector<Synthesis> runs;
  for (const std::filesystem::path& file : files) runs.emplace_back(synthesisIn(readText(file))).recorded = true;
  return runs;
}

}  // namespace dllens
