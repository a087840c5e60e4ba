#pragma once

// The reader that the files of preferences share, for the model and for the limits on a case.

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace dllens {

/// A flat JSON object as people edit it: it may be absent or empty, and may have comments, a comma after its last
/// setting, names in any case, and numbers in quotes. All throw Error, without the file's name.
class SettingsFile {
 public:
  explicit SettingsFile(const std::string& path);

  /// These give nothing for a setting that is absent or null.
  std::optional<std::string> text(const std::string& name);
  std::optional<double> number(const std::string& name, double low, double high);

  /// Refuses a name that is a slip for one that was asked for. Others are left alone, as a later release's.
  void checkSpelling() const;

 private:
  struct Setting {
    std::string text;
    bool quoted = false;
  };
  const Setting* find(const std::string& name);

  std::map<std::string, Setting> settings_;
  std::vector<std::string> asked_;
};

}  // namespace dllens
