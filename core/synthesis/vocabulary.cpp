#include "core/synthesis/vocabulary.h"

#include <algorithm>

#include "core/model/text.h"

namespace dllens {
namespace {

std::string canonical(const std::map<std::string, std::string>& synonyms, const std::string& word) {
  const auto found = synonyms.find(word);
  return found == synonyms.end() ? word : found->second;
}

}  // namespace

std::vector<std::string> splitWords(std::string_view text) {
  std::vector<std::string> words(1);
  bool afterLower = false;
  for (const unsigned char each : text) {
    const bool breaks = std::isalnum(each) == 0 || (afterLower && std::isupper(each) != 0);
    if (breaks && !words.back().empty()) words.emplace_back();
    if (std::isalnum(each) != 0) words.back() += static_cast<char>(std::tolower(each));
    afterLower = std::islower(each) != 0;
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

Vocabulary::Vocabulary(std::string_view text) {
  for (const std::string& line : split(text, '\n')) {
    const std::vector<std::string> words = splitWords(line.substr(0, line.find('#')));
    for (size_t i = 1; i < words.size(); ++i) {
      if (words[0] == "same") functions_[words[i]] = words[1];
      if (words[0] == "parameter") parameters_[words[i]] = words[1];
      lists_[words[0]].push_back(words[i]);
    }
  }
}

const std::vector<std::string>& Vocabulary::listed(const std::string& key) const {
  static const std::vector<std::string> kNone;
  const auto found = lists_.find(key);
  return found == lists_.end() ? kNone : found->second;
}

std::vector<std::string> Vocabulary::wordsOf(std::string_view name) const {
  std::vector<std::string> words = splitWords(name.substr(name.rfind('.') + 1));
  if (const auto whole = functions_.find(join(words, "")); whole != functions_.end()) return {whole->second};
  const std::vector<std::string> all = words;
  std::erase_if(words, [&](const std::string& word) { return std::ranges::count(listed("noise"), word) > 0; });
  if (words.empty()) words = all;
  if (const auto whole = functions_.find(join(words, "")); whole != functions_.end()) return {whole->second};
  for (std::string& word : words) word = canonical(functions_, word.starts_with("arc") ? "a" + word.substr(3) : word);
  return words;
}

std::string Vocabulary::keyOf(std::string_view name) const {
  const std::string key = join(wordsOf(name), "");
  return key.starts_with("is") ? key.substr(2) : key;
}

std::string Vocabulary::parameterKeyOf(std::string_view name) const {
  return canonical(parameters_, join(splitWords(name), ""));
}

bool Vocabulary::avoids(std::string_view name) const {
  const std::vector<std::string> words = splitWords(name);
  return std::ranges::find_first_of(words, listed("avoid")) != words.end();
}

}  // namespace dllens
