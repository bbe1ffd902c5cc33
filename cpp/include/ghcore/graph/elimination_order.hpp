#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"

// To *eliminate* a node is to join its neighbours to one another, and remove it. The *width* of an
// order is the most neighbours that a node has at its turn. Edges of weight 0 don't count.

namespace ghcore::detail {

struct EliminationOrder {
  /// Above the limit if the search gave up. It is then a lower bound, and the rest is empty.
  std::int64_t width = 0;
  std::vector<Node> nodes;
  /// Each connected component is a stretch of `nodes`. These are their ends, ascending.
  std::vector<Node> component_ends;
  /// The subsets of each node's neighbours at its turn, summed. Tables on the order have as many
  /// entries.
  double subsets = 0;
};

template <Capacity Cap, class Visit>
void for_each_weighted_edge(const Graph<Cap>& graph, Monitor& monitor, Visit visit) {
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(index);
    if (weight > 0) visit(u, v);
  });
}

/// A width that no order is below, from the density among the nodes of degree 2^j or more, for each
/// j. It holds since a node takes at most `width` edges with it, and the last node none.
template <Capacity Cap>
Node width_lower_bound(const Graph<Cap>& graph, const Buffer<std::uint32_t>& degree,
                       Monitor& monitor) {
  constexpr std::size_t octaves = 33;
  std::array<std::int64_t, octaves> nodes{};
  std::array<std::int64_t, octaves> edges{};
  for (const std::uint32_t count : degree) ++nodes[std::bit_width(count)];
  for_each_weighted_edge(graph, monitor, [&](Node u, Node v) {
    ++edges[std::bit_width(std::min(degree[u], degree[v]))];
  });
  std::int64_t bound = 0;
  for (std::size_t octave = octaves - 1; octave > 0; --octave) {
    if (edges[octave] > 0) bound = std::max(bound, 1 + (edges[octave] / nodes[octave]));
    nodes[octave - 1] += nodes[octave];
    edges[octave - 1] += edges[octave];
  }
  return static_cast<Node>(bound);
}

/// Eliminates a node of least degree, again and again. A node's new edges are not written until it
/// may be next, so a hub's list is read only once its degree can have become small.
class MinDegreeElimination {
 public:
  /// `end` starts as each node's number of edges.
  template <Capacity Cap>
  MinDegreeElimination(const Graph<Cap>& graph, Buffer<std::uint32_t> end, Node max_width,
                       Monitor& monitor)
      : rows_(graph.num_nodes()),
        by_degree_(max_width + 1),
        found_(rows_.size()),
        gone_(rows_.size()),
        monitor_(&monitor) {
    std::uint32_t total = 0;
    monitor.for_each_index(graph.num_nodes(), [&](Node node) {
      const auto degree = static_cast<Node>(std::exchange(end[node], total));
      rows_[node] = {.first = total, .size = degree, .capacity = degree};
      set_degree(node, degree);
      total += degree;
    });
    lists_.reserve(std::size_t{total} * 4);  // lists that grow move to the end
    lists_.resize(total);
    for_each_weighted_edge(graph, monitor, [&](Node u, Node v) {
      lists_[end[u]++] = v;
      lists_[end[v]++] = u;
    });
  }

  EliminationOrder run() {
    std::vector<Node> order;
    order.reserve(rows_.size());
    Node width = 0;
    for (Node node = pop(); node != no_node; node = pop()) {
      Row& row = rows_[node];
      if (row.is_stale) rewrite_list(node);
      if (row.size > row.degree) {
        set_degree(node, row.size);
        continue;
      }
      width = std::max(width, row.size);
      row.degree = eliminated;
      order.push_back(node);
      monitor_->tick(1 + row.size);
      for (const Node other : list(node)) {
        rows_[other].is_stale = true;
        set_degree(other, std::max(rows_[other].degree, row.size) - 1);
      }
    }
    if (order.size() == rows_.size()) return in_postorder(order, width);
    Node least = max_nodes;
    for (const Row& row : rows_) {
      if (row.degree != eliminated) least = std::min(least, row.degree);
    }
    return {least, {}, {}};
  }

 private:
  static constexpr Node eliminated = -1;

  struct Row {
    std::size_t first = 0;
    Node size = 0;
    Node capacity = 0;
    Node degree = 0;  // a lower bound
    /// Its list names eliminated nodes, each of which stands for its own last list.
    bool is_stale = false;
    bool is_seen = false;
  };

  [[nodiscard]] std::span<const Node> list(Node node) const {
    return {lists_.data() + rows_[node].first, static_cast<std::size_t>(rows_[node].size)};
  }

  void set_degree(Node node, Node degree) {
    rows_[node].degree = degree;
    if (degree >= count_of(by_degree_)) return;
    by_degree_[degree].push_back(node);
    lowest_ = std::min(lowest_, degree);
  }

  /// A node whose bound is least, or `no_node` if all are above the limit. The newest goes first,
  /// which sweeps a long graph from one end, and gives narrower orders than working all over it.
  Node pop() {
    for (; lowest_ < count_of(by_degree_); ++lowest_) {
      for (std::vector<Node>& bucket = by_degree_[lowest_]; !bucket.empty();) {
        const Node node = bucket.back();
        bucket.pop_back();
        if (rows_[node].degree == lowest_) return node;
      }
    }
    return no_node;
  }

  /// Makes a node's list exactly its present neighbours.
  void rewrite_list(Node node) {
    Row& row = rows_[node];
    row.is_seen = true;
    row.is_stale = false;
    gone_[0] = node;
    Node num_gone = 1;
    Node num_found = 0;
    for (Node next = 0; next < num_gone; ++next) {
      const std::span<const Node> others = list(gone_[next]);
      monitor_->tick(1 + others.size());
      for (const Node other : others) {
        if (rows_[other].is_seen) continue;
        rows_[other].is_seen = true;
        (rows_[other].degree == eliminated ? gone_[num_gone++] : found_[num_found++]) = other;
      }
    }
    for (const Node other : std::span(gone_).first(num_gone)) rows_[other].is_seen = false;
    if (num_found > row.capacity) {
      row.first = lists_.size();
      row.capacity = 2 * num_found;
      lists_.resize(row.first + row.capacity);
    }
    row.size = num_found;
    for (Node at = 0; at < num_found; ++at) {
      rows_[lists_[row.first + at] = found_[at]].is_seen = false;
    }
  }

  /// A node's parent is the first to go of its last neighbours. Any order with children before
  /// parents has the same width, and a postorder keeps neighbours close.
  EliminationOrder in_postorder(const std::vector<Node>& order, Node width) {
    const Node count = count_of(order);
    Buffer<Node> turn(count);
    monitor_->for_each_index(count, [&](Node index) { turn[order[index]] = index; });
    Buffer<Node> parent(count, count);  // by turn, with one more node above the roots
    Buffer<Node> below(count + 1, 1);
    double subsets = 0;
    monitor_->for_each_index(count, [&](Node index) {
      subsets += std::ldexp(1.0, rows_[order[index]].size);
      for (const Node other : list(order[index])) {
        parent[index] = std::min(parent[index], turn[other]);
      }
      below[parent[index]] += below[index];
    });
    EliminationOrder result{width, std::vector<Node>(count), {}, subsets};
    Buffer<Node> free_end(count + 1, count);  // of the places that a node's children have left
    monitor_->for_each_index(count, [&](Node step) {
      const Node index = count - 1 - step;
      const Node end = free_end[parent[index]];
      free_end[parent[index]] -= below[index];
      result.nodes[free_end[index] = end - 1] = order[index];
      if (parent[index] == count) result.component_ends.push_back(end);
    });
    std::ranges::reverse(result.component_ends);
    return result;
  }

  Buffer<Row> rows_;
  Buffer<Node> lists_;
  std::vector<std::vector<Node>> by_degree_;  // with stale entries
  Buffer<Node> found_;                        // by `rewrite_list`: the present nodes,
  Buffer<Node> gone_;                         // and the eliminated ones
  Node lowest_ = 0;
  Monitor* monitor_;
};

/// An order by least degree, unless its width would pass `max_width`. In O(m + n max_width²).
template <Capacity Cap>
EliminationOrder min_degree_order(const Graph<Cap>& graph, Node max_width, Monitor& monitor) {
  Buffer<std::uint32_t> degree(graph.num_nodes(), 0);
  for_each_weighted_edge(graph, monitor, [&](Node u, Node v) {
    ++degree[u];
    ++degree[v];
  });
  const Node least = width_lower_bound(graph, degree, monitor);
  if (least > max_width) return {least, {}, {}};
  return MinDegreeElimination(graph, std::move(degree), max_width, monitor).run();
}

}  // namespace ghcore::detail
