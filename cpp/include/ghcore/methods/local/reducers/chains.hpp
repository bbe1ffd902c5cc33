#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "ghcore/graph/edge_list.hpp"
#include "ghcore/graph/leaf_edges.hpp"
#include "ghcore/methods/local/reducers/reducer.hpp"

namespace ghcore::detail::local {

/// Takes off a graph the nodes whose tree edges need no flow, until none is left: those with one
/// edge or two. So trees and series-parallel graphs vanish, in linear time.
///
/// A node with two edges is replaced by its lighter one, between its neighbours. That changes no
/// minimum cut between other nodes, and the tree of what is left tells where the node goes back.
template <Capacity Cap>
class Chains final : public Reducer<Cap> {
 public:
  /// `edges` are in normal form.
  Chains(const EdgeList<Cap>& edges, Monitor& monitor)
      : given_(&edges), edges_(edges), edges_at_(edges.num_nodes), monitor_(&monitor) {
    edges_.weights.resize(edges_.ends.size(), 1);
    monitor.for_each_index(count_of(edges_.ends), [&](Node edge) {
      if (edges_.weight(edge) > 0) {
        edges_at_.add(edges_.ends[edge].u, edges_.ends[edge].v, edge);
      } else {
        edges_.ends[edge] = erased;
      }
    });
    remove_nodes_with(1);
    remove_nodes_with(2);
    keep_core();
  }

  [[nodiscard]] std::size_t num_peeled() const { return removed_.size() - num_chained_; }
  [[nodiscard]] std::size_t num_chained() const { return num_chained_; }

  [[nodiscard]] const EdgeList<Cap>& smaller() const override { return edges_; }

  TreeEdges<Cap> lift(const TreeEdges<Cap>& of_smaller) override {
    const RootedTree<Cap> core = root_tree(edges_.num_nodes, of_smaller, 0, *monitor_);
    TreeEdges<Cap> up(given_->num_nodes);
    for (Node node = 0; node < edges_.num_nodes; ++node) {
      const Node parent = node == 0 ? no_node : original_[core.parent[node]];
      up[original_[node]] = {original_[node], parent, core.weight[node]};
    }
    monitor_->for_each_index(removed_.size(), [&](std::size_t done) {
      put_back(removed_[removed_.size() - 1 - done], up);
    });
    up[original_[0]] = up.back();
    up.pop_back();
    return up;
  }

 private:
  static constexpr Ends erased{no_node, no_node};

  /// A node with an edge to `near`, and maybe one to `far` that is no heavier.
  struct Removed {
    Node node;
    Node near;
    Node far;
    Cap heavy;
    Cap light;
  };

  /// The cut between the node and `near` takes their edge, and the lighter of the other edge and
  /// a cut between `near` and `far` without it. If the latter is lighter, the edge that stood for
  /// the node was more than half of a minimum cut, and every such edge is an edge of the tree.
  static void put_back(const Removed& removed, TreeEdges<Cap>& up) {
    const auto [node, near, far, heavy, light] = removed;
    const auto hangs_by_little = [&, bar = 2 * light](Node child, Node parent) {
      return up[child].v == parent && up[child].weight < bar;
    };
    if (far != no_node && hangs_by_little(near, far)) {
      up[node] = {node, far, up[near].weight};
      up[near] = {near, node, up[near].weight - light + heavy};
    } else if (far != no_node && hangs_by_little(far, near)) {
      up[node] = {node, near, up[far].weight - light + heavy};
      up[far].v = node;
    } else {
      up[node] = {node, near, heavy + light};
    }
  }

  [[nodiscard]] Node across(Node edge, Node node) const {
    return edges_.ends[edge].u ^ edges_.ends[edge].v ^ node;
  }

  void erase(Node edge) {
    edges_at_.remove(edges_.ends[edge].u, edges_.ends[edge].v, edge);
    edges_.ends[edge] = erased;
  }

  void remove_nodes_with(Node most_edges) {
    std::vector<Node> next;
    monitor_->for_each_index(edges_.num_nodes, [&](Node first) {
      for (next.push_back(first); !next.empty();) {
        const Node node = next.back();
        next.pop_back();
        const Node count = edges_at_.count(node);
        if (count == 0 || count > most_edges) continue;
        if (count == 1) peel(node);
        if (count == 2) bypass(node);
        next.push_back(removed_.back().near);
        if (removed_.back().far != no_node) next.push_back(removed_.back().far);
        monitor_->tick(1);
      }
    });
  }

  void peel(Node node) {
    const Node edge = edges_at_.only(node);
    removed_.push_back({node, across(edge, node), no_node, edges_.weight(edge), 0});
    erase(edge);
  }

  void bypass(Node node) {
    auto [heavy, light] = edges_at_.both(node);
    if (edges_.weights[heavy] < edges_.weights[light]) std::swap(heavy, light);
    const Node near = across(heavy, node);
    const Node far = across(light, node);
    const Cap weight = edges_.weights[light];
    removed_.push_back({node, near, far, edges_.weights[heavy], weight});
    ++num_chained_;
    erase(heavy);
    erase(light);
    if (const Node parallel = edge_between(near, far); parallel != no_node) {
      edges_.weights[parallel] += weight;
      return;
    }
    edges_.ends[light] = {near, far};
    edges_at_.add(near, far, light);
    if (std::min(edges_at_.count(near), edges_at_.count(far)) > 2)
      shortcuts_[key(near, far)] = light;
  }

  static std::int64_t key(Node u, Node v) {
    return (std::int64_t{std::min(u, v)} * max_nodes) + std::max(u, v);
  }

  /// For two nodes that have just lost an edge each. Along a chain, this needs no search.
  [[nodiscard]] Node edge_between(Node u, Node v) const {
    if (edges_at_.count(u) > edges_at_.count(v)) std::swap(u, v);
    if (edges_at_.count(u) == 0) return no_node;
    if (edges_at_.count(u) == 1)
      return across(edges_at_.only(u), u) == v ? edges_at_.only(u) : no_node;
    if (const auto found = shortcuts_.find(key(u, v)); found != shortcuts_.end())
      return found->second;
    const auto key_of = [](Ends ends) { return key(ends.u, ends.v); };
    const auto found = std::ranges::lower_bound(given_->ends, key(u, v), {}, key_of);
    const auto edge = static_cast<Node>(found - given_->ends.begin());
    const bool exists = found != given_->ends.end() && key_of(edges_.ends[edge]) == key(u, v);
    return exists ? edge : no_node;
  }

  void keep_core() {
    Buffer<Node> renamed(edges_.num_nodes, 0);
    for (const Removed& removed : removed_) renamed[removed.node] = no_node;
    for (Node node = 0; node < edges_.num_nodes; ++node) {
      if (renamed[node] == no_node) continue;
      renamed[node] = count_of(original_);
      original_.push_back(node);
    }
    std::size_t kept = 0;
    monitor_->for_each_index(edges_.ends.size(), [&](std::size_t edge) {
      const auto [u, v] = edges_.ends[edge];
      if (u == no_node) return;
      edges_.weights[kept] = edges_.weights[edge];
      edges_.ends[kept++] = {renamed[u], renamed[v]};
    });
    edges_.num_nodes = count_of(original_);
    edges_.ends.resize(kept);
    edges_.weights.resize(kept);
    edges_at_ = LeafEdges(0);
    shortcuts_ = {};
  }

  const EdgeList<Cap>* given_;
  EdgeList<Cap> edges_;
  LeafEdges edges_at_;
  std::unordered_map<std::int64_t, Node> shortcuts_;  // new edges between nodes of three or more
  Buffer<Removed> removed_;
  Buffer<Node> original_;
  std::size_t num_chained_ = 0;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::local
