#include "core/extraction/explorer.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/extraction/walker.h"
#include "core/model/codec.h"
#include "core/model/python_source.h"
#include "core/model/text.h"

namespace dllens {
namespace {

using Decision = Walk::Decision;

constexpr size_t kWalkLimit = 120;
constexpr size_t kOpsNamed = 4;

std::vector<std::string> branchesOf(const Walk& walk) {
  std::vector<std::string> texts;
  for (const Walk::Condition& each : walk.conditions) {
    if (each.constraint.kind == Constraint::Kind::Branch) texts.push_back(each.constraint.text);
  }
  std::ranges::sort(texts);
  return texts;
}

class Explorer {
 public:
  Explorer(const std::function<Walk(const std::vector<bool>&)>& walk,
           const std::function<bool(const std::vector<Expr>&)>& satisfiable)
      : walk_(walk), satisfiable_(satisfiable) {}

  /// Whether every way was tried.
  bool run(const Stop& stop) {
    waiting_.push_back({});
    for (size_t count = 0; !waiting_.empty() && count < kWalkLimit && kept.size() < kPathLimit; ++count) {
      stop.throwIfRequested();
      const auto fresh = std::ranges::find_if(waiting_, [&](const Turn& turn) { return !taken_.contains(turn.way); });
      const auto next = fresh == waiting_.end() ? waiting_.begin() : fresh;
      const Turn turn = std::move(*next);
      waiting_.erase(next);
      take(turn);
    }
    // A branch whose other way leads only to a rejection is a check in all but its spelling.
    for (Walk& walk : kept) {
      for (Walk::Condition& each : walk.conditions) {
        if (!each.constraint.file.empty() && demands_.contains(each.constraint.place() + " " + each.constraint.text))
          each.constraint.kind = Constraint::Kind::Check;
      }
    }
    return waiting_.empty() && !cutShort_;
  }

  std::vector<Walk> kept;
  std::map<std::string, bool> translated;
  std::vector<Untranslated> untranslated;
  std::set<std::string> missing;

 private:
  struct Turn {
    std::vector<bool> script;
    std::string way;  ///< the branch and the direction that it is the first to take
  };

  static std::string wayOf(const Decision& decision, bool first) {
    return decision.place.substr(0, decision.place.find(' ')) + (first ? "+" : "-");
  }

  void take(const Turn& turn) {
    Walk walk = walk_(turn.script);
    taken_.insert(turn.way);
    std::vector<bool> script;
    for (size_t i = 0; i < walk.decisions.size(); ++i) {
      const Decision& decision = walk.decisions[i];
      taken_.insert(wayOf(decision, decision.first));
      const bool lastResort = walk.rejected && i + 1 == walk.decisions.size();
      if (i >= turn.script.size() && (decision.kind != Decision::Kind::Fallback || lastResort)) {
        waiting_.push_back({script, wayOf(decision, false)});
        waiting_.back().script.push_back(false);
      }
      script.push_back(decision.first);
    }
    cutShort_ = cutShort_ || walk.cutShort;
    missing.merge(walk.missing);
    for (const auto& [place, limits] : walk.translated) translated[place] = translated[place] || limits;
    if (walk.rejected) return noteDemand(walk);
    std::vector<Expr> conditions;
    for (const Walk::Condition& each : walk.conditions) conditions.push_back(each.expr);
    if (!satisfiable_(conditions)) return;
    for (const Untranslated& each : walk.untranslated) {
      if (std::ranges::count(untranslated, each.place(), &Untranslated::place) == 0) untranslated.push_back(each);
    }
    // Paths that differ only where the condition is unknown are one path, with the checks that they share.
    const auto twin = std::ranges::find(kept, branchesOf(walk), branchesOf);
    if (twin == kept.end()) return kept.push_back(std::move(walk));
    std::erase_if(twin->conditions, [&](const Walk::Condition& each) {
      return std::ranges::none_of(
          walk.conditions, [&](const Walk::Condition& other) { return other.constraint.text == each.constraint.text; });
    });
  }

  void noteDemand(const Walk& walk) {
    const auto last = std::find_if(walk.conditions.rbegin(), walk.conditions.rend(), [](const Walk::Condition& each) {
      return each.constraint.kind == Constraint::Kind::Branch;
    });
    if (last == walk.conditions.rend() || walk.decisions.back().kind != Decision::Kind::Known) return;
    for (const Expr& part : conjunctsOf(algebra::negated(last->expr)))
      demands_.insert(last->constraint.place() + " " + toText(part));
  }

  const std::function<Walk(const std::vector<bool>&)>& walk_;
  const std::function<bool(const std::vector<Expr>&)>& satisfiable_;
  std::deque<Turn> waiting_;
  std::set<std::string> taken_;
  std::set<std::string> demands_;
  bool cutShort_ = false;
};

/// Null for an operator, which has no Python.
const Routine* entryOf(const Sources& sources, const Api& api, const Counterpart* counterpart) {
  if (counterpart == nullptr) return sources.python().functionAt(api.identity);
  const std::string module = fmt::format("counterpart_{:x}", stableHash(counterpart->id + counterpart->source));
  sources.python().add(module, counterpart->id, counterpart->source);
  return sources.python().function(module + "." + lastFunctionOf(counterpart->source).name);
}

}  // namespace

void explore(const Sources& sources, const Api& api, const Counterpart* counterpart, const ArgumentKinds& kinds,
             const std::function<bool(const std::vector<Expr>&)>& satisfiable, Extraction& into, const Stop& stop) {
  const Routine* entry = entryOf(sources, api, counterpart);
  Walker::Arguments arguments;
  for (const auto& [name, seen] : kinds) arguments.emplace_back(name, Symbol::argument(name, seen));
  const std::function<Walk(const std::vector<bool>&)> walk = [&](const std::vector<bool>& script) {
    return Walker(sources, script).walk(api, entry, arguments);
  };
  Explorer explorer(walk, satisfiable);
  const std::string side = counterpart == nullptr ? "" : counterpart->id;
  const std::string subject = side.empty() ? api.name : side;
  if (!explorer.run(stop))
    into.notes.push_back(
        fmt::format("{} has more paths than were followed; at most {} are kept.", subject, kPathLimit));
  std::set<std::vector<std::string>> seen;
  for (const Walk& each : explorer.kept) {
    Path path{side};
    std::vector<std::string> texts;
    for (const Walk::Condition& condition : each.conditions)
      texts.push_back(path.constraints.emplace_back(condition.constraint).text);
    for (const Untranslated& open : each.untranslated) path.open.push_back(open.place());
    std::ranges::sort(texts);
    if ((!texts.empty() || !path.open.empty()) && seen.insert(texts).second) into.paths.push_back(std::move(path));
  }
  for (Untranslated& each : explorer.untranslated) {
    explorer.translated.erase(each.place());
    each.counterpart = side;
    into.untranslated.push_back(std::move(each));
  }
  into.translated += std::ranges::count(explorer.translated, true, [](const auto& entry) { return entry.second; });
  if (explorer.missing.empty() || !side.empty()) return;
  std::vector<std::string> names(explorer.missing.begin(), explorer.missing.end());
  if (names.size() > kOpsNamed) {
    names.resize(kOpsNamed);
    names.emplace_back("others");
  }
  into.notes.push_back(fmt::format("No C++ was found for {}{}.", join(names, ", "),
                                   sources.hasTree() ? "" : ": the wheel has no kernels, so add the library's source"));
}

}  // namespace dllens
