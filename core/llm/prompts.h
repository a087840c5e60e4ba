#pragma once

// Loads and fills text templates. Prompts are files and not code, so that a user can replace any of them without a
// build.

#include <map>
#include <string>
#include <vector>

namespace dllens {

using Fields = std::map<std::string, std::string>;

/// The templates in `prompts/`: text with `{{name}}` where a field goes.
class Prompts {
 public:
  /// A file in a later folder replaces the one of the same name. Only the first folder must exist, and a file that it
  /// does not have is an error, since its name must be misspelled.
  explicit Prompts(const std::vector<std::string>& folders);

  /// What a field holds is never read as a template. Throws Error, with the file, for a field that is not given.
  std::string fill(const std::string& name, const Fields& fields) const;

 private:
  struct Template {
    std::string path;
    std::string text;
  };

  std::map<std::string, Template> templates_;
};

}  // namespace dllens
