#pragma once

// Orders another library's functions by how much they resemble an API, so that search tries the likeliest counterparts
// first.

#include "core/model/api.h"
#include "core/synthesis/vocabulary.h"

namespace dllens {

struct Ranked {
  const Api* function = nullptr;
  double score = 0;
  bool mentioned = false;  ///< the API's name or docs have its name in them
};

/// The functions of a library that search may call, one name for each. The APIs and the vocabulary must outlive it.
class Ranking {
 public:
  Ranking(const std::vector<Api>& apis, const Vocabulary& vocabulary);

  const Vocabulary& vocabulary() const { return vocabulary_; }
  /// All of them, those whose name, signature and docs are most like the API's first.
  std::vector<Ranked> rankedFor(const Api& api) const;

 private:
  struct Profile {
    const Api* api = nullptr;
    std::string key;
    std::vector<std::string> words;
    std::vector<std::string> parameters;
    std::map<std::string, double> summary;  ///< the weight of each word of the docs' opening
  };

  Profile profileOf(const Api& api) const;
  void weigh(Profile& profile) const;

  const Vocabulary& vocabulary_;
  std::vector<Profile> functions_;
  std::map<std::string, double> frequencies_;
};

}  // namespace dllens
