#include "core/llm/dialect.h"

#include <array>

#include "core/llm/reply_text.h"
#include "core/model/text.h"

namespace dllens::llm {
namespace {

std::string tidied(std::string text) {
  std::erase(text, '\r');
  return printable(text);
}

}  // namespace

void Draft::addContent(const LooseJson& content) {
  text += content.text();
  const std::vector<LooseJson> parts = content.isObject() ? std::vector{content} : content.items();
  for (const LooseJson& part : parts) {
    const std::string type = part["type"].text();
    const std::string words = part.text() + part["text"].text();
    if (type == "reasoning" || type == "thinking") {
      reasoning += words;
    } else {
      text += words;
    }
    refusal += part["refusal"].text();
    reasoning += part["thinking"].text();
    for (const LooseJson& thought : part["thinking"].items()) reasoning += thought["text"].text();
  }
}

Reply Draft::reply() const {
  return withReasoningApart({.text = tidied(text),
                             .reasoning = tidied(reasoning),
                             .model = tidied(firstLine(model)),
                             .usage = {.input = input.value_or(0), .output = output.value_or(0)},
                             .truncated = finish == Finish::Truncated});
}

std::string messageJson(const Message& message) {
  constexpr std::array kRoles{"system", "user", "assistant"};
  return "{\"role\":" + jsonString(kRoles.at(static_cast<size_t>(message.role))) +
         ",\"content\":" + jsonString(message.text) + "}";
}

}  // namespace dllens::llm
