#pragma once

// Makes sure that no process which a child has started outlives this program, even if the program is killed. Process
// uses it.

#include "core/runner/process.h"

namespace dllens {

/// Kills a child's process group if this program ends first. The kernel's parent-death signal reaches only the child,
/// and what the child has just started may not yet have asked for one: bubblewrap's helper then waits for ever.
/// It is a small shell that outlives us, and reads a pipe that only we hold open.
class GroupGuard {
 public:
  /// Where the shell cannot start, it guards nothing.
  GroupGuard();
  GroupGuard(const GroupGuard&) = delete;
  GroupGuard& operator=(const GroupGuard&) = delete;
  /// Ends the watch, and leaves the group alone.
  ~GroupGuard();

  /// For the child to call between fork and exec, once it leads its group.
  void enlist() const;

 private:
  Descriptor reading_;
  Descriptor writing_;
  int pid_ = 0;
};

}  // namespace dllens
