#include <QApplication>
#include <QCommandLineParser>
#include <QMessageBox>

#include "core/runner/process.h"
#include "ui/main_window.h"
#include "ui/text.h"

int main(int count, char** words) {
  dllens::keepFreedMemory();
  const QApplication application(count, words);
  QApplication::setOrganizationName("dllens");
  QApplication::setApplicationName("dllens-workbench");
  QApplication::setDesktopFileName("dllens-workbench");
  QApplication::setApplicationVersion(DLLENS_VERSION);

  QCommandLineParser parser;
  parser.setApplicationDescription("Finds bugs in TensorFlow and PyTorch by differential testing.");
  parser.addHelpOption();
  parser.addVersionOption();
  parser.addOptions({{"workspace", "The workspace's folder, made on first use.", "DIR"},
                     {"env", "The environment to start in.", "NAME", dllens::kDefaultEnvironment},
                     {"allow-unsandboxed", "Where there is no sandbox, run counterparts with your own rights."}});
  parser.process(application);

  try {
    const dllens::SessionOptions options{parser.value("workspace").toStdString(),
                                         {.allowUnsandboxed = parser.isSet("allow-unsandboxed")}};
    dllens::ui::MainWindow window(options, parser.value("env"));
    window.show();
    return QApplication::exec();
  } catch (const std::exception& error) {
    qCritical("dllens-workbench: %s", error.what());
    QMessageBox box(QMessageBox::Critical, "DLLens Workbench cannot start", dllens::ui::qt(error.what()));
    box.setTextFormat(Qt::PlainText);
    box.exec();
    return 1;
  }
}
