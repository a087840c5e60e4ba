#pragma once

#include <QPlainTextEdit>

#include "core/model/synthesis.h"

namespace dllens::ui {

/// Inputs, each with the API's output and the counterpart's, in the colours that the two sides have everywhere.
class MismatchView : public QPlainTextEdit {
 public:
  MismatchView();

  void list(std::vector<Mismatch> mismatches);

 protected:
  void changeEvent(QEvent* event) override;

 private:
  void write();

  std::vector<Mismatch> mismatches_;
};

}  // namespace dllens::ui
