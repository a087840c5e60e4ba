#pragma once

#include <QPointer>
#include <QTimer>
#include <QWidget>

namespace dllens::ui {

/// An outline around one widget of a window. It follows that widget, and lets the mouse through.
class Spotlight : public QWidget {
 public:
  explicit Spotlight(QWidget* window);

  /// By its object name; at nothing when that is empty.
  void pointAt(const QString& name);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void follow();

  QList<QPointer<QWidget>> targets_;
  QTimer follower_;
};

}  // namespace dllens::ui
