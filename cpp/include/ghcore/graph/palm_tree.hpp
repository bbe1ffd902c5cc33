#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "ghcore/graph/adjacency.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

using EdgeId = std::int32_t;
inline constexpr EdgeId no_edge = -1;

/// A depth-first forest of a simple graph. Its own edges point away from the roots, and every other
/// edge points back to an ancestor.
class PalmTree {
 public:
  struct Arc {
    Node from;
    Node to;
    /// The two least heights that this arc and those beyond it return to, at most that of `from`.
    Node low;
    Node second_low;
  };

  PalmTree(Node num_nodes, std::span<const Ends> edges, Monitor& monitor)
      : monitor_(&monitor),
        arcs_(edges.size()),
        height_(num_nodes, no_node),
        parent_edge_(num_nodes, no_edge),
        first_(static_cast<std::size_t>(num_nodes) + 1, 0),
        leaving_(edges.size()) {
    const Adjacency adjacency(num_nodes, edges, monitor);
    Buffer<Node> read(num_nodes, 0);
    monitor.for_each_index(num_nodes, [&](Node node) {
      if (height_[node] == no_node) explore(node, adjacency, read);
    });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
  }

  [[nodiscard]] Node num_nodes() const { return count_of(height_); }
  [[nodiscard]] EdgeId num_edges() const { return count_of(arcs_); }
  [[nodiscard]] const Arc& arc(EdgeId edge) const { return arcs_[edge]; }
  [[nodiscard]] Node height(Node node) const { return height_[node]; }
  [[nodiscard]] EdgeId parent_edge(Node node) const { return parent_edge_[node]; }
  [[nodiscard]] bool is_in_tree(EdgeId edge) const { return parent_edge_[arcs_[edge].to] == edge; }

  /// In the order of the last `sort_arcs`.
  [[nodiscard]] std::span<const EdgeId> leaving(Node node) const {
    return {leaving_.data() + first_[node], leaving_.data() + first_[node + 1]};
  }

  /// Orders the arcs that leave each node by `key(edge)`, which is below `keys`.
  template <class Key>
  void sort_arcs(std::size_t keys, Key key) {
    Buffer<EdgeId> place(keys + 1, 0);
    monitor_->for_each_index(num_edges(), [&](EdgeId edge) { ++place[key(edge) + 1]; });
    std::partial_sum(place.begin(), place.end(), place.begin());
    Buffer<EdgeId> sorted(arcs_.size());
    monitor_->for_each_index(num_edges(), [&](EdgeId edge) { sorted[place[key(edge)]++] = edge; });
    place = first_;
    monitor_->for_each_index(
        num_edges(), [&](EdgeId at) { leaving_[place[arcs_[sorted[at]].from]++] = sorted[at]; });
  }

  /// Goes through the forest in the sorted order. Calls `enter(edge)` on reaching an arc, and
  /// `leave(edge)` when all beyond it is done. Stops, and returns false, once `leave` does.
  template <class Enter, class Leave>
  [[nodiscard]] bool walk(Enter enter, Leave leave) const {
    Buffer<EdgeId> next = first_;
    for (Node node : roots_) {
      for (;;) {
        monitor_->tick(1);
        EdgeId edge = parent_edge_[node];
        if (next[node] < first_[node + 1]) {
          edge = leaving_[next[node]++];
          enter(edge);
          if (is_in_tree(edge)) {
            node = arcs_[edge].to;
            continue;
          }
        }
        if (edge == no_edge) break;
        if (!leave(edge)) return false;
        node = arcs_[edge].from;
      }
    }
    return true;
  }

 private:
  void explore(Node node, const Adjacency& adjacency, Buffer<Node>& read) {
    roots_.push_back(node);
    height_[node] = 0;
    for (;;) {
      monitor_->tick(1);
      if (read[node] == count_of(adjacency[node])) {
        if (parent_edge_[node] == no_edge) return;
        const Arc& done = arcs_[parent_edge_[node]];
        pass_lows_up(done);
        node = done.from;
        continue;
      }
      const Incidence next = adjacency[node][read[node]++];
      const Node height = height_[node];
      const Node reached = height_[next.neighbor];
      if (reached != no_node && reached >= height - 1) continue;  // the parent, or a descendant
      ++first_[node + 1];
      arcs_[next.edge] = {node, next.neighbor, reached == no_node ? height : reached, height};
      if (reached == no_node) {
        node = next.neighbor;
        height_[node] = height + 1;
        parent_edge_[node] = static_cast<EdgeId>(next.edge);
      } else {
        pass_lows_up(arcs_[next.edge]);
      }
    }
  }

  void pass_lows_up(const Arc& done) {
    if (parent_edge_[done.from] == no_edge) return;
    Arc& above = arcs_[parent_edge_[done.from]];
    above.second_low = std::min(above.second_low, done.second_low);
    if (done.low == above.low) return;
    above.second_low = std::min(above.second_low, std::max(above.low, done.low));
    above.low = std::min(above.low, done.low);
  }

  Monitor* monitor_;
  Buffer<Arc> arcs_;
  Buffer<Node> height_;
  Buffer<EdgeId> parent_edge_;
  Buffer<EdgeId> first_;  // of each node, in leaving_
  Buffer<EdgeId> leaving_;
  std::vector<Node> roots_;
};

}  // namespace ghcore::detail
