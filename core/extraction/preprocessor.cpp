#include "core/extraction/preprocessor.h"

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <utility>

#include "core/model/dtype.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kExpansionDepth = 24;
/// Past this many tokens from one file's macros, the rest are left as they stand.
constexpr size_t kExpansionTokens = 3'000'000;

/// Deeper parts of a condition count as 0.
constexpr int kConditionDepth = 40;

/// How tightly a binary operator binds, from 1 up; 0 for any other token.
int precedenceOf(std::string_view text) {
  static const std::unordered_map<std::string_view, int> kLevels{
      {"||", 1}, {"&&", 2}, {"|", 3},  {"^", 4},  {"&", 5}, {"==", 6}, {"!=", 6}, {"<", 7},  {"<=", 7},
      {">", 7},  {">=", 7}, {"<<", 8}, {">>", 8}, {"+", 9}, {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10}};
  const auto found = kLevels.find(text);
  return found == kLevels.end() ? 0 : found->second;
}

/// The caller wraps the result to 64 bits. A division by zero, or a shift out of range, gives 0.
Int128 applied(std::string_view op, Int128 left, Int128 right) {
  if (op == "||") return left != 0 || right != 0;
  if (op == "&&") return left != 0 && right != 0;
  if (op == "|") return left | right;
  if (op == "^") return left ^ right;
  if (op == "&") return left & right;
  if (op == "==") return left == right;
  if (op == "!=") return left != right;
  if (op == "<") return left < right;
  if (op == "<=") return left <= right;
  if (op == ">") return left > right;
  if (op == ">=") return left >= right;
  if (op == "+") return left + right;
  if (op == "-") return left - right;
  if (op == "*") return left * right;
  if (op == "/" && right != 0) return left / right;
  if (op == "%" && right != 0) return left % right;
  if (op == "<<" && right >= 0 && right < 64) return left << right;
  if (op == ">>" && right >= 0 && right < 64) return left >> right;
  return 0;
}

/// The condition of an `#if`, after its macros are expanded. A name that is left counts as 0, and numbers are signed.
class Condition {
 public:
  explicit Condition(const CppTokens& tokens) : tokens_(tokens) {}

  int64_t value(int depth = 0) {
    const int64_t test = binary(1, depth);
    if (depth > kConditionDepth || !accept("?")) return test;
    const int64_t ifTrue = value(depth + 1);
    accept(":");
    const int64_t ifFalse = value(depth + 1);
    return test != 0 ? ifTrue : ifFalse;
  }

 private:
  bool accept(std::string_view text) {
    const bool found = at_ < tokens_.size() && tokens_[at_].is(text);
    at_ += found ? 1 : 0;
    return found;
  }

  /// Takes the operators that bind at least as tightly as `level`.
  int64_t binary(int level, int depth) {
    int64_t left = operand(depth);
    while (at_ < tokens_.size() && precedenceOf(tokens_[at_].text) >= level) {
      const std::string_view op = tokens_[at_++].text;
      left = static_cast<int64_t>(applied(op, left, binary(precedenceOf(op) + 1, depth)));
    }
    return left;
  }

  int64_t operand(int depth) {
    if (at_ >= tokens_.size() || depth > kConditionDepth) return 0;
    if (accept("true")) return 1;
    if (accept("!")) return operand(depth + 1) == 0 ? 1 : 0;
    if (accept("~")) return ~operand(depth + 1);
    if (accept("+")) return operand(depth + 1);
    if (accept("-")) return static_cast<int64_t>(applied("-", 0, operand(depth + 1)));
    if (accept("(")) {
      const int64_t inner = value(depth + 1);
      accept(")");
      return inner;
    }
    const std::string digits = replaced(std::string(tokens_[at_++].text), "'", "");
    // The arguments of `__has_feature(...)` and the like.
    if (at_ < tokens_.size() && tokens_[at_].is("(")) at_ = closerOf(tokens_, at_) + 1;
    return std::strtoll(digits.c_str(), nullptr, 0);
  }

  const CppTokens& tokens_;
  size_t at_ = 0;
};

/// One argument for each parameter: the last takes all that are left, with their commas.
std::vector<CppTokens> fitted(std::vector<CppTokens> arguments, size_t parameters, int line) {
  for (size_t i = parameters; parameters > 0 && i < arguments.size(); ++i) {
    CppTokens& last = arguments[parameters - 1];
    last.push_back({",", line});
    last.insert(last.end(), arguments[i].begin(), arguments[i].end());
  }
  arguments.resize(parameters);
  return arguments;
}

}  // namespace

class Preprocessor::Pass {
 public:
  Pass(Preprocessor& owner, Output& output, bool expands) : owner_(owner), output_(output), expands_(expands) {}

  Macros run(std::string source) {
    const CppTokens tokens = cppTokensOf(output_.texts.emplace_back(std::move(source)));
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
      if (token->is(kDirective)) {
        const auto end = std::find_if(token, tokens.end(), [](const CppToken& each) { return each.is(kDirectiveEnd); });
        if (end - token > 1) obey(token[1].text, {token + 2, end});
        token = end;
      } else if (expands_ && isActive()) {
        pending_.push_back(*token);
      }
    }
    flush();
    return std::move(macros_);
  }

 private:
  enum class Branch : uint8_t { Taken, Waiting, Done };

  bool isActive() const { return branches_.empty() || branches_.back() == Branch::Taken; }

  const Macro* find(std::string_view name) const {
    for (const Macros* macros : {&std::as_const(owner_.prelude_), &macros_}) {
      if (const auto found = macros->find(name); found != macros->end()) return found->second.get();
    }
    return nullptr;
  }

  bool holds(std::string_view directive, const CppTokens& words) {
    if (directive.ends_with("def")) return !words.empty() && (find(words[0].text) != nullptr) == (directive == "ifdef");
    CppTokens known;
    for (size_t i = 0; i < words.size(); ++i) {
      const bool bracketed = i + 3 < words.size() && words[i + 1].is("(");
      if (!words[i].is("defined") || i + 1 == words.size()) {
        known.push_back(words[i]);
        continue;
      }
      known.push_back({find(words[i + (bracketed ? 2 : 1)].text) != nullptr ? "1" : "0"});
      i += bracketed ? 3 : 1;
    }
    CppTokens expanded;
    expand(known, expanded);
    return Condition(expanded).value() != 0;
  }

  void obey(std::string_view directive, const CppTokens& words) {
    if (directive.starts_with("if")) {
      branches_.push_back(!isActive() ? Branch::Done : holds(directive, words) ? Branch::Taken : Branch::Waiting);
    } else if ((directive == "elif" || directive == "else") && !branches_.empty()) {
      Branch& branch = branches_.back();
      branch = branch != Branch::Waiting                   ? Branch::Done
               : directive == "else" || holds("if", words) ? Branch::Taken
                                                           : branch;
    } else if (directive == "endif" && !branches_.empty()) {
      branches_.pop_back();
    } else if (isActive() && !words.empty() && directive == "define") {
      flush();
      define(words);
    } else if (isActive() && !words.empty() && directive == "undef") {
      flush();
      macros_.erase(words[0].text);
    } else if (isActive() && directive == "include") {
      flush();
      std::string name;
      for (const CppToken& word : words) name += word.text;
      for (const auto& [key, macro] : owner_.macrosOf(name.size() > 2 ? name.substr(1, name.size() - 2) : ""))
        macros_[key] = macro;
    }
  }

  void define(const CppTokens& words) {
    Macro macro{.home = &output_};
    size_t body = 1;
    // With a space before it, a bracket starts the body.
    if (words.size() > 1 && words[1].is("(") && words[1].text.data() == words[0].text.data() + words[0].text.size()) {
      macro.takesArguments = true;
      body = closerOf(words, 1) + 1;
      for (const CppTokens& parameter : argumentsIn(words, 1, body - 1))
        macro.parameters.push_back(parameter.empty() || parameter[0].is("...") ? "__VA_ARGS__" : parameter[0].text);
    }
    macro.body.assign(words.begin() + static_cast<ptrdiff_t>(body), words.end());
    macros_[words[0].text] = std::make_shared<const Macro>(std::move(macro));
  }

  void flush() {
    expand(pending_, output_.tokens);
    pending_.clear();
  }

  /// The macro's body with its parameters replaced; absent when the file has no room left for it.
  std::optional<CppTokens> substituted(const Macro& macro, const std::vector<CppTokens>& arguments, int line) {
    std::vector<std::optional<CppTokens>> expanded(arguments.size());
    const CppTokens& body = macro.body;
    CppTokens result;
    // Where the left operand of a `##` starts in the result.
    size_t operandStart = 0;
    for (size_t i = 0; i < body.size(); ++i) {
      if (body[i].is("##") || body[i].is("#")) continue;
      const bool pastedLeft = i > 0 && body[i - 1].is("##");
      const bool pastedRight = i + 1 < body.size() && body[i + 1].is("##");
      const size_t place = std::ranges::find(macro.parameters, body[i].text) - macro.parameters.begin();
      CppTokens pieces{{body[i].text, macro.home == &output_ ? body[i].line : line}};
      if (i > 0 && body[i - 1].is("#")) {
        pieces[0].text = "\"\"";
      } else if (place < arguments.size() && (pastedLeft || pastedRight)) {
        pieces = arguments[place];
      } else if (place < arguments.size()) {
        std::optional<CppTokens>& argument = expanded[place];
        if (!argument) expand(arguments[place], argument.emplace());
        pieces = *argument;
      }
      produced_ += pieces.size();
      if (produced_ > kExpansionTokens) return std::nullopt;
      if (!pastedLeft) operandStart = result.size();
      if (result.size() > operandStart) paste(result, pieces);
      result.insert(result.end(), pieces.begin(), pieces.end());
    }
    return result;
  }

  /// Moves the last token of `left` into the first of `right`.
  void paste(CppTokens& left, CppTokens& right) {
    if (left.back().is(",")) {
      // GNU's `, ##__VA_ARGS__` pastes nothing, and drops the comma if there are no arguments.
      if (right.empty()) left.pop_back();
    } else if (!right.empty()) {
      right[0].text = output_.texts.emplace_back(std::string(left.back().text) + std::string(right[0].text));
      left.pop_back();
    }
  }

  /// Keeps this one token from being expanded when it is scanned again. It is known by the address of its text.
  void freeze(CppToken& token) {
    token.text = output_.texts.emplace_back(token.text);
    frozen_.insert(token.text.data());
  }

  /// Expands the last token of `into`, taking any arguments from `tokens` at `next`. True if it gave some tokens.
  bool expandLast(CppTokens& into, const CppTokens& tokens, size_t& next) {
    const CppToken name = into.back();
    const Macro* macro = name.isName() && produced_ < kExpansionTokens ? find(name.text) : nullptr;
    if (macro == nullptr || frozen_.contains(name.text.data())) return false;
    if (depth_ > kExpansionDepth || std::ranges::count(active_, macro) > 0) {
      freeze(into.back());
      return false;
    }
    size_t end = next;
    std::vector<CppTokens> arguments;
    if (macro->takesArguments) {
      if (next == tokens.size() || !tokens[next].is("(")) return false;
      const size_t close = closerOf(tokens, next);
      if (!tokens[close].is(")")) return false;
      arguments = fitted(argumentsIn(tokens, next, close), macro->parameters.size(), name.line);
      end = close + 1;
    }
    const std::optional<CppTokens> replacement = substituted(*macro, arguments, name.line);
    if (!replacement) return false;
    next = end;
    into.pop_back();
    const size_t start = into.size();
    active_.push_back(macro);
    expand(*replacement, into);
    active_.pop_back();
    return into.size() > start;
  }

  void expand(const CppTokens& tokens, CppTokens& into) {
    ++depth_;
    for (size_t next = 0; next < tokens.size();) {
      into.push_back(tokens[next++]);
      // A replacement may end with the name of a macro whose arguments come next.
      while (expandLast(into, tokens, next)) {
      }
    }
    --depth_;
  }

  Preprocessor& owner_;
  Output& output_;
  bool expands_;
  Macros macros_;
  std::vector<Branch> branches_;
  std::vector<const Macro*> active_;
  std::unordered_set<const char*> frozen_;
  CppTokens pending_;
  size_t depth_ = 0;
  size_t produced_ = 0;
};

Preprocessor::Preprocessor(std::string prelude, Headers headers) : headers_(std::move(headers)) {
  prelude_ = Pass(*this, kept_.emplace_back(), false).run(std::move(prelude));
}

const Preprocessor::Macros& Preprocessor::macrosOf(const std::string& header) {
  // It is entered first, so that headers which include each other come to an end.
  const auto [entry, isNew] = included_.try_emplace(header);
  if (std::string text = isNew ? headers_(header) : ""; !text.empty())
    entry->second = Pass(*this, kept_.emplace_back(), false).run(std::move(text));
  return entry->second;
}

std::unique_ptr<Preprocessor::Output> Preprocessor::run(std::string source) {
  auto output = std::make_unique<Output>();
  Pass(*this, *output, true).run(std::move(source));
  return output;
}

}  // namespace dllens
