#include "core/model/diff.h"

#include "core/inputs/random.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace std::string_literals;
using enum DiffLine::Change;

class DiffTest : public QObject {
  Q_OBJECT

  static std::string numberedLines(const std::string& word, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += word + std::to_string(i) + "\n";
    return text;
  }

  static std::string textWithout(DiffLine::Change change, const std::vector<DiffLine>& diff) {
    std::string text;
    for (const DiffLine& line : diff) {
      if (line.change != change) text += line.text + "\n";
    }
    return text;
  }

 private slots:
  void eitherTextMayBeEmpty() {
    QVERIFY(diffOf("", "").empty());
    QCOMPARE(toText(diffOf("", "a\n")), "+ a\n"s);
    QCOMPARE(toText(diffOf("a\n\n", "")), "- a\n- \n"s);
  }

  void aMissingLastNewlineIsNoChange() { QCOMPARE(toText(diffOf("a\nb", "a\nb\n")), "  a\n  b\n"s); }

  void oldLinesComeBeforeNewOnesWhicheverTextIsLonger() {
    QCOMPARE(toText(diffOf("a\nb\nc\n", "a\nx\ny\nc\n")), "  a\n- b\n+ x\n+ y\n  c\n"s);
    QCOMPARE(toText(diffOf("x\ny\nc\n", "b\nc\n")), "- x\n- y\n+ b\n  c\n"s);
  }

  void oneChangeInALongTextIsShownAsOneChange() {
    const std::string rest = numberedLines("line", 5000);
    const std::vector<DiffLine> diff = diffOf("old\n" + rest, "new\n" + rest);
    QCOMPARE(textWithout(Same, diff), "old\nnew\n"s);
  }

  void bothTextsCanBeReadFromTheDiff() {
    Random random(1);
    const auto someText = [&](int lines) {
      std::string text;
      while (lines-- > 0) text += random.pick(std::array{"a\n", "b\n", "c\n", "\n"});
      return text;
    };
    std::vector<std::pair<std::string, std::string>> pairs;
    for (int i = 0; i < 400; ++i) pairs.emplace_back(someText(i % 20), someText(i / 20));
    // These need so many edits that dtl compares them in parts.
    pairs.emplace_back(numberedLines("old", 3000), numberedLines("new", 2000));
    pairs.emplace_back(numberedLines("old", 2000), numberedLines("new", 3000));
    pairs.emplace_back(someText(9000), someText(8000));
    pairs.emplace_back(numberedLines("old", 3000) + someText(100), someText(100) + numberedLines("new", 2500));
    for (const auto& [before, after] : pairs) {
      const std::vector<DiffLine> diff = diffOf(before, after);
      QVERIFY(textWithout(Added, diff) == before);
      QVERIFY(textWithout(Removed, diff) == after);
    }
  }
};

QTEST_GUILESS_MAIN(DiffTest)
#include "diff_test.moc"
