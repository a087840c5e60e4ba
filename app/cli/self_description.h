#pragma once

// The manual page and the shells' completions, made from the options as they are declared.

#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming): CLI11 names it.
class App;
}

namespace dllens::cli {

std::string manPageOf(const CLI::App& program);

/// What the last of the words may become. With nothing, the shell offers files.
std::vector<std::string> completionsOf(const CLI::App& program, const std::vector<std::string>& words);

}  // namespace dllens::cli
