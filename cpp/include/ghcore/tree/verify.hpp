#pragma once

#include <cstddef>
#include <optional>
#include <ranges>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/flow/dinic.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/subtrees.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore {

/// A tree is not a Gomory-Hu tree of its graph, because of its edge (u, v).
class VerificationError : public std::runtime_error {
 public:
  VerificationError(Node child, Node parent, const std::string& reason)
      : std::runtime_error("the tree edge (" + std::to_string(child) + ", " +
                           std::to_string(parent) + ") is wrong: " + reason),
        u(child),
        v(parent) {}

  Node u;
  Node v;
};

namespace detail {

/// For each node, the weight in the graph of the cut around its subtree. In O(m log n).
template <Capacity Cap>
std::vector<Cap> subtree_cut_weights(const Graph<Cap>& graph, const RootedTree<Cap>& tree,
                                     Monitor& monitor) {
  // Jumps of skew-binary length reach any ancestor in O(log n) steps (Myers 1983).
  Buffer<Node> jump = all_nodes(graph.num_nodes());
  std::vector<Node> depth(graph.num_nodes(), 0);
  for (const Node node : tree.bottom_up | std::views::reverse) {
    const Node up = tree.parent[node];
    const bool doubles = depth[up] - depth[jump[up]] == depth[jump[up]] - depth[jump[jump[up]]];
    depth[node] = depth[up] + 1;
    jump[node] = doubles ? jump[jump[up]] : up;
  }
  const Subtrees subtrees(tree);
  std::vector<Cap> crossing(graph.num_nodes(), 0);
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(index);
    Node top = u;
    while (!subtrees.contains(top, v)) {
      top = subtrees.contains(jump[top], v) ? tree.parent[top] : jump[top];
    }
    crossing[u] += weight;
    crossing[v] += weight;
    crossing[top] -= 2 * weight;
  });
  for (const Node node : tree.bottom_up) crossing[tree.parent[node]] += crossing[node];
  return crossing;
}

/// Sets of nodes that can be read in constant time. A join renames the smaller set.
class LabelledSets {
 public:
  explicit LabelledSets(Node count) : label_(all_nodes(count)), next_(label_), size_(count, 1) {}

  [[nodiscard]] Node label(Node node) const { return label_[node]; }
  [[nodiscard]] Node size(Node node) const { return size_[label_[node]]; }

  void join(Node smaller, Node larger) {
    size_[label_[larger]] += size(smaller);
    for (Node node = smaller; label_[node] != label_[larger]; node = next_[node]) {
      label_[node] = label_[larger];
    }
    std::swap(next_[smaller], next_[larger]);
  }

 private:
  Buffer<Node> label_;
  Buffer<Node> next_;  // each set is a circular list
  std::vector<Node> size_;
};

template <Capacity Cap>
struct LighterCut {
  Node child;  ///< Of the tree edge between whose ends the cut lies.
  Cap value;
};

/// Looks for a tree edge between terminals whose ends have a cut lighter than `required[child]`.
///
/// Edges go from the heaviest down. No lighter cut splits a set that the edges before have joined,
/// so a flow may end at any node of the other end's set.
template <Capacity Cap>
std::optional<LighterCut<Cap>> find_lighter_cut(const Graph<Cap>& graph,
                                                const RootedTree<Cap>& tree,
                                                const Terminals& terminals,
                                                const std::vector<Cap>& required, Run& run) {
  Buffer<Node> children;
  for (const Node node : terminals.nodes()) {
    if (tree.parent[node] != no_node) children.push_back(node);
  }
  run.random.shuffle(children);  // so that the sets spread evenly among ties
  sort_by_falling_key(children, [&](Node node) { return required[node]; }, run.monitor);
  LabelledSets joined(graph.num_nodes());
  Dinic<Cap> dinic(graph, run);
  for (const Node child : children) {
    Node source = child;
    Node target = tree.parent[child];
    if (joined.size(source) > joined.size(target)) std::swap(source, target);
    const auto is_sink = [&, set = joined.label(target)](Node node) {
      return joined.label(node) == set;
    };
    const Cap value = dinic.solve_to_any(source, is_sink, required[child]);
    if (value < required[child]) return LighterCut<Cap>{child, value};
    joined.join(source, target);
  }
  return std::nullopt;
}

/// A tree is a Gomory-Hu tree if each edge defines a minimum cut between its ends, of its weight
/// (Abboud, Krauthgamer and Trabelsi 2021, Lemma 2.5).
template <Capacity Cap>
std::optional<VerificationError> find_fault(const Graph<Cap>& graph, const RootedTree<Cap>& tree,
                                            const Terminals& terminals, Run& run) {
  const std::vector<Cap> crossing = subtree_cut_weights(graph, tree, run.monitor);
  for (const Node node : terminals.nodes()) {
    if (crossing[node] == tree.weight[node]) continue;
    return VerificationError(node, tree.parent[node], "its cut has another weight in the graph");
  }
  const auto lighter = find_lighter_cut(graph, tree, terminals, crossing, run);
  if (!lighter) return std::nullopt;
  return VerificationError(lighter->child, tree.parent[lighter->child],
                           "a lighter cut separates its ends");
}

}  // namespace detail
}  // namespace ghcore
