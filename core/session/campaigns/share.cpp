#include "core/session/campaigns/share.h"

#include <fmt/core.h>
#include <sys/socket.h>
#include <unistd.h>

#include <future>

#include "core/model/files.h"
#include "core/model/finding_codec.h"
#include "core/model/text.h"
#include "core/runner/process.h"
#include "core/session/campaigns/plan.h"
#include "core/session/findings/rules_in_force.h"

namespace dllens {
namespace {

constexpr int kIdleMilliseconds = 60000;
constexpr std::array<size_t ApiRun::*, 9> kCounts{&ApiRun::cases,  &ApiRun::valid,         &ApiRun::compared,
                                                  &ApiRun::meant,  &ApiRun::meantAndValid, &ApiRun::distinct,
                                                  &ApiRun::values, &ApiRun::paths,         &ApiRun::pathsReached};

std::string excerptOf(Workspace& workspace, const std::string& api, const std::string& environment) {
  const TemporaryFolder folder;
  workspace.excerpt(api, folder.path(), environment, kDefaultEnvironment);
  return readBytes(Workspace::fileIn(folder.path()), kMessageLimit);
}

/// Keeps its libraries imported from one share to the next. All its shares are of one campaign.
class ShareServer {
 public:
  ShareResult answer(Reader request, Monitor& monitor) {
    ShareResult result;
    try {
      run(request, monitor, result);
    } catch (const Error& error) {
      result.run.skipped = error.what();
    }
    result.log = monitor.logFrom(0);
    return result;
  }

 private:
  void run(Reader& request, Monitor& monitor, ShareResult& result) {
    if (const std::string version = request.text(); version != DLLENS_VERSION)
      throw Error(fmt::format("a worker has DLLens Workbench {}, not {}", DLLENS_VERSION, version));
    const std::string versions = request.text();
    const Limits limits{.caseSeconds = request.number<double>(),
                        .memoryBytes = request.number<uint64_t>(),
                        .allowUnsandboxed = request.number<uint8_t>() != 0};
    const std::string rules = folder_.path() + "/triage.txt";
    writeFile(rules, request.text());
    Plan plan = planIn(request.text());
    if (plan.apis.size() != 1) throw Error("a share is of one API");
    if (!session_) session_.emplace(SessionOptions{folder_.path() + "/workspace", limits});
    const Environment environment = session_->environment(kDefaultEnvironment);
    if (environment.versions() != versions) {
      throw Error(fmt::format("a worker's {} has {}, not {}; set DLLENS_PYTHON there to an interpreter that has those",
                              environment.python,
                              environment.versions().empty() ? "no libraries" : environment.versions(), versions));
    }
    writeFile(Workspace::fileIn(folder_.path() + "/given"), request.text());
    Workspace& workspace = session_->workspace();
    workspace.merge(folder_.path() + "/given", "");
    const size_t known = workspace.syntheses(plan.apis[0]).size();
    plan.options.workers = 1;
    plan.options.rules = rules;
    plan.options.divert = [&](const Finding& finding) { result.findings.push_back(finding); };
    result.run = runCampaign(*session_, environment, selectApis(*session_, environment, plan.apis, monitor.stop()),
                             plan.options, monitor)
                     .apis.at(0);
    if (workspace.syntheses(plan.apis[0]).size() > known) result.learnt = excerptOf(workspace, plan.apis[0], "");
  }

  TemporaryFolder folder_;
  std::optional<Session> session_;
};

}  // namespace

std::string shareRequest(Session& session, const Environment& environment, const std::string& api,
                         const CampaignOptions& options) {
  Writer writer;
  writer.text(DLLENS_VERSION);
  writer.text(environment.versions());
  const Limits limits = session.limits();
  writer.number(limits.caseSeconds);
  writer.number<uint64_t>(limits.memoryBytes);
  writer.number<uint8_t>(limits.allowUnsandboxed ? 1 : 0);
  std::error_code ignored;
  writer.text(std::filesystem::exists(userRulesFile(), ignored) ? readText(userRulesFile()) : "");
  writer.text(planOf(environment, {api}, options));
  writer.text(excerptOf(session.workspace(), api, environment.name));
  return std::move(writer.bytes());
}

std::string encode(const ShareResult& result) {
  Writer writer;
  for (const auto count : kCounts) writer.number<uint64_t>(result.run.*count);
  writer.number(result.run.seconds);
  writer.text(result.run.skipped);
  writer.number(static_cast<uint32_t>(result.run.oracles.size()));
  for (const OracleRun& run : result.run.oracles) {
    writer.text(run.oracle);
    writer.number<uint64_t>(run.cases);
    writer.number(run.seconds);
    writer.text(run.skipped);
    writer.number<uint8_t>(run.compares ? 1 : 0);
  }
  writer.text(result.learnt);
  writer.number(static_cast<uint32_t>(result.log.size()));
  for (const std::string& line : result.log) writer.text(line);
  for (const Finding& finding : result.findings) write(writer, finding);
  return std::move(writer.bytes());
}

ShareResult shareResultIn(std::string_view reply) {
  Reader reader(reply);
  ShareResult result;
  for (const auto count : kCounts) result.run.*count = reader.number<uint64_t>();
  result.run.seconds = reader.number<double>();
  result.run.skipped = printable(reader.text());
  for (auto count = reader.number<uint32_t>(); count > 0; --count) {
    result.run.oracles.push_back({printable(reader.text()), reader.number<uint64_t>(), reader.number<double>(),
                                  printable(reader.text()), reader.number<uint8_t>() != 0});
  }
  result.learnt = reader.text();
  for (auto count = reader.number<uint32_t>(); count > 0; --count) result.log.push_back(printable(reader.text()));
  while (reader.remaining() > 0) result.findings.push_back(readFinding(reader));
  return result;
}

void serveShares(int input, int output) {
  ShareServer server;
  while (isReadable(input, kIdleMilliseconds)) {
    const std::optional<std::string> request = receiveMessage(input);
    if (!request) return;
    Monitor monitor;
    auto work = std::async(std::launch::async, [&] { return server.answer(Reader(*request), monitor); });
    // Nothing more is sent before the reply, so this is the worker going away.
    while (work.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
      if (isReadable(input, 0)) monitor.cancel();
    }
    if (monitor.stop().cancelled() || !sendMessage(output, encode(work.get()))) return;
  }
}

std::optional<std::string> receiveMessage(int descriptor) {
  const auto take = [&](size_t size) -> std::optional<std::string> {
    std::string bytes(size, '\0');
    for (size_t at = 0; at < size;) {
      const ssize_t count = read(descriptor, bytes.data() + at, size - at);
      if (count == 0 || (count < 0 && errno != EINTR)) return std::nullopt;
      at += std::max<ssize_t>(count, 0);
    }
    return bytes;
  };
  const std::optional<std::string> head = take(sizeof(uint32_t));
  if (!head) return std::nullopt;
  const auto size = Reader(*head).number<uint32_t>();
  if (size > kMessageLimit) throw Error("a message is larger than the limit of " + counted(kMessageLimit, "byte"));
  return take(size);
}

bool sendMessage(int descriptor, std::string_view message) {
  Writer writer;
  writer.text(message);
  for (std::string_view rest = writer.bytes(); !rest.empty();) {
    const ssize_t count = send(descriptor, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return false;
    rest.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return true;
}

}  // namespace dllens
