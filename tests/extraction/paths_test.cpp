#include <algorithm>
#include <filesystem>
#include <set>

#include "core/constraints/evaluator.h"
#include "core/extraction/shipped_paths.h"
#include "core/model/files.h"
#include "core/runner/process.h"
#include "core/session/campaigns/campaign.h"
#include "core/session/paths/extraction.h"
#include "core/session/paths/kernel_sources.h"
#include "core/session/paths/path_curation.h"
#include "tests/support/scripted_server.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;
using Status = Constraint::Status;

namespace {

// Our own kernels for real ops, so that the real libraries judge what is extracted. Line 22 is false of the real op.
constexpr const char* kRoll = R"(#include "tensorflow/core/kernels/spin.h"
SOME_MACRO_THAT_NOBODY_DEFINES(class, <<<
;
Status SameLength(const Tensor& a, const Tensor& b) {
  if (a.shape() != b.shape()) return errors::InvalidArgument("lengths differ");
  return OkStatus();
}
class SpinBase : public OpKernel {
 public:
  explicit SpinBase(OpKernelConstruction* c) : OpKernel(c) {}
  void Compute(OpKernelContext* c) override {
    const Tensor& data = c->input(0);
    const int rank = data.dims();
    OP_REQUIRES(c, std::min(rank, 9) >= 1, errors::InvalidArgument("a scalar"));
    TF_RETURN_IF_ERROR(SameLength(c->input(1), c->input(2)));
    OP_REQUIRES(c, Weather() == 3, errors::InvalidArgument("nothing to do with the arguments"));
    if (rank == 2) {
      OP_REQUIRES(c, Mystery(c->input(2)), errors::InvalidArgument("no rule knows this"));
      if (rank > 3) OP_REQUIRES(c, data.dim_size(0) == 77, errors::InvalidArgument("never reached"));
      return;
    }
    OP_REQUIRES(c, data.dim_size(0) != 2, errors::InvalidArgument("the real op takes this"));
  }
};
template <typename T>
class Spin : public SpinBase {
 public:
  using SpinBase::SpinBase;
};
REGISTER_SPIN(float);
)";
constexpr const char* kRollHeader = R"(#define REGISTER_SPIN(type) \
  REGISTER_KERNEL_BUILDER(Name("Roll").Device(DEVICE_CPU), Spin<type>)
)";
constexpr const char* kSchemas = R"(- func: mv(Tensor self, Tensor vec) -> Tensor
  structured_delegate: mv.out

- func: mv.out(Tensor self, Tensor vec, *, Tensor(a!) out) -> Tensor(a!)
  structured: True
  dispatch:
    CPU: product_cpu
)";
constexpr const char* kProduct = R"(TORCH_META_FUNC(mv)(const Tensor& matrix, const Tensor& vector) {
  TORCH_CHECK(matrix.dim() == 2 && vector.dim() == 1, "ranks");
}
static void fit(IntArrayRef sizes, int64_t length) { TORCH_CHECK(sizes[1] == length, "sizes"); }
TORCH_IMPL_FUNC(product_cpu)(const Tensor& matrix, const Tensor& vector, const Tensor& out) {
  fit(matrix.sizes(), vector.size(0));
}
)";

std::vector<Constraint> constraintsOf(const Extraction& extraction) {
  std::vector<Constraint> all;
  for (const Path& path : extraction.paths) {
    if (path.counterpart.empty()) all.insert(all.end(), path.constraints.begin(), path.constraints.end());
  }
  return all;
}

Constraint at(const Extraction& extraction, const std::string& file, int line) {
  for (const Constraint& each : constraintsOf(extraction)) {
    if (each.file.ends_with(file) && each.line == line) return each;
  }
  return {};
}

}  // namespace

class PathsTest : public QObject {
  Q_OBJECT

  Lab lab_;

  Extraction extract(const std::string& api, const ExtractionOptions& options = {}) {
    Monitor monitor;
    return extractApis(lab_.session, lab_.environment, selectApis(lab_.session, lab_.environment, {api}, {}), options,
                       monitor)
        .at(0);
  }

  void put(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(lab_.scratch.path(name)).parent_path());
    lab_.scratch.write(name, text);
  }

 private slots:
  void withNoKernelSourceTheWheelsStillGiveChecksAndSayWhatIsMissing() {
    const auto confirmedIn = [](const Extraction& extraction, const std::string& file) {
      return std::ranges::any_of(constraintsOf(extraction), [&](const Constraint& each) {
        return each.status == Status::Confirmed && contains(each.file, file);
      });
    };
    const Extraction python = extract("torch.mm");
    QVERIFY(confirmedIn(python, "_meta_registrations.py"));
    VERIFY_CONTAINS(join(python.notes, " "), "source");
    QVERIFY(confirmedIn(extract("tf.linalg.matmul"), "math_ops.py"));
    QVERIFY(confirmedIn(extract("tf.raw_ops.Reshape"), "include/tensorflow/core/kernels/reshape_op.h"));
  }

  void withNoKernelSourceTheShippedPathsAreTestedAndGuideACampaign() {
    Monitor monitor;
    const std::string api = "tf.raw_ops.MatrixDiagV2";
    const ApiRun run =
        runCampaign(lab_.session, lab_.environment, {{api, &lab_.api(api)}}, {.cases = 1500, .seed = 1}, monitor)
            .apis.at(0);
    QVERIFY(run.paths > 4 && run.pathsReached > 2);
    const Extraction extraction = extract(api);
    VERIFY_CONTAINS(join(extraction.notes, " "), "shipped");
    QVERIFY(std::ranges::any_of(constraintsOf(extraction), [](const Constraint& each) {
      return each.file == "tensorflow/core/kernels/linalg/matrix_diag_op.cc" && each.status == Status::Confirmed;
    }));
  }

  void savedPathsHoldOnlyWhatCameThroughTheSource() {
    const Constraint kernel{.text = "input.ndims >= 1", .file = "/tree/kernels/roll.cc", .line = 7};
    const Constraint gone{.text = "old_argument > 0", .file = "/tree/kernels/roll.cc", .line = 8};
    const Constraint refuted{
        .text = "input.ndims != 2", .file = "/tree/kernels/roll.cc", .line = 9, .status = Status::Refuted};
    const Constraint python{
        .text = "axis is None", .kind = Constraint::Kind::Branch, .file = "/env/site-packages/tf/a.py", .line = 3};
    const std::vector<Path> paths{{"", {python, kernel, gone, refuted}}, {"", {python}}, {"mine", {kernel}}};
    const std::string text =
        shippedTextOf({{.api = "tf.roll", .paths = paths}, {.api = "tf.alias", .paths = paths}}, "/tree", "1.0");
    VERIFY_CONTAINS(text,
                    "api tf.roll tf.alias\nbranch tf/a.py:3 axis is None\ncheck kernels/roll.cc:7 input.ndims >= 1\n");
    const std::vector<Path> read = ShippedPaths(lab_.scratch.write("paths.txt", text)).pathsOf(lab_.api("tf.roll"));
    QVERIFY(read.size() == 1 && read[0].constraints.size() == 2);
    QCOMPARE(read[0].constraints[1].place(), "kernels/roll.cc:7"s);
    VERIFY_CONTAINS(errorOf([&] { ShippedPaths(lab_.scratch.write("paths.txt", "api a\npath 0\n")); }), "paths.txt:2");
  }

  void theTagOfTheInstalledVersionIsFetchedShallowAndSparse() {
    put("origin/tensorflow/core/kernels/spin.cc", kRoll);
    put("origin/tensorflow/core/kernels/spin.h", kRollHeader);
    put("origin/tensorflow/tf_version.bzl", "# A version\nTF_VERSION = \"1.2.3\"\n");
    put("origin/tensorflow/lite/unwanted.cc", "");
    const std::string origin = lab_.scratch.path("origin");
    const auto git = [](const std::string& folder, std::vector<std::string> words) {
      words.insert(words.begin(),
                   {findProgram("git"), "-C", folder, "-c", "user.name=test", "-c", "user.email=test@localhost"});
      return run(words).output;
    };
    git(origin, {"init"});
    git(origin, {"commit", "--allow-empty", "-m", "Earlier"});
    git(origin, {"add", "."});
    git(origin, {"commit", "-m", "Kernels"});
    qputenv("XDG_DATA_HOME", lab_.scratch.path("data").c_str());
    Monitor monitor;
    const auto fetch = [&] { return fetchSources(lab_.session, lab_.environment, "tensorflow", origin, "", monitor); };
    const std::string tag = "v" + lab_.environment.of("tensorflow").version();
    VERIFY_CONTAINS(errorOf(fetch), tag);
    git(origin, {"tag", tag});
    const SourceTree tree = fetch();
    QCOMPARE(git(tree.folder, {"rev-list", "--count", "HEAD"}), "1\n"s);
    QVERIFY(!std::filesystem::exists(tree.folder + "/tensorflow/lite"));
    VERIFY_CONTAINS(tree.warning, "1.2.3");
    VERIFY_CONTAINS(errorOf([&] { addSources(lab_.session, lab_.environment, "torch", origin, {}); }), "aten/src/ATen");
  }

  void aKernelIsFoundThroughMacrosAndBasesAndJudgedByExecution() {
    const Extraction roll = extract("tf.raw_ops.Roll");
    QCOMPARE(at(roll, "spin.cc", 14).text, "min(input.ndims, 9) >= 1"s);
    QCOMPARE(at(roll, "spin.cc", 14).status, Status::Confirmed);
    QCOMPARE(at(roll, "spin.cc", 5).text, "shift.shape == axis.shape"s);
    QCOMPARE(at(roll, "spin.cc", 5).status, Status::Confirmed);
    QCOMPARE(at(roll, "spin.cc", 17).kind, Constraint::Kind::Branch);
    QCOMPARE(std::ranges::count(roll.paths, "", &Path::counterpart), 2);
    QCOMPARE(at(roll, "spin.cc", 16).text + at(roll, "spin.cc", 19).text, ""s);
    QCOMPARE(at(roll, "spin.cc", 22).status, Status::Refuted);
    for (const Guidance::Path& followed : guidanceOf(roll).paths) {
      for (const Expr& each : followed.constraints) QVERIFY(toText(each) != at(roll, "spin.cc", 22).text);
    }
    QCOMPARE(roll.untranslated.at(0).line, 18);
    VERIFY_CONTAINS(roll.untranslated[0].code, "Mystery");
    VERIFY_CONTAINS(join(roll.notes, " "), "1.2.3");
  }

  void anOperatorIsFollowedThroughItsDelegateToItsMetaFunctionAndKernel() {
    put("torch/aten/src/ATen/native/native_functions.yaml", kSchemas);
    put("torch/aten/src/ATen/native/Product.cpp", kProduct);
    addSources(lab_.session, lab_.environment, "torch", lab_.scratch.path("torch"), {});
    const Extraction mv = extract("torch.mv");
    QCOMPARE(at(mv, "Product.cpp", 2).text, "input.ndims == 2"s);
    QCOMPARE(at(mv, "Product.cpp", 4).text, "input.shape[1] == vec.shape[0]"s);
    QCOMPARE(at(mv, "Product.cpp", 4).status, Status::Confirmed);

    const PathCheck check = checkPath(lab_.api("torch.mv"), mv, mv.paths.at(0), 5);
    QCOMPARE(check.samples.size(), 5U);
    for (const Case& sample : check.samples)
      QVERIFY(holds(parseConstraint("input.shape[1] == vec.shape[0]"), {sample}));
    VERIFY_CONTAINS(smtLibOf(mv), "(check-sat)");
  }

  void aCounterpartsOwnBranchesAndChecksArePaths() {
    const Counterpart own = lab_.add("torch.neg",
                                     "def f(input):\n    n = input.ndim\n    assert n < 4\n    if n == 0:\n        "
                                     "return -input\n    return 0 - input\n");
    std::set<std::string> texts;
    for (const Path& path : extract("torch.neg").paths) {
      for (const Constraint& each : path.counterpart == own.id ? path.constraints : std::vector<Constraint>())
        texts.insert(std::to_string(each.line) + " " + each.text);
    }
    QCOMPARE(join({texts.begin(), texts.end()}, "; "), "3 input.ndims < 4; 4 input.ndims != 0; 4 input.ndims == 0"s);
  }

  void aModelTranslatesTheRestAfterRepairsAndItsAnswersAreCached() {
    qputenv("OPENAI_API_KEY", "unused");
    const ScriptedServer server([](const HttpRequest& request, size_t) {
      constexpr std::array kAnswers{"axis.ndims <=", "c.ndims <= 1", "axis.ndims <= 1"};
      if (!contains(join(request.messages(), " "), "Mystery")) return streamed("None");
      return streamed("So:\n```python\n"s + kAnswers.at(request.messages().size() / 4) + "\n```");
    });
    const ExtractionOptions options{ModelSettings{.url = server.url(), .model = "scripted"}};
    const Constraint inferred = at(extract("tf.raw_ops.Roll", options), "spin.cc", 18);
    QCOMPARE(inferred.text, "axis.ndims <= 1"s);
    QCOMPARE(inferred.origin, Constraint::Origin::Model);
    const std::vector<HttpRequest> requests = server.requests();
    VERIFY_CONTAINS(requests.at(0).messages().at(0), "rank = data.dims()");
    VERIFY_CONTAINS(requests.at(4).messages().back(), "no parameter 'c'");
    QCOMPARE(at(extract("tf.raw_ops.Roll", options), "spin.cc", 18).text, inferred.text);
    QCOMPARE(server.requests().size(), requests.size());
  }

  void editsSurviveExtractionAndConflictsAreNamed() {
    const Api& api = lab_.api("torch.mv");
    editConstraint(lab_.session.workspace(), api, {"input.ndims == 2", "input.ndims==3"});
    editConstraint(lab_.session.workspace(), api, {"", "input.ndims < 3"});
    QVERIFY(!errorOf([&] { editConstraint(lab_.session.workspace(), api, {"", "inptu.ndims < 3"}); }).empty());
    const Extraction edited = extract("torch.mv");
    QCOMPARE(at(edited, "Product.cpp", 2).text, "input.ndims == 3"s);
    const PathCheck check = checkPath(api, edited, edited.paths.at(0), 1);
    QCOMPARE(check.message, "no input meets: input.ndims == 3; input.ndims < 3"s);
    editConstraint(lab_.session.workspace(), api, {"input.ndims == 2", "input.ndims == 2"});
    QCOMPARE(at(pathsOf(lab_.session, lab_.environment, api), "Product.cpp", 2).status, Status::Confirmed);
  }

  void anAddedConstraintSteersTheNextCampaign() {
    const Counterpart wrong =
        lab_.add("torch.positive", "def f(input):\n    return input + (input.shape == (7, 11, 2))\n");
    QVERIFY(lab_.fuzz({"torch.positive"}, 200).empty() && lab_.campaign.findings.empty());
    editConstraint(lab_.session.workspace(), lab_.api("torch.positive"), {"", "input.shape == [7, 11, 2]"});
    lab_.fuzz({"torch.positive"}, 200);
    const Finding finding = lab_.session.workspace().finding(lab_.campaign.findings.at(0));
    QCOMPARE(finding.sides.at(1).counterpart, wrong.id);
    QVERIFY(finding.hits > 10);
  }

  void aMalformedRuleOfTheUsersIsRefusedWithItsLine() {
    put("config/dllens/rules.txt", "[c++]\nMystery (t) -> rank_of(t) <= 1\n");
    QCOMPARE(at(extract("tf.raw_ops.Roll"), "spin.cc", 18).text, "axis.ndims <= 1"s);
    put("config/dllens/rules.txt", "[c++]\n\nMystery (t)\n");
    VERIFY_CONTAINS(errorOf([&] { extract("tf.raw_ops.Roll"); }), "line 3");
  }
};

QTEST_GUILESS_MAIN(PathsTest)
#include "paths_test.moc"
