#include "ui/widgets/code_editor.h"

#include <Qsci/qscilexerpython.h>

#include <QEvent>

#include "ui/theme.h"

namespace dllens::ui {

CodeEditor::CodeEditor(bool editable) : lexer_(new QsciLexerPython(this)) {
  setUtf8(true);
  setLexer(lexer_);
  setReadOnly(!editable);
  setEolMode(EolUnix);
  setIndentationsUseTabs(false);
  setTabWidth(4);
  setAutoIndent(true);
  setBackspaceUnindents(true);
  setWrapMode(WrapWord);
  setWrapIndentMode(WrapIndentIndented);
  setMarginLineNumbers(0, editable);
  setMarginWidth(1, 6);
  setCaretLineVisible(editable);
  setMinimumHeight(40);
  setExtraAscent(1);
  restyle();
}

void CodeEditor::showSource(const QString& source) {
  setText(source);
  const int line = static_cast<int>(source.left(source.lastIndexOf("\ndef ") + 1).count('\n'));
  setCursorPosition(line, 0);
  SendScintilla(SCI_SETENDATLASTLINE, 0UL);
  SendScintilla(SCI_SETFIRSTVISIBLELINE, SendScintilla(SCI_VISIBLEFROMDOCLINE, line));
}

void CodeEditor::changeEvent(QEvent* event) {
  QsciScintilla::changeEvent(event);
  if (event->type() == QEvent::StyleChange || event->type() == QEvent::PaletteChange) restyle();
}

void CodeEditor::restyle() {
  using Lexer = QsciLexerPython;
  const Theme& t = theme();
  lexer_->setDefaultPaper(t.surface);
  lexer_->setDefaultColor(t.text);
  lexer_->setPaper(t.surface);
  lexer_->setColor(t.text);
  lexer_->setFont(codeFont());
  lexer_->setColor(t.keyword, Lexer::Keyword);
  lexer_->setColor(t.warning, Lexer::Number);
  for (int style : {Lexer::Comment, Lexer::CommentBlock}) lexer_->setColor(t.muted, style);
  for (int style : {Lexer::FunctionMethodName, Lexer::ClassName, Lexer::Decorator}) lexer_->setColor(t.accent, style);
  for (int style : {Lexer::SingleQuotedString, Lexer::DoubleQuotedString, Lexer::TripleSingleQuotedString,
                    Lexer::TripleDoubleQuotedString}) {
    lexer_->setColor(t.good, style);
  }
  setPaper(t.surface);
  SendScintilla(SCI_STYLESETBACK, STYLE_DEFAULT, t.surface);
  setMarginsFont(codeFont());
  setMarginsBackgroundColor(t.surface);
  setMarginsForegroundColor(t.muted);

  isReadOnly() ? setMarginWidth(0, 0) : setMarginWidth(0, "000");
  setCaretForegroundColor(t.text);
  setCaretLineBackgroundColor(t.window);
  setSelectionBackgroundColor(t.selection);
  resetSelectionForegroundColor();
}

}  // namespace dllens::ui
