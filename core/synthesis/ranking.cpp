#include "core/synthesis/ranking.h"

#include <algorithm>
#include <set>

#include "core/inputs/arguments.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kSummaryLength = 300;
constexpr size_t kMentionLength = 900;

double overlap(const std::vector<std::string>& one, const std::vector<std::string>& other) {
  const auto shared = std::ranges::count_if(one, [&](const auto& each) { return std::ranges::count(other, each) > 0; });
  return static_cast<double>(shared) / static_cast<double>(std::max<size_t>({one.size(), other.size(), 1}));
}

std::vector<std::string> trigramsOf(const std::string& word) {
  const std::string padded = " " + word + " ";
  std::vector<std::string> all;
  for (size_t i = 0; i + 3 <= padded.size(); ++i) all.push_back(padded.substr(i, 3));
  return all;
}

/// Of an API's aliases, the one that a person would write.
auto plainness(const Api& api) {
  return std::tuple(contains(api.name, "raw_ops"), contains(api.name, "experimental") || contains(api.name, "keras"),
                    std::ranges::count(api.name, '.'), api.name.size());
}

}  // namespace

Ranking::Ranking(const std::vector<Api>& apis, const Vocabulary& vocabulary) : vocabulary_(vocabulary) {
  std::map<std::string, const Api*> distinct;
  for (const Api& api : apis) {
    const bool inPlace = api.name.ends_with('_');
    if (api.form != Api::Form::Function || api.stateful || inPlace || api.overloads.empty()) continue;
    if (vocabulary.avoids(api.name)) continue;
    // One schema can stand behind functions with different signatures.
    const Api*& chosen = distinct[api.identity + signatureOf("", api.overloads[0])];
    if (chosen == nullptr || plainness(api) < plainness(*chosen)) chosen = &api;
  }
  for (const auto& [identity, api] : distinct) {
    for (const auto& [word, weight] : functions_.emplace_back(profileOf(*api)).summary) ++frequencies_[word];
  }
  for (Profile& function : functions_) weigh(function);
}

Ranking::Profile Ranking::profileOf(const Api& api) const {
  Profile profile{&api, vocabulary_.keyOf(api.name), vocabulary_.wordsOf(api.name)};
  for (const std::string& name : api.parameterNames()) {
    if (isTunable({.name = name})) profile.parameters.push_back(vocabulary_.parameterKeyOf(name));
  }
  for (const std::string& word : splitWords(std::string_view(api.docs).substr(0, kSummaryLength)))
    profile.summary[word] = 1;
  return profile;
}

void Ranking::weigh(Profile& profile) const {
  double squares = 0;
  for (auto& [word, weight] : profile.summary) {
    const auto found = frequencies_.find(word);
    weight = found == frequencies_.end() ? 0 : std::log(static_cast<double>(functions_.size()) / found->second);
    squares += weight * weight;
  }
  for (auto& [word, weight] : profile.summary) weight /= std::sqrt(std::max(squares, 1e-9));
}

std::vector<Ranked> Ranking::rankedFor(const Api& api) const {
  Profile wanted = profileOf(api);
  weigh(wanted);
  const std::vector<std::string> trigrams = trigramsOf(wanted.key);
  std::set<std::string> mentions(wanted.words.begin(), wanted.words.end());
  for (const std::string& word : splitWords(std::string_view(api.docs).substr(0, kMentionLength)))
    mentions.insert(vocabulary_.keyOf(word));

  std::vector<Ranked> ranked;
  for (const Profile& function : functions_) {
    double likeness = 0;
    for (const auto& [word, weight] : wanted.summary) {
      if (const auto found = function.summary.find(word); found != function.summary.end())
        likeness += weight * found->second;
    }
    // Ordinary inputs cannot tell a function from its twin that skips NaN.
    if (function.key.starts_with("nan") && !contains(wanted.key, "nan")) continue;
    const bool mentioned = mentions.contains(function.key);
    const auto [raw, experimental, depth, length] = plainness(*function.api);
    double score = function.key == wanted.key ? 6 : 0;
    score += 3 * overlap(function.words, wanted.words);
    score += 2 * overlap(trigramsOf(function.key), trigrams);
    score += 4 * likeness;
    if (mentioned) score += 0.7;
    score += overlap(function.parameters, wanted.parameters);
    if (raw) score -= 1.5;
    if (experimental) score -= 1;
    score -= 0.1 * static_cast<double>(depth);
    ranked.push_back({function.api, score, mentioned});
  }
  std::ranges::stable_sort(ranked, std::greater(), &Ranked::score);
  return ranked;
}

}  // namespace dllens
