#include "core/extraction/walker.h"

#include <algorithm>

#include "core/model/text.h"

namespace dllens {
namespace {

using Kind = Node::Kind;

constexpr size_t kTraceLines = 16;

const Node* declarationOf(const Node& block, const std::string& name) {
  if (block.is(Kind::Declare)) return block.parts[0].text == name ? &block : nullptr;
  for (size_t i = 0; block.is(Kind::Block) && i < block.parts.size(); ++i) {
    if (const Node* found = declarationOf(block.parts[i], name)) return found;
  }
  return nullptr;
}

/// The variable that a target such as `a.b[i]` changes.
const Node& rootOf(const Node& target) {
  const bool within =
      target.is(Kind::Index) || target.is(Kind::Member) || target.is(Kind::Unary) || target.is(Kind::Slice);
  return within ? rootOf(target.parts[0]) : target;
}

}  // namespace

Walk Walker::walk(const Api& api, const Routine* function, const Arguments& arguments) {
  static const Routine kOutside;
  frames_.push_back({&kOutside, newVariables(nullptr)});
  try {
    if (function == nullptr) {
      enterOperator(api, arguments);
    } else {
      Call call;
      for (const auto& [name, value] : arguments) call.addKeyword(name, value);
      callPython(function->owner + "." + function->name, call, function);
    }
  } catch (const Rejected&) {
    walk_.rejected = true;
  } catch (const Exhausted&) {
    walk_.cutShort = true;
  }
  return std::move(walk_);
}

Walker::Frame& Walker::site() {
  const auto found =
      std::find_if(frames_.rbegin(), frames_.rend(), [](const Frame& each) { return !each.routine->file.empty(); });
  return found == frames_.rend() ? frames_.front() : *found;
}

Symbol* Walker::fieldOf(const Symbol& object, const std::string& name) {
  if (object.variables == nullptr || !object.is(Symbol::Kind::Object)) return nullptr;
  if (const auto found = object.variables->cells.find(name); found != object.variables->cells.end())
    return found->second;
  std::vector<std::string> types{object.name};
  for (size_t i = 0; i < std::min<size_t>(types.size(), 8); ++i) {
    const auto* bases = sources_.kernels().basesOf(types[i]);
    if (bases == nullptr) continue;
    if (const Node* declared = declarationOf(sources_.kernels().variablesOf(types[i], ""), name)) {
      Symbol* cell = object.variables->cells[name] = newCell({.name = declared->text});
      if (declared->text.empty()) *cell = evaluate(declared->parts[1]);
      return cell;
    }
    types.insert(types.end(), bases->begin(), bases->end());
  }
  return nullptr;
}

Symbol* Walker::cellNamed(const std::string& name) {
  for (const Variables* scope = frame().variables; scope != nullptr; scope = scope->outer) {
    if (const auto found = scope->cells.find(name); found != scope->cells.end()) return found->second;
  }
  if (frame().routine->language != Language::Cpp) return nullptr;
  if (name == "this") return frame().self;
  if (Symbol* field = frame().self != nullptr ? fieldOf(*frame().self, name) : nullptr) return field;
  // By convention only constants start like this, and looking for one costs a reading of the file.
  const bool constant = name.size() > 1 && std::isupper(static_cast<unsigned char>(name[1])) != 0;
  const Node* declared =
      constant ? declarationOf(sources_.kernels().variablesOf("", frame().routine->file), name) : nullptr;
  if (declared == nullptr) return nullptr;
  Symbol* cell = frame().variables->cells[name] = newCell({});
  *cell = evaluate(declared->parts[1]);
  return cell;
}

void Walker::assign(const Node& target, const Symbol& value, bool declares) {
  if (target.is(Kind::List)) {
    const auto starred = std::ranges::find(target.parts, Kind::Star, &Node::kind) - target.parts.begin();
    for (int64_t i = 0; i < std::ssize(target.parts); ++i) {
      const Symbol place = Symbol::of(algebra::integer(i < starred ? i : i - std::ssize(target.parts)));
      assign(i == starred ? target.parts[i].parts[0] : target.parts[i],
             i == starred || value.is(Symbol::Kind::Tensor) ? Symbol::unknown({value}) : itemOf(value, place),
             declares);
    }
    return;
  }
  if (target.is(Kind::Name)) {
    // Python's assignment makes a local of its own.
    const bool local = declares || frame().routine->language == Language::Python;
    Symbol* cell = local ? nullptr : cellNamed(target.text);
    if (cell != nullptr) {
      *cell = value;
    } else {
      frame().variables->cells[target.text] = newCell(value);
    }
    return;
  }
  if (target.parts.empty()) return;
  const Symbol holder = evaluate(target.parts[0]);
  Symbol* own = target.parts[0].is(Kind::Name) ? cellNamed(target.parts[0].text) : nullptr;
  Symbol* cell = nullptr;
  if (target.is(Kind::Member)) {
    cell = fieldOf(holder, target.text);
  } else if (target.is(Kind::Unary)) {
    cell = holder.cell;
  }
  const int64_t place = target.is(Kind::Index) ? evaluate(target.parts[1]).whole().value_or(-1) : -1;
  if (own != nullptr && own->is(Symbol::Kind::List) && place >= 0 && place < std::ssize(own->items) &&
      std::ranges::none_of(own->items, &Symbol::spread))
    cell = &own->items[place];
  if (cell != nullptr) {
    *cell = value;
  } else if (Symbol* root = cellNamed(rootOf(target).text); root != nullptr && !root->is(Symbol::Kind::Object)) {
    if (root->cell != nullptr) root = root->cell;
    Symbol& changed = root->is(Symbol::Kind::Tensor) ? root->items[2] : *root;
    changed = Symbol::unknown({*root, value});
  }
}

/// After code that was not followed, whatever it might have assigned is unknown.
void Walker::forget(const Node& code) {
  const bool mutator = code.is(Kind::Call) && code.parts[0].is(Kind::Member);
  const ExtractionRule* rule =
      mutator ? sources_.rules().forCall(language(), "." + code.parts[0].text, SIZE_MAX) : nullptr;
  const bool changes =
      code.is(Kind::Assign) || (code.is(Kind::Unary) && code.text == "&") || (rule != nullptr && rule->mutates);
  std::vector<Node> names;
  if (changes) {
    const Node& target = rootOf(code.parts[0]);
    names = target.is(Kind::List) ? target.parts : std::vector{target};
  }
  for (const Node& name : names) {
    Symbol* cell = name.is(Kind::Name) ? cellNamed(name.text) : nullptr;
    if (cell == nullptr && name.is(Kind::Name)) assign(name, {}, false);
    if (cell == nullptr || cell->is(Symbol::Kind::Object)) continue;
    if (cell->cell != nullptr) cell = cell->cell;
    const bool elements = cell->is(Symbol::Kind::Tensor) && code.parts[0].is(Kind::Index);
    Symbol& changed = elements ? cell->items[2] : *cell;
    changed = Symbol::unknown({*cell});
  }
  if (code.is(Kind::Lambda)) return;
  for (const Node& part : code.parts) forget(part);
}

bool Walker::choose(Walk::Decision::Kind kind, const std::string& condition) {
  const size_t index = walk_.decisions.size();
  const bool first = index >= script_.size() || script_[index];
  walk_.decisions.push_back({kind, first, placeOf(site().routine->file, site().line) + " " + condition});
  return first;
}

std::optional<bool> Walker::decide(const Symbol& condition, bool likely) {
  const Symbol truth = truthOf(condition);
  const bool known = truth.is(Symbol::Kind::Scalar);
  if (!known && truth.part == Symbol::Part::None) return std::nullopt;
  const Expr open = facts_.reduced(truth.expr);
  const auto settled = algebra::truthIn(open);
  if (!known) return settled == (truth.part == Symbol::Part::Sufficient) ? settled : std::nullopt;
  if (settled || elementwise_ > 0) return settled;
  const bool holds = choose(Walk::Decision::Kind::Known, toText(open)) == likely;
  record(holds ? open : algebra::negated(open), Constraint::Kind::Branch);
  return holds;
}

void Walker::require(const Symbol& condition) {
  const Symbol truth = truthOf(condition);
  const Frame& at = site();
  const std::string place = placeOf(at.routine->file, at.line);
  const bool known = truth.is(Symbol::Kind::Scalar);
  if (!known && truth.tainted && std::ranges::count(walk_.untranslated, place, &Untranslated::place) == 0) {
    Untranslated& open = walk_.untranslated.emplace_back(Untranslated{at.routine->file, at.line, at.code});
    open.trace.assign(at.trace.end() - std::min<ptrdiff_t>(std::ssize(at.trace), kTraceLines), at.trace.end());
  }
  if (!known && truth.part != Symbol::Part::Necessary) return;
  std::vector<Expr> ways;
  for (const Expr& guard : guards_) ways.push_back(algebra::negated(guard));
  ways.push_back(truth.expr);
  const Expr whole = algebra::junction(Expr::Op::Or, ways);
  if (known && !inRegistry_) walk_.translated[place] = walk_.translated[place] || algebra::mentionsParameter(whole);
  const Expr open =
      facts_.reduced(elementwise_ > 0 && !algebra::truthIn(whole) ? algebra::call(Builtin::All, {whole}) : whole);
  if (algebra::truthIn(open) == false) throw Rejected();
  if (!algebra::truthIn(open)) record(open, Constraint::Kind::Check);
}

void Walker::record(const Expr& condition, Constraint::Kind kind) {
  const Frame& at = site();
  for (const Expr& part : conjunctsOf(condition)) {
    // One part may settle the next, as a rank does a size.
    if (algebra::truthIn(facts_.reduced(part)) == true) continue;
    const bool fromLine = !inRegistry_ && !at.routine->file.empty();
    walk_.conditions.push_back(
        {part, fromLine ? Constraint{toText(part), kind, Constraint::Origin::Rule, at.routine->file, at.line}
                        : Constraint{toText(part), kind, Constraint::Origin::Schema}});
    facts_.assume(part);
  }
}

}  // namespace dllens
