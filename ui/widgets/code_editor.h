#pragma once

#include <Qsci/qsciscintilla.h>

class QsciLexerCPP;
class QsciLexerPython;

namespace dllens::ui {

/// An editor for Python, or a viewer for C++, in the theme's colours.
class CodeEditor : public QsciScintilla {
 public:
  explicit CodeEditor(bool editable);

  /// Replaces the text, and shows the last function: the helpers before it matter less.
  void showSource(const QString& source);

  /// Shows a file with one line marked, counting from 1.
  void showLine(const QString& source, int line, bool cpp);

  /// Dotted names to offer as the user types one: after its first dot, or `early`, from its first letter.
  void setCompletions(QStringList names, bool early = false) {
    completions_ = std::move(names);
    early_ = early;
  }

 protected:
  void changeEvent(QEvent* event) override;
  void hideNumbers();

 private:
  void restyle();
  void complete();

  QsciLexerPython* lexer_;
  QsciLexerCPP* cpp_;
  QStringList completions_;
  bool early_ = false;
  bool numbered_;
};

}  // namespace dllens::ui
