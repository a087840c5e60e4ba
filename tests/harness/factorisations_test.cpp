#include <deque>

#include "core/harness/equivalence.h"
#include "tests/support/support.h"

using namespace dllens;

class FactorisationsTest : public QObject {
  Q_OBJECT

  using Texts = std::vector<std::string>;

  static Tensor tensorOf(const std::string& values) {
    const std::string dtype = contains(values, "j") ? "complex128" : "float64";
    return *parseCase("x=" + dtype + "(" + values + ")").find("x")->get<Tensor>();
  }

  static bool same(const std::string& input, const Texts& actual, const Texts& expected) {
    std::deque<Tensor> kept;
    const auto outputs = [&](const Texts& texts) {
      std::vector<const Tensor*> tensors;
      for (const std::string& text : texts) tensors.push_back(&kept.emplace_back(tensorOf(text)));
      return tensors;
    };
    return areSameFactorisation(tensorOf(input), outputs(actual), outputs(expected), {DType::Float64});
  }

 private slots:
  void qrFactorsMayDifferInSign() {
    const std::string input = "[[3, -1], [4, 7]]";
    const Texts expected{"[[0.6, -0.8], [0.8, 0.6]]", "[[5, 5], [0, 5]]"};
    QVERIFY(same(input, {"[[-0.6, -0.8], [-0.8, 0.6]]", "[[-5, -5], [0, 5]]"}, expected));
    QVERIFY(!same(input, {"[[-0.6, -0.8], [-0.8, 0.6]]", expected[1]}, expected));
  }

  void theRightProductOfFactorsOfTheWrongFormIsADifference() {
    const std::string input = "[[3, -1], [4, 7]]";
    const Texts expected{"[[0.6, -0.8], [0.8, 0.6]]", "[[5, 5], [0, 5]]"};
    QVERIFY(!same(input, {"[[1, 0], [0, 1]]", input}, expected));
    QVERIFY(!same(input, {expected[0], "[[5, 5], [1e-300, 5]]"}, expected));
  }

  void spareSingularVectorsAreFree() {
    const Texts expected{"[[0.6, -0.8], [0.8, 0.6]]", "[5]", "[[1]]"};
    QVERIFY(same("[[3], [4]]", {"[[-0.6, 0.8], [-0.8, -0.6]]", "[5]", "[[-1]]"}, expected));
    QVERIFY(!same("[[3], [4]]", {"[[0.6, 0.8], [0.8, 0.6]]", "[5]", "[[1]]"}, expected));
  }

  void bothSidesMustGiveVOrBothItsAdjoint() {
    const std::string input = "[[1.2, 1.6], [-0.8, 0.6]]";
    const Texts adjoint{"[[1, 0], [0, 1]]", "[2, 1]", "[[0.6, 0.8], [-0.8, 0.6]]"};
    const Texts plain{"[[1, 0], [0, 1]]", "[2, 1]", "[[0.6, -0.8], [0.8, 0.6]]"};
    QVERIFY(same(input, adjoint, adjoint));
    QVERIFY(same(input, plain, plain));
    QVERIFY(!same(input, plain, adjoint));
  }

  void complexEigenpairsMayComeInAnyOrderAndPhase() {
    const std::string input = "[[1j, 0], [0, 2]]";
    const Texts expected{"[1j, 2]", "[[1+0j, 0], [0, 1]]"};
    QVERIFY(same(input, {"[2, 1j]", "[[0, 1j], [-1, 0]]"}, expected));
    QVERIFY(!same(input, {"[2, 1j]", expected[1]}, expected));
    QVERIFY(!same(input, {"[1j, 2]", "[[2j, 0], [0, 1]]"}, expected));
  }

  void realEigenvaluesMustKeepTheirOrder() {
    QVERIFY(!same("[[1, 0], [0, 2]]", {"[2, 1]", "[[0, 1], [1, 0]]"}, {"[1, 2]", "[[1, 0], [0, 1]]"}));
  }

  void aNanInAFactorIsADifference() {
    QVERIFY(!same("[[1, 0], [0, 2]]", {"[1, 2]", "[[nan, 0], [0, 1]]"}, {"[1, 2]", "[[1, 0], [0, 1]]"}));
  }

  void everyMatrixOfABatchCounts() {
    const Texts expected{"[[[1]], [[1]]]", "[[[2]], [[3]]]"};
    QVERIFY(same("[[[2]], [[3]]]", {"[[[1]], [[-1]]]", "[[[2]], [[-3]]]"}, expected));
    QVERIFY(!same("[[[2]], [[3]]]", {"[[[1]], [[-1]]]", "[[[2]], [[3]]]"}, expected));
  }
};

QTEST_GUILESS_MAIN(FactorisationsTest)
#include "factorisations_test.moc"
