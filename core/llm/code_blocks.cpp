#include <algorithm>
#include <cctype>
#include <optional>

#include "core/llm/reply_text.h"
#include "core/model/text.h"

namespace dllens {
namespace {

using Lines = std::vector<std::string>;

constexpr size_t kNone = std::string_view::npos;

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

size_t indentOf(std::string_view line) { return std::min(line.find_first_not_of(" \t"), line.size()); }

bool isBlank(std::string_view line) { return trimmed(line).empty(); }

bool isPrompt(std::string_view line) { return trimmed(line).starts_with(">>> ") || trimmed(line) == ">>>"; }

/// The name, perhaps dotted, that starts the text.
std::string_view nameAt(std::string_view text) {
  const auto inName = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_' || letter == '.'; };
  return text.substr(0, std::ranges::find_if_not(text, inName) - text.begin());
}

struct Fence {
  char mark = '`';
  size_t length = 0;
  size_t indent = 0;
  std::string language;
};

std::optional<Fence> fenceIn(std::string_view line) {
  const size_t start = std::min(line.find("```"), line.find("~~~"));
  if (start == kNone) return std::nullopt;
  const size_t end = std::min(line.find_first_not_of(line[start], start), line.size());
  const std::string_view info = trimmed(line.substr(end));
  if (contains(info, line.substr(start, 1))) return std::nullopt;
  // Models also open a block at the end of a sentence, or of a list marker.
  if (start != indentOf(line) && nameAt(info) != info) return std::nullopt;
  const std::string_view language = nameAt(info.substr(std::min(info.find_first_not_of("{."), info.size())));
  return Fence{line[start], end - start, start, lowered(language)};
}

bool isPython(const Fence& fence) {
  return fence.language.starts_with("python") || fence.language.ends_with(".py") ||
         among(fence.language, {"", "py", "py3", "pycon", "ipython", "ipython3", "numpy", "pytorch", "tensorflow"});
}

/// The code before the fence, where the line closes the block. One that is indented deeper belongs to a docstring.
std::optional<std::string> beforeClosing(const Fence& fence, std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  const size_t start = line.find_last_not_of(fence.mark) + 1;
  const std::string_view before = line.substr(0, start);
  if (line.size() - start < fence.length || contains(before, "#") || contains(before, "```")) return std::nullopt;
  if (isBlank(before) ? start > fence.indent + 3 : fence.mark == '~') return std::nullopt;
  return std::string(before);
}

/// What was typed in an interactive session, without what it printed.
Lines typedIn(const Lines& session) {
  Lines typed;
  for (const std::string& line : session) {
    const std::string_view text = trimmed(line);
    if (isPrompt(text) || text.starts_with("... ") || text == "...")
      typed.emplace_back(text.substr(std::min<size_t>(4, text.size())));
  }
  return typed;
}

void addBlock(Lines lines, Lines& blocks) {
  const auto isStatement = [](const std::string& line) { return !isBlank(line) && !trimmed(line).starts_with('#'); };
  // Prompts further down are the examples of a docstring.
  if (const auto first = std::ranges::find_if(lines, isStatement); first != lines.end() && isPrompt(*first)) {
    lines = typedIn(lines);
  }
  while (!lines.empty() && isBlank(lines.back())) lines.pop_back();
  lines.erase(lines.begin(), std::ranges::find_if_not(lines, isBlank));
  if (lines.empty()) return;
  // The first statement sets the margin, since the lines of a string may lie left of it.
  const auto first = std::ranges::find_if(lines, isStatement);
  const size_t margin = indentOf(first != lines.end() ? *first : lines.front());
  for (std::string& line : lines) line.erase(0, std::min(margin, indentOf(line)));
  blocks.push_back(join(lines, "\n") + "\n");
}

bool startsCode(std::string_view line) {
  line = trimmed(line);
  if (isPrompt(line)) return true;
  if (line.starts_with('@')) return nameAt(line.substr(1)).size() + 1 == std::min(line.find('('), line.size());
  const std::string_view name = nameAt(line);
  if (name.empty() || name.ends_with('.') || std::isdigit(static_cast<unsigned char>(name[0])) != 0) return false;
  const std::string_view rest = trimmed(line.substr(name.size()));
  const std::string_view second = nameAt(rest);
  const std::string_view tail = trimmed(rest.substr(second.size()));
  if (name == "def") return tail.starts_with('(');
  if (name == "class") return tail.starts_with('(') || tail == ":";
  if (name == "from") return tail.starts_with("import ");
  if (name == "import") return tail.empty() || tail.starts_with("as ") || tail[0] == ',' || tail[0] == '#';
  if (among(name, {"if", "for", "while", "with", "try"})) return line.ends_with(':');
  if (line.ends_with('.') && std::isdigit(static_cast<unsigned char>(line[line.size() - 2])) == 0) return false;
  if (rest.starts_with(',')) {
    const size_t equals = rest.find(" = ");
    const auto isName = [](const std::string& target) { return nameAt(trimmed(target)) == trimmed(target); };
    return equals != kNone && std::ranges::all_of(split(rest.substr(0, equals), ','), isName);
  }
  if (line.substr(name.size()).starts_with('(')) return contains("(),[", line.substr(line.size() - 1));
  return rest.starts_with('=') && !rest.starts_with("==");
}

/// Follows brackets and triple quotes, inside which any line goes on with a statement.
class Nesting {
 public:
  bool open() const { return depth_ > 0 || !quote_.empty(); }

  void read(std::string_view line) {
    for (size_t at = 0; at < line.size(); ++at) {
      const char letter = line[at];
      if (letter == '\\') {
        ++at;
      } else if (!quote_.empty()) {
        if (!line.substr(at).starts_with(quote_)) continue;
        at += quote_.size() - 1;
        quote_.clear();
      } else if (letter == '"' || letter == '\'') {
        quote_.assign(line.substr(at).starts_with(std::string(3, letter)) ? 3 : 1, letter);
        at += quote_.size() - 1;
      } else if (letter == '#') {
        break;
      } else {
        depth_ += static_cast<int>(contains("([{", {&letter, 1})) - static_cast<int>(contains(")]}", {&letter, 1}));
      }
    }
    if (quote_.size() == 1) quote_.clear();
  }

 private:
  int depth_ = 0;
  std::string quote_;
};

/// The end of the code that starts at a line.
size_t endOfCode(const Lines& lines, size_t start) {
  const bool session = isPrompt(lines[start]);
  Nesting nesting;
  size_t end = start;
  for (size_t at = start; at < lines.size(); ++at) {
    const std::string_view text = trimmed(lines[at]);
    if (text.empty()) continue;
    const bool comment = text.starts_with('#') && !nesting.open();
    const bool clause = among(nameAt(text), {"else", "elif", "except", "finally"}) && text.ends_with(':');
    const bool statement = nesting.open() || indentOf(lines[at]) > indentOf(lines[start]) || clause || startsCode(text);
    if (session ? at != end && !isPrompt(text) : !comment && !statement) break;
    if (!session) nesting.read(text);
    // After a gap, what looks like a comment may be a heading; it counts once code follows it.
    if (!comment || at == end) end = at + 1;
  }
  return end;
}

Lines bareBlocksIn(const Lines& lines) {
  Lines blocks;
  for (size_t at = 0, taken = 0; at < lines.size(); at = std::max(at + 1, taken)) {
    if (!startsCode(lines[at])) continue;
    size_t start = at;
    while (start > taken && trimmed(lines[start - 1]).starts_with('#')) --start;
    taken = endOfCode(lines, at);
    addBlock({lines.begin() + start, lines.begin() + taken}, blocks);
  }
  return blocks;
}

}  // namespace

std::vector<std::string> codeBlocksIn(std::string_view text) {
  Lines lines = split(text, '\n');
  for (std::string& line : lines) std::erase(line, '\r');

  Lines blocks;
  Lines outside;
  for (size_t at = 0; at < lines.size(); ++at) {
    const std::optional<Fence> fence = fenceIn(lines[at]);
    outside.push_back(fence ? lines[at].substr(0, fence->indent) : lines[at]);
    if (!fence) continue;
    Lines block;
    while (++at < lines.size()) {
      const std::optional<std::string> last = beforeClosing(*fence, lines[at]);
      block.push_back(last.value_or(lines[at]));
      if (last) break;
    }
    if (isPython(*fence)) addBlock(std::move(block), blocks);
  }
  return blocks.empty() ? bareBlocksIn(outside) : blocks;
}

}  // namespace dllens
