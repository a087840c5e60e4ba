#include "ui/settings/model_page.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPointer>

#include "ui/text.h"
#include "ui/widgets/basics.h"

namespace dllens::ui {

ModelPage::ModelPage(Backend& backend, ModelPreferences preferences, const QString& problem)
    : backend_(backend),
      given_(std::move(preferences)),
      key_(new QLineEdit),
      test_(button("Test the connection", [this] { test(); })),
      result_(new Banner) {
  auto* form = new QFormLayout;
  const auto text = [&](const char* title, const char* example, std::string ModelSettings::*member) {
    auto* line = new QLineEdit(qt(given_.model.*member));
    line->setObjectName(title);
    line->setPlaceholderText(example);
    form->addRow(title, line);
    fields_.emplace_back(
        [line, member](ModelPreferences& into) { into.model.*member = line->text().trimmed().toStdString(); });
  };
  const auto number = [&](double value, double low, double high, int decimals, const char* suffix,
                          void (*put)(ModelPreferences&, double)) {
    auto* box = new QDoubleSpinBox;
    box->setDecimals(decimals);
    box->setRange(low, high);
    box->setSingleStep(decimals > 0 ? 0.1 : 1);
    box->setSuffix(suffix);
    box->setValue(value);
    // One that is left alone keeps the digits that the box does not show.
    fields_.emplace_back([box, put, shown = box->value()](ModelPreferences& into) {
      if (box->value() != shown) put(into, box->value());
    });
    return box;
  };

  auto* provider = new QComboBox;
  provider->addItems({"OpenAI-compatible (OpenAI, Ollama, llama.cpp, vLLM)", "Anthropic"});
  provider->setCurrentIndex(static_cast<int>(given_.model.provider));
  fields_.emplace_back(
      [provider](ModelPreferences& into) { into.model.provider = static_cast<Provider>(provider->currentIndex()); });
  form->addRow("Protocol", provider);
  text("Server", "the provider's own, or such as http://127.0.0.1:8080/v1", &ModelSettings::url);
  text("Model", "its name on that server", &ModelSettings::model);
  key_->setEchoMode(QLineEdit::Password);
  key_->setPlaceholderText("leave empty to keep the present one");
  form->addRow("Key", key_);
  form->addRow(
      "",
      label("It goes to the system keychain, never to a workspace.\nOPENAI_API_KEY or ANTHROPIC_API_KEY comes first.",
            "muted"));
  text("Proxy", "the environment's", &ModelSettings::proxy);

  const auto& [model, limits] = given_;
  form->addRow("Loop", row({number(limits.samples, 0, 20, 0, " samples",
                                   [](auto& into, double v) { into.limits.samples = static_cast<int>(v); }),
                            number(limits.rounds, 1, 100, 0, " rounds",
                                   [](auto& into, double v) { into.limits.rounds = static_cast<int>(v); }),
                            number(limits.refinements, 0, 100, 0, " refinements",
                                   [](auto& into, double v) { into.limits.refinements = static_cast<int>(v); })}));
  form->addRow("Temperature",
               number(model.temperature, 0, 2, 2, "", [](auto& into, double v) { into.model.temperature = v; }));
  form->addRow("Requests", row({number(model.concurrent, 1, 64, 0, " at once",
                                       [](auto& into, double v) { into.model.concurrent = static_cast<size_t>(v); }),
                                number(model.replyTokens, 1, 1e6, 0, " tokens a reply", [](auto& into, double v) {
                                  into.model.replyTokens = static_cast<size_t>(v);
                                })}));
  form->addRow(
      "Price of 1M tokens",
      row({number(model.inputPrice, 0, 1e4, 3, " $ in", [](auto& into, double v) { into.model.inputPrice = v; }),
           number(model.outputPrice, 0, 1e4, 3, " $ out", [](auto& into, double v) { into.model.outputPrice = v; })}));
  QDoubleSpinBox* cap = number(model.maxCost.value_or(0), 0, 1e6, 2, " $ a job", [](auto& into, double v) {
    into.model.maxCost = v > 0 ? std::optional(v) : std::nullopt;
  });
  cap->setSpecialValueText("none");
  form->addRow("Spending cap", cap);

  key_->setObjectName("Key");
  test_->setObjectName("testConnectionButton");
  result_->setObjectName("connection");
  form->addRow("", row({test_, label("It sends one request of a few tokens.", "muted"), nullptr}));
  QVBoxLayout* layout = column(this, 12, 8);
  layout->addLayout(form);
  layout->addWidget(result_);
  layout->addStretch(1);
  if (!problem.isEmpty()) result_->say(Tone::Warning, problem + ". These are the defaults; an edit replaces the file.");

  for (const char* name : {"Server", "Model", "Key", "Proxy"})
    connect(findChild<QLineEdit*>(name), &QLineEdit::textChanged, this, &ModelPage::noteEdit);
  for (auto* box : findChildren<QDoubleSpinBox*>())
    connect(box, &QDoubleSpinBox::valueChanged, this, &ModelPage::noteEdit);
  connect(provider, &QComboBox::currentIndexChanged, this, &ModelPage::noteEdit);
}

void ModelPage::noteEdit() {
  edited_ = true;
  latestTest_.next();
  test_->setEnabled(true);
  result_->hide();
}

void ModelPage::test() {
  test_->setEnabled(false);
  result_->say(Tone::Neutral, "Waiting for the server…");
  const auto say = [page = QPointer(this), isLatest = latestTest_.next()](Tone tone, const QString& text) {
    if (page.isNull() || !isLatest()) return;
    page->test_->setEnabled(true);
    page->result_->say(tone, text);
  };
  backend_.ask(
      [model = preferences().model, key = key()](const Stop& stop) { return testConnection(model, key, stop); },
      [say](const std::string& answer) { say(Tone::Good, "It works: " + qt(answer) + "."); },
      [say](const QString& cause) { say(Tone::Danger, "It failed: " + cause); });
}

ModelPreferences ModelPage::preferences() const {
  ModelPreferences result = given_;
  for (const auto& field : fields_) field(result);
  return result;
}

std::string ModelPage::key() const { return key_->text().trimmed().toStdString(); }

}  // namespace dllens::ui
