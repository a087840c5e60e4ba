#include "core/llm/event_stream.h"

#include <utility>

#include "core/model/text.h"

namespace dllens::llm {

std::vector<Event> EventStream::feed(std::string_view bytes) {
  std::vector<Event> events;
  for (const char byte : bytes) {
    const bool afterReturn = std::exchange(afterReturn_, byte == '\r');
    if (byte != '\r' && byte != '\n') {
      line_ += byte;
    } else if (byte == '\r' || !afterReturn) {
      endLine(events);
    }
  }
  return events;
}

void EventStream::endLine(std::vector<Event>& events) {
  const std::string whole = std::exchange(line_, {});
  std::string_view line = whole;
  if (line.starts_with("\xef\xbb\xbf")) line.remove_prefix(3);
  if (line.empty()) {
    Event event = std::exchange(event_, {});
    event.data = std::string(trimmed(event.data));
    if (!event.data.empty()) events.push_back(std::move(event));
    return;
  }
  const size_t colon = line.find(':');
  if (colon == std::string_view::npos) return;
  const std::string_view field = line.substr(0, colon);
  const std::string_view value = trimmed(line.substr(colon + 1));
  if (field == "event") {
    event_.name = value;
  } else if (field == "data" || field == "error") {
    // An "error" field is not in the standard, but llama.cpp has reported failures with one.
    if (field == "error") event_.name = field;
    event_.data.append(value).push_back('\n');
  } else if (!field.empty() && field != "id" && field != "retry") {
    return;
  }
  recognised_ = true;
}

}  // namespace dllens::llm
