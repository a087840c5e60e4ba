#include "tests/support/program.h"

#include "core/model/files.h"

namespace dllens::test {

std::vector<std::string> commandIn(const std::string& workspace, std::vector<std::string> words) {
  words.insert(words.begin(), buildFolder() + "/bin/dllens");
  words.insert(words.end(), {"--workspace", workspace, "--json"});
  return words;
}

nlohmann::json jsonFrom(const std::string& workspace, const std::vector<std::string>& words) {
  return nlohmann::json::parse(run(commandIn(workspace, words)).output);
}

std::unique_ptr<QProcess> started(const std::vector<std::string>& command, const QStringList& variables) {
  QStringList words = variables;
  for (const std::string& word : command) words << QString::fromStdString(word);
  auto process = std::make_unique<QProcess>();
  process->start("/usr/bin/env", words);
  process->waitForStarted();
  return process;
}

size_t processesNaming(const std::string& text) {
  size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator("/proc"))
    errorOf([&] { count += contains(readBytes(entry.path() / "cmdline"), text) ? 1 : 0; });
  return count;
}

}  // namespace dllens::test
