#include "core/session/transcript.h"

#include <nlohmann/json.hpp>
#include <set>

#include "core/model/files.h"
#include "core/session/json.h"
#include "core/session/paths.h"

namespace dllens {
namespace {

/// Each record names its fields once, in `describe`, and these two go through them to write and to read.
struct Writing {
  Json json = Json::object();

  template <class T>
  void operator()(const char* name, const T& field);
};

struct Reading {
  const Json& json;

  template <class T>
  void operator()(const char* name, T& field);
};

template <class T, class Record>
concept Is = std::same_as<std::remove_const_t<T>, Record>;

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
  field("counterpart", run.counterpart);
  field("source", run.source);
  field("domain", run.domain);
  field("proposed_domain", run.proposedDomain);
  field("seconds", run.seconds);
  field("steps", run.steps);
}

template <class T>
constexpr bool kIsPlain = std::is_arithmetic_v<T> || std::is_same_v<T, std::string>;

template <class T>
Json written(const T& value) {
  if constexpr (std::is_enum_v<T>) {
    return nameOf(value);
  } else if constexpr (kIsPlain<T>) {
    return value;
  } else if constexpr (std::ranges::range<T>) {
    Json items = Json::array();
    for (const auto& item : value) items.push_back(written(item));
    return items;
  } else {
    Writing writing;
    describe(writing, value);
    return writing.json;
  }
}

template <class T>
void read(const Json& json, T& value) {
  if constexpr (std::is_enum_v<T>) {
    const auto found = named<T>(json.get<std::string>());
    if (!found) throw Error("a transcript holds the unknown word " + dump(json));
    value = *found;
  } else if constexpr (kIsPlain<T>) {
    value = json.get<T>();
  } else if constexpr (std::ranges::range<T>) {
    for (const Json& item : json) read(item, value.emplace_back());
  } else {
    Reading reading{json};
    describe(reading, value);
  }
}

template <class T>
void Writing::operator()(const char* name, const T& field) {
  json[name] = written(field);
}

template <class T>
void Reading::operator()(const char* name, T& field) {
  if (json.contains(name)) read(json.at(name), field);
}

template <class T>
T parsed(std::string_view text) try {
  T value;
  read(parseJson(text), value);
  return value;
} catch (const Json::exception& error) {
  throw Error("a transcript is damaged: " + std::string(error.what()));
}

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
  run.id = workspace.saveSynthesis(run.id, run.api, nameOf(run.status), transcriptOf(run));
}

std::vector<Synthesis> storedSyntheses(const Workspace& workspace, const std::string& api) {
  return synthesesIn(workspace.syntheses(api));
}

std::vector<Synthesis> waitingSyntheses(const Workspace& workspace) {
  return synthesesIn(workspace.syntheses("", nameOf(Synthesis::Status::Waiting)));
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
