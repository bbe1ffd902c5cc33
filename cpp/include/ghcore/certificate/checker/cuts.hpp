#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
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
  /// For a flow in a star, how many edges its source has there. For a circulation, a second node.
  int to = 0;
  std::size_t end = 0;
};

/// The checker reads this, or a view with the same members.
template <class Cap>
struct Evidence {
  std::vector<Step> steps;
  /// For flows, edges. For trees, arcs: twice the edge, plus 1 if it is taken from v to u.
  std::vector<std::uint32_t> items;
  std::vector<Cap> amounts;  ///< For flows: each item's flow from its u to its v.
  std::vector<int> parents;  ///< For flows: the tree whose stars they run in.
  std::vector<int> order;    ///< For flows: the nodes of the stars that have none, in their turns.
};

/// What is wrong with the evidence, if anything. Nothing after a flaw counts.
using Flaw = const char*;

template <class Cap>
struct StarEdge {
  int u;
  int v;
  Cap weight;
};

/// A stable counting sort. Returns where the items of each key start, and then their end.
template <class Item, class Key>
std::vector<std::uint32_t> sort_by_key(std::vector<Item>& items, int num_keys, Key key) {
  std::vector<std::uint32_t> start(static_cast<std::size_t>(num_keys) + 2, 0);
  for (const Item& item : items) ++start[key(item) + 2];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<Item> sorted(items.size());
  for (const Item& item : items) sorted[start[key(item) + 1]++] = item;
  items = std::move(sorted);
  return start;
}

/// A tree whose nodes have *places* in preorder, so that a subtree is one stretch of places.
struct Tree {
  /// The root's parent is negative. If the parents form no tree, it gets fewer nodes than they.
  explicit Tree(const std::vector<int>& parent_of) : place(parent_of.size()) {
    const auto count = static_cast<int>(parent_of.size());
    std::vector<int> first_child(count, -1);
    std::vector<int> sibling(count, -1);
    std::vector<int> open;
    for (int child = 0; child < count; ++child) {
      if (parent_of[child] < 0) open = {child};
      if (parent_of[child] < 0 || parent_of[child] >= count) continue;
      sibling[child] = std::exchange(first_child[parent_of[child]], child);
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
    for (int at = size() - 1; at > 0; --at) end[parent[at]] = std::max(end[parent[at]], end[at]);
    // A chain goes on to a child that has most of the subtree, so a way up meets log n chains.
    chain.assign(size(), 0);
    heavy_child.assign(size(), -1);
    for (int at = 1; at < size(); ++at) {
      const bool goes_on = 2 * size_below(at) > size_below(parent[at]);
      chain[at] = goes_on ? chain[parent[at]] : at;
      if (goes_on) heavy_child[parent[at]] = at;
    }
  }

  /// The lowest common ancestor of two places, and its children towards them: -1 towards itself.
  struct Turn {
    int top;
    int towards_one;
    int towards_other;
  };

  [[nodiscard]] Turn turn(int one, int other) const {
    int below_one = -1;
    int below_other = -1;
    while (chain[one] != chain[other]) {
      if (chain[one] > chain[other]) {
        one = parent[below_one = chain[one]];
      } else {
        other = parent[below_other = chain[other]];
      }
    }
    const int top = std::min(one, other);
    return {top, one == top ? below_one : heavy_child[top],
            other == top ? below_other : heavy_child[top]};
  }

  [[nodiscard]] int size() const { return static_cast<int>(node.size()); }
  [[nodiscard]] int size_below(int top) const { return end[top] - top; }
  [[nodiscard]] bool holds(int top, int at) const { return top <= at && at < end[top]; }

  std::vector<int> place;  ///< By node. The others go by place.
  std::vector<int> node;
  std::vector<int> parent;
  std::vector<int> end;
  std::vector<int> chain;  ///< Its top.
  std::vector<int> heavy_child;
};

/// By node, the weight of the cut around its subtree. An edge crosses the cuts on the way up from
/// both its ends to their lowest common ancestor.
template <class Cap, class Graph, class Poll>
std::vector<Cap> cut_weights(const Graph& graph, const Tree& tree, Poll poll) {
  std::vector<Cap> weight(tree.size(), 0);
  for (std::size_t edge = 0; edge < graph.num_edges(); ++edge) {
    poll(1);
    const auto [u, v, capacity] = graph.edge(edge);
    weight[u] += capacity;
    weight[v] += capacity;
    weight[tree.node[tree.turn(tree.place[u], tree.place[v]).top]] -= 2 * capacity;
  }
  for (int at = tree.size() - 1; at > 0; --at) {
    weight[tree.node[tree.parent[at]]] += weight[tree.node[at]];
  }
  return weight;
}

/// Sets of nodes, each with a *level*: no lighter cut splits it. Levels only fall.
template <class Cap>
class ProvedSets {
 public:
  explicit ProvedSets(int count) : set_(count), size_(count, 1), time_(count, count) {
    std::iota(set_.begin(), set_.end(), 0);
    up_ = next_ = set_;
  }

  [[nodiscard]] int find(int node) const { return set_[node]; }

  /// For two sets that no cut below `value` parts, unless it splits some set.
  void join(int set, int other, Cap value) {
    if (size_[set] > size_[other]) std::swap(set, other);
    for (int node = set; set_[node] != other; node = next_[node]) set_[node] = other;
    std::swap(next_[set], next_[other]);
    up_[set] = other;
    size_[other] += size_[set];
    time_[set] = static_cast<int>(levels_.size());
    levels_.push_back(levels_.empty() ? value : std::min(value, levels_.back()));
  }

  /// Gives each node's edge in the tree the level of its ends as its lower bound.
  void bound_edges(const Tree& tree, std::vector<Cap>& lower) const {
    for (int place = 1; place < tree.size(); ++place) {
      lower[tree.node[place]] = level(tree.node[place], tree.node[tree.parent[place]]);
    }
  }

 private:
  /// The level at which two different nodes came into one set, or 0.
  [[nodiscard]] Cap level(int u, int v) const {
    int last = 0;
    for (; u != v; u = up_[u]) {
      if (time_[u] > time_[v]) std::swap(u, v);
      if (up_[u] == u) return 0;
      last = time_[u];
    }
    return levels_[last];
  }

  std::vector<int> set_;
  std::vector<int> next_;  // each set is a circular list
  std::vector<int> size_;
  std::vector<int> up_;    // the set that took it in
  std::vector<int> time_;  // when that was; or later than all
  std::vector<Cap> levels_;
};

}  // namespace ghcore::detail::checker
