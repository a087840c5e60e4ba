// The promotion rules, against the library's own answer.

#include "core/inputs/promotion.h"
#include "core/harness/harness.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;

class PromotionTest : public QObject {
  Q_OBJECT

 private slots:
  void byCategoryIsWhatPyTorchComputesIn() {
    std::vector<Value> operands{true, 2, 0.5, Complex{0, 1}};
    for (DType dtype : kAllDTypes) {
      if (familyOf(dtype) == Family::Unsigned && dtype != DType::UInt8) continue;
      operands.insert(operands.end(), {Tensor(dtype, {}), Tensor(dtype, {2})});
    }
    Lab lab;
    Harness harness(lab.api("torch.mul"), lab.environment.of("torch").server(), {});
    size_t compared = 0;
    for (const Value& first : operands) {
      for (const Value& second : operands) {
        const Case input{{{"input", first}, {"other", second}}};
        const Outcome outcome = harness.runApi({&input, 1}, {})[0];
        if (!first.is<Tensor>() || !outcome.value.is<Tensor>()) continue;
        QVERIFY2(promotedByCategory(std::array{&first, &second}) == outcome.value.get<Tensor>()->dtype(),
                 toText(input).c_str());
        ++compared;
      }
    }
    QVERIFY(compared > 600);
  }

  void aNumberTakesTheDTypeOfTensorsThatAgree() {
    const Value number = 0.5;
    const Value wide = Tensor(DType::Float64, {2});
    const Value narrow = Tensor(DType::Float16, {2});
    QVERIFY(promotedToTensors(std::array{&number, &wide}) == DType::Float64);
    QVERIFY(!promotedToTensors(std::array{&narrow, &wide}) && !promotedToTensors(std::array{&number}));
  }
};

QTEST_GUILESS_MAIN(PromotionTest)
#include "promotion_test.moc"
