#include "core/harness/compare.h"
#include "core/inputs/fill.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class CompareTest : public QObject {
  Q_OBJECT

  static std::optional<Difference> differ(const char* actual, const char* expected) {
    return compare(parseValue(actual), parseValue(expected), DType::Float64);
  }

 private slots:
  void longTensorsDifferWhereTheirElementsDo() {
    Random random(1);
    for (DType own : kAllDTypes) {
      for (DType other : kAllDTypes) {
        const ElementRule rule(own, other, DType::Float64);
        Tensor actual(own, {777});
        Tensor expected(other, actual.shape());
        std::vector<size_t> places;
        for (size_t i = 0; i < actual.size(); ++i) {
          const auto draw = [&] {
            return random.chance(0.3) ? random.pick(edgeValuesOf(own)).real : random.uniform(-9, 9);
          };
          const auto near = [&](double part) {
            return random.chance(0.1) ? draw() : part * (1 + random.uniform(-1.5, 1.5) * rule.tolerance().relative);
          };
          actual.set(i, Scalar::ofReal(draw(), draw()));
          expected.set(i, Scalar::ofReal(near(actual.at(i).real), near(actual.at(i).imag)));
          if (!rule.agree(actual.at(i), expected.at(i))) places.push_back(i);
        }
        QVERIFY(!isInexact(own) || !isInexact(other) || (!places.empty() && places.size() < actual.size()));
        QVERIFY(differingElements(actual, expected, DType::Float64) == places);
      }
    }
  }

  void integersAreComparedExactly() {
    QVERIFY(differ("int64([9007199254740993])", "int64([9007199254740992])"));
    QVERIFY(differ("uint64([18446744073709551615])", "18446744073709551614"));
    QVERIFY(differ("uint64([18446744073709551615])", "int64([-1])"));
    QVERIFY(differ("int32([60003])", "float32([60000])"));
    QVERIFY(!differ("uint8([1, 0])", "bool([True, False])"));
  }

  void floatsAreComparedByTheNarrowerDType() {
    QVERIFY(!differ("float16([0.1])", "float64([0.1])"));
    QVERIFY(differ("float64([0.1])", "float64([0.10001])"));
    QVERIFY(!differ("float16([inf])", "float64([70000])"));
    QVERIFY(differ("float32([inf])", "float64([70000])"));
    QVERIFY(!differ("float32([nan, -0.0])", "float32([nan, 0])"));
    QVERIFY(differ("float32([inf])", "float32([-inf])"));
    QVERIFY(differ("complex64([nan+nanj])", "complex64([inf+1.5j])"));
  }

  void nestedOutputsAreComparedLeafByLeaf() {
    QVERIFY(!differ("(float32(1), [2, 3])", "[1.0, int32([2, 3])]"));
    QCOMPARE(differ("float32([1])", "float32([[1]])")->kind, Difference::Kind::Shape);
    QCOMPARE(differ("(float32(1), int8(2))", "float32([1, 2])")->kind, Difference::Kind::Structure);
    const Difference found = differ("(int8(1), float32([1.001, 7]))", "(int8(1), float32([1, 2]))").value();
    QVERIFY(found.leaf == 1 && found.index == 1 && found.gross);
    QCOMPARE(found.actualText, "7.0"s);
  }
};

QTEST_GUILESS_MAIN(CompareTest)
#include "compare_test.moc"
