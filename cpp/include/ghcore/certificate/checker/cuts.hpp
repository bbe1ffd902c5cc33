#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

// The checker of certificates. This folder includes nothing else of ghcore, so that no fault of a
// builder can be a fault here too. It trusts the graph, and neither the tree nor the evidence.
//
// For each tree edge it finds an upper bound on the minimum cut between its ends, which is the
// weight of the cut that the edge defines, and a lower bound from the evidence. If both are the
// edge's weight throughout, the tree is a Gomory-Hu tree. `poll(work)` lets the caller cancel.

namespace ghcore::detail::checker {

/// One flow, or one directed tree. Its items follow those of the step before.
struct Step {
  [[nodiscard]] bool fits(int num_nodes, std::size_t begin, std::size_t num_items) const {
    return std::min(from, to) >= 0 && std::max(from, to) < num_nodes && begin <= end &&
           end <= num_items;
  }

  int from = 0;
  int to = 0;  ///< For a directed tree, its root once more.
  std::size_t end = 0;
};

/// The checker reads this, or a view with the same members.
template <class Cap>
struct Evidence {
  std::vector<Step> steps;
  /// For flows, edges. For trees, arcs: twice the edge, plus 1 if it is taken from v to u.
  std::vector<std::uint32_t> items;
  std::vector<Cap> amounts;  ///< For flows: each item's new flow from its u to its v.
};

/// What is wrong with the evidence, if anything. Nothing after a flaw counts.
using Flaw = const char*;

/// A tree whose nodes have *places* in preorder, so that a subtree is one stretch of places.
struct Tree {
  /// The root's parent is negative.
  explicit Tree(const std::vector<int>& parent_of) : place(parent_of.size()) {
    const auto count = static_cast<int>(parent_of.size());
    std::vector<int> first_child(count, -1);
    std::vector<int> sibling(count, -1);
    std::vector<int> open;
    for (int child = 0; child < count; ++child) {
      if (parent_of[child] < 0) open = {child};
      if (parent_of[child] >= 0)
        sibling[child] = std::exchange(first_child.at(parent_of[child]), child);
    }
    while (!open.empty()) {
      const int next = open.back();
      open.pop_back();
      place[next] = size();
      parent.push_back(node.empty() ? -1 : place[parent_of[next]]);
      node.push_back(next);
      end.push_back(size());
      for (int child = first_child[next]; child >= 0; child = sibling[child]) open.push_back(child);
    }
    if (size() != count) throw std::invalid_argument("the parents do not form a tree");
    for (int at = count - 1; at > 0; --at) end[parent[at]] = std::max(end[parent[at]], end[at]);
  }

  [[nodiscard]] int size() const { return static_cast<int>(node.size()); }
  [[nodiscard]] int size_below(int top) const { return end[top] - top; }
  [[nodiscard]] bool holds(int top, int at) const { return top <= at && at < end[top]; }

  std::vector<int> place;  ///< By node. The others go by place.
  std::vector<int> node;
  std::vector<int> parent;
  std::vector<int> end;
};

/// By node, the weight of the cut around its subtree. An edge crosses the cuts on the way up from
/// both its ends to their lowest common ancestor.
template <class Cap, class Graph, class Poll>
std::vector<Cap> cut_weights(const Graph& graph, const Tree& tree, Poll poll) {
  // A chain goes on to a child that has most of the subtree, so a way up meets log n chains.
  std::vector<int> chain(tree.size(), 0);
  for (int at = 1; at < tree.size(); ++at) {
    const bool goes_on = 2 * tree.size_below(at) > tree.size_below(tree.parent[at]);
    chain[at] = goes_on ? chain[tree.parent[at]] : at;
  }
  std::vector<Cap> weight(tree.size(), 0);
  for (std::size_t edge = 0; edge < graph.num_edges(); ++edge) {
    poll(1);
    const auto [u, v, capacity] = graph.edge(edge);
    int one = tree.place[u];
    int other = tree.place[v];
    while (chain[one] != chain[other]) {
      if (chain[one] < chain[other]) std::swap(one, other);
      one = tree.parent[chain[one]];
    }
    weight[u] += capacity;
    weight[v] += capacity;
    weight[tree.node[std::min(one, other)]] -= 2 * capacity;
  }
  for (int at = tree.size() - 1; at > 0; --at) {
    weight[tree.node[tree.parent[at]]] += weight[tree.node[at]];
  }
  return weight;
}

}  // namespace ghcore::detail::checker
