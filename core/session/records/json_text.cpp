#include "core/session/records/json_text.h"

#include <nlohmann/json.hpp>

#include "core/model/error.h"
#include "core/model/text.h"

namespace dllens {

Json textOrNull(const std::string& text) { return text.empty() ? Json() : Json(text); }
std::string dump(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

Json parseJson(std::string_view text) try {
  const auto shallow = [](int depth, Json::parse_event_t, Json&) {
    if (depth > 64) throw Error("its JSON is nested more than 64 levels deep");
    return true;
  };
  return Json::parse(text, shallow, true, true);
} catch (const Json::exception& error) {
  const std::string_view message = error.what();
  throw Error("it is not JSON:" + shortened(printable(message.substr(message.find(']') + 1)), 200));
}

}  // namespace dllens
