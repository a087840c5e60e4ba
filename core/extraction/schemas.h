#pragma once

// PyTorch's `native_functions.yaml`, which leads from an operator's name to its kernels.

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace dllens {

/// One entry of PyTorch's `native_functions.yaml`.
struct Schema {
  struct Argument {
    std::string name;
    std::string type;  ///< such as `Tensor`, `int[2]` or `Scalar?`
    std::optional<std::string> defaultText;
    bool isOutput = false;
  };

  std::string name;
  std::string overload;
  std::vector<Argument> arguments;
  std::string kernel;    ///< the C++ function that runs on the CPU
  std::string delegate;  ///< the structured entry that it shares a meta function and a kernel with

  bool hasOutputs() const;
};

class Schemas {
 public:
  /// Adds the operators that it does not have yet.
  void read(std::string_view yaml);

  const std::vector<Schema>& named(const std::string& name) const;
  /// By `name.overload`; null when there is none.
  const Schema* find(const std::string& qualified) const;

 private:
  std::map<std::string, std::vector<Schema>> all_;
};

}  // namespace dllens
