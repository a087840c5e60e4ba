#pragma once

#include <QWidget>
#include <functional>

class QLabel;

namespace dllens::ui {

class Backend;

/// Stands in for the tabs while the default environment lacks a library: it says what is missing, and offers the cures.
class SetupPanel : public QWidget {
 public:
  SetupPanel(Backend& backend, const std::function<void()>& leave);

  void explain(const QString& lack);

 private:
  QLabel* lack_;
};

}  // namespace dllens::ui
