#include <array>

#include "core/llm/reply_text.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kNone = std::string_view::npos;

struct Tags {
  std::string_view open;
  std::string_view close;
};

constexpr std::array kTags{Tags{"<think>", "</think>"}, Tags{"<thinking>", "</thinking>"},
                           Tags{"<thought>", "</thought>"}, Tags{"<reasoning>", "</reasoning>"},
                           Tags{"[THINK]", "[/THINK]"}};

/// Passes over a tag in quotes, which is spoken of rather than used.
size_t findTag(std::string_view text, std::string_view tag) {
  for (size_t at = text.find(tag); at != kNone; at = text.find(tag, at + 1)) {
    const size_t after = at + tag.size();
    const bool quoted =
        at > 0 && after < text.size() && text[at - 1] == text[after] && contains("\"'`", text.substr(after, 1));
    const bool betweenFences = at > 1 && text.substr(at - 2, 2) == "``";
    if (!quoted || betweenFences) return at;
  }
  return kNone;
}

bool startsLine(std::string_view text, size_t at) {
  const size_t last = text.substr(0, at).find_last_not_of(" \t");
  return last == kNone || text[last] == '\n';
}

void moveBlocks(const Tags& tags, Reply& reply) {
  std::string_view rest = reply.text;
  std::string kept;
  const auto move = [&](size_t from, size_t close) {
    const std::string_view thought = trimmed(rest.substr(from, close - from));
    if (!thought.empty()) reply.reasoning.append(reply.reasoning.empty() ? "" : "\n\n").append(thought);
    rest = close == kNone ? "" : rest.substr(close + tags.close.size());
  };
  // Some chat templates put the opening tag in the prompt.
  if (const size_t close = findTag(rest, tags.close); close < findTag(rest, tags.open)) move(0, close);
  for (size_t open = findTag(rest, tags.open); open != kNone; open = findTag(rest, tags.open)) {
    const size_t length = findTag(rest.substr(open), tags.close);
    if (length == kNone && !startsLine(rest, open)) break;
    kept += rest.substr(0, open);
    move(open + tags.open.size(), length == kNone ? kNone : open + length);
  }
  if (rest.size() != reply.text.size()) reply.text = std::string(trimmed(kept += rest));
}

}  // namespace

Reply withReasoningApart(Reply reply) {
  for (const Tags& tags : kTags) moveBlocks(tags, reply);
  return reply;
}

}  // namespace dllens
