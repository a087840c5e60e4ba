#include "core/inputs/strings.h"

#include <algorithm>

#include "core/model/files.h"
#include "core/model/literal.h"

namespace dllens {
namespace {

using Words = std::vector<std::string>;

constexpr size_t kMostWords = 8;
constexpr size_t kLongestWord = 4096;
/// Most APIs that take strings take plain words, which are the first family.
constexpr double kFirstFamilyChance = 0.3;
/// Bytes that end, separate or extend something in most encodings.
constexpr std::string_view kTellingBytes{"\0\x01\x7f\x80\xff\xc3 -.,09e\n", 14};

const std::vector<Words>& families() {
  static const std::vector<Words> kFamilies = [] {
    std::vector<Words> all;
    for (const Argument& family : parseCase(readText(resourceFolder() + "/strings.txt")).arguments)
      all.push_back(tensorsOf(family.value).at(0)->words());
    return all;
  }();
  return kFamilies;
}

/// The family that has the word, or else one that starts alike, as encodings do; or else the first.
const Words& familyOf(const std::string& word) {
  for (size_t length : {word.size() + 1, size_t{3}}) {
    const auto isLike = [&](const std::string& each) { return each.substr(0, length) == word.substr(0, length); };
    for (const Words& family : families()) {
      if (std::ranges::any_of(family, isLike)) return family;
    }
  }
  return families().front();
}

std::string altered(std::string word, Random& random) {
  const size_t at = random.below(word.size());
  switch (word.empty() ? 0 : random.below(6)) {
    case 0: word.insert(at, random.pick(families().front())); break;
    case 1: word.resize(at); break;
    case 2: word += word.substr(at); break;
    case 3: word.erase(at, 1); break;
    case 4: word[at] = static_cast<char>(word[at] + random.pick(std::array{-1, 1})); break;
    default: word[at] = random.pick(kTellingBytes);
  }
  return word.substr(0, kLongestWord);
}

std::string drawWord(const std::string& model, bool ordinary, Random& random) {
  // Of ten lots, an ordinary string is the model in four, a relative in five, and altered in one.
  const size_t lot = random.below(10) + (ordinary ? 0 : 6);
  if (lot < 4) return model;
  if (lot < 9) return random.pick(familyOf(model));
  return lot < 14 ? altered(model, random) : random.pick(random.pick(families()));
}

void pickAmong(Words words, Tensor& tensor, Random& random) {
  for (size_t i = 0; i < tensor.size(); ++i) tensor.set(i, Scalar::ofInteger(random.below(words.size())));
  tensor.setWords(std::move(words));
}

}  // namespace

void makeStrings(Tensor& tensor, Random& random) {
  tensor = tensor.cast(DType::UInt16);
  tensor.setLayout({});
  pickAmong(random.chance(kFirstFamilyChance) ? families().front() : random.pick(families()), tensor, random);
}

void fillStrings(Tensor& tensor, bool ordinary, Random& random) {
  Words words(std::clamp<size_t>(tensor.size(), 1, kMostWords));
  for (std::string& word : words) word = drawWord(random.pick(tensor.words()), ordinary, random);
  // A sparse tensor leaves out its empty strings.
  if (tensor.composite().isSparse()) words.emplace_back();
  pickAmong(std::move(words), tensor, random);
}

std::vector<Tensor> withSimplerStrings(const Tensor& tensor) {
  std::vector<Tensor> simpler{tensor};
  simpler[0].setWords({"a"});
  for (size_t i = 0; i < std::min(tensor.words().size(), kMostWords + 1); ++i) {
    const std::string& word = tensor.words()[i];
    if (word.empty()) continue;
    const size_t half = word.size() / 2;
    for (const std::string& part :
         {word.substr(0, half), word.substr(half), word.substr(1), word.substr(0, word.size() - 1)}) {
      Words words = tensor.words();
      words[i] = part;
      simpler.emplace_back(tensor).setWords(std::move(words));
    }
  }
  return simpler;
}

}  // namespace dllens
