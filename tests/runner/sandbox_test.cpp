#include <netinet/in.h>
#include <sys/socket.h>
#include <filesystem>

#include "core/runner/process.h"
#include "core/session/counterparts/validation.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class SandboxTest : public QObject {
  Q_OBJECT

  /// Runs a function's body as a NumPy counterpart.
  static Outcome attempt(Lab& lab, const std::string& body) {
    const Counterpart code{.source = "import ctypes, os\nlibc = ctypes.CDLL(None)\ndef f(x):\n    " + body + "\n"};
    return Runner(lab.environment.of("numpy").server(), lab.api("planted.negative"), code, lab.session.limits())
        .run(parseCase("x=1"));
  }

 private slots:
  void initTestCase() { usePlantedLibrary(); }
  void cleanup() { qunsetenv("DLLENS_BWRAP"); }

  void whatCounterpartsMayNotDoFailsWithAReason() {
    Lab lab;
    for (const auto& [body, reason] : std::initializer_list<std::pair<const char*, const char*>>{
             {"open('x', 'w')", "may not write a file"},
             {"import socket; socket.socket()", "may not open a socket"},
             {"os.system('true')", "may not start a process"},
             {"import planted", "may not import planted"},
             {"import torch", "may not import torch"},
             {"raise SystemExit(0)", "tried to exit"}}) {
      const Outcome outcome = attempt(lab, body);
      VERIFY_CONTAINS(summaryOf(outcome), reason);
      QCOMPARE(outcome.refusal, Outcome::Refusal::Forbidden);
    }
  }

  /// Through libc, so that it is the sandbox that refuses and not Python's guard.
  void theSandboxHidesFilesSecretsAndTheNetwork() {
    qputenv("OPENAI_API_KEY", "a test value");
    Lab lab;
    QCOMPARE(lab.session.sandboxProblem(), ""s);
    const std::string secret = lab.scratch.write("secret", "text");
    const std::string shown = std::filesystem::canonical(buildFolder() + "/tests/planted/library").string() + "/new";
    QCOMPARE(summaryOf(attempt(lab, "return os.path.exists('" + secret + "'), 'OPENAI_API_KEY' in os.environ")),
             "(False, False)"s);
    QCOMPARE(summaryOf(attempt(lab, "return libc.creat(b'" + shown + "', 0o600), libc.creat(b'/tmp/own', 0o600) > 0")),
             "(-1, True)"s);

    const Descriptor listener(socket(AF_INET, SOCK_STREAM, 0));
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    QVERIFY(bind(listener.get(), generic, size) == 0 && listen(listener.get(), 1) == 0 &&
            getsockname(listener.get(), generic, &size) == 0);
    const std::string bytes = QByteArray(reinterpret_cast<const char*>(&address), sizeof address).toHex().toStdString();
    QCOMPARE(summaryOf(attempt(lab, "return libc.connect(libc.socket(2, 1, 0), bytes.fromhex('" + bytes + "'), 16)")),
             "-1"s);
    QVERIFY(!listener.readable(0));
  }

  void withNoSandboxOnlyShippedCodeRunsUntilAllowed() {
    qputenv("DLLENS_BWRAP", "/bin/false");
    Lab lab;
    VERIFY_CONTAINS(lab.session.sandboxProblem(), "cannot start");
    const Counterpart own = lab.add("torch.gcd", "def f(input, other):\n    return np.gcd(input, other)\n");
    const auto status = [&](const std::string& id) {
      return validateApi(lab.session, lab.environment, lab.api("torch.gcd"), id, {}).at(0);
    };
    VERIFY_CONTAINS(status(own.id).reason, "--allow-unsandboxed");
    QCOMPARE(status(own.id).status, Validity::Unavailable);

    // Code that a workspace merely labels as the catalog's is not the catalog's.
    Counterpart forged = own;
    forged.id = "torch.gcd@tensorflow";
    forged.origin = Origin::Catalog;
    lab.session.workspace().addRevision(forged);
    QCOMPARE(status(forged.id).status, Validity::Unavailable);
    QCOMPARE(status("torch.gcd@numpy").status, Validity::Valid);

    lab.session.allowUnsandboxed();
    QVERIFY(status(own.id).count(Check::Result::Agrees) > 10);
  }
};

QTEST_GUILESS_MAIN(SandboxTest)
#include "sandbox_test.moc"
