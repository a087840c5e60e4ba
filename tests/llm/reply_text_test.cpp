#include "core/llm/reply_text.h"

#include "tests/support/support.h"

using namespace dllens;
using namespace std::string_literals;

class ReplyTextTest : public QObject {
  Q_OBJECT

  static std::string code(std::string_view text) { return join(codeBlocksIn(text), "|"); }

  static std::string apart(const std::string& text) {
    const Reply reply = withReasoningApart({.text = text});
    return reply.reasoning + "|" + reply.text;
  }

 private slots:
  void thinkingMovesToTheReasoning() {
    QCOMPARE(apart("<think>\nHm\n</think>\n\nHi"), "Hm|Hi"s);
    QCOMPARE(apart("<thinking>a</thinking>Hi <thinking>b</thinking>there"), "a\n\nb|Hi there"s);
    QCOMPARE(withReasoningApart({.text = "[THINK]b[/THINK]", .reasoning = "a"}).reasoning, "a\n\nb"s);
  }

  void eitherTagMayBeMissing() {
    QCOMPARE(apart("```\ndraft\n```</think>```\nx\n```"), "```\ndraft\n```|```\nx\n```"s);
    QCOMPARE(apart("<think>Hm, and"), "Hm, and|"s);
  }

  void aTagThatIsOnlyMentionedStays() {
    QCOMPARE(apart("  s.split('</think>')\n"), "|  s.split('</think>')\n"s);
    QCOMPARE(apart("I use no <think> tag"), "|I use no <think> tag"s);
  }

  void proseAndOtherLanguagesAreLeftOut() {
    QCOMPARE(code("First:\n```Python\na = 1\n```\nRun:\n```bash\nb=2\n```\nThen:\n```\nc = 3\n```\nDone."),
             "a = 1\n|c = 3\n"s);
    QCOMPARE(code("```json\na = 1\n```\n```python\n\n```"), ""s);
  }

  void fencesTakeManyForms() {
    for (const char* text :
         {"~~~py\na = 1\n~~~", "```python\r\na = 1\r\n```\r\n", "````python title=\"f\"\na = 1\n````",
          "1. So:\n    ```python\n    a = 1\n    ```\n2. Done", "Here: ```python\na = 1```\nDone.",
          "Use ```b``` so:\n``` python3\na = 1\n```", "```python\na = 1\n"}) {
      QCOMPARE(code(text), "a = 1\n"s);
    }
  }

  void aFenceInsideTheCodeDoesNotEndIt() {
    QCOMPARE(code("````\ns = '''\n```\n'''\n````"), "s = '''\n```\n'''\n"s);
    const std::string function = "def f():\n    '''\n    ```\n    >>> f()\n    ```\n    '''\n";
    QCOMPARE(code("```python\n" + function + "```"), function);
  }

  void bareCodeIsFoundBetweenProse() {
    const std::string source =
        "# example: x=1\nimport numpy as np\n\na, b = 1, 2\n@cache\ndef f(x,\ny):\n    '''It's\nlong (\n'''\n\n    "
        "return x\n";
    QCOMPARE(code("Sure, here it is:\n" + source + "\n## Notes\nThis negates x (always)."), source);
    QCOMPARE(code("One:\n    a = 1\n    # example: a\nTwo:\n    f(x=2)\nDone"), "a = 1\n# example: a\n|f(x=2)\n"s);
  }

  void proseAloneHoldsNoCode() {
    QCOMPARE(code(""), ""s);
    QCOMPARE(code("# Sorry\nI cannot.\nimport the module first.\nf(x) is hard\nfrom what I know, no."), ""s);
  }

  void promptsAndTheirOutputAreRemoved() {
    QCOMPARE(code("```pycon\n>>> def f(x):\n...     return x\n...\n>>> f(1)\n1\n```"),
             "def f(x):\n    return x\n\nf(1)\n"s);
    QCOMPARE(code("Try:\n>>> a = 1\n>>> a\n1\n\nThat is all."), "a = 1\na\n"s);
  }
};

QTEST_GUILESS_MAIN(ReplyTextTest)
#include "reply_text_test.moc"
