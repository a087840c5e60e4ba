#include "core/model/files.h"
#include "core/model/python_source.h"
#include "core/session/environments/selection.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class SourceTest : public QObject {
  Q_OBJECT

 private slots:
  void filesReadTheSameHoweverTheyWereSaved() {
    const Scratch scratch;
    for (const std::string& bytes : {"a\n\xc3\xa9\n"s,
                                     "\xef\xbb\xbf"
                                     "a\r\n\xc3\xa9\r\n"s,
                                     "a\r\xe9\r"s,
                                     "\xff\xfe"
                                     "a\0\r\0\n\0\xe9\0\n\0"s,
                                     "\0a\0\n\0\xe9\0\n"s}) {
      QCOMPARE(readText(scratch.write("file", bytes)), "a\n\xc3\xa9\n"s);
    }
    VERIFY_CONTAINS(errorOf([&] { readText(scratch.write("file", "ab\0\1"s)); }), "not a text file");
    VERIFY_CONTAINS(errorOf([&] { readText(scratch.path("absent")); }), "No such file");
    VERIFY_CONTAINS(errorOf([&] { readText(scratch.write("file", "12345"), 4); }), "larger than");
  }

  void listsOfNamesMayHaveCommentsCommasAndSignatures() {
    QCOMPARE(
        join(namesInList("# mine\n tf.abs \n\n'torch.add',\ntf.pow(x, y=(1, 2)) -> T  # slow\ntf.sin;tf.cos"), " "),
        "tf.abs torch.add tf.pow tf.sin tf.cos"s);
  }

  void theLastFunctionIsFoundPastStringsAndNesting() {
    const Function function = lastFunctionOf(
        "def first(): pass\nTEXT = '''\ndef fake(a): pass\n'''\n@decorated\ndef last(x: dict[str, int], axis=(0, 1),  "
        "# why, not\n"
        "         *rest, flag: bool = False, **others):\n    def inner(z): pass\n");
    QCOMPARE(signatureOf(function.name, function.signature), "last(x, axis=(0, 1), *rest, flag=False, **kwargs)"s);
    VERIFY_CONTAINS(errorOf([] { lastFunctionOf("x = 1\n"); }), "no function");
    VERIFY_CONTAINS(errorOf([] { lastFunctionOf("\ndef f(x,\n"); }), "line 2");
  }

  void renamingLeavesAttributesKeywordsAndStringsAlone() {
    QCOMPARE(renamed("def axis(x, axis=0):\n    return f(x.axis, 'axis', axis=axis)", {{"axis", "dim"}}),
             "def axis(x, dim=0):\n    return f(x.axis, 'axis', axis=dim)"s);
  }

  void argumentsGoByPositionUntilOneIsMissing() {
    const Api api{.overloads = {lastFunctionOf("def f(a, b=1, c=2, *, d=3): pass").signature}};
    const Case input = parseCase("d=4, c=5, a=6");
    const Call call = callOf(api, input);
    QCOMPARE(call.positional.size(), 1U);
    QCOMPARE(toText(*call.positional[0]), "6"s);
    QCOMPARE(call.keywords.size(), 2U);
    QVERIFY(api.overloadFor(parseCase("b=1")) == nullptr);
  }
};

QTEST_GUILESS_MAIN(SourceTest)
#include "source_test.moc"
