#include "core/synthesis/error_repair.h"

#include <algorithm>
#include <set>
#include <utility>

#include "core/harness/symptom.h"
#include "core/inputs/fill.h"
#include "core/inputs/mutator.h"
#include "core/inputs/reshape.h"
#include "core/inputs/strings.h"
#include "core/inputs/value_kind.h"
#include "core/model/text.h"

namespace dllens {
namespace {

constexpr size_t kRounds = 40;
constexpr size_t kRoundsWithNothingNew = 5;
constexpr size_t kBatch = 64;
constexpr size_t kWanted = 3;
constexpr size_t kMostElements = 600;
constexpr size_t kDeathLimit = 3;
/// Most changes start from the latest few errors, which are likely the deepest.
constexpr size_t kLatest = 3;
constexpr double kLatestChance = 0.7;
constexpr double kNamedChance = 0.7;

struct Refused {
  Case input;
  std::string message;
};

/// The words of an error, without its numbers.
std::string wordsOf(const Outcome& outcome) {
  std::string words = firstLine(outcome.message);
  std::erase_if(words, [](unsigned char each) { return std::isalpha(each) == 0; });
  return words;
}

/// The small numbers in an error, which may be the rank or the size that is wanted.
std::vector<int64_t> numbersIn(const std::string& message) {
  std::vector<int64_t> numbers{0, 1, 1, 2};
  const auto isDigit = [&](size_t at) { return at < message.size() && message[at] >= '0' && message[at] <= '9'; };
  for (size_t at = 0; at < message.size(); ++at) {
    if (isDigit(at) && !isDigit(at - 1) && !isDigit(at + 1)) numbers.push_back(message[at] - '0');
  }
  return numbers;
}

void reshapeAsTold(Tensor& tensor, const Refused& refused, Random& random) {
  const int64_t number = random.pick(numbersIn(refused.message));
  Shape shape = tensor.shape();
  switch (random.below(7)) {
    case 0: shape = random.pick(tensorsOf(refused.input))->shape(); break;
    case 1:
    case 2: shape.resize(std::min<int64_t>(number, 5), shape.empty() ? 2 : shape.back()); break;
    case 3:
      if (!shape.empty()) shape[random.below(shape.size())] = std::max<int64_t>(number, 1);
      break;
    case 4:
      if (tensor.isText()) return makeStrings(tensor, random);
      tensor = tensor.cast(random.pick(std::array{DType::Int32, DType::Int64, DType::Float32, DType::Bool}));
      break;
    default: changeEach(tensor, [&](const Scalar&) { return Scalar::ofInteger(number); });
  }
  tensor = tensor.resized(shape);
}

Case changed(const Refused& refused, const Mutator& mutator, Random& random) {
  Case input = refused.input;
  if (input.arguments.empty() || random.chance(0.15)) return mutator.mutated(std::move(input), Reach::Ordinary, random);
  std::vector<Argument*> named;
  for (Argument& each : input.arguments) {
    if (contains(refused.message, lowered(each.name)) ||
        contains(refused.message, replaced(lowered(each.name), "_", " ")))
      named.push_back(&each);
  }
  Argument& argument = !named.empty() && random.chance(kNamedChance)
                           ? *random.pick(named)
                           : input.arguments[random.below(input.arguments.size())];
  const int64_t number = random.pick(numbersIn(refused.message));
  if (!tensorsOf(argument.value).empty()) {
    const uint64_t same = random.bits();
    for (Tensor* tensor : tensorsOf(argument.value)) {
      Random alike(same);
      reshapeAsTold(*tensor, refused, alike);
    }
  } else if (kindOf(argument.value) == ArgKind::IntList && random.chance(0.6)) {
    argument.value = Sequence{std::vector<Value>(number, random.between(0, 3) > 0 ? 1 : 2)};
  } else if (argument.value.is<Int128>()) {
    argument.value = number;
  } else {
    argument.value = varied(argument.value, mutator.choicesFor(argument.name), Reach::Ordinary, random);
  }
  return input;
}

}  // namespace

std::vector<Case> repairedFromErrors(Harness& harness, std::vector<Case> starts, Random& random, const Stop& stop,
                                     std::vector<Trial>* deaths) {
  const Mutator mutator(harness.api(), starts);
  std::vector<Case> accepted;
  std::vector<Refused> refusals;
  std::set<std::string> errors;
  size_t died = 0;
  for (size_t round = 0, lastNew = 0; round < kRounds && round <= lastNew + kRoundsWithNothingNew; ++round) {
    for (Trial& trial : harness.run(std::exchange(starts, {}), Trial::kNoCounterpart, false, stop, 1)) {
      if (dies(trial.api) && ++died <= kDeathLimit && deaths != nullptr) deaths->push_back(trial);
      if (trial.api.returned() && accepted.size() < kWanted && !traitsOf(trial.input).empty) {
        accepted.push_back(std::move(trial.input));
      } else if (trial.api.raised() && errors.insert(wordsOf(trial.api)).second) {
        refusals.push_back({std::move(trial.input), lowered(firstLine(trial.api.message))});
        lastNew = round;
      }
    }
    stop.throwIfRequested();
    if (!accepted.empty() || refusals.empty() || died > kDeathLimit) break;
    for (size_t i = 0; i < kBatch; ++i) {
      const size_t among = random.chance(kLatestChance) ? std::min(kLatest, refusals.size()) : refusals.size();
      Refused next = refusals[refusals.size() - 1 - random.below(among)];
      for (int64_t changes = random.between(1, 3); changes > 0; --changes) next.input = changed(next, mutator, random);
      if (elementsIn(next.input) <= kMostElements) starts.push_back(std::move(next.input));
    }
  }
  return accepted;
}

}  // namespace dllens
