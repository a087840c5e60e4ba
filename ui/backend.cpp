#include "ui/backend.h"

#include <algorithm>

#include "core/model/text.h"

#include "core/session/validation.h"
#include "ui/text.h"

namespace dllens::ui {
namespace {

std::string describe(const std::vector<std::string>& names) {
  return names.size() == 1 ? names[0] : counted(names.size(), "API");
}

/// A campaign that ran nothing has failed, and the reason belongs in the job's row.
void requireCases(const CampaignResult& result) {
  if (result.cases == 0 && !result.apis.empty())
    throw Error(result.apis[0].api + " was skipped: " + result.apis[0].skipped);
}

}  // namespace

Backend::Backend(const SessionOptions& options) : session_(options) {
  // These threads mostly wait for runners, so there may be more of them than cores.
  pool_.setMaxThreadCount(16);
  writer_.setMaxThreadCount(1);
  connect(&watcher_, &QTimer::timeout, this, &Backend::refresh);
  watcher_.start(400);
  connect(&jobWatcher_, &QTimer::timeout, this, &Backend::pollJobs);
  ask([this](const Stop&) { return session_.sandboxProblem(); },
      [this](const std::string& why) {
        if (!why.empty() && !session_.limits().allowUnsandboxed) emit sandboxMissing(qt(why));
      });
}

Backend::~Backend() {
  closing_ = true;
  jobs_.reset();
  writer_.waitForDone();
  pool_.waitForDone();
}

void Backend::run(QThreadPool& pool, const std::function<std::function<void()>(const Stop&)>& work,
                  const Failed& failed) {
  pool.start([this, work, failed] {
    std::function<void()> then;
    try {
      then = work(Stop(closing_));
    } catch (const std::exception& error) {
      then = [this, failed, message = qt(error.what())] { failed ? failed(message) : emit problem(message); };
    }
    if (!closing_) QMetaObject::invokeMethod(this, then, Qt::QueuedConnection);
  });
}

void Backend::write(const std::function<void()>& change) {
  run(writer_,
      [this, change](const Stop&) -> std::function<void()> {
        change();
        return [this] { refresh(); };
      },
      {});
}

void Backend::useEnvironment(const QString& name) {
  emit busyChanged("Reading the libraries' APIs. The first time, this takes about 15 seconds.");
  loading_ = true;
  wanted_ = name.toStdString();
  const auto isLatest = latestLoad_.next();
  const auto load = [this, name](const Stop& stop) {
    const Environment environment = session_.environment(name.toStdString());
    for (const auto& [library, installation] : environment.installations) installation->start();
    std::vector<const Api*> apis;
    std::vector<std::string> problems;
    for (const Library& library : session_.libraries().all()) {
      try {
        if (!library.tested) continue;
        for (const Api& api : environment.of(library.name).apis(stop)) apis.push_back(&api);
      } catch (const Error& error) {
        problems.emplace_back(error.what());
      }
    }
    return std::tuple(environment, apis, overviewOf(session_, environment), join(problems, "\n"));
  };
  const auto show = [this, isLatest](const auto& loaded) {
    if (!isLatest()) return;
    const Environment previous = environment_;  // The panels point into it until they have been told.
    std::string problems;
    std::tie(environment_, apis_, overview_, problems) = loaded;
    loading_ = false;
    emit busyChanged({});
    emit environmentChanged();
    emit overviewChanged();
    emit selectionChanged();
    if (!problems.empty()) emit problem(qt(problems));
  };
  ask(load, show, [this](const QString& message) {
    loading_ = false;
    if (ready()) wanted_ = environment_.name;
    emit busyChanged({});
    emit overviewChanged();
    emit problem(message);
  });
}

void Backend::addEnvironment(const QString& name, const QString& python) {
  ask([this, name, python](const Stop&) { return session_.addEnvironment(name.toStdString(), python.toStdString()); },
      [this, name](const auto&) { useEnvironment(name); });
}

void Backend::refresh() {
  if (refreshing_ || environment_.name.empty()) return;
  refreshing_ = true;
  const auto read = [this, environment = environment_, stamp = overview_.stamp](const Stop&) {
    return session_.workspace().changeStamp() == stamp
               ? nullptr
               : std::make_shared<WorkspaceOverview>(overviewOf(session_, environment));
  };
  const auto failed = [this](const QString& message) {
    refreshing_ = false;
    if (std::exchange(lastRefreshError_, message) != message) emit problem(message);
  };
  ask(
      read,
      [this, name = environment_.name](const std::shared_ptr<WorkspaceOverview>& fresh) {
        refreshing_ = false;
        if (fresh) adopt(name, std::move(*fresh));
      },
      failed);
}

void Backend::adopt(const std::string& environment, WorkspaceOverview overview) {
  if (environment == environment_.name && overview.stamp >= overview_.stamp) overview_ = std::move(overview);
  emit overviewChanged();
}

bool Backend::hasWork() const { return !std::ranges::all_of(jobStatuses_, &JobStatus::ended); }

size_t Backend::submit(std::string title, std::function<void(Monitor&)> work) {
  const size_t id = jobs_->submit(std::move(title), std::move(work));
  jobWatcher_.start(150);
  pollJobs();
  return id;
}

void Backend::pollJobs() {
  const std::vector<JobStatus> before = std::exchange(jobStatuses_, jobs_->statuses());
  for (size_t i = 0; i < jobStatuses_.size(); ++i) {
    const JobStatus& job = jobStatuses_[i];
    if (job.state == JobState::Failed && (i >= before.size() || !before[i].ended()))
      emit problem(qt(job.title + " failed: " + job.error));
  }
  if (!hasWork()) jobWatcher_.stop();
  emit jobsChanged();
}

void Backend::select(const std::vector<std::string>& names) {
  if (names == selection_) return;
  selection_ = names;
  emit selectionChanged();
}

const Api* Backend::current() const {
  if (selection_.empty()) return nullptr;
  const auto found = std::ranges::find(apis_, selection_[0], &Api::name);
  return found == apis_.end() ? nullptr : *found;
}

void Backend::startFuzzing(double seconds) {
  CampaignOptions options = campaignOptions_;
  options.seconds = seconds;
  submit("Fuzz " + describe(selection_),
         [this, environment = environment_, names = selection_, options](Monitor& monitor) {
           requireCases(runCampaign(session_, environment, selectApis(session_, environment, names, monitor.stop()),
                                    options, monitor));
         });
  emit campaignStarted(false);
}

void Backend::startResuming() {
  submit("Resume a campaign", [this, environment = environment_](Monitor& monitor) {
    resumeCampaign(session_, environment, defaultWorkers(), monitor);
  });
  emit campaignStarted(false);
}

void Backend::startStarter() {
  submit("Starter campaign", [this, name = wanted_](Monitor& monitor) {
    monitor.update([](Progress& progress) { progress.activity = "listing the APIs"; });
    const Environment environment = session_.environment(name);
    requireCases(runCampaign(session_, environment, starterApis(session_, environment, monitor.stop()),
                             {.seconds = kStarterSeconds}, monitor));
  });
  emit campaignStarted(true);
}

void Backend::startValidating() {
  submit("Validate " + describe(selection_), [this, environment = environment_, names = selection_](Monitor& monitor) {
    const auto results = validateApis(session_, environment, selectApis(session_, environment, names, monitor.stop()),
                                      defaultWorkers(), monitor);
    const auto tried = std::ranges::count_if(results, [](const Validation& each) { return !each.counterpart.empty(); });
    monitor.log(grouped(std::ranges::count(results, Validity::Valid, &Validation::status)) + " of " +
                counted(tried, "counterpart") + " valid");
  });
}

}  // namespace dllens::ui
