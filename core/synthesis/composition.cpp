#include "core/synthesis/composition.h"

#include <algorithm>
#include <deque>
#include <unordered_set>
#include <utility>

#include "core/harness/compare.h"
#include "core/inputs/arguments.h"
#include "core/model/codec.h"

namespace dllens {
namespace {

constexpr int kOperations = 3;
constexpr int kCostLimit = 14;
constexpr size_t kFavourites = 6;
constexpr size_t kMentioned = 6;
constexpr size_t kBatch = 500;
constexpr size_t kPoolLimit = 40000;
constexpr size_t kValueElements = 1000;

/// An operation with holes for its operands.
struct Operation {
  Term shape;  ///< its first `arity` operands are the holes
  size_t arity = 1;
  int cost = 0;
  char arithmetic = 0;  ///< one of + - * /, which can be checked without a runner
  bool commutes = false;
};

struct Entry {
  Term term;
  int operations = 0;
  uint32_t parameters = 0;      ///< a bit for each that it uses
  std::optional<Tensor> value;  ///< on the first probe, when it is a tensor or a number
};

void addCalls(const Api& function, int cost, const Vocabulary& vocabulary, std::vector<Operation>& into) {
  const Overload& overload = function.overloads.front();
  Term call = Term::callOf(function, overload);
  for (const Parameter& slot : overload.parameters) {
    if (slot.required() || (call.slots.size() < 3 && (slot.name == "x" || slot.name == "y")))
      call = call.with(slot.name, {});
  }
  const size_t arity = call.slots.size();
  if (arity == 0 || arity > 3) return;
  into.push_back({call, arity, cost});
  for (const Overload& other : function.overloads) {
    for (const Parameter& slot : other.parameters) {
      const bool fits = std::ranges::all_of(call.slots, [&](const auto& name) { return other.find(name) != nullptr; });
      if (!fits || vocabulary.parameterKeyOf(slot.name) != "axis" || call.argument(slot.name) != nullptr) continue;
      call.overload = &other;
      into.push_back({call.with(slot.name, {"-1"}), arity, cost});
      into.push_back({call.with(slot.name, {"0"}), arity, cost + 1});
      return;
    }
  }
}

std::vector<Operation> operationsFor(const SearchSpace& space) {
  std::vector<Operation> all;
  const auto infix = [&](const std::string& sign, int cost, bool commutes) {
    const bool arithmetic = sign.size() == 1 && std::string_view("+-*/").find(sign) != std::string_view::npos;
    all.push_back({{"{} " + sign + " {}", {{}, {}}}, 2, cost, arithmetic ? sign[0] : '\0', commutes});
  };
  for (const char* sign : {"+", "*"}) infix(sign, 2, true);
  for (const char* sign : {"-", "/", "@"}) infix(sign, 2, false);
  for (const char* sign : {"<", "<="}) infix(sign, 3, false);
  for (const char* sign : {"==", "!="}) infix(sign, 4, true);
  all.push_back({{"-{}", {{}}}, 1, 2});
  if (auto transposed = space.spelled("transpose", {{}})) all.push_back({std::move(*transposed), 1, 3});

  const Vocabulary& vocabulary = space.vocabulary();
  std::set<std::string> common;
  for (const char* list : {"element", "reduction", "binary"})
    common.insert(vocabulary.listed(list).begin(), vocabulary.listed(list).end());
  common.insert("where");
  size_t mentions = 0;
  for (size_t rank = 0; rank < space.ranked().size(); ++rank) {
    const auto& [function, score, mentioned] = space.ranked()[rank];
    const bool isCommon = common.erase(vocabulary.keyOf(function->name)) > 0;
    if (rank < kFavourites || (mentioned && isCommon)) {
      addCalls(*function, rank < 2 ? 1 : 2, vocabulary, all);
    } else if (isCommon || (mentioned && mentions++ < kMentioned)) {
      addCalls(*function, 3, vocabulary, all);
    }
  }
  return all;
}

/// Equal for values that differ only by rounding, most of the time.
void writeRoughly(Writer& writer, const Value& value) {
  for (const Tensor* tensor : tensorsOf(value)) {
    writer.number(familyOf(tensor->dtype()));
    for (int64_t size : tensor->shape()) writer.number(size);
  }
  writer.number(value.data().index());
  forEachNumber(value, [&](const Scalar& number, DType) {
    for (double part : {number.real, number.imag})
      writer.number(std::isnan(part) ? 1.5e300 : roundTo(DType::Float16, part) + 0);
  });
}

class Enumerator {
 public:
  Enumerator(SearchSpace& space, const Stop& stop, const std::function<bool(std::vector<Term>)>& found)
      : space_(space), stop_(stop), found_(found), target_(asTensor(space.probes().front()->api.value)) {}

  void run() {
    addLeaves();
    const std::vector<Operation> operations = operationsFor(space_);
    for (cost_ = 1; cost_ <= kCostLimit && going(); ++cost_) {
      for (const Operation& operation : operations) {
        std::vector<const Entry*> operands;
        choose(operation, operands, cost_ - operation.cost, kOperations - 1);
      }
      flush();
    }
  }

 private:
  bool going() const { return wanted_ && !stop_.requested(); }

  void addLeaves() {
    for (size_t i = 0; i < std::min<size_t>(space_.required().size(), 32); ++i) {
      for (const Atom& atom : space_.atomsOf(space_.required()[i])) {
        if (atom.kind == ArgKind::Tensor && !atom.adapted) needed_ |= 1U << i;
        pending_.push_back({atom.term, 0, 1U << i});
      }
    }
    flush();
    cost_ = 1;
    for (const char* constant : {"0", "1", "2"}) pending_.push_back({{constant}});
    flush();
  }

  void choose(const Operation& operation, std::vector<const Entry*>& operands, int costLeft, int operationsLeft) {
    if (operands.size() == operation.arity) return consider(operation, operands, kOperations - operationsLeft);
    const bool last = operands.size() + 1 == operation.arity;
    for (int cost = last ? costLeft : 0; cost >= 0 && cost <= costLeft; ++cost) {
      for (int used = 0; used <= operationsLeft; ++used) {
        // By index, since a flush adds to the pool. It adds only what costs more than this.
        const std::deque<Entry>& entries = pool_[cost][used];
        for (size_t i = 0; i < entries.size() && going(); ++i) {
          operands.push_back(&entries[i]);
          choose(operation, operands, costLeft - cost, operationsLeft - used);
          operands.pop_back();
        }
      }
    }
  }

  /// Whether an arithmetic operator can give the API's result, going by the shape and the first element.
  bool couldMatch(char sign, const Entry& left, const Entry& right) const {
    if (!target_ || !left.value || !right.value) return false;
    if (broadcastShapes(left.value->shape(), right.value->shape()) != target_->shape()) return false;
    if (target_->size() == 0 || isComplex(target_->dtype()) || !target_->at(0).isFinite()) return true;
    const double a = left.value->at(0).real;
    const double b = right.value->at(0).real;
    double result = 0;
    switch (sign) {
      case '+': result = a + b; break;
      case '-': result = a - b; break;
      case '*': result = a * b; break;
      default: result = a / b;
    }
    return std::abs(result - target_->at(0).real) <= 1e-3 * (1 + std::abs(result));
  }

  void consider(const Operation& operation, const std::vector<const Entry*>& operands, int operations) {
    uint32_t parameters = 0;
    for (const Entry* operand : operands) parameters |= operand->parameters;
    if (parameters == 0) return;
    if (operation.commutes && std::pair(operands[0]->parameters, operands[0]->operations) >
                                  std::pair(operands[1]->parameters, operands[1]->operations))
      return;
    // Nothing is built upon a term of full size, so it must be the answer itself.
    if (operations == kOperations || kept_ >= kPoolLimit) {
      if ((parameters & needed_) != needed_) return;
      if (operation.arithmetic != 0 && !couldMatch(operation.arithmetic, *operands[0], *operands[1])) return;
    }
    Entry& entry = pending_.emplace_back(Entry{operation.shape, operations, parameters});
    for (size_t i = 0; i < operands.size(); ++i) entry.term.operands[i] = operands[i]->term;
    if (pending_.size() >= kBatch) flush();
  }

  void flush() {
    std::vector<Entry> entries = std::exchange(pending_, {});
    std::vector<Term> terms;
    for (const Entry& entry : entries) terms.push_back(entry.term);
    const Trial& probe = *space_.probes().front();
    const std::vector<Outcome> first = space_.run(terms, probe.input, stop_);
    std::vector<Term> hits;
    std::vector<size_t> places;
    std::vector<Term> keepable;
    for (size_t i = 0; i < entries.size(); ++i) {
      if (!first[i].returned() || !isComparable(first[i].value) || first[i].value.is<None>()) continue;
      if (entries[i].operations > 0 && agrees(first[i], probe)) hits.push_back(terms[i]);
      const auto large = [](const Tensor* tensor) { return tensor->size() > kValueElements; };
      if (entries[i].operations == kOperations || kept_ >= kPoolLimit ||
          std::ranges::any_of(tensorsOf(first[i].value), large))
        continue;
      places.push_back(i);
      keepable.push_back(std::move(terms[i]));
    }
    const std::vector<Outcome> second = space_.run(keepable, space_.probes().back()->input, stop_);
    for (size_t i = 0; i < places.size(); ++i) {
      if (!second[i].returned()) continue;
      Entry& entry = entries[places[i]];
      Writer writer;
      writeRoughly(writer, first[places[i]].value);
      writeRoughly(writer, second[i].value);
      if (!seen_.insert(stableHash(writer.bytes())).second) continue;
      entry.value = asTensor(first[places[i]].value);
      pool_[cost_][entry.operations].push_back(std::move(entry));
      ++kept_;
    }
    hits = space_.matching(std::move(hits), space_.probes(), stop_);
    if (!hits.empty() && wanted_) wanted_ = found_(std::move(hits));
  }

  SearchSpace& space_;
  const Stop& stop_;
  const std::function<bool(std::vector<Term>)>& found_;
  std::optional<Tensor> target_;
  uint32_t needed_ = 0;
  int cost_ = 0;
  /// By cost, then by the number of operations.
  std::array<std::array<std::deque<Entry>, kOperations>, kCostLimit + 1> pool_;
  size_t kept_ = 0;
  std::unordered_set<uint64_t> seen_;
  std::vector<Entry> pending_;
  bool wanted_ = true;
};

}  // namespace

void enumerateCompositions(SearchSpace& space, const Stop& stop, const std::function<bool(std::vector<Term>)>& found) {
  if (!space.probes().empty()) Enumerator(space, stop, found).run();
}

}  // namespace dllens
