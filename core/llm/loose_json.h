#pragma once

// A forgiving, read-only view of JSON, with which the dialects read a server's replies without checking each field's
// presence and type.

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dllens::llm {

constexpr size_t kDeepestJson = 64;

/// JSON from a server that is not trusted to follow a schema. What is absent or of another type reads as empty.
class LooseJson {
 public:
  LooseJson() = default;
  /// Absent when the text is not JSON or nests deeper than kDeepestJson. What is not Unicode becomes U+FFFD.
  static LooseJson parse(std::string_view text);

  /// Neither absent nor null.
  explicit operator bool() const;
  bool isObject() const;
  LooseJson operator[](const char* name) const;
  std::vector<LooseJson> items() const;
  /// The first item of an array; anything else is its own first.
  LooseJson first() const;
  std::string text() const;
  /// A number from 0 to 10^12.
  std::optional<size_t> count() const;

 private:
  LooseJson part(const nlohmann::json& value) const;

  std::shared_ptr<const nlohmann::json> value_;
};

/// The JSON string for a text, with its quotes.
std::string jsonString(std::string_view text);

}  // namespace dllens::llm
