#pragma once

#include <QMenu>

#include "ui/backend.h"

namespace dllens::ui {

/// How the next campaign runs: its device, its strategy, its oracles and its cluster.
class CampaignMenu : public QMenu {
 public:
  CampaignMenu(Backend& backend, QWidget* parent);

 private:
  /// Each choice is a text and its value.
  using Choices = std::vector<std::pair<std::string, std::string>>;

  static void offer(QMenu& menu, const Choices& choices, std::string& chosen);
  void addOracles();
  void addCluster();
  void listEnvironments();
  void listDevices();

  Backend& backend_;
  QMenu* devices_;
  QMenu* against_;
  Latest latest_;
};

}  // namespace dllens::ui
