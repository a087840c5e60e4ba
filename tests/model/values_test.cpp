#include "core/inputs/fill.h"
#include "core/model/codec.h"
#include "core/model/error.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class ValuesTest : public QObject {
  Q_OBJECT

 private slots:
  void aLargeTensorThatRepeatsIsWrittenByItsTile() {
    const std::string text = "int8([1, 2, 3], tiled=[100, 50], strides=[1, 100])";
    const Value value = parseValue(text);
    QCOMPARE(value.get<Tensor>()->at(4999).real, 2.0);
    QCOMPARE(toText(value), text);
    VERIFY_CONTAINS(errorOf([] { parseValue("int8([], tiled=[4])"); }), "needs values to repeat");
    VERIFY_CONTAINS(errorOf([] { parseValue("int8([1], tiled=[100000, 100000])"); }), "more than 67108864 elements");
  }

  void viewsAndAliasesAreTypedStoredAndPrinted() {
    const std::string text = "x=complex64([1.0+2.0j], view='conj'), y=int8([1, 1], view='expanded'), out=same(x)";
    const std::string bytes = encode(parseCase(text));
    QCOMPARE(toText(Reader(bytes).input()), text);
    VERIFY_CONTAINS(errorOf([] { parseCase("out=same(x), x=int8([1])"); }), "an earlier tensor");
    VERIFY_CONTAINS(errorOf([] { parseCase("x=3, out=same(x)"); }), "an earlier tensor");
    VERIFY_CONTAINS(errorOf([] { parseCase("x=int8([1], view='upside down')"); }), "'expanded'");
  }

  void stringsCompositesAndConstantsAreTypedStoredAndPrinted() {
    for (const char* text :
         {R"(x=string([['a', 'é'], [b'\xff', 'a']]))", "x=string([], shape=[0, 2])",
          "x=float32([[0.0, 2.0]], kind='sparse_csr')",
          "x=string([['a', 'b'], ['c', '']], kind='ragged', lengths=[2, 1])", "x=int8([1], kind='quantized')",
          "layout=torch.jagged, index=(Ellipsis, slice(1, None, -2))"}) {
      const std::string bytes = encode(parseCase(text));
      QCOMPARE(toText(Reader(bytes).input()), std::string(text));
    }
    const auto errorIn = [](const char* text) { return errorOf([&] { parseValue(text); }); };
    VERIFY_CONTAINS(errorIn("string(['a', 1])"), "cannot hold 1");
    VERIFY_CONTAINS(errorIn("string([['a'], []])"), "rows of equal length");
    VERIFY_CONTAINS(errorIn("int8([1], kind='ragged')"), "at least two axes");
    VERIFY_CONTAINS(errorIn("int8([[1]], kind='ragged', lengths=[2])"), "at most the size of the second axis");
    VERIFY_CONTAINS(errorIn("int8([[1]], kind='hollow')"), "sparse_coo");
    VERIFY_CONTAINS(errorIn("torch._C.x"), "a public constant");
    VERIFY_CONTAINS(errorIn("slice(1.5, 2, 3)"), "an integer or None");
    // A workspace may be someone else's, and a constant goes into scripts.
    const std::string forged = encode(Value(Constant{"torch.x; exit()"}));
    VERIFY_CONTAINS(errorOf([&] { Reader(forged).value(); }), "no proper name");
  }

  void aRaggedTensorKeepsItsRowsWhenItIsCut() {
    const Value value = parseValue("int8([[1, 2, 3], [4, 5, 6], [7, 8, 9]], kind='ragged', lengths=[3, 0, 2])");
    QCOMPARE(toText(value.get<Tensor>()->sliced(0, 1, 3).rowLengths()), "[0, 2]"s);
    QCOMPARE(toText(value.get<Tensor>()->sliced(1, 0, 1).rowLengths()), "[1, 0, 1]"s);
  }

  void everyHalfPrecisionBitPatternSurvivesReadingAndWriting() {
    for (DType dtype : {DType::Float16, DType::BFloat16}) {
      Tensor all(dtype, {65536});
      for (uint32_t bits = 0; bits < 65536; ++bits) std::memcpy(all.data() + 2 * bits, &bits, 2);
      const Tensor copy = all.cast(DType::Float64).cast(dtype);
      for (size_t i = 0; i < all.size(); ++i)
        QVERIFY(all.at(i).isNan() ? copy.at(i).isNan() : copy.bytes().substr(2 * i, 2) == all.bytes().substr(2 * i, 2));
    }
  }

  void roundingGoesToEvenAndOverflowsToInfinity() {
    QCOMPARE(roundTo(DType::Float16, 2049), 2048.0);
    QCOMPARE(roundTo(DType::Float16, 2051), 2052.0);
    QCOMPARE(roundTo(DType::Float16, 65519), 65504.0);
    QVERIFY(std::isinf(roundTo(DType::Float16, 65520)));
    QCOMPARE(roundTo(DType::BFloat16, 257), 256.0);
  }

  void textAndBinaryFormsKeepEveryBit() {
    Random random(3);
    for (DType dtype : kAllDTypes) {
      for (const Shape& shape : {Shape{}, Shape{0}, Shape{2, 0, 3}, Shape{40}, Shape{2, 1, 3}}) {
        for (Distribution distribution : {Distribution::Wide, Distribution::Edges, Distribution::Constant}) {
          Tensor tensor(dtype, shape);
          fill(tensor, distribution, random);
          QVERIFY2(parseValue(toText(tensor)) == Value(tensor), toText(tensor).c_str());
          QVERIFY(Reader(encode(tensor)).value() == Value(tensor));
        }
      }
    }
  }

  void plainValuesPrintAsTheyAreTyped() {
    const std::string text =
        "a=None, b=(1,), c=[True, -2.5, 'it\\'s\\n'], d=int64, e=1.0-infj, f=uint64([18446744073709551615], "
        "strides=[2])";
    QCOMPARE(toText(parseCase(text)), text);
    QVERIFY(Reader(encode(parseCase(text))).input() == parseCase(text));
  }

  void badLiteralsNameTheCause() {
    const auto error = [](const std::string& text) { return errorOf([&] { parseCase(text); }); };
    VERIFY_CONTAINS(error("x=uint8([256])"), "uint8 cannot hold 256");
    VERIFY_CONTAINS(error("x=int32([1.5])"), "int32 cannot hold 1.5");
    VERIFY_CONTAINS(error("x=float32([[1], [2, 3]])"), "equal length");
    VERIFY_CONTAINS(error("x=1, x=2"), "given twice");
    VERIFY_CONTAINS(error("x=float32(0, shape=[100000, 100000])"), "more than");
    VERIFY_CONTAINS(error("x=float32([[1, 2], [3, 4]], strides=[1, 1])"), "apart");
    VERIFY_CONTAINS(error("x=" + std::string(500, '[')), "nested too deeply");
    VERIFY_CONTAINS(error("x=os.system('ls')"), "expected a value");
  }

  void damagedBinaryIsAnErrorAndNeverACrash() {
    const std::string good = encode(parseCase("x=[float32([[1, 2]], strides=[4, 2]), 'text'], y=3"));
    for (size_t size = 0; size < good.size(); ++size)
      QVERIFY(!errorOf([&] { Reader(good.substr(0, size)).input(); }).empty());
    size_t refused = 0;
    for (size_t at = 0; at < good.size(); ++at) {
      std::string bad = good;
      bad[at] = '\xff';
      refused += errorOf([&] { Reader(bad).input(); }).empty() ? 0 : 1;
    }
    QVERIFY(refused > 30);
  }

  void slicesTakeTheRightElements() {
    const Tensor tensor = *parseValue("int8([[1, 2, 3], [4, 5, 6]])").get<Tensor>();
    QCOMPARE(toText(tensor.sliced(1, 1, 3)), "int8([[2, 3], [5, 6]])"s);
    QCOMPARE(toText(tensor.sliced(0, 1, 2)), "int8([[4, 5, 6]])"s);
  }
};

QTEST_GUILESS_MAIN(ValuesTest)
#include "values_test.moc"
