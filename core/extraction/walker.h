#pragma once

// Runs a library's code on symbols, along one path. Each branch on the arguments takes the way that a script says, so
// another path is simply another run. Its parts are in the `walker_*` files.

#include <deque>
#include <set>

#include "core/extraction/facts.h"
#include "core/extraction/sources.h"
#include "core/extraction/symbol.h"
#include "core/model/extraction.h"

namespace dllens {

struct Variables {
  std::map<std::string, Symbol*> cells;
  Variables* outer = nullptr;
};

/// What one run met.
struct Walk {
  struct Decision {
    enum class Kind : uint8_t {
      Known,     ///< the condition is one of the constraints
      Unknown,   ///< it could not be translated
      Fallback,  ///< likewise, and the other way is worth taking only if this one leads nowhere
    };

    Kind kind = Kind::Known;
    bool first = true;  ///< the way that is tried first was taken
    std::string place;
  };

  struct Condition {
    Expr expr;
    Constraint constraint;
  };

  std::vector<Condition> conditions;
  std::vector<Decision> decisions;
  /// Each check that was reached and concerns the arguments, by place, and whether it put a limit on them.
  std::map<std::string, bool> translated;
  std::vector<Untranslated> untranslated;
  std::set<std::string> missing;  ///< ops whose kernels were not found
  bool rejected = false;          ///< the library rejects every input that goes this way
  bool cutShort = false;
};

class Walker {
 public:
  /// `script` says, for each of the first decisions, whether to go the way that is tried first.
  Walker(const Sources& sources, std::vector<bool> script) : sources_(sources), script_(std::move(script)) {}

  using Arguments = std::vector<std::pair<std::string, Symbol>>;
  /// From a Python function, or with none from the API itself, given a symbol for each parameter.
  Walk walk(const Api& api, const Routine* function, const Arguments& arguments);

 private:
  enum class Flow : uint8_t { Next, Break, Continue, Return };
  struct Rejected {};
  struct Exhausted {};

  struct Frame {
    const Routine* routine = nullptr;
    Variables* variables = nullptr;
    Symbol* self = nullptr;
    int depth = 0;  ///< of calls, since the last change of language
    int line = 0;
    std::string code;  ///< of the statement in hand
    Symbol result = Symbol::none();
    std::vector<std::string> trace;
  };

  /// The arguments of a call, each evaluated when it is first needed: most of a check's are its message.
  class Call {
   public:
    Call() = default;
    Call(Walker& walker, const Node& call);
    explicit Call(std::vector<Symbol> values);

    void prepend(Symbol value, Symbol* cell = nullptr);
    void dropFirst() { positional_.erase(positional_.begin()); }
    void addKeyword(const std::string& name, Symbol value) { keywords_.push_back({name, nullptr, std::move(value)}); }
    size_t size() const { return positional_.size(); }
    size_t count() const { return positional_.size() + keywords_.size(); }
    const Symbol& at(size_t index) { return valueOf(positional_.at(index)); }
    /// The argument for a parameter, by place or by name; null when there is none.
    const Symbol* find(size_t index, const std::string& name);
    /// The variable that is passed, if that is what the argument is.
    Symbol* cellAt(size_t index);
    std::vector<Symbol> all();
    /// Which are tensors, as `KernelIndex::find` is told.
    std::string letters();

   private:
    struct Given {
      std::string name;
      const Node* node = nullptr;
      std::optional<Symbol> value;
      Symbol* cell = nullptr;
    };

    const Symbol& valueOf(Given& given);

    Walker* walker_ = nullptr;
    std::vector<Given> positional_;
    std::vector<Given> keywords_;
  };

  /// What a TensorFlow kernel's context gives it.
  struct Op {
    std::string name;
    Symbol inputs;
    std::map<std::string, Symbol> named;  ///< its inputs and its attributes
    std::set<std::string> attributes;
  };

  // walker.cpp: variables, decisions and checks.
  Frame& frame() { return frames_.back(); }
  /// The innermost frame that is not a rule's.
  Frame& site();
  Language language() { return site().routine->language; }
  Symbol* newCell(Symbol value) { return &cells_.emplace_back(std::move(value)); }
  Variables* newVariables(Variables* outer) { return &variables_.emplace_back(Variables{{}, outer}); }
  Symbol* cellNamed(const std::string& name);
  Symbol* fieldOf(const Symbol& object, const std::string& name);
  void assign(const Node& target, const Symbol& value, bool declares);
  void forget(const Node& code);
  bool choose(Walk::Decision::Kind kind, const std::string& condition);
  /// Which way a condition goes; absent when it is unknown.
  std::optional<bool> decide(const Symbol& condition, bool likely = true);
  void require(const Symbol& condition);
  void record(const Expr& condition, Constraint::Kind kind);

  // walker_statements.cpp
  Flow execute(const Node& statement);
  Flow executeIf(const Node& statement);
  Flow executeLoop(const Node& statement);
  Flow executeForEach(const Node& statement);
  bool alwaysFails(const Node& statement);

  // walker_expressions.cpp
  Symbol evaluate(const Node& expression);
  Symbol evaluateName(const Node& name);
  Symbol evaluateMember(const Node& member);
  Symbol evaluateBinary(const Node& binary);
  Symbol evaluateComprehension(const Node& comprehension);
  Symbol settled(Symbol value) const;

  // walker_calls.cpp
  Symbol evaluateCall(const Node& call);
  Symbol callNamed(const std::string& name, Call& call);
  Symbol callMethod(const Symbol& receiver, Symbol* cell, const std::string& name, Call& call);
  Symbol callPython(const std::string& name, Call& call, const Routine* function = nullptr);
  Symbol callClosure(const Symbol& closure, Call& call);
  Symbol callCpp(const std::string& name, Call& call);
  Symbol construct(const std::string& type, Call& call);
  void runConstructor(const std::string& type, Symbol* self, Call& call, int depth = 0);
  Symbol follow(const KernelIndex::Function* function, Call& call, Symbol* self);
  Symbol apply(const ExtractionRule& rule, Call& call);
  Symbol invoke(const Routine& routine, Call& call, Symbol* self = nullptr, bool bound = false);
  Variables* bind(const Node& parameters, Call& call, Variables* outer);
  static Symbol skipped(Call& call);
  /// An op whose operand is an earlier op's result, of unknown shape or dtype, checks that result and not an argument.
  static bool isWorthEntering(Call& call);

  // walker_primitives.cpp: what rules are made of.
  std::optional<Symbol> primitive(const std::string& name, Call& call);
  /// A vector that is known to be short as a list of its items, with a path for each length that it may have.
  Symbol listed(Symbol vector);

  // walker_tensorflow.cpp and walker_torch.cpp: from Python to C++.
  Symbol runKernel(const std::string& op, const Symbol& inputs, const Symbol& attributes);
  void requireRegisteredTypes(const std::vector<const KernelIndex::Kernel*>& kernels);
  void enterOperator(const Api& api, const Arguments& arguments);
  Symbol callOperator(const std::string& name, Call& call);
  Symbol dispatch(const Schema& schema, std::vector<Symbol> arguments);
  void checkInPython(const Schema& schema, const std::vector<Symbol>& arguments);

  const Sources& sources_;
  std::vector<bool> script_;
  Walk walk_;
  Facts facts_;
  std::deque<Frame> frames_;
  std::deque<Symbol> cells_;
  std::deque<Variables> variables_;
  std::vector<Op> ops_;
  std::vector<Expr> guards_;  ///< what must hold for the expression in hand to be evaluated at all
  int elementwise_ = 0;       ///< above 0 where a symbol stands for every element at once, and so cannot branch
  bool inRegistry_ = false;   ///< what is required now comes from an op's definition, and not from the line in hand
  size_t unknownDecisions_ = 0;
  size_t steps_ = 0;
};

}  // namespace dllens
