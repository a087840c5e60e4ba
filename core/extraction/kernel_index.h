#pragma once

// The symbol table and call graph of a library's C++ source. The walker looks here for the kernel behind an op, and for
// the body of each function that a path calls.

#include <mutex>
#include <optional>

#include "core/extraction/outline.h"
#include "core/extraction/preprocessor.h"
#include "core/extraction/syntax.h"
#include "core/model/stop.h"

namespace dllens {

/// Where a library's C++ functions, classes and kernels are, and what each function calls. Building it reads every
/// file once, and is cached; a function is parsed when it is first followed. Any thread may use it.
class KernelIndex {
 public:
  struct Function {
    std::string name;
    std::string owner;
    uint32_t file = 0;
    uint32_t ordinal = 0;    ///< in its file's outline
    std::string parameters;  ///< a letter for each: T for a tensor, n for what is none, and ? for what may be
    uint32_t tokens = 0;
    std::vector<std::string> callees;
  };

  struct Kernel : Outline::Kernel {
    uint32_t file = 0;
  };

  /// `places` are files and folders, and `roots` what an `#include` is relative to. `cacheFile` may be empty.
  KernelIndex(const std::vector<std::string>& places, std::vector<std::string> roots, std::string prelude,
              const std::string& cacheFile, const Stop& stop);
  ~KernelIndex();

  const std::vector<std::string>& files() const { return files_; }
  const std::vector<Function>& functions() const { return functions_; }
  std::vector<const Function*> named(const std::string& name) const;
  /// The likeliest of the free functions, or of a class's own and inherited methods, for a call from this file.
  /// `arguments` has a letter for each, as `Function::parameters` has.
  const Function* find(const std::string& name, const std::string& owner, const std::string& arguments,
                       const std::string& from) const;
  /// Null for a name that is no class.
  const std::vector<std::string>* basesOf(const std::string& type) const;
  std::vector<const Kernel*> kernelsOf(const std::string& op) const;
  /// Empty for a name that is no dispatch stub.
  std::string behindStub(const std::string& name) const;

  const Routine& routineOf(const Function& function) const;
  /// The declarations of a class's fields, or with no class of the file's constants.
  const Node& variablesOf(const std::string& owner, const std::string& file) const;

 private:
  struct Type {
    uint32_t file = 0;
    std::vector<std::string> bases;
  };
  struct Loaded;

  void add(uint32_t file);
  std::string encoded() const;
  void decode(std::string_view bytes);
  const Loaded& load(uint32_t file) const;

  std::vector<std::string> files_;
  std::vector<Function> functions_;
  std::map<std::string, Type> types_;
  std::vector<Kernel> kernels_;
  std::map<std::string, std::string> stubs_;
  std::unordered_multimap<std::string, const Function*> byName_;

  mutable std::mutex mutex_;
  mutable Preprocessor preprocessor_;
  mutable std::map<uint32_t, std::unique_ptr<Loaded>> loaded_;
  mutable std::map<const Function*, Routine> routines_;
  mutable std::map<std::pair<std::string, uint32_t>, Node> variables_;
};

}  // namespace dllens
