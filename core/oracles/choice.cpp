#include "core/oracles/choice.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/text.h"
#include "core/oracles/oracle.h"

namespace dllens {
namespace {

bool has(const std::vector<std::string>& words, std::string_view word) { return std::ranges::count(words, word) > 0; }

void checkWords(const std::vector<std::string>& words) {
  const std::vector<std::string> known = optionalOracles();
  for (const std::string& word : words) {
    if (word == "none" || word == "usual" || has(known, word)) continue;
    const bool exists = std::ranges::count(allOracles(), word, &Oracle::name) > 0;
    throw UsageError(fmt::format(
        "{}; choose from {}, usual and none",
        exists ? "the oracle '" + word + "' runs whenever it applies" : "there is no oracle '" + printable(word) + "'",
        join(known, ", ")));
  }
}

}  // namespace

LeftOut oraclesLeftOutBy(const std::vector<std::string>& words, const std::string& usualAddsNothing) {
  checkWords(words);
  const bool usual = words.empty() || has(words, "usual");
  LeftOut leftOut;
  for (const Oracle& oracle : allOracles()) {
    if (oracle.use == Oracle::Use::Always || has(words, oracle.name)) continue;
    if (!usual || oracle.use != Oracle::Use::Usual) {
      leftOut.emplace(oracle.name, "it was not asked for");
    } else if (!usualAddsNothing.empty()) {
      leftOut.emplace(oracle.name, usualAddsNothing);
    }
  }
  return leftOut;
}

std::vector<std::string> optionalOracles() {
  std::vector<std::string> names;
  for (const Oracle& oracle : allOracles()) {
    if (oracle.use != Oracle::Use::Always) names.emplace_back(oracle.name);
  }
  return names;
}

std::vector<std::string> wordsChoosing(const std::vector<std::string>& names) {
  if (names.empty()) return {"none"};
  std::vector<std::string> words{"usual"};
  for (const Oracle& oracle : allOracles()) {
    if (oracle.use == Oracle::Use::Usual && !has(names, oracle.name)) return names;
    if (oracle.use == Oracle::Use::OnRequest && has(names, oracle.name)) words.emplace_back(oracle.name);
  }
  return words;
}

}  // namespace dllens
