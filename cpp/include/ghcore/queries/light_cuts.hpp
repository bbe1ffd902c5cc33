#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/queries/parts.hpp"

// Cuts of the whole graph that its tree holds. Each function takes about linear time.

namespace ghcore {
namespace detail {

/// The ends of the lightest edge with `admits(lower end)`, first the one on the side with fewer
/// nodes. Among ties, the edge that cuts off the most nodes.
template <Capacity Cap, class Admits>
std::pair<Node, Node> lightest_edge(const CutTree<Cap>& tree, Admits admits) {
  const Node count = tree.graph().num_nodes();
  const std::vector<Node> below = sums_below(tree, std::vector<Node>(count, 1));
  const auto rank = [&](Node node) {
    return std::pair(tree.weight(node), std::max(below[node], count - below[node]));
  };
  Node best = no_node;
  for (const Node node : tree.nodes()) {
    if (tree.parent(node) == no_node || !admits(node)) continue;
    if (best == no_node || rank(node) < rank(best)) best = node;
  }
  if (best == no_node) throw std::invalid_argument("a cut needs two nodes, and the tree has fewer");
  return 2 * below[best] <= count ? std::pair(best, tree.parent(best))
                                  : std::pair(tree.parent(best), best);
}

template <Capacity Cap>
std::pair<Node, Node> lightest_edge(const CutTree<Cap>& tree) {
  return lightest_edge(tree, [](Node /*lower*/) { return true; });
}

/// Some minimum odd cut is the cut of an edge of the tree (Padberg and Rao 1982).
template <Capacity Cap>
std::pair<Node, Node> lightest_odd_edge(const CutTree<Cap>& tree, const std::vector<Node>& marked) {
  std::vector<Node> marks(tree.graph().num_nodes(), 0);
  for (const Node node : marked) {
    Access::data(tree).terminals.check(node);
    marks[node] = 1;
  }
  const auto count = std::ranges::count(marks, 1);
  if (count == 0 || count % 2 != 0) {
    throw std::invalid_argument(
        "both sides can be odd only if 2, 4, 6, ... nodes are marked, not " +
        std::to_string(count));
  }
  const std::vector<Node> below = sums_below(tree, std::move(marks));
  return lightest_edge(tree, [&](Node node) { return below[node] % 2 != 0; });
}

}  // namespace detail

/// The lightest cut that splits the nodes of the tree, with its smaller side.
template <Capacity Cap>
Cut<Cap> global_min_cut(const CutTree<Cap>& tree) {
  const auto [s, t] = detail::lightest_edge(tree);
  return tree.min_cut(s, t);
}

/// The lightest cut with an odd number of marked nodes on each side, with its smaller side.
template <Capacity Cap>
Cut<Cap> min_odd_cut(const CutTree<Cap>& tree, const std::vector<Node>& marked) {
  const auto [s, t] = detail::lightest_odd_edge(tree, marked);
  return tree.min_cut(s, t);
}

template <Capacity Cap>
struct KCut {
  Cap value;                ///< Of the edges between the parts.
  std::vector<Node> parts;  ///< For each node of the graph, numbered by first node.
};

/// Splits the graph into k parts that each hold a node of the tree, within 2 - 2/k of the lightest
/// such split, at the k - 1 lightest edges of the tree (Saran and Vazirani 1995).
template <Capacity Cap>
KCut<Cap> k_cut(const CutTree<Cap>& tree, Node k) {
  if (k < 1 || k > detail::count_of(tree.nodes())) {
    throw std::invalid_argument("k must be from 1 to the number of nodes of the tree");
  }
  const Graph<Cap>& graph = tree.graph();
  const detail::Buffer<Node> edges = detail::edges_by_falling_weight(tree);
  std::vector<bool> is_cut(graph.num_nodes(), false);
  for (const Node node : std::span(edges).last(k - 1)) is_cut[node] = true;
  KCut<Cap> cut{
      0, detail::parts_without(tree, [&](Node node) -> bool { return is_cut[node]; }).labels};
  for (std::size_t index = 0; index < graph.num_edges(); ++index) {
    const auto [u, v, weight] = graph.edge(index);
    if (cut.parts[u] != cut.parts[v]) cut.value += weight;
  }
  return cut;
}

}  // namespace ghcore
