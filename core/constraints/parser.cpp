#include <fmt/core.h>

#include <algorithm>

#include "core/constraints/expr.h"
#include "core/model/error.h"
#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/model/tokens.h"

namespace dllens {
namespace {

using Op = Expr::Op;
using Operators = std::initializer_list<std::pair<std::string_view, Op>>;

constexpr int kDepthLimit = 100;
constexpr size_t kLengthLimit = 20000;

[[noreturn]] void unknown(std::string_view what, std::string_view word, size_t offset,
                          const std::vector<std::string>& known) {
  const std::string near = closestTo(word, known);
  const std::string hint = near.empty() ? "choose from " + join(known, ", ") : "did you mean " + near + "?";
  throw SyntaxError(fmt::format("there is no {} {}; {}", what, pythonString(word), hint), offset);
}

template <class E>
E lookUp(std::string_view what, const Token& token) {
  if (const auto found = named<E>(token.text)) return *found;
  unknown(what, token.text, token.offset, {Names<E>::kAll.begin(), Names<E>::kAll.end()});
}

size_t sizeOf(const Expr& expr) {
  size_t size = 1;
  for (const Expr& operand : expr.operands) size += sizeOf(operand);
  return size;
}

class Parser {
 public:
  explicit Parser(std::string_view text) : tokens_(text) {}

  Expr whole() {
    Expr result = disjunction();
    if (tokens_.peek().is("=")) throw SyntaxError("write == to compare", tokens_.peek().offset);
    if (!tokens_.atEnd()) tokens_.expected("an operator");
    return result;
  }

 private:
  /// Bounds the height of the tree, which every walk over it recurses through.
  class Level {
   public:
    explicit Level(Parser& parser) : parser_(parser), before_(parser.depth_) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { parser_.depth_ = before_; }
    void deepen() {
      if (++parser_.depth_ > kDepthLimit) throw SyntaxError("this is nested too deeply", parser_.tokens_.peek().offset);
    }

   private:
    Parser& parser_;
    int before_;
  };

  template <class... Operands>
  static Expr node(Op op, Expr first, Operands... rest) {
    Expr result{.op = op, .offset = first.offset};
    result.operands.push_back(std::move(first));
    (result.operands.push_back(std::move(rest)), ...);
    return result;
  }

  std::optional<Op> acceptOneOf(Operators operators) {
    for (const auto& [spelling, op] : operators) {
      if (tokens_.accept(spelling)) return op;
    }
    return std::nullopt;
  }

  Expr series(std::string_view word, Op op, Expr (Parser::*part)()) {
    Expr first = (this->*part)();
    if (!tokens_.peek().is(word)) return first;
    Expr result = node(op, std::move(first));
    while (tokens_.accept(word)) result.operands.push_back((this->*part)());
    return result;
  }

  Expr leftToRight(Operators operators, Expr (Parser::*part)()) {
    Level level(*this);
    Expr result = (this->*part)();
    while (const auto op = acceptOneOf(operators)) {
      level.deepen();
      result = node(*op, std::move(result), (this->*part)());
    }
    return result;
  }

  Expr disjunction() {
    Level level(*this);
    level.deepen();
    return series("or", Op::Or, &Parser::conjunction);
  }
  Expr conjunction() { return series("and", Op::And, &Parser::negation); }

  Expr negation() {
    if (!tokens_.accept("not")) return comparison();
    Level level(*this);
    level.deepen();
    return negationOf(negation());
  }

  Expr comparison() {
    Expr left = sum();
    if (tokens_.accept("is")) {
      const bool negated = tokens_.accept("not");
      tokens_.expect("None");
      Expr test = node(Op::IsNone, std::move(left));
      return negated ? negationOf(std::move(test)) : test;
    }
    if (const bool negated = tokens_.accept("not"); negated || tokens_.peek().is("in")) {
      tokens_.expect("in");
      Expr test = node(Op::In, std::move(left), sum());
      return negated ? negationOf(std::move(test)) : test;
    }
    Expr chain{.op = Op::And, .offset = left.offset};
    while (const auto op = acceptOneOf({{"==", Op::Equal},
                                        {"!=", Op::NotEqual},
                                        {"<", Op::Less},
                                        {"<=", Op::LessEqual},
                                        {">", Op::Greater},
                                        {">=", Op::GreaterEqual}})) {
      // The middle of a chain is copied, so chains inside chains would double at every level.
      if (!chain.operands.empty() && sizeOf(left) > 200) throw SyntaxError("this chain is too involved", left.offset);
      Expr right = sum();
      chain.operands.push_back(node(*op, std::move(left), right));
      left = std::move(right);
    }
    if (chain.operands.empty()) return left;
    return chain.operands.size() == 1 ? chain.operands[0] : chain;
  }

  Expr sum() { return leftToRight({{"+", Op::Add}, {"-", Op::Subtract}}, &Parser::product); }
  Expr product() {
    return leftToRight({{"*", Op::Multiply}, {"/", Op::Divide}, {"//", Op::FloorDivide}, {"%", Op::Modulo}},
                       &Parser::unary);
  }

  Expr unary() {
    if (!tokens_.accept("-")) return postfix();
    Level level(*this);
    level.deepen();
    return node(Op::Negate, unary());
  }

  Expr postfix() {
    Level level(*this);
    for (Expr result = atom();; level.deepen()) {
      if (tokens_.accept(".")) {
        if (tokens_.peek().kind != Token::Kind::Name) tokens_.expected("a property such as ndims");
        result = node(Op::Attribute, std::move(result));
        result.attribute = lookUp<Attribute>("property", tokens_.next());
      } else if (tokens_.accept("[")) {
        Expr first = tokens_.peek().is(":") ? Expr{} : disjunction();
        if (tokens_.accept(":")) {
          result =
              node(Op::Slice, std::move(result), std::move(first), tokens_.peek().is("]") ? Expr{} : disjunction());
        } else {
          result = node(Op::Index, std::move(result), std::move(first));
        }
        tokens_.expect("]");
      } else {
        return result;
      }
    }
  }

  /// Adds the items up to the closing bracket, and says whether there was a comma.
  bool items(std::string_view close, Expr& into) {
    bool comma = false;
    while (!tokens_.accept(close)) {
      into.operands.push_back(disjunction());
      if (tokens_.accept(",")) {
        comma = true;
      } else if (!tokens_.peek().is(close)) {
        tokens_.expected(pythonString(close));
      }
    }
    return comma;
  }

  Expr call(const Token& name) {
    Expr result{.op = Op::Call, .builtin = lookUp<Builtin>("function", name), .offset = name.offset};
    items(")", result);
    const size_t wanted = result.builtin == Builtin::Broadcastable ? 2 : 1;
    const bool variadic = result.builtin == Builtin::Min || result.builtin == Builtin::Max;
    if (variadic ? result.operands.empty() : result.operands.size() != wanted) {
      throw SyntaxError(fmt::format("{} takes {}", name.text, variadic ? "arguments" : counted(wanted, "argument")),
                        name.offset);
    }
    return result;
  }

  Expr atom() {
    const Token token = tokens_.peek();
    Expr result{.op = Op::List, .offset = token.offset};
    if (tokens_.accept("[")) {
      items("]", result);
    } else if (tokens_.accept("(")) {
      if (!items(")", result) && result.operands.size() == 1) return result.operands[0];
    } else if (token.kind == Token::Kind::Number) {
      result.op = Op::Number;
      result.number = numberIn(tokens_.next());
    } else if (token.kind == Token::Kind::String) {
      result.op = Op::Text;
      result.text = unquoted(tokens_.next());
    } else if (tokens_.accept("True") || tokens_.accept("False")) {
      result.op = Op::Truth;
      result.number = Scalar::ofInteger(token.is("True") ? 1 : 0);
    } else if (tokens_.accept("None")) {
      result.op = Op::None;
    } else if (token.kind != Token::Kind::Name || token.is("and") || token.is("or") || token.is("not") ||
               token.is("in") || token.is("is")) {
      tokens_.expected("a value");
    } else {
      tokens_.next();
      if (tokens_.accept("(")) return call(token);
      result.op = Op::Name;
      result.text = token.text;
    }
    return result;
  }

  TokenStream tokens_;
  int depth_ = 0;
};

void checkDTypeNames(const Expr& expr) {
  if (expr.op == Op::List) std::ranges::for_each(expr.operands, checkDTypeNames);
  if (expr.op != Op::Text || dtypeNamed(expr.text)) return;
  std::vector<std::string> names;
  for (DType dtype : kAllDTypes) names.emplace_back(nameOf(dtype));
  unknown("dtype", expr.text, expr.offset, names);
}

void checkNames(const Expr& expr, const std::vector<std::string>& parameters) {
  if (expr.op == Op::Name && std::ranges::count(parameters, expr.text) == 0) {
    if (dtypeNamed(expr.text)) throw SyntaxError("put the dtype in quotes: " + pythonString(expr.text), expr.offset);
    unknown("parameter", expr.text, expr.offset, parameters);
  }
  const auto isDType = [](const Expr& each) { return each.op == Op::Attribute && each.attribute == Attribute::DType; };
  if (std::ranges::any_of(expr.operands, isDType)) std::ranges::for_each(expr.operands, checkDTypeNames);
  for (const Expr& operand : expr.operands) checkNames(operand, parameters);
}

}  // namespace

Expr parseConstraint(std::string_view text) {
  if (text.size() > kLengthLimit) throw SyntaxError("a constraint is at most 20,000 characters long", kLengthLimit);
  if (const size_t at = invalidUtf8At(text); at != std::string_view::npos) throw SyntaxError("this is not UTF-8", at);
  return Parser(text).whole();
}

Expr parseConstraint(std::string_view text, const std::vector<std::string>& parameters) {
  Expr expr = parseConstraint(text);
  checkNames(expr, parameters);
  return expr;
}

}  // namespace dllens
