#include "ui/panels/step_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QScrollBar>
#include <QSplitter>
#include <QTabWidget>

#include "core/session/counterparts/batch_route.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/diff_view.h"
#include "ui/widgets/mismatch_view.h"

namespace dllens::ui {
namespace {

std::string codeOf(const Step& step) {
  return step.domain.empty() || step.source.empty() ? step.source : "# domain: " + step.domain + "\n" + step.source;
}

/// Text that only grows is appended, so that a reader keeps their place while a reply streams in.
void showText(QPlainTextEdit& pane, const QString& text) {
  const QString old = pane.toPlainText();
  if (old == text) return;
  if (old.isEmpty() || !text.startsWith(old)) return pane.setPlainText(text);
  const bool following = pane.verticalScrollBar()->value() == pane.verticalScrollBar()->maximum();
  QTextCursor end(pane.document());
  end.movePosition(QTextCursor::End);
  end.insertText(text.mid(old.size()));
  if (following) pane.verticalScrollBar()->setValue(pane.verticalScrollBar()->maximum());
}

}  // namespace

StepView::StepView(const std::function<void(const QString&)>& paste)
    : summary_(paragraph()),
      usage_(label({}, "muted")),
      tabs_(new QTabWidget),
      prompt_(textPane()),
      reply_(textPane()),
      pasteBar_(new QWidget),
      code_(new DiffView),
      mismatches_(new MismatchView) {
  prompt_->setObjectName("prompt");
  reply_->setObjectName("reply");
  code_->setObjectName("attemptCode");
  mismatches_->setObjectName("mismatches");
  QPushButton* use = button(
      "Use this reply", [this, paste] { paste(reply_->toPlainText()); }, true);
  use->setObjectName("useReplyButton");
  column(pasteBar_, 0)
      ->addLayout(row(
          {button("Copy the prompt", [this] { QGuiApplication::clipboard()->setText(conversation_); }), nullptr, use}));
  auto* replyPage = new QWidget;
  QVBoxLayout* inside = column(replyPage, 0);
  inside->addWidget(reply_, 1);
  inside->addWidget(pasteBar_);
  tabs_->addTab(prompt_, "Prompt");
  tabs_->addTab(replyPage, "Reply");
  tabs_->addTab(code_, "Code and changes");
  tabs_->setCornerWidget(usage_);

  auto* halves = new QSplitter(Qt::Vertical);
  halves->addWidget(tabs_);
  halves->addWidget(mismatches_);
  halves->setSizes({650, 350});
  QVBoxLayout* layout = column(this, 0, 2);
  layout->addWidget(summary_);
  layout->addWidget(halves, 1);
}

void StepView::showStep(const Synthesis& run, size_t index) {
  const Step& step = run.steps.at(index);
  const std::pair place(run.api + std::to_string(run.id), index);
  const bool moved = std::exchange(shown_, place) != place;
  const bool changed = std::exchange(state_, step.state) != step.state || moved;
  const bool asks = !step.prompt.empty();
  const bool waits = step.state == Step::State::Waiting && !step.answered;
  summary_->setText(qt(titleOf(step, run.via) + ": " + step.summary));
  usage_->setText(step.cached ? "from the cache" : qt(toText(step.reply.usage)));
  conversation_ = asks ? qt(promptTextOf(run, index)) : "";
  showText(*prompt_, qt(step.system.empty() ? step.prompt : step.system + "\n\n" + step.prompt));

  reply_->setReadOnly(!waits);
  reply_->setPlaceholderText(waits ? "Give the prompt to any model, and paste its reply here." : "");
  pasteBar_->setVisible(waits);
  const std::string& thoughts = step.reply.reasoning;
  if (!waits || changed)
    showText(*reply_, qt(thoughts.empty() ? step.reply.text : "[reasoning] " + thoughts + "\n\n" + step.reply.text));

  std::string before;
  for (size_t i = 0; i < index && step.kind == Step::Kind::Attempt; ++i) {
    if (run.steps[i].kind == step.kind && !run.steps[i].source.empty()) before = codeOf(run.steps[i]);
  }
  if (!changed) return;
  code_->showChange(step.source.empty() ? "" : before, codeOf(step));
  mismatches_->list(step.mismatches);
  mismatches_->setVisible(!step.mismatches.empty());
  tabs_->setTabText(kCode, step.kind == Step::Kind::Sample ? "Input" : "Code and changes");
  tabs_->setTabVisible(kPrompt, asks);
  tabs_->setTabVisible(kReply, asks);
  tabs_->setTabVisible(kCode, !step.source.empty());
  tabs_->setCurrentIndex(step.source.empty() ? kReply : kCode);
  tabs_->setVisible(asks || !step.source.empty());
}

}  // namespace dllens::ui
