#include "core/extraction/outline.h"

#include <algorithm>

#include "core/model/text.h"

namespace dllens {
namespace {

constexpr int kScopeDepth = 64;

bool isOneOf(const CppToken& token, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, token.text) > 0;
}

/// An attribute or a macro that nothing here defines.
bool isDecoration(const CppToken& token) {
  const bool capitals = std::ranges::none_of(token.text, [](char each) { return each >= 'a' && each <= 'z'; });
  return (capitals && contains(token.text, "_")) ||
         isOneOf(token, {"noexcept", "decltype", "__attribute__", "alignas"});
}

/// The last name outside angle brackets: `C` of `a::C<b>`.
std::string plainNameOf(const CppTokens& type) {
  std::string name;
  for (size_t at = 0; at < type.size(); ++at) {
    if (type[at].isName() && !type[at].is("final")) name = type[at].text;
    if (type[at].is("<")) at = closerOf(type, at);
  }
  return name;
}

class Scanner {
 public:
  explicit Scanner(const CppTokens& tokens) : tokens_(tokens) {}

  void scope(size_t begin, size_t end, const std::string& owner, int depth) {
    size_t start = begin;
    for (size_t at = begin; at < end && depth < kScopeDepth; ++at) {
      const CppToken& token = tokens_[at];
      const bool called = at + 1 < end && tokens_[at + 1].is("(");
      if (token.is("template") && at + 1 < end && tokens_[at + 1].is("<")) {
        at = closerOf(tokens_, at + 1);
        start = at + 1;
      } else if (called && isOneOf(token, {"REGISTER_KERNEL_BUILDER", "DLLENS_STUB"})) {
        const size_t close = closerOf(tokens_, at + 1);
        if (token.is("DLLENS_STUB")) {
          addStub(at + 1, close);
        } else {
          addKernel(at + 1, close);
        }
        at = close;
        start = at + 1;
      } else if (token.is("(")) {
        // One that nothing closes costs only its own statement.
        if (const size_t close = closerOf(tokens_, at); close < end && tokens_[close].is(")")) at = close;
      } else if (token.is(";")) {
        addVariable(start, at, owner);
        start = at + 1;
      } else if (token.is("}") ||
                 (token.is(":") && at > start && isOneOf(tokens_[at - 1], {"public", "protected", "private"}))) {
        start = at + 1;
      } else if (token.is("{")) {
        const size_t close = std::min(closerOf(tokens_, at), end);
        if (enter(start, at, close, owner, depth)) start = close + 1;
        at = close;
      }
    }
  }

  Outline outline;

 private:
  CppTokens slice(size_t begin, size_t end) const {
    return {tokens_.begin() + static_cast<ptrdiff_t>(begin),
            tokens_.begin() + static_cast<ptrdiff_t>(std::max(begin, end))};
  }

  /// False when the braces are only part of a declaration that goes on after them.
  bool enter(size_t start, size_t open, size_t close, const std::string& owner, int depth) {
    size_t keyword = open;
    size_t parameters = open;
    size_t colon = open;
    for (size_t at = start; at < colon; ++at) {
      const CppToken& token = tokens_[at];
      if (token.is("namespace") || (token.is("extern") && at + 2 == open)) {
        scope(open + 1, close, owner, depth + 1);
        return true;
      }
      const bool isOperator = at > start && tokens_[at - 1].is("operator");
      if (token.is("enum") || (token.is("=") && !isOperator)) return false;
      if (token.is("class") || token.is("struct")) keyword = at;
      if (token.is(":")) colon = at;
      if (token.is("(") && at > start && !isDecoration(tokens_[at - 1]) && !isOperator) parameters = at;
      if (token.is("(") || (token.is("<") && !isOperator)) at = closerOf(tokens_, at);
    }
    if (parameters < open) {
      // In `: a_{1}, b_(2) {`, only the last brace opens the body.
      if (colon < open && (tokens_[open - 1].isName() || tokens_[open - 1].is(">"))) return false;
      addFunction(start, parameters, colon, open, close, owner);
    } else if (keyword < open) {
      addClass(keyword, colon, open, close, depth);
    }
    return parameters < open || keyword < open;
  }

  void addClass(size_t keyword, size_t colon, size_t open, size_t close, int depth) {
    const CppTokens head = slice(keyword + 1, colon);
    const bool forGpu = mentionsGpu(head);
    const std::string name = plainNameOf(head);
    if (forGpu || name.empty()) return;
    std::vector<std::string>& bases = outline.bases[name];
    for (const CppTokens& base : argumentsIn(tokens_, colon, open, true)) {
      if (std::ranges::count(bases, plainNameOf(base)) == 0) bases.push_back(plainNameOf(base));
    }
    scope(open + 1, close, name, depth + 1);
  }

  static bool mentionsGpu(const CppTokens& tokens) {
    return std::ranges::any_of(tokens, [](const CppToken& each) { return isOneOf(each, {"GPUDevice", "GpuDevice"}); });
  }

  void addFunction(size_t start, size_t parameters, size_t colon, size_t open, size_t close, const std::string& owner) {
    // The qualified name is what stands before the parameters, back to the return type.
    std::vector<std::string> names;
    for (size_t at = start; at < parameters; ++at) {
      if (tokens_[at].is("(") || tokens_[at].is("<")) at = closerOf(tokens_, at);
      if (!tokens_[at].isName()) continue;
      if (at == start || !tokens_[at - 1].is("::")) names.clear();
      names.emplace_back(tokens_[at].text);
    }
    if (names.empty() || mentionsGpu(slice(start, parameters))) return;
    const bool inClass = names.size() > 1 && std::isupper(static_cast<unsigned char>(names[names.size() - 2][0])) != 0;
    Outline::Function function{names.back(),
                               inClass ? names[names.size() - 2] : owner,
                               argumentsIn(tokens_, parameters, closerOf(tokens_, parameters), true),
                               {},
                               open,
                               close};
    if (parameters >= 2 && tokens_[parameters - 2].is("~")) return;
    for (CppTokens& each : argumentsIn(tokens_, colon, open, true)) {
      std::ranges::move(each, std::back_inserter(function.initializers));
      function.initializers.push_back({";", tokens_[colon].line});
    }
    outline.functions.push_back(std::move(function));
  }

  void addVariable(size_t start, size_t end, const std::string& owner) {
    const CppTokens declaration = slice(start, end + 1);
    const auto equals = std::ranges::find(declaration, "=", &CppToken::text);
    // Another name for a class is a class with that one as its base.
    if (owner.empty() && equals - declaration.begin() == 2 && declaration[0].is("using") && !mentionsGpu(declaration))
      outline.bases.try_emplace(std::string(declaration[1].text), 1, plainNameOf({equals, declaration.end()}));
    const auto stops = [](const CppToken& each) {
      return isOneOf(each, {"(", "using", "typedef", "friend", "operator", "enum"});
    };
    const bool wanted = !owner.empty() || equals != declaration.end();
    if (declaration.size() < 3 || declaration.size() > 60 || !wanted || std::any_of(declaration.begin(), equals, stops))
      return;
    std::ranges::copy(declaration, std::back_inserter(outline.variables[owner]));
  }

  void addStub(size_t open, size_t close) {
    const std::vector<CppTokens> arguments = argumentsIn(tokens_, open, close, true);
    if (arguments.size() == 2) outline.stubs.emplace(plainNameOf(arguments[0]), plainNameOf(arguments[1]));
  }

  void addKernel(size_t open, size_t close) {
    const std::vector<CppTokens> arguments = argumentsIn(tokens_, open, close, true);
    if (arguments.size() != 2) return;
    const CppTokens& builder = arguments[0];
    Outline::Kernel kernel{.type = plainNameOf(arguments[1]), .line = tokens_[open].line};
    const auto quoted = [&](size_t at) {
      return at < builder.size() && builder[at].text.size() > 2 ? replaced(std::string(builder[at].text), "\"", "")
                                                                : "";
    };
    bool onCpu = false;
    for (size_t at = 0; at + 1 < builder.size(); ++at) {
      if (builder[at].is("Label")) return;
      if (builder[at].is("Name")) kernel.op = quoted(at + 2);
      onCpu = onCpu || builder[at].is("DEVICE_CPU");
      if (!builder[at].is("TypeConstraint") || !builder[at + 1].is("<")) continue;
      const size_t end = closerOf(builder, at + 1);
      std::string type;
      for (size_t i = at + 2; i <= end; ++i) {
        if (builder[i].isName())
          type = builder[i - 1].is("<") && i > at + 2 ? type + "_" + std::string(builder[i].text)
                                                      : std::string(builder[i].text);
      }
      kernel.types[quoted(end + 2)] = type;
    }
    if (onCpu && !kernel.op.empty()) outline.kernels.push_back(std::move(kernel));
  }

  const CppTokens& tokens_;
};

}  // namespace

Outline outlineOf(const CppTokens& tokens) {
  Scanner scanner(tokens);
  scanner.scope(0, tokens.size(), "", 0);
  return std::move(scanner.outline);
}

}  // namespace dllens
