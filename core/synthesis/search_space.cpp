#include "core/synthesis/search_space.h"

#include <algorithm>

#include "core/harness/compare.h"
#include "core/harness/symptom.h"
#include "core/inputs/arguments.h"
#include "core/inputs/domains.h"
#include "core/inputs/reshape.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/synthesis/snippets.h"

namespace dllens {
namespace {

constexpr size_t kProbes = 3;
constexpr double kTermSeconds = 1;
constexpr size_t kTermMemory = size_t{2} << 30;

struct Helper {
  const char* name;
  const char* source;
};
constexpr std::array kHelpers{
    Helper{"_sizes(",
           "def _sizes(value):\n    return None if value is None else tuple(np.array(value, ndmin=1).tolist())\n"},
    Helper{"_number(", "def _number(value):\n    return None if value is None else np.array(value).item()\n"}};

std::string helpersIn(const std::string& code) {
  std::string source;
  for (const Helper& helper : kHelpers) {
    if (code.empty() || contains(code, helper.name)) source += std::string(helper.source) + "\n\n";
  }
  return source;
}

size_t distinctNumbersIn(const Value& value) {
  std::set<double> numbers;
  forEachNumber(value, [&](const Scalar& number, DType) {
    if (number.isFinite() && numbers.size() < 6) numbers.insert(number.real);
  });
  return numbers.size();
}

bool hasNegative(const Case& input) {
  bool found = false;
  for (const Argument& argument : input.arguments)
    forEachNumber(argument.value, [&](const Scalar& number, DType) { found = found || number.real < 0; });
  return found;
}

}  // namespace

bool agrees(const Outcome& outcome, const Trial& trial) {
  return outcome.returned() && !compare(trial.api.value, outcome.value, precisionOf(trial.input));
}

SearchSpace::SearchSpace(const Api& api, const std::vector<Trial>& inputs, const Ranking& ranking,
                         std::shared_ptr<ForkServer> server, Limits limits)
    : api_(api),
      inputs_(inputs),
      vocabulary_(ranking.vocabulary()),
      ranked_(ranking.rankedFor(api)),
      server_(std::move(server)) {
  limits.caseSeconds = std::min(limits.caseSeconds, kTermSeconds);
  limits.memoryBytes = std::min(limits.memoryBytes, kTermMemory);
  runner_ = snippetRunner(server_, limits, "evaluate", helpersIn(""));

  const Case& first = inputs.front().input;
  for (const Parameter& parameter : api.overloadFor(first)->parameters) {
    if (!parameter.defaultText && first.find(parameter.name) != nullptr) required_.push_back(parameter.name);
  }
  if (inputsWith({}).empty()) {
    required_.clear();
    for (const Argument& argument : first.arguments) required_.push_back(argument.name);
  }
  const Case defaults = defaultsOf(api);
  for (const std::string& name : api.parameterNames()) {
    const auto gives = [&](const Trial& trial) { return trial.input.find(name) != nullptr; };
    if (std::ranges::count(required_, name) > 0 || std::ranges::none_of(inputs, gives)) continue;
    optional_.push_back(name);
    defaults_.set(name, defaults.find(name) != nullptr ? *defaults.find(name) : Value());
  }
  chooseProbes();
}

Trials SearchSpace::inputsWith(const std::vector<std::string>& optional) const {
  Trials trials;
  for (const Trial& trial : inputs_) {
    const auto given = [&](const std::string& name) { return trial.input.find(name) != nullptr; };
    const size_t further = std::ranges::count_if(optional, given);
    if (std::ranges::all_of(required_, given) && trial.input.arguments.size() == required_.size() + further &&
        isComparable(trial.api.value))
      trials.push_back(&trial);
  }
  return trials;
}

void SearchSpace::chooseProbes() {
  Trials left = inputsWith({});
  const auto dtypeOf = [](const Trial* trial) {
    const auto tensors = tensorsOf(trial->input);
    return tensors.empty() ? DType::Float32 : tensors[0]->dtype();
  };
  const auto shapeOf = [](const Trial* trial) {
    const auto tensors = tensorsOf(trial->input);
    return tensors.empty() ? Shape() : tensors[0]->shape();
  };
  const DType usual = left.empty() ? DType::Float32 : dtypeOf(left.front());
  // The usual dtype matters most, since a term that is right there can be adapted to the rest.
  const auto worth = [&](const Trial* trial) {
    const auto sameShape = [&](const Trial* other) { return shapeOf(other) == shapeOf(trial); };
    const size_t elements = elementsIn(trial->input);
    const size_t rank = shapeOf(trial).size();
    // Where the API gives no finite number, it may be the one that is wrong.
    const bool finite = !traitsOf({{{"", trial->api.value}}}).nonFinite();
    const size_t wantedRank = probes_.size() == 2 ? 3 : 2;
    size_t points = distinctNumbersIn(trial->api.value);
    if (dtypeOf(trial) == usual) points += 20;
    if (finite) points += 9;
    if (std::ranges::none_of(probes_, sameShape)) points += 3;
    if (hasNegative(trial->input)) points += 2;
    if (elements >= 4 && elements <= 60) points += 3;
    if (rank == wantedRank) points += 2;
    return points;
  };
  while (probes_.size() < kProbes && !left.empty()) {
    const auto best = std::ranges::max_element(left, {}, worth);
    probes_.push_back(*best);
    left.erase(best);
  }
}

bool SearchSpace::isNamesake(const Term& term) const {
  return term.callee != nullptr && vocabulary_.keyOf(term.callee->name) == vocabulary_.keyOf(api_.name);
}

std::optional<Term> SearchSpace::spelled(const std::string& what, std::vector<Term> operands) const {
  const auto found = server_->library().spellings.find(what);
  if (found == server_->library().spellings.end()) return std::nullopt;
  return Term{found->second, std::move(operands)};
}

std::vector<Atom> SearchSpace::atomsOf(const std::string& parameter) const {
  const Value* sample = nullptr;
  bool list = false;
  for (const Trials& trials : {probes_, inputsWith(optional_)}) {
    for (const Trial* trial : trials) {
      const Value* value = trial->input.find(parameter);
      if (sample == nullptr) sample = value;
      list = list || (value != nullptr && kindOf(*value) == ArgKind::IntList);
    }
  }
  if (sample == nullptr) return {};
  const Term plain{parameter};
  const ArgKind kind = kindOf(*sample);
  const auto* tensor = sample->get<Tensor>();
  std::vector<Atom> atoms{{parameter, plain, kind}};
  const auto adapt = [&](std::optional<Term> term, ArgKind to) {
    if (term) atoms.push_back({parameter, std::move(*term), to, true});
  };
  const bool whole = tensor != nullptr && isInteger(tensor->dtype());
  if (tensor != nullptr && tensor->rank() == 0)
    adapt(Term{"_number({})", {plain}}, whole ? ArgKind::Int : ArgKind::Float);
  if ((whole && tensor->rank() <= 1) || list || kind == ArgKind::Int)
    adapt(Term{"_sizes({})", {plain}}, ArgKind::IntList);
  if (kind == ArgKind::Bool) adapt(Term{"not {}", {plain}}, ArgKind::Bool);
  if (kind == ArgKind::Int || kind == ArgKind::Float || kind == ArgKind::IntList || kind == ArgKind::FloatList)
    adapt(spelled("convert", {plain}), ArgKind::Tensor);
  return atoms;
}

Case SearchSpace::requestFor(const Term& term, Case input) const {
  std::string text = textOf(term);
  for (const auto& [name, value] : defaults_.arguments) {
    if (input.find(name) == nullptr && contains(text, name)) input.set(name, value);
  }
  input.set("expression_", std::move(text));
  return input;
}

bool SearchSpace::isBanned(const Term& term) const {
  return banned_.contains(term.callee) ||
         std::ranges::any_of(term.operands, [this](const Term& operand) { return isBanned(operand); });
}

std::vector<Outcome> SearchSpace::run(const std::vector<Term>& terms, const Case& input, const Stop& stop) {
  std::vector<Outcome> outcomes(terms.size());
  for (size_t next = 0; next < terms.size() && !stop.requested();) {
    std::vector<Case> requests;
    std::vector<size_t> places;
    for (size_t i = next; i < terms.size(); ++i) {
      if (isBanned(terms[i])) continue;
      requests.push_back(requestFor(terms[i], input));
      places.push_back(i);
    }
    next = terms.size();
    std::vector<Outcome> ran = runner_->run(requests, stop, 1);
    for (size_t i = 0; i < ran.size(); ++i) {
      if (!ran[i].ran()) {
        next = places[i];
        break;
      }
      const Api* callee = terms[places[i]].callee;
      if (ran[i].confirmed && callee != nullptr) banned_.insert(callee);
      outcomes[places[i]] = std::move(ran[i]);
      ++tried_;
    }
  }
  return outcomes;
}

std::vector<Term> SearchSpace::matching(std::vector<Term> terms, const Trials& trials, const Stop& stop) {
  for (const Trial* trial : trials) {
    const std::vector<Outcome> outcomes = run(terms, trial->input, stop);
    std::vector<Term> kept;
    for (size_t i = 0; i < terms.size(); ++i) {
      if (agrees(outcomes[i], *trial)) kept.push_back(std::move(terms[i]));
    }
    terms = std::move(kept);
  }
  return terms;
}

Trials SearchSpace::passedBy(const Term& term, const Trials& trials, const Stop& stop) {
  std::vector<Case> requests;
  for (const Trial* trial : trials) requests.push_back(requestFor(term, trial->input));
  const std::vector<Outcome> outcomes = runner_->run(requests, stop, 1);
  Trials passed;
  for (size_t i = 0; i < trials.size(); ++i) {
    if (outcomes[i].unsupported() || agrees(outcomes[i], *trials[i])) passed.push_back(trials[i]);
  }
  return passed;
}

std::string SearchSpace::defaultTextOf(const std::string& parameter) const {
  const Value& value = *defaults_.find(parameter);
  const std::string text = toText(value);
  if (value.is<DType>()) return replaced(server_->library().spellings.at("dtype"), "{dtype}", text);
  return value.is<double>() && !std::isfinite(*value.get<double>()) ? "float('" + text + "')" : text;
}

Counterpart SearchSpace::counterpartOf(const Term& term, const std::vector<std::string>& optional) const {
  Overload signature;
  for (const std::string& name : required_) signature.parameters.push_back({.name = name});
  for (const std::string& name : optional)
    signature.parameters.push_back({.name = name, .defaultText = defaultTextOf(name)});
  const std::string body = textOf(term);
  return {.library = server_->library().name,
          .origin = Origin::Search,
          .source = helpersIn(body) + "def " + signatureOf("counterpart", signature) + ":\n    return " + body + "\n",
          .domain = domainOfDefaults(api_, signature)};
}

}  // namespace dllens
