#include "core/runner/interpreter.h"

#include <fmt/core.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "core/model/text.h"
#include "core/runner/process.h"

namespace dllens {

std::string findInterpreter(const std::string& python) {
  std::error_code ignored;
  std::string program = findProgram(std::filesystem::is_directory(python, ignored) ? python + "/bin/python" : python);
  if (program.empty()) throw Error("there is no Python interpreter at " + python);
  return program;
}

Interpreter probeInterpreter(const std::string& python, const Libraries& libraries, const std::string& runnerFolder) {
  const std::string program = findInterpreter(python);
  Command command{{program, runnerFolder + "/probe.py"}};
  for (const Library& library : libraries.all()) {
    command.arguments.push_back(library.modules.front());
    if (!library.needs.empty()) command.arguments.push_back(library.needs);
  }
  const Finished finished = runToEnd(command, 30);

  // Start-up hooks may print too; the answer is the last line.
  const auto answer = nlohmann::json::parse(split(trimmed(finished.output), '\n').back(), nullptr, false);
  if (finished.status != 0 || !answer.is_object() || !answer.contains("modules")) {
    throw Error(fmt::format("{} is not a working Python 3.9 or later ({}){}", program, describeStatus(finished.status),
                            finished.errors.empty() ? "" : ": " + split(finished.errors, '\n').back()));
  }
  const auto version = answer["version"].get<std::vector<int>>();
  if (version < std::vector{3, 9}) {
    throw Error(fmt::format("{} is Python {}.{}; runners need 3.9 or later", program, version[0], version[1]));
  }
  Interpreter interpreter{answer["python"], answer["path"], answer["folders"], answer["user_base"],
                          answer["library_path"]};
  for (const Library& library : libraries.all()) {
    if (!library.needs.empty() && !answer["modules"].contains(library.needs)) continue;
    if (const auto found = answer["modules"].find(library.modules.front()); found != answer["modules"].end()) {
      interpreter.packages[library.name] = {(*found)["version"], (*found)["location"], (*found)["stamp"]};
      interpreter.folders.push_back((*found)["location"]);
    }
  }
  if (!answer["modules"].contains("numpy")) {
    throw Error(
        fmt::format("{0} has no NumPy, which runners need; install it with: {0} -m pip install numpy, "
                    "or have 'dllens env create' make an environment with all the libraries",
                    program));
  }
  return interpreter;
}

}  // namespace dllens
