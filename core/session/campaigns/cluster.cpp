#include "core/session/campaigns/cluster.h"

#include <fmt/core.h>
#include <sys/socket.h>

#include <deque>

#include "core/model/codec.h"
#include "core/model/text.h"
#include "core/runner/process.h"
#include "core/session/campaigns/ledger.h"
#include "core/session/campaigns/share.h"
#include "core/session/environments/provisioning.h"
#include "core/session/settings/folders.h"

namespace dllens {
namespace {

/// A client must be of the cluster's own release of Dask, which is most likely the one on the user's path.
std::string daskPython() {
  if (const std::string chosen = variable("DLLENS_DASK_PYTHON"); !chosen.empty()) {
    if (findProgram(chosen).empty()) throw Error("DLLENS_DASK_PYTHON names " + chosen + ", which is no program");
    return findProgram(chosen);
  }
  const std::filesystem::path dask = findProgram("dask");
  for (const std::string& python : {dask.empty() ? "" : (dask.parent_path() / "python3").string(),
                                    dataFolder() + "/envs/cluster/bin/python", preferredPython()}) {
    if (std::string found = python.empty() ? "" : findProgram(python); !found.empty()) return found;
  }
  throw Error("a cluster needs a Python with Dask's 'distributed'; name one with DLLENS_DASK_PYTHON");
}

/// Our end of `resources/cluster/client.py`, which has the protocol.
class DaskClient {
 public:
  enum class News : uint8_t { Slots, Done, Failed };
  struct Message {
    News news;
    uint32_t number;
    std::string body;
  };

  DaskClient(const std::string& scheduler, bool needsGpu) {
    auto [ours, theirs] = socketPair(SOCK_STREAM);
    channel_ = std::move(ours);
    process_.emplace(Command{{daskPython(), resourceFolder() + "/cluster/client.py", scheduler, needsGpu ? "GPU" : ""},
                             {},
                             -1,
                             errors_.descriptor(),
                             theirs.get()});
  }
  DaskClient(const DaskClient&) = delete;
  DaskClient& operator=(const DaskClient&) = delete;
  /// It is given a moment to stop the workers' programs.
  ~DaskClient() {
    shutdown(channel_.get(), SHUT_RDWR);
    process_->wait(900);
  }

  void submit(size_t number, const std::string& request) {
    Writer writer;
    writer.number(static_cast<uint32_t>(number));
    if (!sendMessage(channel_.get(), writer.bytes() + request)) fail();
  }

  std::optional<Message> next() {
    if (!channel_.readable(50)) return std::nullopt;
    const std::optional<std::string> bytes = receiveMessage(channel_.get());
    if (!bytes) fail();
    Reader reader(*bytes);
    return Message{reader.choice(News::Failed), reader.number<uint32_t>(),
                   std::string(reader.take(reader.remaining()))};
  }

 private:
  [[noreturn]] void fail() {
    process_->wait(2000);
    const std::string last = split(errors_.tail(2000), '\n').back();
    throw Error(last.empty() ? "the cluster's client ended without a word" : last);
  }

  Descriptor channel_;
  Spool errors_;
  std::optional<Process> process_;
};

class ClusterCampaign {
 public:
  ClusterCampaign(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                  const CampaignOptions& options, Monitor& monitor)
      : session_(session),
        environment_(environment),
        apis_(apis),
        options_(options),
        monitor_(monitor),
        client_(options.scheduler, options.device != "cpu") {}

  CampaignResult run() {
    monitor_.update([](Progress& progress) { progress.activity = "connecting to the scheduler"; });
    // A wrong address must leave no campaign behind.
    while (!slots_) {
      monitor_.stop().throwIfRequested();
      listen();
    }
    ledger_.emplace(session_, environment_, apis_, options_, monitor_);
    started_ = monitor_.activeSeconds();
    std::ranges::copy(ledger_->unfinished(), std::back_inserter(waiting_));
    total_ = waiting_.size();
    while (!(waiting_.empty() && running_.empty()) && !monitor_.stop().cancelled()) {
      // Some more than can run, so that no worker waits for us, and a cluster that adapts has reason to grow.
      // Time cannot be shared out before there is a worker; one share then asks for it.
      const size_t wanted = options_.seconds && *slots_ == 0 ? 1 : 2 * *slots_ + 2;
      while (!waiting_.empty() && running_.size() < wanted && !monitor_.paused()) submit();
      listen();
    }
    return ledger_->close(elapsed());
  }

 private:
  double elapsed() const { return monitor_.activeSeconds() - started_; }

  void submit() {
    const size_t api = waiting_.front();
    CampaignOptions share = options_;
    if (share.seconds)
      *share.seconds /=
          std::ceil(static_cast<double>(total_) / static_cast<double>(std::max<size_t>(slots_.value_or(1), 1)));
    client_.submit(api, shareRequest(session_, environment_, apis_[api].name, share));
    running_.insert(api);
    waiting_.pop_front();
  }

  void listen() {
    const std::optional<DaskClient::Message> message = client_.next();
    if (!message) return;
    if (message->news == DaskClient::News::Slots) {
      slots_ = message->number;
      const std::string what = options_.device == "cpu" ? "thread" : "GPU";
      monitor_.log(message->number > 0        ? "The cluster has " + counted(message->number, what) + "."
                   : options_.device == "cpu" ? "The cluster has no worker yet; waiting for one."
                                              : "No worker has the resource GPU yet; waiting for one.");
      monitor_.update(
          [&](Progress& progress) { progress.activity = "on " + counted(message->number, what) + " of the cluster"; });
    } else if (running_.erase(message->number) > 0) {
      take(message->number, message->news == DaskClient::News::Done
                                ? shareResultIn(message->body)
                                : ShareResult{{.skipped = printable(message->body)}});
    }
  }

  void take(size_t api, ShareResult result) {
    result.run.api = apis_[api].name;
    if (!result.learnt.empty()) {
      const TemporaryFolder folder;
      writeFile(Workspace::fileIn(folder.path()), result.learnt);
      session_.workspace().merge(folder.path(), "");
    }
    for (const std::string& line : result.log) monitor_.log(line);
    if (result.log.empty() && !result.run.skipped.empty())
      monitor_.log(result.run.api + " skipped: " + result.run.skipped);
    for (const Finding& finding : result.findings) ledger_->record(finding, monitor_.stop());
    ledger_->record(api, result.run);
    ledger_->setFinished(api, true);
    ledger_->savePlan(elapsed());
    const double seconds = elapsed();
    monitor_.update([&](Progress& progress) {
      progress += result.run;
      progress.paths += result.run.pathsReached;
      progress.activity = result.run.api;
      progress.seconds = seconds;
      progress.fraction = 1 - static_cast<double>(waiting_.size() + running_.size()) / static_cast<double>(total_);
    });
  }

  Session& session_;
  const Environment& environment_;
  const std::vector<Selected>& apis_;
  const CampaignOptions& options_;
  Monitor& monitor_;
  DaskClient client_;
  std::optional<Ledger> ledger_;
  std::optional<size_t> slots_;  ///< the shares that can run at once; absent until the scheduler has answered
  std::deque<size_t> waiting_;
  std::set<size_t> running_;
  size_t total_ = 0;
  double started_ = 0;
};

}  // namespace

CampaignResult runOnCluster(Session& session, const Environment& environment, const std::vector<Selected>& apis,
                            const CampaignOptions& options, Monitor& monitor) {
  if (!options.against.empty() || !options.coverage.empty() || !options.gcov.empty())
    throw UsageError(
        "a cluster's workers have one environment and no shared disk, so --against, --coverage and --gcov work only on "
        "one machine");
  return ClusterCampaign(session, environment, apis, options, monitor).run();
}

}  // namespace dllens
