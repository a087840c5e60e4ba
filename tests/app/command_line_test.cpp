#include <QProcess>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "core/model/files.h"
#include "core/session/settings/folders.h"
#include "tests/support/program.h"
#include "tests/support/scripted_server.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class CommandLineTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Scratch> scratch_;
  Ran last_;

  std::vector<std::string> command(const std::vector<std::string>& words) const {
    return commandIn(scratch_->path("a workspace"), words);
  }

  nlohmann::json dllens(const std::vector<std::string>& words) {
    last_ = run(command(words));
    return nlohmann::json::parse(last_.output);
  }

  static bool hasFields(const nlohmann::json& object, const std::string& names) {
    return std::ranges::all_of(split(names, ' '), [&](const std::string& name) { return object.contains(name); });
  }

  /// The processes that this test's programs started, which all name its scratch folder as their adapter's.
  size_t runners() const { return processesNaming(scratch_->path("adapters")); }

 private slots:
  void init() {
    usePlantedLibrary();
    scratch_ = std::make_unique<Scratch>();
  }

  void constraintsAreAddedFromAFileOrNotAtAll() {
    const std::string bad = scratch_->write("bad.txt", "x.ndims == 1\n\nx.ndims ==\n");
    VERIFY_CONTAINS(dllens({"constraint", "add", "planted.negative", "@" + bad})["error"].get<std::string>(),
                    "bad.txt:3");
    const std::string good =
        scratch_->write("good.txt", "\xef\xbb\xbf# mine\r\nx.ndims == 2  # it's flat\r\n\r\n x.dtype != 'int8'\r\n");
    const auto added = dllens({"constraint", "add", "planted.negative", "@" + good})[0]["paths"][0]["constraints"];
    QCOMPARE(added.size(), 2U);
    QVERIFY(added[0]["text"] == "x.ndims == 2" && added[1]["text"] == "x.dtype != 'int8'");
  }

  void aFindingIsExaminedNarrowedGroupedAndExported() {
    const std::string file = scratch_->write("f.py", "def f(x):\n    return -np.abs(x)\n");
    const auto id =
        dllens({"counterpart", "add", "planted.negative", "--library", "numpy", "--file", file})[0]["counterpart"];
    QVERIFY(dllens({"examine", "planted.negative", "x=float32([-0.01])", "--counterpart", id, "--tolerance", "paper"})
                .empty());
    const auto found = dllens({"examine", "planted.negative", "x=float32([-2, 3])", "--counterpart", id});
    QVERIFY(hasFields(found.at(0), "id rank group conditions oracle decided_by facts"));
    const std::string finding = found[0]["id"].dump();
    QVERIFY(dllens({"narrow", finding})["accepted"] == false);
    QVERIFY(dllens({"narrow", finding, "--to", "all(x >= 0)"})["accepted"] == true);
    QVERIFY(dllens({"findings", "--grouped"})[0]["verdict"] == "false-positive");
    QVERIFY(dllens({"verdict", finding, "open", "--group"})["verdict"] == "open");
    QVERIFY(dllens({"recheck", finding})[0]["history"][0]["state"] == "present");
    QVERIFY(dllens({"repair", finding})[0]["status"] == "valid");
    QVERIFY(hasFields(dllens({"rules"}).at(0), "name because place enabled"));

    VERIFY_CONTAINS(dllens({"export", scratch_->path("c.html")})["error"].get<std::string>(), "no campaign yet");
    const auto oracles = dllens({"fuzz", "planted.negative", "--cases", "50"})["apis"][0]["oracles"];
    QVERIFY(oracles["crash"]["cases"] == 50 && oracles["crash"]["skipped"].is_null());
    QVERIFY(oracles["gradient"]["cases"] == 0 && oracles["gradient"]["skipped"] == "Planted has no gradients");
    QVERIFY(dllens({"examine", "planted.double", "x=float32([1])", "--oracles", "none"}).empty());
    VERIFY_CONTAINS(last_.errors, "gradient was skipped: it was not asked for");
    QVERIFY(dllens({"export", scratch_->path("c"), "--format", "junit"})["format"] == "junit");
    VERIFY_CONTAINS(dllens({"fuzz", "planted.negative", "--tolerance", "-1"})["error"].get<std::string>(),
                    "not negative");
  }

  void synthesisAnswersInTheDocumentedFields() {
    const auto runs = dllens({"synth", "planted.negative", "planted.absent", "--via", "search", "--library", "numpy"});
    QCOMPARE(last_.status, 0);
    QVERIFY(hasFields(runs[0], "api status iterations source") && runs[0]["status"] == "valid");
    QVERIFY(runs[1]["status"] == "failed" && runs[1]["source"].is_null());
    QVERIFY(dllens({"transcript", "planted.negative"})["steps"].back()["source"] == runs[0]["source"]);
    const auto files = dllens({"counterpart", "export", scratch_->path("out")})["files"];
    QVERIFY(dllens({"counterpart", "import", files[0]})[0]["counterpart"] == runs[0]["counterpart"]);
    QCOMPARE(dllens({"counterpart", "log", runs[0]["counterpart"]}).size(), 1U);

    VERIFY_CONTAINS(dllens({"synth", "planted.negative", "--via", "llm"})["error"].get<std::string>(),
                    "no model is chosen");
    QCOMPARE(last_.status, 2);
    qputenv("OPENAI_API_KEY", "sk-scripted-secret-0123456789");
    const ScriptedServer server([](const HttpRequest& request, size_t) {
      return HttpResponse{401, {}, {"{\"error\": \"not " + request.headers.at("authorization") + "\"}"}};
    });
    const auto refused =
        dllens({"synth", "planted.negative", "--via", "llm", "--llm-url", server.url(), "--model", "m"});
    QVERIFY(last_.status == 1 && refused[0]["status"] == "failed" && refused[0]["state"] == "stopped");
    QVERIFY(!contains(last_.output + last_.errors, "sk-scripted"));
    QVERIFY(dllens({"synth", "planted.negative", "--via", "batch"})[0]["status"] == "waiting");
    QVERIFY(dllens({"batch", "export", scratch_->path("prompts.jsonl")})["prompts"] == 3);
    dllens({"batch", "import", scratch_->path("prompts.jsonl")});
    QCOMPARE(last_.status, 1);
  }

  void theMainJobRunsFromCounterpartToReport() {
    const std::string file = scratch_->write("f.py",
                                             "\xef\xbb\xbf"
                                             "def f(x, y):\r\n    return np.maximum(x, y)\r\n");
    const auto added = dllens({"counterpart", "add", "planted.maximum", "--library", "numpy", "--file", file})[0];
    QVERIFY(hasFields(added, "api counterpart library status inputs failures") && added["status"] == "valid");
    const auto listed = dllens({"apis", "planted.max*"})[0];
    QVERIFY(listed["signature"] == "planted.maximum(x, y)" && listed["counterparts"][0]["id"] == added["counterpart"] &&
            listed["counterparts"][0]["status"] == "valid");

    const std::vector<std::string> fuzz{"fuzz",
                                        "@" + scratch_->write("list", "planted.maximum\nplanted.absent\n"),
                                        "--cases",
                                        "1500",
                                        "--seed",
                                        "1",
                                        "--fail-on-findings"};
    const auto campaign = dllens(fuzz);
    QCOMPARE(last_.status, 3);
    QVERIFY(hasFields(campaign, "campaign seconds cases valid distinct findings apis") && campaign["cases"] == 1500);
    QVERIFY(hasFields(campaign["apis"][0], "api seconds cases valid distinct skipped") &&
            campaign["apis"][0]["skipped"].is_null() && campaign["apis"][1]["skipped"].is_string());

    auto finding = dllens({"findings"})[0];
    QVERIFY(hasFields(finding, "id api kind rank suspect reason verdict hits input") &&
            finding["input"]["x"]["dtype"] == "int16" && finding["input"]["x"]["values"][0] < 0);
    const std::string id = finding["id"].dump();
    dllens({"verdict", id, "bug", "--note", "mine"});
    dllens(fuzz);
    QCOMPARE(last_.status, 0);
    finding = dllens({"findings"})[0];
    QVERIFY(finding["verdict"] == "bug" && finding["note"] == "mine");
    QVERIFY(dllens({"recheck", id})[0]["reproduces"] == true);
    dllens({"report", id, "--out", scratch_->path("out")});
    VERIFY_CONTAINS(readText(scratch_->path("out/report.md")), readText(scratch_->path("out/repro.py")));
  }

  void specialNumbersAreValidJson() {
    const auto sides = dllens({"run", "planted.negative", "x=float32([nan, inf, 0.5])"});
    QCOMPARE(sides[0]["value"].dump(), R"({"dtype":"float32","shape":[3],"values":["nan","-inf",-0.5]})"s);
  }

  void constraintsAreChecked() {
    QVERIFY(dllens({"constraint", "check", "planted.take",
                    "x.ndims == 2 and all(indices < x.shape[axis])"})["status"] == "sat");
    QVERIFY(dllens({"constraint", "check", "planted.take", "x.ndims == 1 and x.shape[1] > 0"})["status"] == "unsat");
    QVERIFY(dllens({"constraint", "check", "planted.take", "finite(x) and not finite(x)"})["status"] == "unsat");
    QVERIFY(dllens({"constraint", "check", "planted.take", "z.ndims == 1"})["status"] == "error");
  }

  void badCallsAndFailuresHaveTheirOwnStatusAndNameTheCause() {
    const auto outcome = [&](const std::vector<std::string>& words) {
      dllens(words);
      return std::to_string(last_.status) + " " + last_.errors + last_.output;
    };
    VERIFY_CONTAINS(outcome({"fuz"}), "2 dllens: there is no command 'fuz'");
    VERIFY_CONTAINS(outcome({"fuzz", "planted.take", "--cases", "0"}), "2 dllens: --cases");
    VERIFY_CONTAINS(outcome({"verdict", "1", "maybe"}), "2 dllens:");
    VERIFY_CONTAINS(outcome({"verdict", "7", "bug"}), "1 dllens: this workspace has no finding 7");
    VERIFY_CONTAINS(outcome({"fuzz", "planted.take", "--env", "old"}), "1 dllens: there is no environment 'old'");
    VERIFY_CONTAINS(outcome({"fuzz", "planted.take", "--device", "cuda:0"}), "1 dllens: there is no device 'cuda:0'");
    VERIFY_CONTAINS(outcome({"env", "add", "x", "--python", "/bin/false"}),
                    "1 dllens: /bin/false is not a working Python");
    VERIFY_CONTAINS(outcome({"validate", "@" + scratch_->path("absent")}), "1 dllens: cannot read");
  }

  void anEnvironmentMayHoldOneLibraryAndBorrowTheRest() {
    // A bare virtual environment whose path has only a copy of the planted library, and links to NumPy.
    QCOMPARE(run({defaultPython(), "-m", "venv", "--without-pip", scratch_->path("venv")}).status, 0);
    const std::string python = scratch_->path("venv/bin/python");
    const auto site = [](const std::string& of) {
      return firstLine(run({of, "-c", "import site; print(site.getsitepackages()[0])"}).output);
    };
    for (const auto& entry : std::filesystem::directory_iterator(site(defaultPython()))) {
      if (entry.path().filename().string().starts_with("numpy"))
        std::filesystem::create_symlink(entry, site(python) / entry.path().filename());
    }
    scratch_->write("elsewhere/planted.py", "def negative(x):\n    return 'the copy'\n");
    writeFile(site(python) + "/extra.pth", scratch_->path("elsewhere") + "\n");
    qunsetenv("PYTHONPATH");

    const auto added = dllens({"env", "add", "copy", "--python", python});
    QVERIFY2(added["libraries"].size() == 1 && added["libraries"].contains("planted"), added.dump().c_str());
    QVERIFY(dllens({"run", "planted.negative", "x=1", "--env", "copy"})[0]["value"] == "the copy");
    const auto doctor = dllens({"doctor", "--env", "copy"});
    QVERIFY(doctor["sandbox"] == true &&
            hasFields(doctor["environments"][0]["libraries"], "planted tensorflow torch numpy") &&
            doctor["environments"][0]["devices"][0] == "cpu");

    // For someone else, the workspace's interpreter is a stranger's program.
    qputenv("XDG_STATE_HOME", scratch_->path("another user").c_str());
    VERIFY_CONTAINS(dllens({"apis", "--env", "copy"})["error"].get<std::string>(), "have not used here before");
  }

  void noRunnerOutlivesTheProgram_data() {
    QTest::addColumn<QByteArray>("sandbox");
    QTest::newRow("sandboxed") << QByteArray("bwrap");
    QTest::newRow("unsandboxed") << QByteArray("/bin/false");
  }

  void noRunnerOutlivesTheProgram() {
    QFETCH(QByteArray, sandbox);
    scratch_->write("adapters/planted.py", readBytes(buildFolder() + "/tests/planted/adapters/planted.py"));
    qputenv("DLLENS_ADAPTERS", scratch_->path("adapters").c_str());
    QStringList words{"DLLENS_BWRAP=" + sandbox, QString("TMPDIR=") + scratch_->path().c_str()};
    dllens({"apis", "planted.*"});
    for (const std::string& word : command({"run", "planted.misbehave", "how='hang'", "--timeout", "600"}))
      words << word.c_str();
    QProcess program;
    program.start("/usr/bin/env", words);
    // The fork server and its worker, and two processes of bubblewrap.
    QTRY_COMPARE_WITH_TIMEOUT(runners(), sandbox == "bwrap" ? 4U : 2U, 60000);
    program.kill();
    program.waitForFinished();
    QTRY_COMPARE_WITH_TIMEOUT(runners(), 0U, 20000);
  }
};

QTEST_GUILESS_MAIN(CommandLineTest)
#include "command_line_test.moc"
