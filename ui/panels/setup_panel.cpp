#include "ui/panels/setup_panel.h"

#include "ui/settings/python_chooser.h"
#include "ui/widgets/basics.h"

namespace dllens::ui {

SetupPanel::SetupPanel(Backend& backend, const std::function<void()>& leave) : lack_(paragraph({}, "muted")) {
  setObjectName("setup");
  lack_->setObjectName("lack");
  QPushButton* later = button("Not now", leave);
  later->setObjectName("leaveSetupButton");
  QVBoxLayout* layout = column(this, 16, 8);
  layout->addLayout(row({heading("Choose a Python with TensorFlow and PyTorch", 1.6), nullptr, later}));
  layout->addWidget(
      paragraph("The libraries under test run in a Python environment. Use one that you have, or let the "
                "workbench make one. Your choice holds for all workspaces."));
  layout->addWidget(lack_);
  auto* chooser = new PythonChooser(backend);
  chooser->setMaximumHeight(380);
  layout->addWidget(chooser, 1);
  layout->addStretch();
  connect(&backend, &Backend::busyChanged, lack_, &QLabel::setText);
}

void SetupPanel::explain(const QString& lack) { lack_->setText("At present, " + lack.left(600)); }

}  // namespace dllens::ui
