#include "core/runner/manifest.h"

#include "core/model/files.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class ManifestTest : public QObject {
  Q_OBJECT

  using Words = std::vector<std::string>;
  using Spellings = std::map<std::string, std::string>;

  /// A valid manifest, with further entries from line 8 on.
  static std::string adapterWith(const std::string& entries) {
    return R"py(import mylib

DLLENS_MANIFEST = {
    "title": "MyLib", "prefixes": ["my", "mine"], "modules": ["mylib"],
    "import": "import mylib",  # note: a comment
    "tensor": "my.array({values}, '{dtype}')",
    "reshape": "{tensor}.reshape({shape})", "dtype": 'my.{dtype}',
)py" + entries +
           "\n}\n\nclass Library: pass\n";
  }

  static std::string refusalOf(const std::string& source) {
    return errorOf([&] { libraryDescribedIn(source, "mylib.py"); });
  }

 private slots:
  void aManifestDescribesItsLibrary() {
    const Library library = libraryDescribedIn(
        adapterWith(R"("tested": False, "needs": "scipy", "kernels": ["a/b", "c",], "bfloat16": "float32")"), "");
    QCOMPARE(library.title, "MyLib"s);
    QCOMPARE(library.prefixes, (Words{"my", "mine"}));
    QCOMPARE(library.modules, Words{"mylib"});
    QCOMPARE(library.needs, "scipy"s);
    QVERIFY(!library.tested);
    QCOMPARE(library.spellings, (Spellings{{"import", "import mylib"},
                                           {"tensor", "my.array({values}, '{dtype}')"},
                                           {"reshape", "{tensor}.reshape({shape})"},
                                           {"dtype", "my.{dtype}"},
                                           {"kernels", "a/b c"},
                                           {"bfloat16", "float32"}}));
  }

  void annotationsAndPythonsOwnBracesAreAllowed() {
    QCOMPARE(refusalOf(replaced(adapterWith(""), " = {", ": dict[str, object] = {")), ""s);
    QCOMPARE(refusalOf(adapterWith(R"py("list": "my.get({'of': {tensor}})")py")), ""s);
  }

  void commentsBesideAManifestAreIgnored() {
    const Library library = libraryDescribedIn("# title: Old\n# seed: none yet\n" + adapterWith(""), "");
    QCOMPARE(library.title, "MyLib"s);
    QVERIFY(!library.spellings.contains("seed"));
  }

  void aFaultyEntryIsRefusedWithItsFileAndLine_data() {
    QTest::addColumn<QString>("entry");
    QTest::addColumn<QString>("message");
    const auto row = [](const char* entry, const char* message) { QTest::newRow(entry) << entry << message; };
    row("'transpos': 't({})'", "there is no key 'transpos'; did you mean 'transpose'?");
    row("'SEED': 's()'", "did you mean 'seed'?");
    row("'bflaot16': 'float32'", "did you mean 'bfloat16'?");
    row("'colour': 'red'", "choose from title, prefixes,");
    row("'title': 'Again'", "'title' is given twice");
    row("'list': 'l({tensr})'", "has no placeholder '{tensr}'; did you mean '{tensor}'?");
    row("'list': 'l({ tensor })'", "has no placeholder '{ tensor }'");
    row("'list': 'l({tensor}, {hex})'", "has no placeholder '{hex}'; choose from {tensor}");
    row("'list': 'l({tensor)'", "a brace without its partner");
    row("'list': 'l()'", "must use {tensor}");
    row("'list': f'l({tensor})'", "plain strings");
    row("'seed': 's({seed})'", "it takes none");
    row("'seed': 'a\\nb'", "one line");
    row("'seed': 's(0,\u00a01)'", "has a no-break space");
    row("'seed': ' '", "cannot be empty");
    row("'seed': SEED", "expected text in quotes for 'seed', but found 'SEED'");
    row("'seed': 's()", "never closed");
    row("'convert': 'c({0})'", "has no placeholder '{0}'");
    row("'cast': 'c({})'", "must have {} exactly 2 times");
    row("'tested': 'no'", "expected True or False");
    row("'logical': 'gpu'", "can only be 'cpu'");
    row("'needs': 'scipy.fft'", "a Python name with no dots");
    row("'repository': 'a b'", "cannot have spaces");
    row("'bfloat16': 'float23'", "needs a dtype, not 'float23'; did you mean");
    row("'kernels': 'a b'", "expected a list");
    row("'kernels': []", "cannot be empty");
    row("'kernels': ['a' 'b']", "expected ',' or ']'");
    row("'kernels': ['a b']", "a relative path");
    row("'kernels': ['/a']", "a relative path");
    row("'kernels': ['a/..']", "a relative path");
    row("**OTHERS", "expected a key in quotes");
    row("} | {", "expected the end of the manifest");
  }

  void aFaultyEntryIsRefusedWithItsFileAndLine() {
    QFETCH(QString, entry);
    QFETCH(QString, message);
    const std::string refusal = refusalOf(adapterWith(entry.toStdString()));
    VERIFY_CONTAINS(refusal, "mylib.py: line 8: ");
    VERIFY_CONTAINS(refusal, message.toStdString());
  }

  void aManifestMustBeWholeSingleAndSmall() {
    VERIFY_CONTAINS(refusalOf(replaced(adapterWith(""), R"("dtype": 'my.{dtype}',)", "")),
                    "line 3: the manifest lacks 'dtype' (a dtype as an argument)");
    VERIFY_CONTAINS(refusalOf("DLLENS_MANIFEST = {\n'title': 'T',"), "line 2: expected a key in quotes");
    VERIFY_CONTAINS(refusalOf(adapterWith("") + "DLLENS_MANIFEST = {}\n"),
                    "line 12: DLLENS_MANIFEST is assigned twice");
    VERIFY_CONTAINS(refusalOf(adapterWith("'seed': '" + std::string(65'536, 's') + "'")), "limit of 65,536 bytes");
    VERIFY_CONTAINS(refusalOf(replaced(adapterWith(""), "DLLENS_", "")), "mylib.py: it has no DLLENS_MANIFEST");
  }

  void anAdapterWithSettingsInCommentsLoadsWhateverElseItsCommentsSay() {
    const Scratch scratch;
    scratch.write("adapters/mine.py", R"py(# type: ignore
# note: written for our cluster
# note: see {wiki}
# title: Draft
# title: Mine
# titel: prose
# prefixes: my mine
# modules: mylib
# tested: no
# tensor: my.array({values}, options={})
# bfloat16: float32
# bool: bool_
# headers: include/a
#   include/b
import mylib

MANIFEST = {"of": "its own"}

# TODO: strides
# seed: my.seed(0)
class Library: pass
)py");
    const Libraries libraries({scratch.path("adapters")});
    const Library& library = libraries.named("mine");
    QCOMPARE(library.title, "Mine"s);
    QCOMPARE(library.prefixes, (Words{"my", "mine"}));
    QVERIFY(!library.tested);
    QCOMPARE(library.spellings, (Spellings{{"tensor", "my.array({values}, options={})"},
                                           {"bfloat16", "float32"},
                                           {"bool", "bool_"},
                                           {"headers", "include/a include/b"},
                                           {"seed", "my.seed(0)"}}));
  }

  void theShippedAndThePlantedAdaptersLoad() {
    const Libraries libraries(
        {resourceFolder() + "/runner/dllens_runner/adapters", buildFolder() + "/tests/planted/adapters"});
    QCOMPARE(libraries.ofApi("scipy.special.erf")->name, "numpy"s);
    QCOMPARE(libraries.named("tensorflow").spellings.at("logical"), "cpu"s);
    VERIFY_CONTAINS(libraries.named("torch").spellings.at("headers"), "ExpandUtils.h include/ATen/WrapDimUtils.h");
    QCOMPARE(libraries.named("planted").spellings.at("bfloat16"), "float32"s);
  }

  void theManualHasEveryKeyAndAValidExample() {
    const std::string manual = readText(resourceFolder() + "/../docs/adapters.md");
    for (const std::string& key : manifestKeys()) {
      QVERIFY2(dtypeNamed(key) || contains(manual, "| `" + key + "` |"), key.c_str());
    }
    const size_t start = manual.find("import mylib");
    QCOMPARE(refusalOf(manual.substr(start, manual.find("```", start) - start)), ""s);
  }
};

QTEST_GUILESS_MAIN(ManifestTest)
#include "manifest_test.moc"
