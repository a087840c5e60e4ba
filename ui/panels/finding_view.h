#pragma once

#include <QWidget>

#include "core/model/finding.h"
#include "ui/backend.h"

class QHBoxLayout;
class QLabel;
class QLineEdit;

namespace dllens::ui {

class Badge;
class Banner;
class HeatMap;
class SideView;

/// One finding: what happened, on which input, both sides next to each other, and the evidence.
class FindingView : public QWidget {
  Q_OBJECT

 public:
  FindingView(Backend& backend, Banner& banner);

  /// Loads it in the background; a later call wins.
  void load(int64_t id);
  /// Null until one is loaded.
  const std::shared_ptr<const Finding>& finding() const { return finding_; }
  /// Runs the input and the counterpart as they now stand in their fields.
  void runAgain();
  void loadHistory();

 signals:
  void presented();

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  struct Comparison;
  /// Beneath its field, when that cuts it off.
  void showWholeInput();
  void present(const std::shared_ptr<const Finding>& finding, const Comparison& comparison);
  void showSides(const Case& input, const std::vector<Side>& sides, const Comparison& comparison, bool blame);
  void offerToSave(const Counterpart& draft, bool agrees);

  Backend& backend_;
  Banner& banner_;
  Latest latest_;
  Latest latestHistory_;
  std::shared_ptr<const Finding> finding_;
  QString storedInput_;
  QLabel* title_;
  Badge* rank_;
  Badge* kind_;
  QLabel* facts_;
  QLabel* reason_;
  QLineEdit* input_;
  QLabel* wholeInput_;
  SideView* api_;
  SideView* counterpart_;
  HeatMap* heat_;
  QLabel* evidence_;
  QHBoxLayout* history_;
};

}  // namespace dllens::ui
