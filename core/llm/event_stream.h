#pragma once

// An incremental parser of server-sent events (SSE), the format in which models' replies are streamed. ReplyReader
// feeds it.

#include <string>
#include <string_view>
#include <vector>

namespace dllens::llm {

struct Event {
  std::string name;  ///< empty when the server gives none
  std::string data;
};

/// Reads server-sent events from bytes that may be cut anywhere.
class EventStream {
 public:
  /// The events that these bytes complete.
  std::vector<Event> feed(std::string_view bytes);
  /// The last event, where the stream ends without the blank line that should follow it.
  std::vector<Event> finish() { return feed("\n\n"); }
  /// Whether any line so far was a field or a comment.
  bool recognised() const { return recognised_; }

 private:
  void endLine(std::vector<Event>& events);

  std::string line_;
  Event event_;
  bool afterReturn_ = false;
  bool recognised_ = false;
};

}  // namespace dllens::llm
