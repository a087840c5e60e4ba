#pragma once

// Sits between the HTTP transport and the client: it takes a response's bytes as they arrive, and has the protocol's
// Dialect read them into a draft of the reply.

#include "core/llm/event_stream.h"
#include "core/llm/fault.h"
#include "core/llm/http.h"

namespace dllens::llm {

/// Makes a reply or a fault of one response. It tells a stream from a document by the first byte, since servers
/// heed neither `stream` nor their own Content-Type.
class ReplyReader {
 public:
  explicit ReplyReader(const Dialect& dialect) : dialect_(dialect) {}

  /// False when no more of the body is needed.
  bool take(const Transfer& transfer, std::string_view bytes);
  /// Call once, when the transfer has ended. With no fault, the draft is a whole reply.
  std::optional<Fault> finish(const Transfer& transfer, const ModelSettings& settings);
  const Draft& draft() const { return draft_; }

 private:
  enum class Shape : uint8_t { Unknown, Stream, Document };

  void read(const std::vector<Event>& events);
  std::optional<Fault> finishDocument();

  const Dialect& dialect_;
  Shape shape_ = Shape::Unknown;
  size_t received_ = 0;
  std::string body_;  ///< all of a document; the start of anything else
  EventStream stream_;
  Draft draft_;
  std::optional<Fault> fault_;
};

}  // namespace dllens::llm
