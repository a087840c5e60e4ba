#pragma once

// Which oracles a run uses, from the words of `--oracles`: names from the table, `usual`, or `none`.

#include <map>
#include <string>
#include <vector>

namespace dllens {

/// For each oracle that is left out, why.
using LeftOut = std::map<std::string, std::string, std::less<>>;

/// No words mean `usual`. That adds nothing where `usualAddsNothing` gives a reason. Throws UsageError for a word that
/// cannot be chosen.
LeftOut oraclesLeftOutBy(const std::vector<std::string>& words, const std::string& usualAddsNothing = "");

/// The names that can be chosen.
std::vector<std::string> optionalOracles();

/// The words that choose just these, with `usual` for all of those.
std::vector<std::string> wordsChoosing(const std::vector<std::string>& names);

struct OracleChoice {
  LeftOut leftOut;
  std::vector<std::string> named;  ///< the words of `--oracles`
};

}  // namespace dllens
