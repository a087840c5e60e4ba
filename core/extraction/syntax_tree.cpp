#include "core/extraction/syntax_tree.h"

#include <memory>

#include "core/model/error.h"
#include "core/model/text.h"

namespace dllens {

std::string SyntaxNode::text() const {
  if (!exists()) return "";
  return std::string(source_.substr(ts_node_start_byte(node_), ts_node_end_byte(node_) - ts_node_start_byte(node_)));
}

SyntaxNode SyntaxNode::field(std::string_view name) const {
  return {exists() ? ts_node_child_by_field_name(node_, name.data(), name.size()) : TSNode{}, source_, *lines_,
          depth_ + 1};
}

std::vector<SyntaxNode> SyntaxNode::children(bool punctuation) const {
  std::vector<SyntaxNode> all;
  if (!exists()) return all;
  TSTreeCursor cursor = ts_tree_cursor_new(node_);
  for (bool more = ts_tree_cursor_goto_first_child(&cursor); more; more = ts_tree_cursor_goto_next_sibling(&cursor)) {
    const SyntaxNode each(ts_tree_cursor_current_node(&cursor), source_, *lines_, depth_ + 1);
    if ((punctuation || ts_node_is_named(each.node_)) && !each.is("comment") && !each.is("line_continuation"))
      all.push_back(each);
  }
  ts_tree_cursor_delete(&cursor);
  return all;
}

SyntaxNode SyntaxNode::child(size_t index) const {
  const std::vector<SyntaxNode> all = children();
  return index < all.size() ? all[index] : SyntaxNode({}, source_, *lines_);
}

Node SyntaxNode::make(Node::Kind kind, std::string text, std::vector<Node> parts) const {
  const size_t row = exists() ? ts_node_start_point(node_).row : 0;
  return {kind, std::move(text), std::move(parts), (*lines_)[std::min(row, lines_->size() - 1)]};
}

Node SyntaxNode::quote(Node::Kind kind, std::string text, std::vector<Node> parts) const {
  Node node = make(kind, std::move(text), std::move(parts));
  for (const char each : shortened(this->text(), 400)) {
    const bool space = each == ' ' || each == '\n';
    if (!space || !node.source.ends_with(' ')) node.source += space ? ' ' : each;
  }
  return node;
}

Node lowerTree(const TSLanguage* language, std::string_view source, const std::vector<int>& lines,
               const std::function<Node(const SyntaxNode& root)>& lower) {
  const std::unique_ptr<TSParser, void (*)(TSParser*)> parser(ts_parser_new(), ts_parser_delete);
  if (!ts_parser_set_language(parser.get(), language))
    throw Error("the installed tree-sitter cannot load our grammars");
  const std::unique_ptr<TSTree, void (*)(TSTree*)> tree(
      ts_parser_parse_string(parser.get(), nullptr, source.data(), source.size()), ts_tree_delete);
  return lower({ts_tree_root_node(tree.get()), source, lines});
}

}  // namespace dllens
