#include "core/synthesis/catalog.h"

#include <set>

#include "core/constraints/expr.h"
#include "core/inputs/random.h"
#include "core/model/codec.h"
#include "core/model/files.h"
#include "core/session/counterparts/validation.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class CatalogTest : public QObject {
  Q_OBJECT

 private slots:
  void entriesStandAloneUnderEachApisOwnNames() {
    const Scratch scratch;
    scratch.write(
        "numpy/_shared.py",
        "import scipy.special\n\n\ndef _deep(x):\n    return scipy.special.erf(x)\n\n\ndef _unused():\n    pass\n");
    scratch.write("numpy/topic.py",
                  "from ._shared import _deep\n\n\ndef _helper(x):\n    return _deep(x)\n\n\n"
                  "# api: tf.f,\n#   torch.Tensor.f(self, axis=dim)\n# example: x=1, axis=0\n# domain: axis is None or "
                  "axis < x.ndims\n"
                  "def f(x, axis=None):\n    return _helper(x).sum(axis=axis)\n");
    const Catalog catalog(scratch.path());
    const Counterpart entry = catalog.of("torch.Tensor.f").at(0);
    QCOMPARE(entry.source,
             "import scipy.special\n\n\ndef _deep(x):\n    return scipy.special.erf(x)\n\n\ndef _helper(x):\n    "
             "return _deep(x)\n\n\n"
             "def f(self, dim=None):\n    return _helper(self).sum(axis=dim)\n"s);
    QCOMPARE(toText(entry.examples.at(0)), "self=1, dim=0"s);
    QCOMPARE(toText(parseConstraint(entry.domain)), "dim is None or dim < self.ndims"s);
    QCOMPARE(catalog.apisOn("topic"), std::vector{"tf.f"s});

    scratch.write("torch/topic.py", "# mirror: tf\n# domain: x > 0\ndef f(x, axis=None):\n    return x.sum(axis)\n");
    const Catalog mirrored(scratch.path());
    QCOMPARE(mirrored.of("tf.f").at(1).domain, "(axis is None or axis < x.ndims) and x > 0"s);
    QCOMPARE(mirrored.of("torch.Tensor.f").size(), 1U);
    scratch.write("torch/topic.py", "# mirror: tf\ndef g(x): pass\n");
    VERIFY_CONTAINS(errorOf([&] { Catalog{scratch.path()}; }), "no earlier folder has a g");

    scratch.write("numpy/topic.py", "\n# api: tf.f\n# example: x=[\ndef f(x): pass\n");
    VERIFY_CONTAINS(errorOf([&] { Catalog{scratch.path()}; }), "topic.py: line 3: in the example");
  }

  void examplesServeApisWithNoCounterpart() {
    const Scratch scratch;
    scratch.write("examples/topic.txt", "# A comment.\ntf.f, tf.g: x=string(['a:b'])\ntf.f: x=1\n");
    QCOMPARE(Catalog(scratch.path()).examplesOf("tf.f").size(), 2U);
    QCOMPARE(toText(Catalog(scratch.path()).examplesOf("tf.g").at(0)), "x=string(['a:b'])"s);
    scratch.write("examples/topic.txt", "\ntf.f: x=[\n");
    VERIFY_CONTAINS(errorOf([&] { Catalog{scratch.path()}; }), "topic.txt:2: expected a value");
  }

  /// Validating all of it takes a quarter of an hour. So a share is drawn, by a seed that every change to the catalog
  /// changes, unless DLLENS_WHOLE_CATALOG is set.
  void theShippedCatalogIsValid() {
    constexpr double kShare = 0.2;
    Lab lab;
    std::string content;
    for (const auto& [name, entries] : lab.session.catalog().all()) {
      for (const Counterpart& entry : entries) content += entry.source + entry.domain;
    }
    Random random(stableHash(content));
    std::vector<Selected> drawn;
    std::map<std::string, size_t> byLibrary;
    for (const auto& [name, entries] : lab.session.catalog().all()) {
      if (random.chance(kShare) || qEnvironmentVariableIsSet("DLLENS_WHOLE_CATALOG"))
        drawn.push_back({name, &lab.api(name)});
      const Api& api = lab.api(name);
      ++byLibrary[api.library];
      for (const Counterpart& entry : entries) QVERIFY2(entry.library != api.library, entry.id.c_str());
    }
    QVERIFY(byLibrary["tensorflow"] >= 800 && byLibrary["torch"] >= 800);

    std::set<std::string> excused;
    for (const std::string& line : split(readText(resourceFolder() + "/catalog/faults.txt"), '\n')) {
      for (const std::string& name : namesInList(line.substr(0, line.find(':')))) excused.insert(name);
    }
    for (const std::string& name : excused) QVERIFY2(!lab.session.catalog().of(name).empty(), name.c_str());

    Monitor monitor;
    std::vector<std::string> faults;
    for (const Validation& each : validateApis(lab.session, lab.environment, drawn, defaultWorkers(), monitor)) {
      if (each.status != Validity::Valid && !(excused.contains(each.api) && each.status != Validity::NoInputs))
        faults.push_back(each.api + " " + each.library + ": " + each.reason);
    }
    QCOMPARE(join(faults, "\n"), ""s);
  }
};

QTEST_GUILESS_MAIN(CatalogTest)
#include "catalog_test.moc"
