#pragma once

#include <QWidget>

#include "ui/backend.h"

class QLineEdit;

namespace dllens::ui {

class Banner;
class VersionTable;

/// The workspace's environments with their versions, and the choice of the default one. Changes are made at once.
class EnvironmentsPage : public QWidget {
 public:
  explicit EnvironmentsPage(Backend& backend);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  void list();
  void add();

  Backend& backend_;
  Latest latest_;
  VersionTable* table_;
  QLineEdit* name_;
  QLineEdit* path_;
  Banner* banner_;
};

}  // namespace dllens::ui
