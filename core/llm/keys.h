#pragma once

// Where API keys come from: the environment or the system keychain. They are never part of the saved settings.

#include "core/llm/client.h"

namespace dllens {

/// OPENAI_API_KEY or ANTHROPIC_API_KEY, or else what the system keychain holds for this URL; empty when neither does.
std::string keyFor(const ModelSettings& settings);
/// Puts a key in the system keychain, or with an empty one removes it. Throws Error when there is no keychain.
void storeKey(const ModelSettings& settings, const std::string& key);

}  // namespace dllens
