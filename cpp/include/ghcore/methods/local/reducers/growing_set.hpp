#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/graph/coarsening.hpp"

namespace ghcore::detail::local {

/// In nodes. A larger set saves more flows, and leaves more work to the refinement.
inline constexpr std::size_t largest_usual_set = 128;

/// What the searches for clusters have in common: one set at a time grows node by node, and those
/// that are worth it are merged.
template <Capacity Cap>
class GrowingSet {
 public:
  GrowingSet(ArcLists<Cap> lists, Monitor& monitor)
      : network(std::move(lists)), nodes_(network.num_nodes()), monitor_(&monitor) {
    monitor.for_each_index(network.num_nodes(), [&](Node node) {
      nodes_[node] = {network.weight_at(node), 0, free, node};
    });
  }

  [[nodiscard]] Cap degree(Node node) const { return nodes_[node].degree; }
  /// The weight of a free node's edges to the set.
  [[nodiscard]] Cap attachment(Node node) const { return nodes_[node].attachment; }
  /// Where the node is in `members()`, or else a negative number.
  [[nodiscard]] Node place(Node node) const { return nodes_[node].place; }
  [[nodiscard]] bool is_free(Node node) const { return nodes_[node].place == free; }

  [[nodiscard]] std::span<const Node> members() const { return members_; }
  [[nodiscard]] Cap cut() const { return cut_; }
  /// The part of the cut that leads to merged nodes. No larger set has a lighter one.
  [[nodiscard]] Cap fixed_cut() const { return fixed_cut_; }

  /// Adds a free node, and calls `touch(neighbor)` for each of its free neighbours.
  template <class Touch>
  void add(Node node, Touch touch) {
    nodes_[node].place = count_of(members_);
    members_.push_back(node);
    cut_ += nodes_[node].degree - (2 * nodes_[node].attachment);
    monitor_->tick(1 + network.range(node).size());
    for (const Arc<Cap>& arc : network.arcs(node)) {
      State& other = nodes_[arc.head];
      if (other.place == merged) fixed_cut_ += arc.residual;
      if (other.place != free) continue;
      if (other.attachment == 0) touched_.push_back(arc.head);
      other.attachment += arc.residual;
      touch(arc.head);
      if (other.attachment < other.degree / degree_per_attachment) continue;
      queue_.emplace_back(other.attachment, arc.head);
      std::ranges::push_heap(queue_);
    }
  }

  /// The free node that is attached most heavily, or `no_node`.
  Node heaviest() {
    for (; !queue_.empty(); queue_.pop_back()) {
      if (is_free(queue_.front().second)) return queue_.front().second;
      std::ranges::pop_heap(queue_);
    }
    return no_node;
  }

  /// A member goes to a root, which may be itself, and joins no later set.
  void merge(Node node, Node root) {
    nodes_[node].place = merged;
    nodes_[node].root = root;
    num_moved_ += node == root ? 0 : 1;
  }

  /// Frees the other members.
  void clear() {
    for (const Node node : touched_) nodes_[node].attachment = 0;
    for (const Node node : members_) {
      if (nodes_[node].place != merged) nodes_[node].place = free;
    }
    touched_.clear();
    members_.clear();
    queue_.clear();
    cut_ = fixed_cut_ = 0;
  }

  /// None if fewer nodes than `fewest` have moved.
  [[nodiscard]] std::optional<Coarsening<Cap>> coarsen(const EdgeList<Cap>& fine,
                                                       Node fewest) const {
    if (num_moved_ < fewest) return std::nullopt;
    return Coarsening<Cap>(
        fine, [&](Node node) { return nodes_[node].root; },
        [&](Node node) { return nodes_[node].root == node; }, *monitor_);
  }

  ResidualNetwork<Cap> network;

 private:
  /// A node with less of its degree in the set is never the heaviest, which keeps the queue short.
  static constexpr Cap degree_per_attachment = 32;
  static constexpr Node free = -1;
  static constexpr Node merged = -2;

  struct State {
    Cap degree;
    Cap attachment;
    Node place;
    Node root;
  };

  Buffer<State> nodes_;
  std::vector<Node> members_;
  std::vector<Node> touched_;
  std::vector<std::pair<Cap, Node>> queue_;
  Cap cut_ = 0;
  Cap fixed_cut_ = 0;
  Node num_moved_ = 0;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::local
