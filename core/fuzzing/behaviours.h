#pragma once

// The fuzzer's feedback signal, in place of code coverage. A case is novel when it reaches a new path, gives a new
// error, or is a new kind of accepted input; the generator gives novel cases further turns.

#include <unordered_set>

#include "core/fuzzing/case_source.h"

namespace dllens {

/// What an API has been seen to do: the paths that valid cases took, and how each kind of input fared.
class Behaviours {
 public:
  explicit Behaviours(const Case& defaults) : defaults_(defaults) {}

  void follow(const Guidance& guidance);
  /// Whether this is new.
  bool observe(const Case& input, const Outcome& outcome, const Intent& intent);

  size_t count() const { return seen_.size() + pathsReached(); }
  size_t paths() const { return paths_.size(); }
  size_t pathsReached() const { return paths_.size() - unreached_.size(); }

 private:
  bool reachesPath(const Case& input, size_t likely);

  const Case& defaults_;
  std::vector<Guidance::Path> paths_;
  std::vector<size_t> unreached_;
  size_t turn_ = 0;
  std::unordered_set<uint64_t> seen_;
};

}  // namespace dllens
