// Python lists and tuples as arguments.

#include <algorithm>
#include "core/inputs/value_kind.h"
#include "core/model/text.h"

namespace dllens {
namespace {

/// Of a longer list, only the first integers are simplified.
constexpr size_t kItemsSimplified = 24;

Value variedList(const Value& value, const Variation& how) {
  const auto& [choices, reach, random] = how;
  Sequence list = *value.get<Sequence>();
  if (list.items.empty()) {
    list.items.emplace_back(random.between(0, 1));
    return list;
  }
  const size_t at = random.below(list.items.size());
  const size_t action = random.below(6);
  if (action == 0 && (list.items.size() > 1 || (reach != Reach::Ordinary && !list.items[0].is<Tensor>()))) {
    list.items.erase(list.items.begin() + static_cast<int64_t>(at));
  } else if (action == 1 && list.items.size() < 5) {
    list.items.push_back(list.items[at].is<Tensor>() ? Value(list.items[at])
                                                     : varied(list.items[at], choices, reach, random));
  } else if (action == 2) {
    std::swap(list.items[at], list.items[0]);
  } else {
    list.items[at] = varied(list.items[at], choices, reach, random);
  }
  return list;
}

std::vector<Value> simplerLists(const Value& value) {
  const Sequence& list = *value.get<Sequence>();
  std::vector<Value> lists;
  for (size_t i = 0; list.items.size() > 1 && i < list.items.size(); ++i) {
    Sequence shorter = list;
    shorter.items.erase(shorter.items.begin() + static_cast<int64_t>(i));
    lists.emplace_back(std::move(shorter));
  }
  for (size_t i = 0; i < std::min(list.items.size(), kItemsSimplified); ++i) {
    if (!list.items[i].is<Int128>()) continue;
    for (Value& simpler : simplerValues(list.items[i])) {
      Sequence changed = list;
      changed.items[i] = std::move(simpler);
      lists.emplace_back(std::move(changed));
    }
  }
  return lists;
}

std::string pythonOfList(const Value& value, const Library& library) {
  const Sequence& list = *value.get<Sequence>();
  std::vector<std::string> items;
  for (const Value& item : list.items) items.push_back(pythonOf(item, library));
  if (!list.tuple) return "[" + join(items, ", ") + "]";
  return "(" + join(items, ", ") + (items.size() == 1 ? ",)" : ")");
}

}  // namespace

extern const ValueKind kListKind{holdsA<Sequence>, variedList, simplerLists, pythonOfList};

}  // namespace dllens
