#include "core/extraction/preprocessor.h"

#include "tests/support/support.h"

using namespace dllens;
using namespace std::string_literals;

class PreprocessorTest : public QObject {
  Q_OBJECT

  std::map<std::string, std::string> headers_;
  std::string prelude_;

  /// The tokens of the output, between spaces.
  std::string outputOf(const std::string& source, bool withLines = false) {
    Preprocessor preprocessor(prelude_, [&](const std::string& name) { return headers_[name]; });
    const auto output = preprocessor.run(source);
    std::vector<std::string> words;
    for (const CppToken& token : output->tokens) {
      words.push_back(std::string(token.text) + (withLines ? "@" + std::to_string(token.line) : ""));
    }
    return join(words, " ");
  }

  static std::string repeated(const std::string& text, int times) {
    std::string result;
    while (times-- > 0) result += text;
    return result;
  }

 private slots:
  void init() {
    headers_.clear();
    prelude_.clear();
  }

  void aMacroHoldsFromItsDefinitionUntilItIsUndefined() {
    QCOMPARE(outputOf("N\n#define N 1\nN\n#define N 2\nN\n#undef N\nN"), "N 1 2 N"s);
  }

  void commentsAndStringsAreNotExpanded() {
    QCOMPARE(outputOf("#define N 1 // one\n\"N\" /* N\n#undef N */ 'N' N"), "\"N\" 'N' 1"s);
  }

  void onlyABracketWithNoSpaceBeforeItStartsParameters() {
    QCOMPARE(outputOf("#define F(x) [x]\n#define G (x) [x]\nF (1) G F;"), "[ 1 ] ( x ) [ x ] F ;"s);
  }

  void onlyRoundBracketsProtectACommaInAnArgument() {
    QCOMPARE(outputOf("#define SECOND(a, b) b\nSECOND(f(1, 2), 3) SECOND(T<4, 5>) SECOND(6)"), "3 5 >"s);
  }

  void furtherArgumentsGoToTheVariadicParameter() {
    QCOMPARE(outputOf("#define F(a, ...) a(__VA_ARGS__)\nF(f, 1, 2) F(g)"), "f ( 1 , 2 ) g ( )"s);
    QCOMPARE(outputOf("#define F(rest...) f(rest)\nF(1, 2)"), "f ( 1 , 2 )"s);
  }

  void aPastedCommaGoesWhenNoArgumentFollowsIt() {
    QCOMPARE(outputOf("#define F(a, ...) f(a, ##__VA_ARGS__)\nF(1) F(1, 2)"), "f ( 1 ) f ( 1 , 2 )"s);
  }

  void pastingMakesOneTokenWhichIsExpandedInTurn() {
    QCOMPARE(outputOf("#define abs_kernel 7\n#define K(op) op##_kernel\nK(abs) K(neg)"), "7 neg_kernel"s);
  }

  void anEmptyArgumentPastesToNothing() {
    QCOMPARE(outputOf("#define F(a, b) void a##b##c\nF(, ) F(x, ) F(, y)"), "void c void xc void yc"s);
  }

  void aStringifiedArgumentIsAnEmptyString() { QCOMPARE(outputOf("#define S(x) f(#x)\nS(a b)"), "f ( \"\" )"s); }

  void anArgumentIsExpandedFirstUnlessItIsPasted() {
    const std::string macros = "#define T float\n#define PASTE(a, b) a##b\n#define JOIN(a, b) PASTE(a, b)\n";
    QCOMPARE(outputOf(macros + "PASTE(op_, T) JOIN(op_, T)"), "op_T op_float"s);
  }

  void aMacroMayBeUsedInItsOwnArgument() { QCOMPARE(outputOf("#define F(x) [x]\nF(F(1))"), "[ [ 1 ] ]"s); }

  void aReplacementMayNameTheMacroThatTakesTheArgumentsAfterIt() {
    const std::string macros = "#define F(x) [x]\n#define ALIAS F\n#define PICK(m) m\n#define NOTHING\n";
    QCOMPARE(outputOf(macros + "ALIAS(1) PICK(F)(2) ALIAS;"), "[ 1 ] [ 2 ] F ;"s);
    QCOMPARE(outputOf(macros + "F NOTHING (1)"), "F ( 1 )"s);
  }

  void aMacroIsNotExpandedInsideItself() {
    QCOMPARE(outputOf("#define A B\n#define B A\nA B"), "A B"s);
    QCOMPARE(outputOf("#define N N + 1\n#define SAME(x) x\nSAME(SAME(N))"), "N + 1"s);
    QCOMPARE(outputOf("#define F(x) x F\nF(1)(2)"), "1 F ( 2 )"s);
  }

  void onlyTheFirstBranchThatHoldsIsKept() {
    QCOMPARE(outputOf("#if 0\na\n#elif 1\nb\n#elif 1\nc\n#else\nd\n#endif\ne"), "b e"s);
    QCOMPARE(outputOf("#define N\n#ifndef N\na\n#else\nb\n#endif\n#ifdef N\nc\n#endif"), "b c"s);
  }

  void nothingInASkippedBranchCounts() {
    QCOMPARE(outputOf("#if 0\n#define N 1\n#if 0\na\n#else\nb\n#endif\nc\n#endif\nN"), "N"s);
  }

  void conditionsFollowTheRulesOfC_data() {
    QTest::addColumn<QString>("condition");
    for (const char* each : {"defined(MAJOR) && defined MINOR && !defined(CUDA)",
                             "!CUDA && !__has_feature(a, (b))",
                             "true && !false",
                             "1 || 0 && 0",
                             "(5 > 3) == 1",
                             "2 == 2 == 1",
                             "-1 < 0",
                             "MAJOR * 100 + MINOR == 204",
                             "!(MAJOR - 2)",
                             "7 - 2 - 1 == 4",
                             "7 / 2 == 3 && 7 % 2 == 1",
                             "(1 << 4 | 1) == 0x11",
                             "(6 & 3) == 2 && (6 ^ 3) == 5",
                             "~0 == -1 && 8 >> 2 == 2",
                             "AT_LEAST(2) && !AT_LEAST(3)",
                             "(CUDA ? 1 : MAJOR) == 2",
                             "201703L >= 201'402L",
                             "010 == 8",
                             "1 || 1 / 0",
                             "1 || (-9223372036854775807 - 1) / -1",
                             "1 || 1 << 99"}) {
      QTest::newRow(each) << each;
    }
  }

  void conditionsFollowTheRulesOfC() {
    QFETCH(QString, condition);
    const std::string macros = "#define MAJOR 2\n#define MINOR 4\n#define AT_LEAST(n) (MAJOR >= n)\n";
    const std::string text = condition.toStdString();
    QCOMPARE(outputOf(macros + "#if (" + text + ") && 0\nno\n#endif"), ""s);
    QCOMPARE(outputOf(macros + "#if " + text + "\nyes\n#endif\n#if !(" + text + ")\nno\n#endif"), "yes"s);
  }

  void aHeaderGivesItsMacrosFromThereOnButNotItsCode() {
    headers_ = {{"a/outer.h", "#include <inner.h>\n#define OUTER 1\nint code;"}, {"inner.h", "#define INNER 2"}};
    QCOMPARE(outputOf("OUTER\n#include \"a/outer.h\"\n#include <absent.h>\nOUTER INNER"), "OUTER 1 2"s);
  }

  void headersMayIncludeEachOther() {
    headers_ = {{"a.h", "#include <b.h>\n#define A 1"}, {"b.h", "#include <a.h>\n#define B 2"}};
    QCOMPARE(outputOf("#include <a.h>\nA B"), "1 2"s);
  }

  void filesShareTheirHeadersButNotTheirOwnMacros() {
    int reads = 0;
    Preprocessor preprocessor("", [&](const std::string&) { return "#define READ " + std::to_string(++reads); });
    preprocessor.run("#include <a.h>\n#define OWN 1");
    const auto output = preprocessor.run("#include <a.h>\nREAD OWN");
    QCOMPARE(output->tokens.size(), 2U);
    QVERIFY(output->tokens[0].is("1") && output->tokens[1].is("OWN"));
  }

  void noFileCanChangeThePrelude() {
    prelude_ = "#define N 1";
    QCOMPARE(outputOf("#define N 2\nN\n#undef N\nN"), "1 1"s);
  }

  void aTokenKeepsItsLineUnlessItComesFromAnotherFile() {
    headers_ = {{"a.h", "\n\n\n\n\n\n\n#define FAR far"}};
    QCOMPARE(outputOf("#include <a.h>\n#define F(x) \\\r\n near x\nF(\nargument)\nFAR", true),
             "near@3 argument@5 far@6"s);
  }

  void brokenDirectivesAreSkipped() {
    QCOMPARE(outputOf("#\n#endif\n#else\n#define\n#undef\n#include\n#define F(\n#pragma once\na"), "a"s);
    QCOMPARE(outputOf("#if\na\n#endif\n#ifdef\nb\n#endif\n#if defined(\nc\n#endif\n#if (1\nd"), "d"s);
    QCOMPARE(outputOf("#define F(x) ## x ##\nF(a)"), "a"s);
  }

  void aCallThatIsNeverClosedIsLeftAsItStands() { QCOMPARE(outputOf("#define F(x) x\nF(a b"), "F ( a b"s); }

  void deepNestingComesToAnEnd() {
    VERIFY_CONTAINS(outputOf("#define F(x) x\n" + repeated("F(", 2000) + "core" + repeated(")", 2000)), "core");
    for (const char* opener : {"(", "!", "-", "1 ? ", "0 ? 0 : "}) {
      QCOMPARE(outputOf("#if " + repeated(opener, 50'000) + "\n#endif\na"), "a"s);
    }
  }

  void macrosThatMultiplyAreCutShort() {
    Preprocessor preprocessor("#define F(x) " + repeated("x ", 100), {});
    const auto output = preprocessor.run(repeated("F(", 6) + "1" + repeated(")", 6) + " last");
    QVERIFY(output->tokens.size() < 10'000'000);
    QVERIFY(output->tokens.back().is("last"));
  }
};

QTEST_GUILESS_MAIN(PreprocessorTest)
#include "preprocessor_test.moc"
