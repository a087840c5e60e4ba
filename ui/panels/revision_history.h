#pragma once

#include <QWidget>
#include <functional>

#include "core/model/counterpart.h"
#include "ui/backend.h"

class QComboBox;

namespace dllens::ui {

class DiffView;

/// A counterpart's revisions with their origins, and a switch that shows how the one in the editor differs from the
/// one before it.
class RevisionHistory : public QWidget {
 public:
  /// `chosen` gets a revision that was picked; `shown` is told when the changes are switched on or off.
  RevisionHistory(Backend& backend, const std::function<void(const Counterpart&)>& chosen,
                  const std::function<void(bool)>& shown);

  /// For the caller to place.
  DiffView* changes() const { return changes_; }
  QAction* toggle() const { return toggle_; }
  void load(const Counterpart& counterpart);
  /// What the editor now holds.
  void setEdited(const Counterpart& edited);
  bool isSaved(const Counterpart& edited) const;

 private:
  Backend& backend_;
  Latest latest_;
  std::vector<Counterpart> revisions_;
  Counterpart edited_;
  QAction* toggle_;
  QComboBox* list_;
  DiffView* changes_;
};

}  // namespace dllens::ui
