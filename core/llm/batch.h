#pragma once

// The JSONL files of OpenAI's Batch API, for people who answer prompts elsewhere.

#include <string_view>

#include "core/llm/client.h"

namespace dllens {

/// One line of a request file, with its line end.
std::string batchRequest(const std::string& id, const Conversation& conversation, const ModelSettings& settings);

struct BatchReply {
  size_t line = 0;
  std::string id;  ///< empty when the line has none
  Reply reply;
  std::string problem;  ///< why the line holds no reply; empty when it does
};

/// One entry for each record of an output or error file; a bad one does not spoil the others.
std::vector<BatchReply> batchReplies(std::string_view text);

}  // namespace dllens
