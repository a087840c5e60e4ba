#include "ui/widgets/code_editor.h"

#include <Qsci/qscilexerpython.h>

#include <QEvent>
#include <QRegularExpression>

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
  connect(this, &QsciScintillaBase::SCN_CHARADDED, this, &CodeEditor::complete);
  restyle();
}

void CodeEditor::showSource(const QString& source) {
  setText(source);
  const int line = static_cast<int>(source.left(source.lastIndexOf("\ndef ") + 1).count('\n'));
  setCursorPosition(line, 0);
  SendScintilla(SCI_SETENDATLASTLINE, 0UL);
  SendScintilla(SCI_SETFIRSTVISIBLELINE, SendScintilla(SCI_VISIBLEFROMDOCLINE, line));
}

void CodeEditor::complete() {
  static const QRegularExpression kDottedName(R"((?<![\w.])[A-Za-z_]\w*\.[\w.]*$)");
  int line = 0;
  int column = 0;
  getCursorPosition(&line, &column);
  const QString typed = kDottedName.match(text(line).left(column)).captured();
  // One part of a name at a time, so that a namespace is one entry.
  const qsizetype known = typed.lastIndexOf('.') + 1;
  QStringList parts;
  for (const QString& name : typed.isEmpty() ? QStringList() : completions_) {
    if (name.startsWith(typed)) parts.append(name.mid(known).section('.', 0, 0));
  }
  parts.sort();
  parts.removeDuplicates();
  if (parts.isEmpty() || parts == QStringList{typed.mid(known)}) return cancelList();
  SendScintilla(SCI_AUTOCSETSEPARATOR, static_cast<unsigned long>(' '));
  SendScintilla(SCI_AUTOCSHOW, static_cast<uintptr_t>(typed.size() - known), parts.join(' ').toUtf8().constData());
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
