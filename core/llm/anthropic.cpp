// Anthropic's Messages API.

#include <fmt/core.h>

#include "core/llm/dialect.h"
#include "core/model/text.h"

namespace dllens::llm {
namespace {

std::vector<std::string> headers(const std::string& key) {
  std::vector<std::string> lines{"anthropic-version: 2023-06-01"};
  if (!key.empty()) lines.push_back("x-api-key: " + key);
  return lines;
}

std::string body(const Conversation& conversation, const ModelSettings& settings, size_t replyTokens, Quirks quirks) {
  std::vector<std::string> system;
  std::vector<std::string> messages;
  for (const Message& message : conversation) {
    const bool blank = trimmed(message.text).empty();
    if (message.role != Message::Role::System) {
      // The API refuses a blank turn, which an earlier empty reply would be.
      messages.push_back(messageJson(blank ? Message{message.role, "(empty)"} : message));
    } else if (!blank) {
      system.push_back(message.text);
    }
  }
  std::string json = fmt::format(R"({{"model":{},"messages":[{}],"max_tokens":{})", jsonString(settings.model),
                                 join(messages, ","), replyTokens);
  if (!system.empty()) json += R"(,"system":)" + jsonString(join(system, "\n\n"));
  if (!quirks.has(Quirk::Temperature)) json += fmt::format(R"(,"temperature":{})", settings.temperature);
  if (!quirks.has(Quirk::Streaming)) json += R"(,"stream":true)";
  return json + "}";
}

void readInputTokens(const LooseJson& usage, Draft& draft) {
  const size_t tokens = usage["input_tokens"].count().value_or(0) +
                        usage["cache_read_input_tokens"].count().value_or(0) +
                        usage["cache_creation_input_tokens"].count().value_or(0);
  if (tokens > draft.input.value_or(0)) draft.input = tokens;
}

void readEnding(const std::string& reason, const LooseJson& usage, Draft& draft) {
  readInputTokens(usage, draft);
  if (const auto tokens = usage["output_tokens"].count()) draft.output = tokens;
  if (reason == "max_tokens" || reason == "model_context_window_exceeded") {
    draft.finish = Draft::Finish::Truncated;
  } else if (!reason.empty()) {
    draft.finish = reason == "refusal" ? Draft::Finish::Refused : Draft::Finish::Whole;
  }
}

void readEvent(const LooseJson& event, Draft& draft) {
  const std::string type = event["type"].text();
  if (type == "message_start") {
    // Its count of output tokens is only that of the first few, so it is not taken.
    draft.model = event["message"]["model"].text();
    readInputTokens(event["message"]["usage"], draft);
  } else if (type == "content_block_start") {
    draft.addContent(event["content_block"]);
  } else if (type == "content_block_delta") {
    draft.addContent(event["delta"]);
  } else if (type == "message_delta") {
    readEnding(event["delta"]["stop_reason"].text(), event["usage"], draft);
  } else if (type == "message_stop") {
    draft.closed = true;
  }
}

void readDocument(const LooseJson& document, Draft& draft) {
  if (!document["content"]) return;
  draft.model = document["model"].text();
  draft.addContent(document["content"]);
  draft.finish = Draft::Finish::Whole;
  readEnding(document["stop_reason"].text(), document["usage"], draft);
}

}  // namespace

const Dialect kAnthropic{headers, body, readEvent, readDocument};

}  // namespace dllens::llm
