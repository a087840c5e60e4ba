#include "core/synthesis/candidate.h"

#include "core/inputs/domains.h"
#include "core/model/diff.h"
#include "core/model/python_source.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class CandidateTest : public QObject {
  Q_OBJECT

  const Api api_{.name = "tf.f",
                 .overloads = {lastFunctionOf("def f(x, axis=None, scale=1.0, name=None): pass").signature}};
  const Library tested_{.title = "TensorFlow", .prefixes = {"tf"}, .modules = {"tensorflow"}};

  std::string sourceIn(const std::string& code) const {
    return candidateIn("```python\n" + code + "\n```", api_, tested_).source;
  }

 private slots:
  void theRestatedApiAndTheExampleOfUseAreLeftOut() {
    QCOMPARE(
        sourceIn(
            "import torch\ndef tensorflow_call(x):\n    return tf.f(x)\ndef pytorch_call(x):\n    y = x\n    return y\n"
            "y = torch.ones(2)\nprint(pytorch_call(y))\ndef test():\n    assert pytorch_call(y)"),
        "import torch\n\n\ndef pytorch_call(x):\n    y = x\n    return y\n"s);
  }

  void aHelperAfterTheAnswerComesBeforeIt() {
    QCOMPARE(sourceIn("def f(x):\n    return g(x)\ndef g(x):\n    return x * K\nK = 2"),
             "def g(x):\n    return x * K\n\n\nK = 2\n\n\ndef f(x):\n    return g(x)\n"s);
  }

  void theLastVersionWinsWithItsOwnDomain() {
    const Counterpart found = candidateIn(
        "```\n# domain: x.ndims == 1\ndef f(x): return 1\n```\nBetter:\n```\n# domain: x.ndims > 1\ndef f(x): return "
        "2\n```",
        api_, tested_);
    QCOMPARE(found.source, "def f(x): return 2\n"s);
    QCOMPARE(found.domain, "x.ndims > 1"s);
  }

  void anUnusableReplySaysWhatToChange() {
    VERIFY_CONTAINS(errorOf([&] { sourceIn("def f(data): return data"); }), "use the API's own names");
    VERIFY_CONTAINS(errorOf([&] { sourceIn("def f(x): return tf.f(x)"); }), "TensorFlow is the library under test");
    VERIFY_CONTAINS(errorOf([&] { sourceIn("# domain: y > 0\ndef f(x): return x"); }), "in the domain");
    VERIFY_CONTAINS(errorOf([&] { sourceIn("def f(x): return 'open"); }), "line 1");
  }

  void aDomainSeparatesFailuresFromPasses() {
    const Case small = parseCase("i=int32([0, 2]), n=3");
    const Case wide = parseCase("i=int32([4, 1]), n=5");
    const Case beyond = parseCase("i=int32([4, 1]), n=3");
    QCOMPARE(proposeDomain({&small, &wide}, {&beyond}, {}), "all(i < n)"s);
    QCOMPARE(proposeDomain({&small, &wide}, {&wide, &small}, {}), ""s);
    QCOMPARE(domainOfDefaults(api_, lastFunctionOf("def f(x): pass").signature), "axis is None and scale == 1.0"s);
  }

  void aDiffKeepsTheCommonLines() {
    QCOMPARE(toText(diffOf("a\nb\nc\n", "a\nx\nc\nd")), "  a\n- b\n+ x\n  c\n+ d\n"s);
    QCOMPARE(toText(diffOf("", "a\n")), "+ a\n"s);
  }
};

QTEST_GUILESS_MAIN(CandidateTest)
#include "candidate_test.moc"
