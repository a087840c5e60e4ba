#pragma once

#include <functional>
#include <string>

#include "core/session/environments/session.h"
#include "core/session/jobs/monitor.h"
#include "core/session/json/results.h"

namespace dllens::cli {

enum ExitStatus { kDone = 0, kFailed = 1, kWrongCall = 2, kFoundBugs = 3 };

/// What every command gets.
struct Context {
  Session& session;
  std::string environmentName;  ///< empty when none was given
  bool json = false;

  Environment environment() const {
    return session.environment(environmentName.empty() ? kDefaultEnvironment : environmentName);
  }
};

/// One line of standard output, or of standard error, with control characters made harmless.
void say(std::string_view line);
void warn(std::string_view line);
void print(const Json& document);
/// Columns as wide as their widest cell.
void printTable(const std::vector<std::vector<std::string>>& rows);

/// Runs long work with its log and a progress bar on standard error. Ctrl-C cancels it; a second one ends the program.
void watch(const std::function<void(Monitor&)>& work);

}  // namespace dllens::cli
