#pragma once

#include <QWidget>

#include "core/model/finding.h"
#include "ui/backend.h"

class QLabel;
class QLineEdit;

namespace dllens::ui {

class Badge;
class Banner;
class SideView;

/// One finding: what happened, on which input, both sides next to each other, and the evidence.
class FindingView : public QWidget {
 public:
  FindingView(Backend& backend, Banner& banner);

  /// Loads it in the background; a later call wins.
  void load(int64_t id);
  /// Runs the input as it now stands in the field.
  void runAgain();

 private:
  void present(const Finding& finding);
  void showSides(const Case& input, const std::vector<Side>& sides, bool blame);

  Backend& backend_;
  Banner& banner_;
  Latest latest_;
  Finding finding_;
  QLabel* title_;
  Badge* rank_;
  Badge* kind_;
  QLabel* facts_;
  QLabel* reason_;
  QLineEdit* input_;
  SideView* api_;
  SideView* counterpart_;
  QLabel* evidence_;
};

}  // namespace dllens::ui
