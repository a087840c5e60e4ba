#include <algorithm>
#include <numeric>

#include "core/extraction/syntax_tree.h"
#include "core/model/text.h"

extern "C" const TSLanguage* tree_sitter_python();

namespace dllens {
namespace {

using Kind = Node::Kind;

Node expression(const SyntaxNode& node);
Node block(const SyntaxNode& node);

std::vector<Node> expressions(const SyntaxNode& node) {
  std::vector<Node> all;
  for (const SyntaxNode& child : node.children()) all.push_back(expression(child));
  return all;
}

Node parameters(const SyntaxNode& list) {
  Node all = list.make(Kind::List);
  for (const SyntaxNode& each : list.children()) {
    SyntaxNode name = each.field("name");
    if (!name.exists()) name = each.is("typed_parameter") ? each.child(0) : each;
    if (name.type().ends_with("separator")) continue;
    const bool rest = name.type().ends_with("splat_pattern");
    Node& parameter = all.parts.emplace_back(each.make(Kind::Parameter, (rest ? name.child(0) : name).text()));
    if (rest) parameter.source = name.is("list_splat_pattern") ? "*" : "**";
    if (each.field("value").exists()) parameter.parts.push_back(expression(each.field("value")));
  }
  return all;
}

Node comparison(const SyntaxNode& node) {
  const std::vector<SyntaxNode> pieces = node.children(true);
  Node chain;
  for (size_t at = 0; at + 2 < pieces.size();) {
    std::string sign(pieces[at + 1].type());
    size_t right = at + 2;
    // The grammar gives `not in` and `is not` as two tokens of one type.
    if (right + 1 < pieces.size() && pieces[right].type() == sign) ++right;
    Node link = node.quote(Kind::Binary, sign, {expression(pieces[at]), expression(pieces[right])});
    chain = at == 0 ? std::move(link) : node.quote(Kind::Binary, "and", {std::move(chain), std::move(link)});
    at = right;
  }
  return chain;
}

Node subscript(const SyntaxNode& node) {
  const SyntaxNode index = node.field("subscript");
  if (node.children().size() > 2) return node.make(Kind::Nothing, "", expressions(node));
  if (!index.is("slice")) return node.make(Kind::Index, "", {expression(node.field("value")), expression(index)});
  Node slice = node.make(
      Kind::Slice, "", {expression(node.field("value")), node.make(Kind::Name, "None"), node.make(Kind::Name, "None")});
  size_t place = 1;
  for (const SyntaxNode& piece : index.children(true)) {
    if (piece.is(":")) {
      ++place;
    } else if (place > 2) {
      return node.make(Kind::Nothing, "", slice.parts);
    } else {
      slice.parts[place] = expression(piece);
    }
  }
  return slice;
}

Node comprehension(const SyntaxNode& node) {
  const SyntaxNode loop = node.child(1);
  if (node.children().size() > 3 || node.child(2).is("for_in_clause"))
    return node.make(Kind::Nothing, "", {expression(loop.field("right"))});
  return node.make(Kind::Comprehension, "",
                   {expression(node.field("body")), expression(loop.field("left")), expression(loop.field("right")),
                    node.child(2).exists() ? expression(node.child(2).child(0)) : node.make(Kind::Name, "True")});
}

Node expression(const SyntaxNode& node) {
  const std::string_view type = node.type();
  const auto part = [&](std::string_view name) { return expression(node.field(name)); };
  if (type == "identifier" || type == "true" || type == "false" || type == "none")
    return node.make(Kind::Name, node.text());
  if (type == "integer" || type == "float") return node.make(Kind::Number, node.text());
  if (type == "string") return node.make(Kind::Text, node.child(1).is("string_content") ? node.child(1).text() : "");
  if (type == "attribute") return node.make(Kind::Member, node.field("attribute").text(), {part("object")});
  if (type == "parenthesized_expression") return expression(node.child(0));
  if (type == "subscript") return subscript(node);
  if (type == "comparison_operator") return comparison(node);
  if (type == "binary_operator" || type == "boolean_operator")
    return node.quote(Kind::Binary, node.field("operator").text(), {part("left"), part("right")});
  if (type == "not_operator") return node.quote(Kind::Unary, "not", {part("argument")});
  if (type == "unary_operator") return node.make(Kind::Unary, node.field("operator").text(), {part("argument")});
  if (type == "conditional_expression")
    return node.make(Kind::Choose, "",
                     {expression(node.child(1)), expression(node.child(0)), expression(node.child(2))});
  if (type == "keyword_argument") return node.make(Kind::Keyword, node.field("name").text(), {part("value")});
  if (type.starts_with("list_splat")) return node.make(Kind::Star, "", expressions(node));
  if (type == "list_comprehension" || type == "generator_expression") return comprehension(node);
  if (type == "named_expression") return node.quote(Kind::Assign, "", {part("name"), part("value")});
  if (type == "lambda")
    return node.make(Kind::Lambda, "",
                     {parameters(node.field("parameters")), node.make(Kind::Return, "", {part("body")})});
  constexpr std::array kLists{"list",         "tuple",         "set",         "expression_list",
                              "pattern_list", "tuple_pattern", "list_pattern"};
  if (std::ranges::count(kLists, type) > 0) return node.make(Kind::List, "", expressions(node));
  if (type != "call") return node.make(Kind::Nothing, type == "dictionary_splat" ? "**" : "", expressions(node));
  const SyntaxNode arguments = node.field("arguments");
  std::vector<Node> parts = arguments.is("argument_list") ? expressions(arguments) : std::vector{expression(arguments)};
  std::erase_if(parts, [](const Node& each) { return each.is(Kind::Nothing) && each.text == "**"; });
  parts.insert(parts.begin(), part("function"));
  return node.quote(Kind::Call, "", std::move(parts));
}

Node conditional(const SyntaxNode& node) {
  std::vector<SyntaxNode> clauses{node};
  Node rest;
  for (const SyntaxNode& clause : node.children()) {
    if (clause.is("elif_clause")) clauses.push_back(clause);
    if (clause.is("else_clause")) rest = block(clause.field("body"));
  }
  for (auto clause = clauses.rbegin(); clause != clauses.rend() && clauses.size() < 100; ++clause) {
    const SyntaxNode condition = clause->field("condition");
    rest = condition.quote(Kind::If, "", {expression(condition), block(clause->field("consequence")), std::move(rest)});
  }
  return rest;
}

Node assignment(const SyntaxNode& node) {
  const SyntaxNode right = node.field("right");
  Node value = right.is("assignment") ? assignment(right) : expression(right);
  if (node.is("augmented_assignment"))
    value = node.make(Kind::Binary, replaced(node.field("operator").text(), "=", ""),
                      {expression(node.field("left")), value});
  return node.quote(Kind::Assign, "", {expression(node.field("left")), std::move(value)});
}

Node statement(const SyntaxNode& node) {
  const std::string_view type = node.type();
  if (type == "expression_statement")
    return node.child(0).type().ends_with("assignment") ? assignment(node.child(0)) : expression(node.child(0));
  if (type == "if_statement") return conditional(node);
  if (type == "return_statement")
    return node.make(Kind::Return, "",
                     {node.child(0).exists() ? expression(node.child(0)) : node.make(Kind::Name, "None")});
  if (type == "raise_statement") return node.make(Kind::Raise);
  if (type == "break_statement") return node.make(Kind::Break);
  if (type == "continue_statement") return node.make(Kind::Continue);
  if (type == "assert_statement")
    return node.child(0).quote(Kind::If, "", {expression(node.child(0)), {}, node.make(Kind::Raise)});
  // Handlers are for calls that have failed, which no path here takes.
  if (type == "with_statement" || type == "try_statement") return block(node.field("body"));
  if (type == "while_statement")
    return node.make(Kind::Loop, "", {expression(node.field("condition")), block(node.field("body")), {}});
  if (type == "for_statement") {
    return node.make(Kind::ForEach, "",
                     {expression(node.field("left")), expression(node.field("right")), block(node.field("body"))});
  }
  if (type == "function_definition" || type == "decorated_definition") {
    const SyntaxNode function = type == "function_definition" ? node : node.field("definition");
    Node decorators = node.make(Kind::List);
    for (const SyntaxNode& each : node.children()) {
      if (each.is("decorator")) decorators.parts.push_back(expression(each.child(0)));
    }
    return function.make(
        Kind::Assign, "",
        {expression(function.field("name")), function.make(Kind::Lambda, "",
                                                           {parameters(function.field("parameters")),
                                                            block(function.field("body")), std::move(decorators)})});
  }
  return type == "ERROR" ? block(node) : Node();
}

Node block(const SyntaxNode& node) {
  Node all = node.make(Kind::Block);
  for (const SyntaxNode& child : node.children()) {
    if (Node each = statement(child); !each.is(Kind::Nothing) && !each.is(Kind::Text))
      all.parts.push_back(std::move(each));
  }
  return all;
}

}  // namespace

Node parsePython(std::string_view source, int firstLine) {
  std::vector<int> lines(std::ranges::count(source, '\n') + 1);
  std::iota(lines.begin(), lines.end(), firstLine);
  return lowerTree(tree_sitter_python(), source, lines, block);
}

}  // namespace dllens
