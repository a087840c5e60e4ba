#pragma once

#include <QFrame>

#include "core/harness/compare.h"
#include "core/model/finding.h"
#include "ui/theme.h"

class QLabel;
class QPlainTextEdit;
class QTableView;

namespace dllens::ui {

class Badge;
class CodeEditor;
class TensorModel;

/// One side of a comparison: who it is, what it gave with the differing cells marked, and its code.
class SideView : public QFrame {
 public:
  /// The tone is this side's colour wherever it appears.
  explicit SideView(Tone tone, bool editable = false);

  /// `other` is what to compare the cells with, if anything.
  void showSide(const QString& title, const QString& source, const Outcome& own, const Outcome* other,
                Precision precision, bool suspected);
  void showElement(size_t element);
  CodeEditor& code() const { return *source_; }
  /// Scrolls with the other side's grid.
  void follow(const SideView& other);

 private:
  Tone tone_;
  Badge* name_;
  Badge* suspect_;
  QLabel* type_;
  TensorModel* model_;
  QTableView* grid_;
  QPlainTextEdit* text_;
  CodeEditor* source_;
};

}  // namespace dllens::ui
