#pragma once

// The real command line, as a user's script would run it.

#include <QProcess>
#include <nlohmann/json.hpp>

#include "tests/support/support.h"

namespace dllens::test {

/// `dllens WORDS --workspace FOLDER --json`.
std::vector<std::string> commandIn(const std::string& workspace, std::vector<std::string> words);
nlohmann::json jsonFrom(const std::string& workspace, const std::vector<std::string>& words);

/// It is killed when the pointer goes.
std::unique_ptr<QProcess> started(const std::vector<std::string>& command, const QStringList& variables = {});

/// The processes whose command line has this text.
size_t processesNaming(const std::string& text);

}  // namespace dllens::test
