#pragma once

// JSON as text: the one way in which it is read, with a limit on nesting, and written, with no error for bad bytes.

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace dllens {

using Json = nlohmann::ordered_json;

/// Null for an empty text.
Json textOrNull(const std::string& text);
/// Bytes that are not UTF-8 become U+FFFD rather than an error.
std::string dump(const Json& json);
/// Comments are allowed. Throws Error, with the line, for text that is not JSON or is nested over 64 levels deep.
Json parseJson(std::string_view text);

}  // namespace dllens
