#pragma once

#include <Qsci/qsciscintilla.h>

class QsciLexerPython;

namespace dllens::ui {

/// A Python editor in the theme's colours.
class CodeEditor : public QsciScintilla {
 public:
  explicit CodeEditor(bool editable);

  /// Replaces the text, and shows the last function: the helpers before it matter less.
  void showSource(const QString& source);

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void restyle();

  QsciLexerPython* lexer_;
};

}  // namespace dllens::ui
