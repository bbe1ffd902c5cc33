#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/queries/parts.hpp"

// Cuts of the whole graph that its tree holds. Each function takes about linear time.

namespace ghcore {

/// An edge of a tree, which stands for the cut `tree.min_cut(s, t)`.
template <Capacity Cap>
struct TreeCut {
  Node s = 0;  ///< The end on the side with fewer nodes.
  Node t = 0;
  Cap value = 0;
  Node size = 0;  ///< Of the side of s.
};

template <Capacity Cap>
struct KCut {
  Cap value;                ///< Of the edges between the parts.
  std::vector<Node> parts;  ///< For each node of the graph, the number of its part.
};

/// Which cuts `tree_cuts` keeps.
template <Capacity Cap>
struct CutFilter {
  // NOLINTBEGIN(readability-redundant-member-init): see ghcore::Options
  std::optional<Cap> below{};              ///< Those that are strictly lighter.
  std::optional<std::vector<Node>> odd{};  ///< Those that part this even set into two odd ones.
  // NOLINTEND(readability-redundant-member-init)
};

namespace detail {

/// The cuts of the tree's edges with `admits(lower end)`, in the order of the tree's nodes.
template <Capacity Cap, class Admits>
std::vector<TreeCut<Cap>> cuts_where(const CutTree<Cap>& tree, Admits admits) {
  const Node count = tree.graph().num_nodes();
  const std::vector<Node> below = sums_below(tree, std::vector<Node>(count, 1));
  std::vector<TreeCut<Cap>> cuts;
  for (const Node node : tree.nodes()) {
    if (tree.parent(node) == no_node || !admits(node)) continue;
    TreeCut<Cap> cut{node, tree.parent(node), tree.weight(node),
                     std::min(below[node], count - below[node])};
    if (cut.size < below[node]) std::swap(cut.s, cut.t);
    cuts.push_back(cut);
  }
  return cuts;
}

/// Lighter cuts go first, and among ties those that cut off more nodes.
inline constexpr auto cut_rank = [](const auto& cut) { return std::pair(cut.value, -cut.size); };

template <Capacity Cap>
std::pair<Node, Node> lightest_of(const std::vector<TreeCut<Cap>>& cuts) {
  if (cuts.empty()) throw std::invalid_argument("a cut needs two nodes, and the tree has fewer");
  const auto best = std::ranges::min_element(cuts, {}, cut_rank);
  return {best->s, best->t};
}

template <Capacity Cap>
std::pair<Node, Node> lightest_edge(const CutTree<Cap>& tree) {
  return lightest_of(cuts_where(tree, [](Node /*lower*/) { return true; }));
}

inline std::invalid_argument no_odd_cut(std::ptrdiff_t num_marked) {
  return std::invalid_argument("both sides can be odd only if 2, 4, 6, ... nodes are marked, not " +
                               std::to_string(num_marked));
}

/// For each node, how many of an even number of marked nodes its subtree holds.
template <Capacity Cap>
std::vector<Node> marks_below(const CutTree<Cap>& tree, const std::vector<Node>& marked) {
  std::vector<Node> marks(tree.graph().num_nodes(), 0);
  for (const Node node : marked) {
    Access::data(tree).terminals.check(node);
    marks[node] = 1;
  }
  if (const auto count = std::ranges::count(marks, 1); count % 2 != 0) throw no_odd_cut(count);
  return sums_below(tree, std::move(marks));
}

/// Some minimum odd cut is the cut of an edge of the tree (Padberg and Rao 1982).
template <Capacity Cap>
std::pair<Node, Node> lightest_odd_edge(const CutTree<Cap>& tree, const std::vector<Node>& marked) {
  if (marked.empty()) throw no_odd_cut(0);
  const std::vector<Node> below = marks_below(tree, marked);
  return lightest_of(cuts_where(tree, [&](Node node) { return below[node] % 2 != 0; }));
}

/// The cuts with `admits(lower end)` that split `odd` oddly, the lightest first.
template <Capacity Cap, class Admits>
std::vector<TreeCut<Cap>> sorted_cuts(const CutTree<Cap>& tree, Admits admits,
                                      const std::optional<std::vector<Node>>& odd) {
  const std::vector<Node> marks = odd ? marks_below(tree, *odd) : std::vector<Node>();
  const auto cuts =
      cuts_where(tree, [&](Node node) { return admits(node) && (!odd || marks[node] % 2 != 0); });
  Buffer<Node> order = all_nodes(count_of(cuts));
  std::ranges::sort(order, {}, [&](Node index) { return std::pair(cut_rank(cuts[index]), index); });
  std::vector<TreeCut<Cap>> sorted;
  sorted.reserve(cuts.size());
  for (const Node index : order) sorted.push_back(cuts[index]);
  return sorted;
}

template <Capacity Cap>
KCut<Cap> cut_into(const Graph<Cap>& graph, std::vector<Node> parts, Monitor& monitor) {
  Cap value = 0;
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(index);
    if (parts[u] != parts[v]) value += weight;
  });
  return {value, std::move(parts)};
}

}  // namespace detail

/// The cuts of the tree's edges, the lightest first. Among ties, the most even split goes first.
template <Capacity Cap>
std::vector<TreeCut<Cap>> tree_cuts(const CutTree<Cap>& tree, const CutFilter<Cap>& filter = {}) {
  const auto is_light = [&](Node node) {
    return !filter.below || tree.weight(node) < *filter.below;
  };
  return detail::sorted_cuts(tree, is_light, filter.odd);
}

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

/// Splits the graph into k parts that each hold a node of the tree, within 2 - 2/k of the lightest
/// such split, at the k - 1 lightest edges of the tree (Saran and Vazirani 1995). The parts
/// are numbered by first node.
template <Capacity Cap>
KCut<Cap> k_cut(const CutTree<Cap>& tree, Node k) {
  if (k < 1 || k > detail::count_of(tree.nodes())) {
    throw std::invalid_argument("k must be from 1 to the number of nodes of the tree");
  }
  const Graph<Cap>& graph = tree.graph();
  const detail::Buffer<Node> edges = detail::edges_by_falling_weight(tree);
  std::vector<bool> is_cut(graph.num_nodes(), false);
  for (const Node node : std::span(edges).last(k - 1)) is_cut[node] = true;
  const auto is_light = [&](Node node) -> bool { return is_cut[node]; };
  detail::Monitor unwatched;
  return detail::cut_into(graph, detail::parts_without(tree, is_light).labels, unwatched);
}

}  // namespace ghcore
