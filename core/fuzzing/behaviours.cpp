#include "core/fuzzing/behaviours.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/constraints/evaluator.h"

namespace dllens {
namespace {

/// Beyond this many behaviours, only a path that is newly reached counts as new.
constexpr size_t kLimit = 20000;
/// For each case, beside the path that it was solved for.
constexpr size_t kPathsTried = 2;
/// An error is told from others by this many lower-case letters, so that the numbers in it do not count.
constexpr size_t kMessageLetters = 60;

/// An input counts by its arguments and its first tensor, and an error by its words.
uint64_t behaviourOf(const Case& input, const Outcome& outcome) {
  uint64_t hash = static_cast<uint64_t>(outcome.status);
  const auto add = [&](uint64_t part) { hash = (hash ^ part) * 0x100000001b3ULL + 1; };
  if (!outcome.returned()) {
    size_t letters = 0;
    for (char each : outcome.message) {
      if (each < 'a' || each > 'z') continue;
      ++letters;
      if (letters <= kMessageLetters) add(each);
    }
    return hash;
  }
  bool first = true;
  for (const auto& [name, value] : input.arguments) {
    add(name.size() * 256 + name.back());
    add(value.data().index());
    if (const auto* flag = value.get<bool>()) add(*flag ? 1 : 0);
    if (const auto* word = value.get<std::string>()) add(std::hash<std::string>()(*word));
    if (const auto* number = value.get<Int128>()) add(*number < 0 ? 0 : 1);
    const auto* tensor = value.get<Tensor>();
    if (tensor == nullptr) continue;
    if (first) {
      add(static_cast<uint64_t>(tensor->dtype()));
      add(tensor->size() == 0 ? 9 : std::min<size_t>(tensor->rank(), 3));
      first = false;
    } else {
      add(static_cast<uint64_t>(familyOf(tensor->dtype())));
    }
  }
  return hash;
}

}  // namespace

void Behaviours::follow(const Guidance& guidance) {
  paths_ = guidance.paths;
  unreached_.resize(paths_.size());
  std::iota(unreached_.begin(), unreached_.end(), 0);
}

/// Trying every path on every case would cost more than the calls, so they take turns.
bool Behaviours::reachesPath(const Case& input, size_t likely) {
  const size_t before = unreached_.size();
  for (size_t tried = 0; tried <= kPathsTried && !unreached_.empty(); ++tried) {
    const auto path =
        tried == 0 ? std::ranges::find(unreached_, likely) : unreached_.begin() + turn_++ % unreached_.size();
    if (path != unreached_.end() && allHold(paths_[*path].constraints, {input, &defaults_})) unreached_.erase(path);
  }
  return unreached_.size() < before;
}

bool Behaviours::observe(const Case& input, const Outcome& outcome, const Intent& intent) {
  if (!intent.first && outcome.returned()) return false;
  const bool reached = outcome.returned() && reachesPath(input, intent.path);
  const bool unseen = seen_.size() < kLimit && seen_.insert(behaviourOf(input, outcome)).second;
  return unseen || reached;
}

}  // namespace dllens
