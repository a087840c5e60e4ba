#include "core/session/environments/provisioning.h"

#include <fcntl.h>
#include <sys/file.h>

#include <future>

#include "core/session/settings/limit_preferences.h"
#include "tests/session/pythons.h"
#include "tests/support/scripted_server.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;
namespace fs = std::filesystem;

class ProvisioningTest : public QObject {
  Q_OBJECT

  static constexpr int kPatience = 180000;
  Scratch scratch_;
  NewUser user_{scratch_};
  Session session_{{scratch_.path("workspace")}};
  std::string bare_;
  std::string torchOnly_;
  std::string complete_;

  std::map<std::string, FoundPython> found() {
    std::map<std::string, FoundPython> all;
    for (const FoundPython& each : findPythons(session_, {})) all[each.python] = each;
    return all;
  }
  static std::string logOf(const Monitor& monitor) { return join(monitor.logFrom(0), "\n"); }
  static fs::path made() { return dataFolder() + "/envs/default"; }

 private slots:
  void initTestCase() {
    bare_ = user_.environment("home/.venv", {});
    torchOnly_ = user_.environment("home/.virtualenvs/one", {"numpy", "torch"});
    complete_ = user_.completeEnvironment("elsewhere/conda");
    scratch_.write("home/.conda/environments.txt", scratch_.path("elsewhere/conda") + "\n/no/such/folder\n");
  }

  void theShippedPinsAreThoseOfTheDefaultEnvironment() {
    QCOMPARE(fs::canonical(resourceFolder() + "/requirements.txt").filename().string(), "requirements-default.txt"s);
    qunsetenv("DLLENS_REQUIREMENTS");
    const std::string words = describeCreation();
    qputenv("DLLENS_REQUIREMENTS", scratch_.path("requirements.txt").c_str());
    for (const char* part : {"torch==", "tensorflow-cpu==", " GB", "envs/default"}) VERIFY_CONTAINS(words, part);
  }

  void environmentsAreFoundWithTheirVersionsAndTheBestComesFirst() {
    QCOMPARE(findPythons(session_, {}).at(0).python, complete_);
    const auto all = found();
    QVERIFY(all.at(complete_).complete && all.at(complete_).versions.contains("tensorflow"));
    QVERIFY(all.at(torchOnly_).usable && !all.at(torchOnly_).complete);
    QCOMPARE(all.at(torchOnly_).versions.at("torch"), all.at(complete_).versions.at("torch"));
    VERIFY_CONTAINS(all.at(bare_).problem, "no NumPy");
  }

  void nothingInTheCurrentFolderOrTheWorkspaceIsRun() {
    for (const char* folder : {"checkout/.venv/bin/", "workspace/env/bin/"}) {
      for (const char* name : {"python", "python3"})
        fs::permissions(scratch_.write(folder + std::string(name), "#!/bin/sh\ntouch " + scratch_.path("ran") + "\n"),
                        fs::perms::owner_all);
    }
    fs::create_directory_symlink(scratch_.path("checkout/.venv"), scratch_.path("home/.virtualenvs/linked"));
    session_.workspace().setEnvironment("theirs", {{"torch", scratch_.path("checkout/.venv/bin/python")}});
    const fs::path before = fs::current_path();
    fs::current_path(scratch_.path("checkout"));
    qputenv("VIRTUAL_ENV", scratch_.path("checkout/.venv").c_str());
    qputenv("CONDA_PREFIX", scratch_.path("workspace/env").c_str());
    qputenv("PATH", ".venv/bin:/usr/bin:/bin");
    QVERIFY(found().contains(complete_));
    QVERIFY(!fs::exists(scratch_.path("ran")));

    // The home folder is the user's own, and from there the checkout's environment is one that they activated.
    fs::current_path(scratch_.path("home"));
    QVERIFY(found().contains(torchOnly_));
    QVERIFY(fs::exists(scratch_.path("ran")));
    fs::current_path(before);
    fs::remove(scratch_.path("home/.virtualenvs/linked"));
    qunsetenv("VIRTUAL_ENV");
    qunsetenv("CONDA_PREFIX");
  }

  void aCompleteEnvironmentIsAdoptedForAllWorkspaces() {
    NewUser::remember(bare_);
    VERIFY_CONTAINS(whatDefaultLacks(session_), "no NumPy");
    QCOMPARE(adoptFoundPython(session_, {}).value_or(FoundPython()).python, complete_);
    Session other({scratch_.path("other")});
    QCOMPARE(other.environment(kDefaultEnvironment).python, complete_);
    QCOMPARE(whatDefaultLacks(other), ""s);
    QVERIFY(other.workspace().environments().empty());
    QVERIFY(!adoptFoundPython(other, {}));
  }

  void aChoiceByHandStandsAndABadOneChangesNothing() {
    QCOMPARE(useByDefault(session_, scratch_.path("home/.virtualenvs/one")).python, torchOnly_);
    QCOMPARE(whatDefaultLacks(session_), torchOnly_ + " has no TensorFlow");
    QVERIFY(!adoptFoundPython(session_, {}));
    VERIFY_CONTAINS(errorOf([&] { useByDefault(session_, bare_); }), "no NumPy");
    VERIFY_CONTAINS(errorOf([&] { useByDefault(session_, "/no/such/python"); }), "no Python interpreter");
    QCOMPARE(preferredPython(), torchOnly_);

    Session theirs({scratch_.path("theirs")});
    theirs.workspace().setEnvironment(kDefaultEnvironment, {{"torch", "/their/python"}});
    QVERIFY(!adoptFoundPython(theirs, {}));
    useByDefault(theirs, complete_);
    QCOMPARE(whatDefaultLacks(theirs), ""s);

    NewUser::remember("/gone/bin/python");
    QCOMPARE(preferredPython(), defaultPython());
  }

  void creationWaitsForTheLockAndCanBeCancelled() {
    fs::create_directories(made().parent_path());
    const Descriptor lock(open((made().parent_path() / ".lock").c_str(), O_WRONLY | O_CREAT, 0666));
    QCOMPARE(flock(lock.get(), LOCK_EX), 0);
    Monitor monitor;
    auto error = std::async(std::launch::async, [&] { return errorOf([&] { createDefaultEnvironment(monitor); }); });
    const auto cancel = qScopeGuard([&] { monitor.cancel(); });
    QTRY_VERIFY_WITH_TIMEOUT(contains(monitor.progress().activity, "waiting"), kPatience);
    monitor.cancel();
    QCOMPARE(error.get(), "cancelled"s);
    QVERIFY(!fs::exists(made()));
  }

  void aCreationThatFailsNamesTheCauseAndIsNotUsed() {
    user_.require({"tiny"});
    Monitor monitor;
    VERIFY_CONTAINS(errorOf([&] { createDefaultEnvironment(monitor); }), "tiny==1.0");
    QVERIFY(isCreationUnfinished() && !fs::exists(made() / "installed.txt"));
    VERIFY_CONTAINS(errorOf([&] { useByDefault(session_, made()); }), "unfinished");
    NewUser::remember(made() / "bin/python");
    VERIFY_CONTAINS(whatDefaultLacks(session_), "unfinished");
  }

  void aDownloadThatStallsIsCancelled() {
    const ScriptedServer server([](const HttpRequest&, size_t) { return HttpResponse{.stalls = true}; });
    qputenv("PIP_FIND_LINKS", (server.url() + "/wheels/").c_str());
    Monitor monitor;
    auto error = std::async(std::launch::async, [&] { return errorOf([&] { createDefaultEnvironment(monitor); }); });
    const auto cancel = qScopeGuard([&] { monitor.cancel(); });
    QTRY_VERIFY_WITH_TIMEOUT(!server.requests().empty(), kPatience);
    monitor.cancel();
    QCOMPARE(error.get(), "cancelled"s);
    qunsetenv("PIP_FIND_LINKS");
    VERIFY_CONTAINS(logOf(monitor), "resuming");
    QVERIFY(isCreationUnfinished());
  }

  void itResumesMendsAHalfInstalledPackageAndThenDoesNothing() {
    user_.buildWheel("tiny");
    const std::string site = NewUser::siteOf(made() / "bin/python");
    writeFile(site + "/tiny-1.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: tiny\nVersion: 1.0\n");
    writeFile(made() / "kept", "");
    Monitor monitor;
    const std::string python = createDefaultEnvironment(monitor);
    VERIFY_CONTAINS(logOf(monitor), "Successfully installed tiny-1.0");
    QCOMPARE(monitor.progress().fraction, 1.0);
    QVERIFY(fs::exists(made() / "kept") && !isCreationUnfinished());
    QCOMPARE(readBytes(made() / "installed.txt"), readBytes(scratch_.path("requirements.txt")));
    QVERIFY(fs::directory_iterator(site + "/__pycache__")->path().filename().string().starts_with("tiny_module."));
    QCOMPARE(run({python, "-c", "import tiny_module; print(tiny_module.ANSWER)"}).output, "42\n"s);
    QVERIFY(useByDefault(session_, python).complete);

    VERIFY_CONTAINS(describeCreation(), "nothing is downloaded");
    Monitor again;
    QCOMPARE(createDefaultEnvironment(again), python);
    QCOMPARE(logOf(again), ""s);
  }

  void otherPinsStartAnewAndDoWithoutTheCpuWheel() {
    user_.buildWheel("torch");
    user_.require({"torch"});
    qputenv("DLLENS_TORCH_INDEX", ("file://" + made().string() + "/no-index").c_str());
    VERIFY_CONTAINS(describeCreation(), "in place of what is there");
    Monitor monitor;
    createDefaultEnvironment(monitor);
    VERIFY_CONTAINS(logOf(monitor), "from the ordinary package index");
    VERIFY_CONTAINS(logOf(monitor), "Successfully installed torch-1.0");
    QVERIFY(!fs::exists(made() / "kept"));
  }

  void limitsAreRememberedAndABadFileIsNamed() {
    const LimitPreferences defaults{5, 4096};
    QVERIFY(loadLimitPreferences(defaults) == defaults);
    saveLimitPreferences({1.5, 512, 3});
    QVERIFY(loadLimitPreferences(defaults) == LimitPreferences({1.5, 512, 3}));
    for (const char* text : {"[]", "{\"timeout\": 0}", "{\"memory\": \"much\"}", "{\"workers\": -1}", "{"}) {
      scratch_.write("config/dllens/limits.json", text);
      VERIFY_CONTAINS(errorOf([&] { loadLimitPreferences(defaults); }), "limits.json: ");
    }
  }
};

QTEST_GUILESS_MAIN(ProvisioningTest)
#include "provisioning_test.moc"
