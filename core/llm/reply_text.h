#pragma once

// Takes apart the free text of a model's reply: its reasoning from its answer, and its code from its prose.

#include <string>
#include <string_view>
#include <vector>

#include "core/model/chat.h"

namespace dllens {

/// Moves `<think>` blocks and their like from a reply's text into its reasoning.
Reply withReasoningApart(Reply reply);

/// The Python in a reply, block by block and without indentation: fenced blocks that are not marked as another
/// language, or, where there is no fence, the lines that look like code.
std::vector<std::string> codeBlocksIn(std::string_view text);

}  // namespace dllens
