#pragma once

// Normalises names, so that search can match functions and parameters that two libraries spell differently.

#include <map>
#include <string>
#include <vector>

namespace dllens {

/// What search knows about the names of functions and parameters, from `resources/search/vocabulary.txt`.
class Vocabulary {
 public:
  explicit Vocabulary(std::string_view text);

  /// The telling words of a name's last part: `tf.raw_ops.ReduceSumV2` gives "sum".
  std::vector<std::string> wordsOf(std::string_view name) const;
  /// The same for all the names that one function goes by.
  std::string keyOf(std::string_view name) const;
  std::string parameterKeyOf(std::string_view name) const;
  /// Whether calling it on a guess could do more than compute.
  bool avoids(std::string_view name) const;
  /// The words on the lines with this key.
  const std::vector<std::string>& listed(const std::string& key) const;

 private:
  std::map<std::string, std::vector<std::string>> lists_;
  std::map<std::string, std::string> functions_;
  std::map<std::string, std::string> parameters_;
};

/// The lower-case words of a name or a text, split at punctuation and before capitals.
std::vector<std::string> splitWords(std::string_view text);

}  // namespace dllens
