#include "core/llm/secrets.h"

#include <cctype>
#include <charconv>
#include <cstdlib>

#include "core/model/text.h"

namespace dllens::llm {
namespace {

constexpr size_t kDistinctiveBytes = 8;
constexpr std::string_view kMask = "[redacted]";

/// Found without parsing, since it is the URL that does not parse that libcurl quotes in its errors.
std::string passwordIn(std::string_view url) {
  if (const size_t scheme = url.find("://"); scheme != std::string_view::npos) url.remove_prefix(scheme + 3);
  const size_t colon = url.find(':');
  const size_t at = url.rfind('@', url.find('/', url.find('@')));
  return at != std::string_view::npos && colon < at ? std::string(url.substr(colon + 1, at - colon - 1)) : "";
}

std::string percentDecoded(std::string text) {
  for (size_t at = text.find('%'); at != std::string::npos && at + 2 < text.size(); at = text.find('%', at + 1)) {
    unsigned code = 0;
    const char* end = text.data() + at + 3;
    if (std::from_chars(end - 2, end, code, 16).ptr == end) text.replace(at, 3, 1, static_cast<char>(code));
  }
  return text;
}

std::string masked(std::string_view text, std::string_view secret) {
  const auto inWord = [&](size_t at) { return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at])); };
  std::string result;
  size_t copied = 0;
  for (size_t at = text.find(secret); at != std::string_view::npos; at = text.find(secret, std::max(at + 1, copied))) {
    if (secret.size() < kDistinctiveBytes && ((at > 0 && inWord(at - 1)) || inWord(at + secret.size()))) continue;
    result.append(text.substr(copied, at - copied)).append(kMask);
    copied = at + secret.size();
  }
  return result += text.substr(copied);
}

void dropStartOf(std::string_view secret, std::string& text) {
  size_t length = secret.size() - 1;
  while (!text.ends_with(secret.substr(0, length))) --length;
  text.resize(text.size() - length);
}

}  // namespace

std::string checkedKey(std::string_view key) {
  key = trimmed(key);
  if (std::ranges::any_of(key, [](unsigned char byte) { return byte < 0x20 || byte > 0x7e; })) {
    throw UsageError("the API key holds a control character or one that is not ASCII; copy it again");
  }
  return std::string(key);
}

Secrets::Secrets(const ModelSettings& settings, const std::string& key) : secrets_{key} {
  std::vector<std::string> urls{settings.url, settings.proxy};
  for (const char* name : {"http_proxy", "https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"}) {
    if (const char* value = std::getenv(name)) urls.emplace_back(value);
  }
  for (const std::string& url : urls) {
    secrets_.push_back(passwordIn(url));
    secrets_.push_back(percentDecoded(secrets_.back()));
  }
  std::erase(secrets_, "");
  std::ranges::sort(secrets_, [](const std::string& a, const std::string& b) {
    return a.size() != b.size() ? a.size() > b.size() : a < b;
  });
  secrets_.erase(std::unique(secrets_.begin(), secrets_.end()), secrets_.end());
}

std::string Secrets::hiddenIn(std::string message) const {
  for (const std::string& secret : secrets_) message = masked(message, secret);
  return message;
}

Reply Secrets::hiddenIn(Reply reply, bool partial) const {
  for (std::string* text : {&reply.text, &reply.reasoning, &reply.model}) {
    for (const std::string& secret : secrets_) {
      if (secret.size() < kDistinctiveBytes) break;
      *text = masked(*text, secret);
      if (partial && text != &reply.model) dropStartOf(secret, *text);
    }
  }
  return reply;
}

}  // namespace dllens::llm
