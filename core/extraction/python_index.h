#pragma once

// The symbol table of a library's Python source, made without running it. The walker looks here to resolve a name and
// to follow a call.

#include <map>
#include <mutex>
#include <optional>

#include "core/extraction/syntax.h"

namespace dllens {

/// The functions, imports and constants of installed Python modules. A module is read when a path first reaches it,
/// and a function parsed when it is first followed. Any thread may use it.
class PythonIndex {
 public:
  /// `root` is the folder that holds the packages.
  explicit PythonIndex(std::string root) : root_(std::move(root)) {}

  /// Makes a text a module, as a counterpart's is. `file` is what its lines are said to be in.
  void add(const std::string& module, const std::string& file, const std::string& source);

  /// What a name means at the top of a module: the full dotted name of an import or a function; empty when unknown.
  std::string qualified(const std::string& module, const std::string& name) const;
  /// The expression that a module assigns to this name; null when it does not.
  const Node* constantOf(const std::string& module, const std::string& name) const;
  /// By full dotted name, through any imports; null when there is no such function.
  const Routine* function(const std::string& name) const;
  /// The function or method that starts at `file:line:name`, where the file is relative to the root.
  const Routine* functionAt(const std::string& place) const;
  /// The functions of a module that have a decorator which mentions this dotted name.
  std::vector<const Routine*> decoratedWith(const std::string& module, const std::string& mention) const;

 private:
  struct Definition {
    std::string text;
    int line = 0;
    bool isFunction = false;
    std::optional<Routine> parsed;
  };
  struct Module {
    std::string file;
    std::string source;
    std::map<std::string, Definition> definitions;
    std::map<std::string, std::string> imports;
    std::vector<std::string> starImports;
  };

  static Module outline(const std::string& name, const std::string& file, std::string source);
  Module* moduleNamed(const std::string& name) const;
  static const Routine& parsed(const std::string& module, const Module& in, const std::string& name,
                               Definition& definition);
  const Routine* find(const std::string& name, int hops) const;

  std::string root_;
  mutable std::recursive_mutex mutex_;
  mutable std::map<std::string, std::optional<Module>> modules_;
};

}  // namespace dllens
