#include "ui/settings/python_chooser.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QProgressBar>

#include "ui/text.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/version_table.h"

namespace dllens::ui {

QString browseForPython(QWidget* parent) {
  // Links are kept, since a virtual environment's interpreter is one.
  return QFileDialog::getOpenFileName(parent, "Choose a Python interpreter", {}, {}, nullptr,
                                      QFileDialog::DontResolveSymlinks);
}

PythonChooser::PythonChooser(Backend& backend)
    : backend_(backend),
      table_(new VersionTable(backend.session().libraries(), "Found as")),
      path_(new QLineEdit),
      use_(button("Use by default", [this] { use(); })),
      banner_(new Banner),
      download_(paragraph({}, "muted")),
      create_(button(
          "Create it", [this] { backend_.startCreating(); }, true)),
      cancel_(button("Cancel", [this] { backend_.jobs().monitor(backend_.creation()->id).cancel(); })),
      bar_(new QProgressBar),
      activity_(label({}, "muted")) {
  table_->setObjectName("foundPythons");
  path_->setObjectName("pythonPath");
  path_->setPlaceholderText("An interpreter, or the folder of its environment");
  use_->setObjectName("usePythonButton");
  use_->setEnabled(false);
  banner_->setObjectName("pythonBanner");
  download_->setObjectName("download");
  create_->setObjectName("createEnvironmentButton");
  cancel_->setObjectName("cancelCreationButton");
  bar_->setTextVisible(false);
  bar_->setFixedSize(160, 8);
  activity_->setObjectName("creationActivity");
  activity_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  QPushButton* browse = button("Browse…", [this] {
    if (const QString python = browseForPython(this); !python.isEmpty()) path_->setText(python);
  });

  QFrame* fresh = card();
  QVBoxLayout* inside = column(fresh, 10);
  QHBoxLayout* top = row({heading("Or make a new one", 1.05), bar_, activity_, create_, cancel_});
  top->setSpacing(12);
  top->setStretchFactor(activity_, 1);
  inside->addLayout(top);
  inside->addWidget(download_);
  QVBoxLayout* layout = column(this, 0);
  layout->addWidget(table_, 1);
  layout->addLayout(row({path_, browse, use_, button("Look again", [this] { look(); })}));
  layout->addWidget(banner_);
  layout->addWidget(fresh);

  connect(table_, &QTreeWidget::itemSelectionChanged, this, &PythonChooser::showCurrent);
  connect(table_, &QTreeWidget::itemDoubleClicked, this, &PythonChooser::use);
  connect(path_, &QLineEdit::returnPressed, this, &PythonChooser::use);
  connect(path_, &QLineEdit::textChanged, this, [this](const QString& text) { use_->setEnabled(!text.isEmpty()); });
  connect(&backend, &Backend::jobsChanged, this, &PythonChooser::showCreation);
  showCreation();
}

void PythonChooser::showEvent(QShowEvent*) { look(); }

void PythonChooser::look() {
  table_->clearAndSay("Looking for Python environments…");
  backend_.ask([&session = backend_.session()](const Stop& stop) { return findPythons(session, stop); },
               [this, isLatest = latestLook_.next()](const std::vector<FoundPython>& found) {
                 if (isLatest()) showFound(found);
               });
  backend_.ask([](const Stop&) { return std::pair(describeCreation(), isCreationUnfinished()); },
               [this](const std::pair<std::string, bool>& plan) {
                 download_->setText(qt(plan.first));
                 create_->setText(plan.second ? "Resume the installation" : "Create it");
                 create_->setEnabled(true);
               },
               [this](const QString& message) {
                 download_->setText("That is not possible: " + message);
                 create_->setEnabled(false);
               });
}

void PythonChooser::showFound(const std::vector<FoundPython>& found) {
  table_->clearAndSay("No Python environment was found.");
  found_ = found;
  for (const FoundPython& each : found) table_->add(qt(each.origin), each.python, each.versions, each.problem);
  if (!found.empty() && found[0].usable && path_->text().isEmpty()) table_->setCurrentItem(table_->topLevelItem(0));
}

void PythonChooser::showCurrent() {
  if (table_->selectedItems().empty()) return;
  const FoundPython& chosen = found_.at(table_->indexOfTopLevelItem(table_->selectedItems()[0]));
  path_->setText(fromHome(qt(chosen.python)));
  if (chosen.problem.empty()) {
    banner_->hide();
  } else {
    banner_->say(Tone::Warning, qt(chosen.problem));
  }
}

void PythonChooser::use() {
  if (path_->text().trimmed().isEmpty()) return;
  banner_->hide();
  backend_.useByDefault(
      toHome(path_->text().trimmed()), [this] { look(); },
      [this](const QString& message) { banner_->say(Tone::Danger, message); });
}

void PythonChooser::showCreation() {
  const JobStatus* job = backend_.creation();
  const bool running = job != nullptr && !job->ended();
  create_->setVisible(!running);
  cancel_->setVisible(running);
  bar_->setVisible(running);
  bar_->setValue(running ? static_cast<int>(100 * job->progress.fraction) : 0);
  if (!running) {
    activity_->setText("");
  } else if (job->state == JobState::Queued) {
    activity_->setText("after the other jobs");
  } else {
    activity_->setText(qt(job->progress.activity));
  }
  if (std::exchange(creating_, running) == running) return;
  banner_->hide();
  if (running) return;
  if (job->state == JobState::Failed) banner_->say(Tone::Danger, qt(job->error));
  if (isVisible()) look();
}

}  // namespace dllens::ui
