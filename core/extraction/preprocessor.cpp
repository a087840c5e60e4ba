#include "core/extraction/preprocessor.h"

#include <algorithm>
#include <utility>

namespace dllens {
namespace {

constexpr size_t kExpansionDepth = 24;
/// Past this many tokens from one file's macros, the rest are left as they stand.
constexpr size_t kExpansionTokens = 3'000'000;

/// The condition of an `#if`, after its macros are expanded. A name that is left counts as 0.
class Condition {
 public:
  explicit Condition(const CppTokens& tokens) : tokens_(tokens) {}

  long either(int depth = 0) {
    long value = both(depth);
    while (accept("||")) value = both(depth) != 0 || value != 0 ? 1 : 0;
    return value;
  }

 private:
  bool accept(std::string_view text) {
    const bool found = at_ < tokens_.size() && tokens_[at_].is(text);
    at_ += found ? 1 : 0;
    return found;
  }

  long both(int depth) {
    long value = compared(depth);
    while (accept("&&")) value = compared(depth) != 0 && value != 0 ? 1 : 0;
    return value;
  }

  long compared(int depth) {
    const long left = operand(depth);
    const bool holds = accept("==")   ? left == operand(depth)
                       : accept("!=") ? left != operand(depth)
                       : accept(">=") ? left >= operand(depth)
                       : accept("<=") ? left <= operand(depth)
                       : accept(">")  ? left > operand(depth)
                       : accept("<")  ? left < operand(depth)
                                      : left != 0;
    return holds ? std::max(left, 1L) : 0;
  }

  long operand(int depth) {
    if (at_ >= tokens_.size() || depth > 40) return 0;
    if (accept("!")) return operand(depth + 1) == 0 ? 1 : 0;
    if (accept("(")) {
      const long value = either(depth + 1);
      accept(")");
      return value;
    }
    const long value = std::strtol(std::string(tokens_[at_++].text).c_str(), nullptr, 0);
    if (at_ < tokens_.size() && tokens_[at_].is("(")) at_ = closerOf(tokens_, at_) + 1;
    return value;
  }

  const CppTokens& tokens_;
  size_t at_ = 0;
};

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
    return Condition(expanded).either() != 0;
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
    } else if (isActive() && !words.empty() && (directive == "define" || directive == "undef")) {
      flush();
      directive == "define" ? define(words) : void(macros_.erase(words[0].text));
    } else if (isActive() && directive == "include") {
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

  CppTokens substituted(const Macro& macro, std::vector<CppTokens> arguments, int line) {
    while (!macro.parameters.empty() && arguments.size() > macro.parameters.size()) {
      CppTokens& before = arguments[arguments.size() - 2];
      before.push_back({",", line});
      before.insert(before.end(), arguments.back().begin(), arguments.back().end());
      arguments.pop_back();
    }
    arguments.resize(macro.parameters.size());
    CppTokens result;
    for (size_t i = 0; i < macro.body.size(); ++i) {
      if (macro.body[i].is("##") || macro.body[i].is("#")) continue;
      const int own = macro.home == &output_ ? macro.body[i].line : line;
      const size_t place = std::ranges::find(macro.parameters, macro.body[i].text) - macro.parameters.begin();
      CppTokens pieces = place < arguments.size() ? arguments[place] : CppTokens{{macro.body[i].text, own}};
      if (i > 0 && macro.body[i - 1].is("#")) pieces = {{"\"\"", own}};
      if (i > 0 && macro.body[i - 1].is("##") && !result.empty() && !pieces.empty() && !result.back().is(",")) {
        pieces[0].text = output_.texts.emplace_back(std::string(result.back().text) + std::string(pieces[0].text));
        result.pop_back();
      }
      result.insert(result.end(), pieces.begin(), pieces.end());
    }
    return result;
  }

  void expand(const CppTokens& tokens, CppTokens& into) {
    for (size_t at = 0; at < tokens.size(); ++at) {
      const bool may = tokens[at].isName() && active_.size() < kExpansionDepth && produced_ < kExpansionTokens;
      const Macro* macro = may ? find(tokens[at].text) : nullptr;
      const bool called = at + 1 < tokens.size() && tokens[at + 1].is("(");
      if (macro == nullptr || (macro->takesArguments && !called) || std::ranges::count(active_, macro) > 0) {
        into.push_back(tokens[at]);
        continue;
      }
      const size_t close = macro->takesArguments ? closerOf(tokens, at + 1) : at;
      const CppTokens replacement = substituted(*macro, argumentsIn(tokens, at + 1, close), tokens[at].line);
      produced_ += replacement.size();
      active_.push_back(macro);
      expand(replacement, into);
      active_.pop_back();
      at = close;
    }
  }

  Preprocessor& owner_;
  Output& output_;
  bool expands_;
  Macros macros_;
  std::vector<Branch> branches_;
  std::vector<const Macro*> active_;
  CppTokens pending_;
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
