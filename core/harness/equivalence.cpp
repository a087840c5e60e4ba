#include "core/harness/equivalence.h"

#include <algorithm>
#include <cctype>
#include <set>

#include "core/model/text.h"

namespace dllens {
namespace {

bool isSame(const Scalar& a, const Scalar& b) {
  return a.isNan() || b.isNan() ? a.isNan() && b.isNan() : compareReal(a, b) == 0 && a.imag == b.imag;
}

/// `source` is seen as [outer, length, inner], and the indices as [outer, any, inner].
bool pickAlike(const Tensor& source, size_t length, size_t inner, const Tensor& actual, const Tensor& expected) {
  const size_t outer = source.size() / (length * inner);
  if (actual.size() % (outer * inner) != 0) return false;
  const size_t picks = actual.size() / (outer * inner);
  std::set<size_t> own;
  std::set<size_t> others;
  for (size_t i = 0; i < actual.size(); ++i) {
    const Int128 a = actual.at(i).integer;
    const Int128 b = expected.at(i).integer;
    if (std::min(a, b) < 0 || std::max(a, b) >= static_cast<Int128>(length)) return false;
    const auto place = [&](Int128 index) {
      return (i / (picks * inner) * length + static_cast<size_t>(index)) * inner + i % inner;
    };
    if (!isSame(source.at(place(a)), source.at(place(b)))) return false;
    own.insert(place(a));
    others.insert(place(b));
  }
  // One element picked twice is no tie.
  return own.size() == actual.size() || others.size() < actual.size();
}

/// The axis that the case names, or else the first, the last, and the whole tensor as one.
bool breakTiesOtherwise(const Case& input, const Tensor& source, const Tensor& actual, const Tensor& expected) {
  if (!isInteger(actual.dtype()) || !isInteger(expected.dtype()) || actual.shape() != expected.shape() ||
      source.size() == 0 || source.rank() == 0)
    return false;
  const auto along = [&](size_t axis) {
    const Shape rest(source.shape().begin() + static_cast<int64_t>(axis) + 1, source.shape().end());
    return pickAlike(source, source.shape()[axis], elementCount(rest), actual, expected);
  };
  const auto rank = static_cast<Int128>(source.rank());
  for (const char* name : {"dim", "axis", "dimension"}) {
    const Int128* axis = input.find(name) != nullptr ? input.find(name)->get<Int128>() : nullptr;
    if (axis != nullptr && -rank <= *axis && *axis < rank) return along(static_cast<size_t>((*axis + rank) % rank));
  }
  return along(source.rank() - 1) || along(0) || pickAlike(source, source.size(), 1, actual, expected);
}

Difference::Freedom freedomBetween(const Api& api, const Case& input, const Value& actual, const Value& expected,
                                   Precision precision) {
  using enum Difference::Freedom;
  const auto sources = tensorsOf(input);
  const auto own = tensorsOf(actual);
  const auto others = tensorsOf(expected);
  if (sources.empty() || own.empty() || own.size() != others.size() || own.size() != leavesOf(actual).size())
    return None;
  const auto mentions = [&](std::initializer_list<const char*> words) {
    const std::string summary = plainDocs(api, kSummaryLength);
    return std::ranges::any_of(words, [&](const char* word) { return contains(summary, word); });
  };
  bool tied = true;
  for (size_t i = 0; i < own.size() && tied; ++i) {
    tied = (own[i]->shape() == others[i]->shape() && differingElements(*own[i], *others[i], precision).empty()) ||
           breakTiesOtherwise(input, *sources[0], *own[i], *others[i]);
  }
  if (tied && (own.size() > 1 || mentions({"index", "indices"}))) return Ties;
  const bool factors = sources[0]->rank() >= 2 && mentions({"decomposition", "factoriz", "factoris", "eigen"});
  return factors && areSameFactorisation(*sources[0], own, others, precision) ? Factors : None;
}

}  // namespace

std::string plainDocs(const Api& api, size_t limit) {
  std::string text;
  for (size_t i = 0; i < api.docs.size() && text.size() < limit; ++i) {
    const auto letter = static_cast<unsigned char>(api.docs[i]);
    if (std::isspace(letter) == 0 && !contains("-`*", {&api.docs[i], 1})) {
      text += static_cast<char>(std::tolower(letter));
    } else if (!text.empty() && text.back() != ' ') {
      text += ' ';
    }
  }
  return text;
}

std::optional<Difference> compareResults(const Api& api, const Case& input, const Value& actual, const Value& expected,
                                         Precision precision) {
  std::optional<Difference> difference = compare(actual, expected, precision);
  if (difference) difference->freedom = freedomBetween(api, input, actual, expected, precision);
  return difference;
}

}  // namespace dllens
