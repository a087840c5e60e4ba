#pragma once

// Splits a C++ file into its definitions by brackets alone. Each function is parsed later and by itself, so that a
// macro which defeats the parser costs a statement and never the file.

#include <map>
#include <string>

#include "core/extraction/cpp_tokens.h"

namespace dllens {

struct Outline {
  struct Function {
    std::string name;
    std::string owner;  ///< its class; empty for a free function
    std::vector<CppTokens> parameters;
    CppTokens initializers;  ///< a constructor's, each as a call and a semicolon
    size_t open = 0;         ///< the braces of its body
    size_t close = 0;
  };

  /// One REGISTER_KERNEL_BUILDER for the CPU.
  struct Kernel {
    std::string op;
    std::string type;                          ///< the class that implements it
    std::map<std::string, std::string> types;  ///< the C++ type that each attribute is constrained to
    int line = 0;
  };

  std::vector<Function> functions;
  std::map<std::string, std::vector<std::string>> bases;  ///< of every class
  /// The declarations of each class's fields, and under the empty name those of the file's constants.
  std::map<std::string, CppTokens> variables;
  std::vector<Kernel> kernels;
  std::map<std::string, std::string> stubs;  ///< the function behind each dispatch stub
};

Outline outlineOf(const CppTokens& tokens);

}  // namespace dllens
