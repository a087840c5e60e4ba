#include "ui/widgets/constraint_editor.h"

#include <QKeyEvent>

#include "ui/theme.h"

namespace dllens::ui {
namespace {

constexpr int kErrorIndicator = 8;

}  // namespace

ConstraintEditor::ConstraintEditor(std::function<void()> entered) : CodeEditor(true), entered_(std::move(entered)) {
  hideNumbers();
  setCaretLineVisible(false);
  setWrapMode(WrapNone);
  setExtraAscent(4);
  setExtraDescent(3);
  setFixedHeight(textHeight(0) + 2 * frameWidth() + 1);
  SendScintilla(SCI_SETHSCROLLBAR, 0UL);
  SendScintilla(SCI_SETVSCROLLBAR, 0UL);
  indicatorDefine(SquiggleIndicator, kErrorIndicator);
}

void ConstraintEditor::markError(std::optional<size_t> offset) {
  const long size = length();
  SendScintilla(SCI_SETINDICATORCURRENT, kErrorIndicator);
  SendScintilla(SCI_INDICATORCLEARRANGE, 0UL, size);
  if (!offset || size == 0) return;
  const long begin = std::min(static_cast<long>(*offset), size - 1);
  const long end = SendScintilla(SCI_WORDENDPOSITION, static_cast<unsigned long>(begin), 1L);
  setIndicatorForegroundColor(theme().danger, kErrorIndicator);
  SendScintilla(SCI_INDICATORFILLRANGE, static_cast<unsigned long>(begin), std::max(end - begin, 1L));
}

void ConstraintEditor::keyPressEvent(QKeyEvent* event) {
  const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
  if (enter && !isListActive()) return entered_();
  if (event->key() == Qt::Key_Tab && !isListActive()) {
    // NOLINTNEXTLINE(bugprone-parent-virtual-call): Scintilla's own keeps the focus, in order to indent.
    QWidget::focusNextPrevChild(true);
    return;
  }
  CodeEditor::keyPressEvent(event);
}

}  // namespace dllens::ui
