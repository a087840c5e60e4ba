#include "core/model/files.h"
#include "core/runner/process.h"
#include "core/session/settings/folders.h"
#include "tests/support/program.h"

using namespace dllens;
using namespace dllens::test;

class PackageTest : public QObject {
  Q_OBJECT

 private slots:
  void theDebianPackageDoesItsJobWhereItIsOnlyUnpacked() {
    const Scratch scratch;
    const Ran packed = run({findProgram("cpack"), "--config", buildFolder() + "/CPackConfig.cmake", "-B",
                            scratch.path("out"), "-D", "CPACK_DEBIAN_FILE_NAME=dllens.deb"});
    QVERIFY2(packed.status == 0, packed.errors.c_str());
    VERIFY_CONTAINS(run({findProgram("dpkg-deb"), "--field", scratch.path("out/dllens.deb"), "Depends"}).output,
                    "libz3");
    QCOMPARE(run({findProgram("dpkg-deb"), "--extract", scratch.path("out/dllens.deb"), scratch.path("root")}).status,
             0);
    const std::string share = scratch.path("root/usr/share");
    for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch.path("root")))
      QVERIFY2(!entry.is_symlink(), entry.path().c_str());

    const std::string program = scratch.path("root/usr/bin/dllens");
    const Ran ran = run({"/usr/bin/env", "DLLENS_PYTHON=" + defaultPython(), program, "examine", "torch.fmod",
                         "input=float64([7.5]), other=float64([2])", "--workspace", scratch.path("w"), "--json"});
    QVERIFY2(ran.status == 0 && nlohmann::json::parse(ran.output).empty(), ran.errors.c_str());

    QCOMPARE(run({findProgram("desktop-file-validate"), share + "/applications/dllens-workbench.desktop"}).output,
             std::string());
    const Ran described = run(
        {findProgram("appstreamcli"), "validate", "--no-net", share + "/metainfo/org.dllens.Workbench.metainfo.xml"});
    VERIFY_CONTAINS(described.output, "Validation ");
    QVERIFY2(!contains(described.output, "E: "), described.output.c_str());
    QVERIFY(std::filesystem::exists(share + "/icons/hicolor/scalable/apps/dllens.svg"));
    VERIFY_CONTAINS(run({findProgram("zcat"), share + "/man/man1/dllens.1.gz"}).output, "dllens counterpart add API");

    const auto completed = [&](const std::vector<std::string>& words) {
      std::vector<std::string> command{
          "/bin/bash", "-c",
          R"(. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _dllens "$1"; echo "${COMPREPLY[*]}")",
          share + "/bash-completion/completions/dllens", program};
      command.insert(command.end(), words.begin(), words.end());
      return std::string(trimmed(run(command).output));
    };
    QCOMPARE(completed({"counterpart", "im"}), std::string("import"));
    QCOMPARE(completed({"fuzz", "--sch"}), std::string("--scheduler"));
    QCOMPARE(completed({"fuzz", "torch.lc"}), std::string("torch.lcm"));
    QCOMPARE(completed({"synth", "--via", "s"}), std::string("search"));
    QCOMPARE(completed({"verdict", "1", "f"}), std::string("false-positive"));
  }
};

QTEST_GUILESS_MAIN(PackageTest)
#include "package_test.moc"
