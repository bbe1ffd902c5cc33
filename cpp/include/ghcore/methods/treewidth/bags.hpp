#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::treewidth {

/// The members of a bag that are in some set: bit 0 for its own node, and then its separator.
using Subset = std::uint32_t;

/// The most nodes in a separator. With the bag's own node, they leave one bit of a `Subset` free.
inline constexpr Node max_separator = 30;

/// The tree decomposition that an elimination order gives to a graph without its pivot. A node goes
/// by its place in the order. Its bag holds it and its *separator*: the later nodes that are its
/// neighbours when it is eliminated. The first of those is its parent.
template <Capacity Cap>
class Bags {
 public:
  struct Arc {
    Node head;
    Cap weight;
  };

  /// `order` lists every node but the pivot, and has a width of at most `max_separator`. The arrays
  /// are kept from call to call, since most graphs of a recursion are tiny.
  void assign(const Graph<Cap>& graph, std::span<const Node> order, Node pivot, Monitor& monitor) {
    const Node count = count_of(order);
    place_.resize(graph.num_nodes());
    place_[pivot] = count;
    monitor.for_each_index(count, [&](Node place) { place_[order[place]] = place; });
    list_arcs(graph, monitor);
    bags_.assign(count, {});
    separators_.clear();
    bit_.assign(count, 0);
    width_ = 0;
    for (Node node = 0; node < count; ++node) add_bag(node, monitor);
  }

  [[nodiscard]] Node size() const { return count_of(bags_); }
  [[nodiscard]] Node width() const { return width_; }

  /// For a node of the graph. The pivot's is `size()`.
  [[nodiscard]] Node place(Node node) const { return place_[node]; }

  /// Ascending, and empty for a root.
  [[nodiscard]] std::span<const Node> separator(Node node) const {
    return {separators_.data() + bags_[node].first, static_cast<std::size_t>(bags_[node].size)};
  }

  /// A node's separator, as members of its parent's bag.
  [[nodiscard]] Subset in_parent(Node node) const { return bags_[node].in_parent; }

  /// The graph's edges to later nodes and to the pivot, by ascending head.
  [[nodiscard]] std::span<const Arc> arcs(Node node) const {
    return {arcs_.data() + first_arc_[node], arcs_.data() + first_arc_[node + 1]};
  }

  template <class Visit>
  void for_each_child(Node node, Visit visit) const {
    for (Node child = bags_[node].child; child != no_node; child = bags_[child].sibling) {
      visit(child);
    }
  }

  /// Calls `visit(subset, entry)` for each subset of a node's bag, ascending, with the index of its
  /// entry in the table of a child.
  template <class Visit>
  void for_each_subset(Node node, Node child, Monitor& monitor, Visit visit) const {
    // Counting up sets one bit and clears those below it, which moves the index by a fixed step.
    std::array<Subset, max_separator + 2> step;
    const Subset shared = in_parent(child);
    Subset lower = 0;
    for (std::size_t bit = 0; bit <= separator(node).size() + 1; ++bit) {
      const bool is_shared = ((shared >> bit) & 1U) != 0;
      step[bit] = is_shared ? 1 : 0 - lower;
      if (is_shared) lower = (2 * lower) + 1;
    }
    Subset entry = 0;
    monitor.for_each_index(Subset{2} << separator(node).size(), [&](Subset subset) {
      visit(subset, entry);
      entry += step[std::countr_one(subset)];
    });
  }

 private:
  struct Bag {
    std::size_t first = 0;
    Node size = 0;
    Subset in_parent = 0;
    Node child = no_node;
    Node sibling = no_node;
  };

  void list_arcs(const Graph<Cap>& graph, Monitor& monitor) {
    // Counts stand two places up, so that filling a node's row moves its end into place.
    first_arc_.assign(graph.num_nodes() + 2, 0);
    arcs_.resize(graph.num_edges());
    monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
      const auto [u, v] = edge_list(graph).ends[index];
      ++first_arc_[std::min(place_[u], place_[v]) + 2];
    });
    std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
    monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
      const auto [u, v, weight] = graph.edge(index);
      const auto [tail, head] = std::minmax(place_[u], place_[v]);
      arcs_[first_arc_[tail + 1]++] = {head, weight};
    });
  }

  void add_bag(Node node, Monitor& monitor) {
    Bag& bag = bags_[node];
    bag.first = separators_.size();
    const auto add = [&](Node member) {
      if (member == size() || bit_[member] != 0) return;
      bit_[member] = 1;
      separators_.push_back(member);
    };
    bit_[node] = 1;
    std::ranges::sort(arcs_.data() + first_arc_[node], arcs_.data() + first_arc_[node + 1], {},
                      &Arc::head);
    for (const Arc& arc : arcs(node)) add(arc.head);
    for_each_child(node, [&](Node child) {
      // By index, since adding may move the separators.
      for (Node at = 1; at < bags_[child].size; ++at) add(separators_[bags_[child].first + at]);
    });
    bag.size = static_cast<Node>(separators_.size() - bag.first);
    std::sort(separators_.end() - bag.size, separators_.end());
    Subset bit = 1;
    for (const Node member : separator(node)) bit_[member] = bit <<= 1U;
    for_each_child(node, [&](Node child) {
      for (const Node member : separator(child)) bags_[child].in_parent |= bit_[member];
    });
    for (const Node member : separator(node)) bit_[member] = 0;
    if (bag.size > 0) bag.sibling = std::exchange(bags_[separator(node).front()].child, node);
    width_ = std::max(width_, bag.size);
    monitor.tick(1 + (4 * separator(node).size()));
  }

  Buffer<Node> place_;
  Buffer<std::uint32_t> first_arc_;
  Buffer<Arc> arcs_;
  Buffer<Bag> bags_;
  Buffer<Node> separators_;
  Buffer<Subset> bit_;  // of each later node in the bag that is being added, and else 0
  Node width_ = 0;
};

}  // namespace ghcore::detail::treewidth
