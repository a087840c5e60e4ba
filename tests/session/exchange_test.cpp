#include "core/session/counterparts/exchange.h"

#include <filesystem>
#include <nlohmann/json.hpp>

#include "core/model/files.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;
using nlohmann::json;

class ExchangeTest : public QObject {
  Q_OBJECT

  std::unique_ptr<Lab> lab_;

  std::string published(const std::string& file, const std::string& signature, const json& inputs, const json& samples,
                        const std::string& tensorflow, const std::string& pytorch) const {
    return lab_->scratch.write(file, json{{"function_name", signature},
                                          {"inputs", inputs},
                                          {"sample_inputs", samples},
                                          {"counterparts", {{"tensorflow", tensorflow}, {"pytorch", pytorch}}},
                                          {"further", {1, 2}}}
                                         .dump(1));
  }

  std::vector<Validation> imported(const std::string& path) const {
    Monitor monitor;
    return importCounterparts(lab_->session, lab_->environment, {path}, 2, monitor);
  }

  Counterpart latestOf(const std::string& api) const {
    return counterpartsOf(lab_->session, lab_->environment, api).back().counterpart;
  }

 private slots:
  void initTestCase() { lab_ = std::make_unique<Lab>(); }

  void omittedParametersBecomeTheDomainAndASecondImportChangesNothing() {
    const std::string file = published(
        "sum.json", "tf.reduce_sum(input_tensor, axis=None, keepdims=False, name=None)", {"input_tensor"},
        {"input_tensor = tf.constant(np.random.rand(2, 3))"},
        "def tensorflow_call(input_tensor):\n  return tf.reduce_sum(input_tensor)",
        "import tensorflow as tf\ndef pytorch_call(input_tensor):\n  return input_tensor.sum().to(input_tensor.dtype)");
    const Validation result = imported(file).at(0);
    QVERIFY2(result.status == Validity::Valid, result.reason.c_str());
    const Counterpart kept = latestOf("tf.reduce_sum");
    QCOMPARE(kept.origin, Origin::Imported);
    QCOMPARE(kept.domain, "axis is None and not keepdims"s);
    QCOMPARE(imported(file).at(0).counterpart, kept.id);
    QCOMPARE(latestOf("tf.reduce_sum").revision, 1);
  }

  void inputsAreBoundAsTheFilePassesThemAndSamplesMayMixLibraries() {
    const Validation result =
        imported(published("hypot.json", "torch.Tensor.atan2(_input_tensor, b, out=None)",
                           {"b", "_input_tensor", "out"},
                           {"n = 3", "b = torch.randn(n)", "_input_tensor = tf.ones([n])", "out = None"},
                           "def tensorflow_call(b, _input_tensor, out):\n  return turn(_input_tensor, b)\n"
                           "def turn(y, x):\n  return tf.atan2(tf.cast(y, tf.float64), tf.cast(x, tf.float64))",
                           "def pytorch_call(b, _input_tensor, out):\n  return _input_tensor.atan2(b)"))
            .at(0);
    QVERIFY2(result.status == Validity::Valid, result.reason.c_str());
    VERIFY_CONTAINS(latestOf("torch.Tensor.atan2").source, "return tensorflow_call(other, self, None)");
  }

  void eachFailureIsListedWithItsReasonAndTheRestGoOn() {
    const std::string own = "def tensorflow_call(x):\n  return tf.cos(x)";
    const std::string right = "def pytorch_call(x):\n  return torch.cos(x)";
    const std::string harm = lab_->scratch.path("harm");
    published("set/a.json", "tf.cos(x)", {"x"}, {"x = tf.constant([1, 2])"}, own, right + " + 0");
    published("set/b.json", "tf.cos(x)", {"x"}, {"x = open('" + harm + "', 'w')"}, own, right + " * 1");
    published("set/c.json", "tf.cos(x)", {"x"}, "x = tf.constant([1.0])", own,
              "def pytorch_call(x):\n  return torch.sin(x)");
    published("set/d.json", "tf.gone(x)", {"x"}, json::array(), own, right);
    published("set/e.json", "tf.cos(x)", {"x"}, json::array(), own, "def other(x): pass");
    lab_->scratch.write("set/f.json", "{\"function_name\": ");
    lab_->scratch.write("set/g.json", "[1]");
    published("set/h.json", "tf.cos(x)", {"x"}, {"x = tf.constant([1.0])", "x = tf.ones([2, 2])"}, own, right);
    const std::vector<Validation> results = imported(lab_->scratch.path("set"));
    const std::vector<std::string> reasons{
        "does not accept it",           "may not write a file",   "agrees on",       "has no API tf.gone",
        "does not define pytorch_call", "f.json: it is not JSON", "one JSON object", ""};
    QCOMPARE(results.size(), reasons.size());
    for (size_t i = 0; i < results.size(); ++i) {
      VERIFY_CONTAINS(results[i].reason, reasons[i]);
      QCOMPARE(results[i].status == Validity::Valid, reasons[i].empty());
    }
    QVERIFY(!std::filesystem::exists(harm));
  }

  void aMendedSampleIsTakenUpAndABadOneSpoilsNoOther() {
    const auto file = [&](const json& samples) {
      return published("sub.json", "tf.subtract(x, y)", {"x", "y", "name"}, samples, "",
                       "def pytorch_call(x, y):\n  return x - y");
    };
    QCOMPARE(imported(file({"x, y = tf.ones(2), typo"})).at(0).status, Validity::NoInputs);
    imported(file({"  import torch, tensorflow as tf\n  x, y = tf.ones(2), tf.ones(2)", "x, y = tf.ones(2), typo"}));
    QCOMPARE(toText(latestOf("tf.subtract").examples.at(0)), "x=float32([1.0, 1.0]), y=float32([1.0, 1.0])"s);
  }

  void theCuratedSetMakesARoundTripThroughFiles() {
    const Counterpart own = lab_->add(
        "torch.neg", "# example: input=int8([1, -2])\n# domain: input.ndims < 5\ndef f(input):\n    return -input\n");
    lab_->session.workspace().setReview(own, Review::Pinned);
    const std::string file =
        exportCounterparts(lab_->session, lab_->environment, lab_->scratch.path("out"), {"torch.neg"}).at(0);
    const std::string text = readText(file);
    QCOMPARE(text,
             "# api: torch.neg\n# library: numpy\n# id: torch.neg@numpy-1\n# origin: edited\n# review: pinned\n"
             "# domain: input.ndims < 5\n# example: input=int8([1, -2])\ndef f(input):\n    return -input\n"s);
    QCOMPARE(imported(file).at(0).status, Validity::Valid);
    QCOMPARE(latestOf("torch.neg").revision, 1);

    Session other({lab_->scratch.path("other")});
    const Environment environment = other.environment(kDefaultEnvironment);
    Monitor monitor;
    importCounterparts(other, environment, {file}, 1, monitor);
    QCOMPARE(readText(exportCounterparts(other, environment, lab_->scratch.path("again")).at(0)), text);

    writeFile(file, replaced(replaced(text, "-input", "0 - input"), "\n", "\r\n"));
    imported(file);
    const Counterpart edited = latestOf("torch.neg");
    QVERIFY(edited.id == own.id && edited.revision == 2 && edited.origin == Origin::Imported);
    QCOMPARE(edited.domain, "input.ndims < 5"s);
  }
};

QTEST_GUILESS_MAIN(ExchangeTest)
#include "exchange_test.moc"
