#include "app/cli/self_description.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "core/model/files.h"
#include "core/model/text.h"
#include "core/synthesis/catalog.h"

namespace dllens::cli {
namespace {

std::string roff(const std::string& text) { return "\\&" + replaced(replaced(text, "\\", "\\e"), "-", "\\-"); }

std::string optionsOf(const CLI::App& command, bool common) {
  std::string text;
  for (const CLI::Option* option : command.get_options()) {
    if ((option->get_group() == "Common options") != common || option == command.get_help_ptr() ||
        option->get_description().empty())
      continue;
    const bool takesValue = !option->get_positional() && option->get_expected_min() > 0;
    const std::string type = option->get_type_name();
    text += fmt::format(".TP\n.B {}\n{}\n",
                        roff(option->get_name() + (takesValue ? " " + type.substr(0, type.find(':')) : "")),
                        roff(option->get_description()));
  }
  return text;
}

std::string commandsOf(const CLI::App& parent, const std::string& path) {
  std::string text;
  for (const CLI::App* command : parent.get_subcommands({})) {
    std::string usage = path + " " + command->get_name();
    if (!command->get_subcommands({}).empty()) {
      text += commandsOf(*command, usage);
      continue;
    }
    for (const CLI::Option* option : command->get_options()) {
      const std::string name = option->get_name() + (option->get_expected_max() > 1 ? "..." : "");
      if (option->get_positional()) usage += option->get_required() ? " " + name : " [" + name + "]";
    }
    text +=
        fmt::format(".SS \"{}\"\n{}.\n{}", roff(usage), roff(command->get_description()), optionsOf(*command, false));
  }
  return text;
}

/// Those in braces in the description of its check.
std::vector<std::string> choicesOf(const CLI::Option& option) {
  const std::string type = option.get_type_name();
  const size_t open = type.find('{');
  return open == std::string::npos ? std::vector<std::string>()
                                   : split(type.substr(open + 1, type.find('}') - open - 1), ',');
}

std::vector<std::string> candidatesFor(const CLI::App& command, const std::string& before, const std::string& word) {
  std::vector<std::string> all;
  const CLI::Option* awaiting = before.starts_with("--") ? command.get_option_no_throw(before) : nullptr;
  if (awaiting != nullptr && awaiting->get_expected_min() > 0) return choicesOf(*awaiting);
  for (const CLI::App* each : command.get_subcommands({})) all.push_back(each->get_name());
  for (const CLI::Option* option : command.get_options()) {
    if (!option->get_positional()) {
      if (word.starts_with('-')) all.push_back(option->get_name());
    } else if (option->get_name() == "API") {
      // Listing the installed libraries could take many seconds.
      const Catalog catalog(resourceFolder() + "/catalog");
      for (const auto& [api, counterparts] : catalog.all()) all.push_back(api);
    } else {
      std::ranges::copy(choicesOf(*option), std::back_inserter(all));
    }
  }
  return all;
}

}  // namespace

std::string manPageOf(const CLI::App& program) {
  return fmt::format(fmt::runtime(readText(resourceFolder() + "/manual/dllens.1")), fmt::arg("version", DLLENS_VERSION),
                     fmt::arg("options", optionsOf(program, true)),
                     fmt::arg("commands", commandsOf(program, "dllens")));
}

std::vector<std::string> completionsOf(const CLI::App& program, const std::vector<std::string>& words) {
  const CLI::App* command = &program;
  for (size_t i = 0; i + 1 < words.size(); ++i) {
    for (const CLI::App* each : command->get_subcommands({})) {
      if (each->get_name() == words[i]) command = each;
    }
  }
  const std::string word = words.empty() ? "" : words.back();
  std::vector<std::string> all = candidatesFor(*command, words.size() > 1 ? words[words.size() - 2] : "", word);
  std::erase_if(all, [&](const std::string& each) { return !each.starts_with(word); });
  return all;
}

}  // namespace dllens::cli
