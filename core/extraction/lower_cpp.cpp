#include <algorithm>

#include "core/extraction/syntax_tree.h"
#include "core/model/text.h"

extern "C" const TSLanguage* tree_sitter_cpp();

namespace dllens {
namespace {

using Kind = Node::Kind;

Node expression(const SyntaxNode& node);
Node statement(const SyntaxNode& node);

std::vector<Node> expressions(const SyntaxNode& node) {
  std::vector<Node> all;
  for (const SyntaxNode& child : node.children()) all.push_back(expression(child));
  return all;
}

/// `a::B<c>::d` is the name `a.B.d`, with `c` as its source.
Node name(const SyntaxNode& node) {
  Node result = node.make(Kind::Name);
  int depth = 0;
  for (const char each : replaced(replaced(node.text(), "template ", ""), "::", ".")) {
    depth -= each == '>' ? 1 : 0;
    if (each > ' ' && each != '>' && (each != '<' || depth > 0)) (depth > 0 ? result.source : result.text) += each;
    depth += each == '<' ? 1 : 0;
  }
  if (contains(result.text, "numeric_limits") &&
      (contains(result.source, "64") || contains(result.source, "DenseIndex")))
    result.text += "64";
  if (result.text.starts_with('.')) result.text.erase(0, 1);
  return result;
}

std::string signOf(const std::string& sign) {
  if (sign == "&&") return "and";
  if (sign == "||") return "or";
  if (sign == "!") return "not";
  if (sign == "/") return "c/";
  return sign;
}

Node target(const SyntaxNode& declarator) {
  if (declarator.is("structured_binding_declarator")) return declarator.make(Kind::List, "", expressions(declarator));
  if (declarator.is("identifier") || !declarator.exists()) return name(declarator);
  return target(declarator.field("declarator").exists() ? declarator.field("declarator") : declarator.child(0));
}

Node lambda(const SyntaxNode& node) {
  Node parameters = node.make(Kind::List);
  for (const SyntaxNode& each : node.field("declarator").field("parameters").children())
    parameters.parts.push_back(each.make(Kind::Parameter, target(each.field("declarator")).text));
  return node.make(Kind::Lambda, "", {std::move(parameters), statement(node.field("body"))});
}

Node call(const SyntaxNode& node, Node callee, const SyntaxNode& arguments) {
  std::vector<Node> parts = expressions(arguments);
  parts.insert(parts.begin(), std::move(callee));
  return node.quote(Kind::Call, "", std::move(parts));
}

Node expression(const SyntaxNode& node) {
  const std::string_view type = node.type();
  const auto part = [&](std::string_view field) { return expression(node.field(field)); };
  const std::string sign = node.field("operator").text();
  if (type.ends_with("identifier") || type.starts_with("template_") || type == "primitive_type" || type == "this")
    return name(node);
  if (type == "true" || type == "false") return node.make(Kind::Name, type == "true" ? "True" : "False");
  if (type == "null" || type == "nullptr") return node.make(Kind::Name, "None");
  if (type == "number_literal") return node.make(Kind::Number, node.text());
  if (type == "string_literal") return node.make(Kind::Text, node.child(0).text());
  if (type == "parenthesized_expression") return expression(node.child(0));
  if (type == "cast_expression") return part("value");
  if (type == "field_expression") return node.make(Kind::Member, name(node.field("field")).text, {part("argument")});
  if (type == "subscript_expression")
    return node.make(Kind::Index, "", {part("argument"), expression(node.field("indices").child(0))});
  if (type == "binary_expression") return node.quote(Kind::Binary, signOf(sign), {part("left"), part("right")});
  if (type == "unary_expression" || type == "pointer_expression")
    return node.quote(Kind::Unary, signOf(sign), {part("argument")});
  if (type == "conditional_expression")
    return node.make(Kind::Choose, "", {part("condition"), part("consequence"), part("alternative")});
  if (type == "initializer_list" || type == "argument_list") return node.make(Kind::List, "", expressions(node));
  if (type == "call_expression") return call(node, part("function"), node.field("arguments"));
  if (type == "compound_literal_expression") return call(node, name(node.field("type")), node.field("value"));
  if (type == "lambda_expression") return lambda(node);
  if (type == "update_expression") {
    return node.make(Kind::Assign, "",
                     {part("argument"),
                      node.make(Kind::Binary, sign.substr(0, 1), {part("argument"), node.make(Kind::Number, "1")})});
  }
  if (type != "assignment_expression") return node.make(Kind::Nothing, "", expressions(node));
  Node value = part("right");
  if (sign != "=")
    value = node.make(Kind::Binary, signOf(sign.substr(0, sign.size() - 1)), {part("left"), std::move(value)});
  return node.quote(Kind::Assign, "", {part("left"), std::move(value)});
}

Node declaration(const SyntaxNode& node) {
  const std::string type = name(node.field("type")).text;
  Node all = node.make(Kind::Block, "inline");
  const auto declare = [&](const SyntaxNode& declarator, const SyntaxNode& value) {
    Node given = value.exists() ? expression(value) : node.make(Kind::List);
    // `T a(b, c);` reads as a function's declaration, with the arguments as the types of its parameters.
    for (const SyntaxNode& each : declarator.field("parameters").children()) given.parts.push_back(name(each));
    const bool constructed = !value.exists() || value.is("argument_list");
    const bool pointer = declarator.is("pointer_declarator") && !value.exists();
    std::string made;
    if (constructed) made = pointer ? "pointer" : type;
    all.parts.push_back(node.quote(Kind::Declare, made, {target(declarator), std::move(given)}));
  };
  if (node.field("value").exists()) {
    declare(node.field("declarator"), node.field("value"));
    return all;
  }
  for (const SyntaxNode& each : node.children()) {
    if (each.is("init_declarator")) {
      declare(each.field("declarator"), each.field("value"));
    } else if (each.is("identifier") || each.type().ends_with("declarator")) {
      declare(each, each.field("value"));
    }
  }
  return all;
}

/// The statements of a condition's clause go `before` its test.
Node condition(const SyntaxNode& clause, Node& before) {
  if (clause.field("initializer").exists()) before.parts.push_back(statement(clause.field("initializer").child(0)));
  const SyntaxNode value = clause.is("condition_clause") ? clause.field("value") : clause;
  if (!value.is("declaration")) return expression(value);
  before.parts.push_back(declaration(value));
  return target(value.field("declarator"));
}

/// A chain of ifs. Cases with no statements share the next one's.
Node switchOf(const SyntaxNode& node) {
  Node all = node.make(Kind::Block);
  const Node subject = condition(node.field("condition"), all);
  std::vector<Node> arms;
  Node labels = node.make(Kind::List);
  Node rest;
  for (const SyntaxNode& each : node.field("body").children()) {
    if (!each.is("case_statement")) continue;
    const bool labelled = each.field("value").exists();
    if (labelled) labels.parts.push_back(expression(each.field("value")));
    Node body = each.make(Kind::Block);
    const std::vector<SyntaxNode> children = each.children();
    for (size_t i = labelled ? 1 : 0; i < children.size(); ++i) body.parts.push_back(statement(children[i]));
    if (!labelled) {
      rest = std::move(body);
    } else if (!body.parts.empty() && arms.size() < 100) {
      arms.push_back(each.make(Kind::If, "", {each.make(Kind::Binary, "in", {subject, labels}), std::move(body), {}}));
      arms.back().source = node.field("condition").text() + " is " + each.field("value").text();
      labels.parts.clear();
    }
  }
  for (auto arm = arms.rbegin(); arm != arms.rend(); ++arm) {
    arm->parts[2] = std::move(rest);
    rest = std::move(*arm);
  }
  all.parts.push_back(std::move(rest));
  return node.make(Kind::Switch, "", {std::move(all)});
}

Node statement(const SyntaxNode& node) {
  const std::string_view type = node.type();
  if (type == "expression_statement") return expression(node.child(0));
  if (type == "declaration") return declaration(node);
  if (type == "switch_statement") return switchOf(node);
  if (type == "return_statement")
    return node.make(Kind::Return, "",
                     {node.child(0).exists() ? expression(node.child(0)) : node.make(Kind::Name, "None")});
  if (type == "throw_statement") return node.make(Kind::Raise);
  if (type == "break_statement") return node.make(Kind::Break);
  if (type == "continue_statement") return node.make(Kind::Continue);
  if (type == "try_statement") return statement(node.field("body"));
  if (type == "do_statement") return node.make(Kind::Switch, "", {statement(node.field("body"))});
  if (type == "for_range_loop")
    return node.make(
        Kind::ForEach, "",
        {target(node.field("declarator")), expression(node.field("right")), statement(node.field("body"))});
  if (type.ends_with("_expression")) return expression(node);
  Node all = node.make(Kind::Block);
  if (type == "if_statement") {
    Node test = condition(node.field("condition"), all);
    all.parts.push_back(node.field("condition")
                            .quote(Kind::If, "",
                                   {std::move(test), statement(node.field("consequence")),
                                    statement(node.field("alternative").child(0))}));
    return all.parts.size() == 1 ? all.parts[0] : all;
  }
  if (type == "for_statement" || type == "while_statement") {
    all.parts.push_back(statement(node.field("initializer")));
    Node test = condition(node.field("condition"), all);
    all.parts.push_back(
        node.make(Kind::Loop, "", {std::move(test), statement(node.field("body")), expression(node.field("update"))}));
    return all;
  }
  // Where the parser lost its way, the statements that it did make out still count.
  if (type != "compound_statement" && type != "ERROR" && type != "translation_unit" && type != "function_definition" &&
      type != "labeled_statement" && type != "attributed_statement")
    return {};
  if (type != "compound_statement") all.text = "inline";
  for (const SyntaxNode& child : node.children()) {
    if (Node each = statement(child); !each.is(Kind::Nothing)) all.parts.push_back(std::move(each));
  }
  return all;
}

}  // namespace

Node parseCpp(const CppTokens& tokens) {
  std::string source = "void f() {";
  std::vector<int> lines{0};
  for (size_t at = 0; at < tokens.size(); ++at) {
    const CppToken& token = tokens[at];
    const bool touches = at > 0 && tokens[at - 1].text.data() + tokens[at - 1].text.size() == token.text.data();
    if (token.line != lines.back()) {
      source += "\n";
      lines.push_back(token.line);
    } else if (!touches) {
      source += " ";
    }
    source += token.text.starts_with("R\"") || contains(token.text, "\n") ? "\"\"" : token.text;
  }
  source += "}";
  return lowerTree(tree_sitter_cpp(), source, lines, [](const SyntaxNode& root) {
    const bool whole = root.children().size() == 1 && root.child(0).is("function_definition");
    return statement(whole ? root.child(0).field("body") : root);
  });
}

Node cppParameterOf(const CppTokens& declaration) {
  const auto equals = std::ranges::find(declaration, "=", &CppToken::text);
  const auto has = [&](std::string_view text) {
    return std::ranges::find(declaration.begin(), equals, text, &CppToken::text) != equals;
  };
  Node parameter{Kind::Parameter};
  if (equals - declaration.begin() > 1 && equals[-1].isName()) parameter.text = equals[-1].text;
  if (has("&") && !has("const")) parameter.source = "&";
  if (has("...")) parameter.source = "*";
  if (equals == declaration.end()) return parameter;
  CppTokens returned{{"return"}};
  returned.insert(returned.end(), equals + 1, declaration.end());
  returned.push_back({";"});
  const Node parsed = parseCpp(returned);
  parameter.parts.push_back(parsed.parts.size() == 1 && parsed.parts[0].is(Kind::Return) ? parsed.parts[0].parts[0]
                                                                                         : Node());
  return parameter;
}

}  // namespace dllens
