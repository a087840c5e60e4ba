#include "core/harness/compare.h"
#include "core/inputs/fill.h"
#include "core/inputs/reshape.h"
#include "core/session/environments/selection.h"
#include "core/session/findings/replay.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class LibrariesTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  std::unique_ptr<Runner> runnerOf(const std::string& library, const std::string& expression) {
    const Counterpart code{.source = "def f(x):\n    return " + expression + "\n"};
    return std::make_unique<Runner>(lab_->environment.of(library).server(), Api{}, code, Limits());
  }

  std::string call(const std::string& name, const std::string& input) {
    const Api& api = lab_->api(name);
    return summaryOf(Runner(lab_->environment.of(api.library).server(), api, {}).run(parseCase(input)));
  }

 private slots:
  void initTestCase() {
    lab_ = std::make_unique<Lab>();
    for (const auto& [library, installation] : lab_->environment.installations) installation->start();
  }

  void everyLibraryGetsAndReturnsTheSameBits() {
    Random random(1);
    std::vector<Case> cases;
    for (DType dtype : kAllDTypes) {
      for (const Shape& shape :
           {Shape{}, Shape{0}, Shape{3, 0}, Shape{50}, Shape{2, 3, 4}, Shape{5000}, Shape{10, 20, 30}}) {
        Tensor tensor(dtype, shape);
        fill(tensor, Distribution::Edges, random);
        if (shape.size() == 3) makeStrided(tensor, random);
        cases.push_back({{{"x", tensor}}});
      }
    }
    for (const std::string library : {"tensorflow", "torch", "numpy"}) {
      const auto outcomes = runnerOf(library, "x")->run(cases);
      for (size_t i = 0; i < cases.size(); ++i) {
        Tensor sent = *cases[i].arguments[0].value.get<Tensor>();
        sent.setLayout({});
        // NumPy has no bfloat16, and gets the same numbers in a wider dtype.
        if (library == "numpy" && sent.dtype() == DType::BFloat16) sent = sent.cast(DType::Float32);
        QVERIFY2(outcomes[i].value == Value(sent),
                 (library + " " + summaryOf(sent) + " gave " + summaryOf(outcomes[i])).c_str());
      }
    }
  }

  void largeAndSmallRequestsFollowEachOther() {
    const auto runner = runnerOf("numpy", "x");
    Random random(1);
    for (int64_t length : {3, 3'000'000, 5, 400'000, 4'000'000, 2}) {
      Tensor tensor(DType::Int32, {length});
      fill(tensor, Distribution::Wide, random);
      QVERIFY(runner->run(Case{{{"x", tensor}}}).value == Value(tensor));
    }
  }

  void plainAndNestedValuesComeBack() {
    const Case input =
        parseCase("x=[None, True, -9223372036854775808, 18446744073709551615, 0.1, 1j, 'é', (int16, [float32([1])])]");
    for (const char* library : {"tensorflow", "torch", "numpy"})
      QCOMPARE(toText(runnerOf(library, "x")->run(input).value), toText(input.arguments[0].value));
  }

  void stridesReachTheLibrary() {
    const Case input = parseCase("x=float32([[1, 2, 3], [4, 5, 6]], strides=[2, 4])");
    QCOMPARE(summaryOf(runnerOf("torch", "x.stride()")->run(input)), "(2, 4)"s);
    QCOMPARE(summaryOf(runnerOf("numpy", "x.strides")->run(input)), "(8, 16)"s);
  }

  void discoveryGivesSignaturesTypesAndDocs() {
    QVERIFY(selectApis(lab_->session, lab_->environment, {}, {}).size() > 5000);
    QCOMPARE(signatureOf(lab_->api("tf.reduce_sum")),
             "tf.reduce_sum(input_tensor, axis=None, keepdims=False, name=None)"s);
    QCOMPARE(lab_->api("tf.reduce_sum").identity, lab_->api("tf.math.reduce_sum").identity);
    const Api& roll = lab_->api("tf.raw_ops.Roll");
    QCOMPARE(signatureOf(roll), "tf.raw_ops.Roll(*, input, shift, axis, name=None)"s);
    QCOMPARE(roll.parameter("shift")->dtypes, (std::vector{DType::Int32, DType::Int64}));
    QVERIFY(lab_->api("tf.raw_ops.RandomUniform").stateful && lab_->api("torch.rand_like").stateful && !roll.stateful);
    QCOMPARE(signatureOf(lab_->api("torch.Tensor.gcd")), "torch.Tensor.gcd(self, other)"s);
    QVERIFY(lab_->api("torch.max").overloads.size() >= 3);
    QCOMPARE(lab_->api("torch.nn.functional.avg_pool1d").parameter("kernel_size")->kind, ArgKind::IntList);
    VERIFY_CONTAINS(lab_->api("torch.lcm").docs, "least common multiple");
    VERIFY_CONTAINS(errorOf([&] { lab_->api("torch.linalg.slove"); }), "did you mean torch.linalg.solve?");
  }

  void everyFormOfApiCanBeCalled() {
    QCOMPARE(call("tf.raw_ops.Roll", "input=int32([1, 2, 3]), shift=1, axis=0"), "int32([3, 1, 2])"s);
    QCOMPARE(call("torch.Tensor.add_", "self=int8([127]), other=1"), "int8([-128])"s);
    QCOMPARE(call("torch.Tensor.real", "self=complex64([1+2j])"), "float32([1.0])"s);
    QCOMPARE(call("torch.Tensor.view", "self=int8([1, 2]), shape=[2, 1]"), "int8([[1], [2]])"s);
    QCOMPARE(call("torch.max", "input=int64([[3, 9]]), dim=1"), "(int64([9]), int64([1]))"s);
    QCOMPARE(call("torch.max", "input=int64([3]), other=int64([4])"), "int64([4])"s);
  }
};

QTEST_GUILESS_MAIN(LibrariesTest)
#include "libraries_test.moc"
