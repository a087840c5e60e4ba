#pragma once

// Private to this folder: tree-sitter's tree, as the two lowerings read it.

#include <tree_sitter/api.h>

#include <functional>

#include "core/extraction/syntax.h"

namespace dllens {

class SyntaxNode {
 public:
  /// `lines` has the line in the file of each line of the text.
  SyntaxNode(TSNode node, std::string_view source, const std::vector<int>& lines, int depth = 0)
      : node_(node), source_(source), lines_(&lines), depth_(depth) {}

  /// Nesting that no real code has ends here, so that nothing which walks the tree can overflow its stack.
  bool exists() const { return !ts_node_is_null(node_) && depth_ < 200; }
  /// Empty when it does not exist.
  std::string_view type() const { return exists() ? ts_node_type(node_) : ""; }
  bool is(std::string_view other) const { return type() == other; }
  std::string text() const;
  SyntaxNode field(std::string_view name) const;
  /// Without comments, and with punctuation only if asked.
  std::vector<SyntaxNode> children(bool punctuation = false) const;
  SyntaxNode child(size_t index) const;

  /// A node at this one's line.
  Node make(Node::Kind kind, std::string text = "", std::vector<Node> parts = {}) const;
  /// The same, with its own text kept as the source.
  Node quote(Node::Kind kind, std::string text, std::vector<Node> parts) const;

 private:
  TSNode node_;
  std::string_view source_;
  const std::vector<int>* lines_;
  int depth_;
};

Node lowerTree(const TSLanguage* language, std::string_view source, const std::vector<int>& lines,
               const std::function<Node(const SyntaxNode& root)>& lower);

}  // namespace dllens
