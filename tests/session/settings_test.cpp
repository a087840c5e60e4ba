#include "core/session/settings/folders.h"
#include "core/session/settings/limit_preferences.h"
#include "core/session/settings/model_preferences.h"
#include "tests/support/support.h"

using namespace dllens;
using namespace dllens::test;
using namespace std::string_literals;

class SettingsFileTest : public QObject {
  Q_OBJECT

  Scratch scratch_;

  static ModelSettings modelIn(const std::string& text) {
    writeFile(configFolder() + "/model.json", text);
    return loadModelPreferences().model;
  }

 private slots:
  void whatIsNotAmbiguousIsRead() {
    const ModelSettings model = modelIn(
        "\xef\xbb\xbf// ours\r{\r\"Provider\": \" Anthropic \", \"model\": \"a\\\",}//b\", \"of_a_later_release\": "
        "[1],\r"
        "\"max_cost\": \"2.5\", /* the end, */\r}");
    QVERIFY(model.provider == Provider::Anthropic && model.maxCost == 2.5);
    QCOMPARE(model.model, "a\",}//b"s);
    QCOMPARE(modelIn(" // nothing yet\n").temperature, ModelSettings().temperature);
    writeFile(configFolder() + "/limits.json", "{\"memory\": \"2048\",}");
    QCOMPARE(loadLimitPreferences({}).memoryMegabytes, 2048U);
  }

  void theRestIsRefusedWithItsCause() {
    for (const auto& [text, cause] : {std::pair{"{\"max_costs\": 5}", "did you mean 'max_cost'"},
                                      {"{\"max_cost\": \"1,500\"}", "max_cost must be a number"},
                                      {"{\"temperature\": \"nan\"}", "temperature must be a number"},
                                      {"{\"model\": 4}", "model must be text"},
                                      {"{\n\"model\": \"open", "line 2"},
                                      {"[]", "one JSON object"}}) {
      const std::string error = errorOf([text = text] { modelIn(text); });
      VERIFY_CONTAINS(error, "model.json");
      VERIFY_CONTAINS(error, cause);
    }
  }
};

QTEST_GUILESS_MAIN(SettingsFileTest)
#include "settings_test.moc"
