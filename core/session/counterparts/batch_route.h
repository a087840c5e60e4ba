#pragma once

// The model's loop for people with no API key: prompts go out as a file, and replies come back as one, or are pasted.

#include "core/llm/client.h"
#include "core/model/synthesis.h"
#include "core/store/workspace.h"

namespace dllens {

/// Writes a request for each prompt that awaits a reply, and gives their number. With none, it writes nothing.
size_t exportPrompts(const Workspace& workspace, const ModelSettings& model, const std::string& file);

struct ImportedReplies {
  size_t taken = 0;
  std::vector<std::string> problems;  ///< one for each record that was left out
  std::vector<Synthesis> runs;        ///< those that can now go on
};

/// Stores each reply with the prompt that it answers. Throws Error when the file holds no record at all.
ImportedReplies importReplies(Workspace& workspace, const ModelSettings& model, const std::string& file);

/// Stores a reply that a person pasted. Throws Error unless that step awaits one.
Synthesis pasteReply(Workspace& workspace, int64_t run, size_t step, const std::string& text);

/// A step's conversation as one text, to paste into a chat.
std::string promptTextOf(const Synthesis& run, size_t step);

}  // namespace dllens
