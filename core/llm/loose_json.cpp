#include "core/llm/loose_json.h"

#include <charconv>
#include <nlohmann/json.hpp>

#include "core/model/text.h"

namespace dllens::llm {
namespace {

constexpr size_t kEscapeBytes = 6;

std::string asUtf8(std::string_view text) {
  std::string result;
  for (size_t bad = invalidUtf8At(text); bad != std::string_view::npos; bad = invalidUtf8At(text)) {
    result += text.substr(0, bad);
    appendUtf8(result, 0xfffd);
    text.remove_prefix(bad + 1);
  }
  return result += text;
}

enum class Surrogate : uint8_t { None, High, Low };

Surrogate surrogateAt(std::string_view text, size_t at) {
  if (at + kEscapeBytes > text.size() || text.substr(at, 2) != "\\u") return Surrogate::None;
  unsigned code = 0;
  std::from_chars(text.data() + at + 2, text.data() + at + kEscapeBytes, code, 16);
  if (code < 0xd800 || code > 0xdfff) return Surrogate::None;
  return code < 0xdc00 ? Surrogate::High : Surrogate::Low;
}

/// A server that cuts a reply between tokens can leave half of a pair, for which the parser refuses the whole text.
void repairSurrogates(std::string& text) {
  for (size_t at = text.find('\\'); at != std::string::npos; at = text.find('\\', at + 2)) {
    const Surrogate half = surrogateAt(text, at);
    if (half == Surrogate::High && surrogateAt(text, at + kEscapeBytes) == Surrogate::Low) {
      at += kEscapeBytes;
    } else if (half != Surrogate::None) {
      text.replace(at, kEscapeBytes, "\\ufffd");
    }
  }
}

/// Bounds the memory that a document can claim, since each value takes far more of it than of text.
bool isModest(std::string_view text) {
  constexpr size_t kMostValues = 1'000'000;
  size_t depth = 0;
  size_t values = 0;
  bool inString = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '\\') ++at;
    if (letter == '"') inString = !inString;
    if (inString) continue;
    const bool opens = letter == '{' || letter == '[';
    if (opens && ++depth > kDeepestJson) return false;
    if ((opens || letter == ',') && ++values > kMostValues) return false;
    if ((letter == '}' || letter == ']') && depth > 0) --depth;
  }
  return true;
}

}  // namespace

LooseJson LooseJson::parse(std::string_view text) {
  LooseJson result;
  if (!isModest(text)) return result;
  std::string repaired = asUtf8(text);
  repairSurrogates(repaired);
  nlohmann::json value = nlohmann::json::parse(repaired, nullptr, false);
  if (!value.is_discarded()) result.value_ = std::make_shared<nlohmann::json>(std::move(value));
  return result;
}

LooseJson LooseJson::part(const nlohmann::json& value) const {
  LooseJson result;
  result.value_ = {value_, &value};
  return result;
}

LooseJson::operator bool() const { return value_ && !value_->is_null(); }

bool LooseJson::isObject() const { return value_ && value_->is_object(); }

LooseJson LooseJson::operator[](const char* name) const {
  return isObject() && value_->contains(name) ? part(value_->at(name)) : LooseJson();
}

std::vector<LooseJson> LooseJson::items() const {
  std::vector<LooseJson> result;
  if (!value_ || !value_->is_array()) return result;
  for (const nlohmann::json& item : *value_) result.push_back(part(item));
  return result;
}

LooseJson LooseJson::first() const {
  if (!value_ || !value_->is_array()) return *this;
  return value_->empty() ? LooseJson() : part(value_->front());
}

std::string LooseJson::text() const { return value_ && value_->is_string() ? value_->get<std::string>() : ""; }

std::optional<size_t> LooseJson::count() const {
  if (!value_ || !value_->is_number()) return std::nullopt;
  const auto number = value_->get<double>();
  if (number < 0 || number > 1e12) return std::nullopt;
  return static_cast<size_t>(number);
}

std::string jsonString(std::string_view text) { return nlohmann::json(asUtf8(text)).dump(); }

}  // namespace dllens::llm
