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

  /// Dotted names to offer as the user types one.
  void setCompletions(QStringList names) { completions_ = std::move(names); }

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void restyle();
  void complete();

  QsciLexerPython* lexer_;
  QStringList completions_;
};

}  // namespace dllens::ui
