#include <utility>

#include "core/session/counterparts/synthesis.h"

namespace dllens {

void SynthesisBoard::post(const Synthesis& run) {
  auto copy = std::make_shared<const Synthesis>(run);
  const std::lock_guard lock(mutex_);
  runs_[run.api] = std::move(copy);
}

void SynthesisBoard::remove(const std::string& api) {
  const std::lock_guard lock(mutex_);
  runs_.erase(api);
}

std::shared_ptr<const Synthesis> SynthesisBoard::live(const std::string& api) const {
  const std::lock_guard lock(mutex_);
  const auto found = runs_.find(api);
  return found == runs_.end() ? nullptr : found->second;
}

bool SynthesisBoard::hint(const std::string& api, const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (runs_.contains(api)) hints_[api].push_back(text);
  return runs_.contains(api);
}

std::vector<std::string> SynthesisBoard::takeHints(const std::string& api) {
  const std::lock_guard lock(mutex_);
  return std::exchange(hints_[api], {});
}

}  // namespace dllens
