#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

using ArcId = std::uint32_t;

/// One direction of an edge. With no flow on it, an arc and its mate have the same residual.
template <Capacity Cap>
struct Arc {
  Node head;
  ArcId mate;
  Cap residual;
};

struct ArcRange {
  ArcId begin;
  ArcId end;

  [[nodiscard]] ArcId size() const { return end - begin; }
};

/// The arcs of an undirected graph, with a flow on them that is undone in time that follows the
/// arcs it used. Edges of weight 0 have no arcs. A node's arcs start in ascending order of head.
template <Capacity Cap>
class ResidualNetwork {
 public:
  ResidualNetwork() = default;

  /// `Cap` may be narrower than the graph's own type, if it holds twice each weight.
  /// `spare_arcs` is the number that can be added before the arcs have to move.
  template <Capacity Weight>
  ResidualNetwork(const Graph<Weight>& graph, Monitor& monitor, std::size_t spare_arcs = 0)
      : ranges_(graph.num_nodes(), ArcRange{0, 0}) {
    const EdgeList<Weight>& edges = edge_list(graph);
    monitor.for_each_index(edges.ends.size(), [&](std::size_t index) {
      if (edges.weight(index) == 0) return;
      ++ranges_[edges.ends[index].u].end;
      ++ranges_[edges.ends[index].v].end;
    });
    ArcId total = 0;
    for (ArcRange& range : ranges_) {
      const ArcId count = range.end;
      range = {total, total};
      total += count;
    }
    arcs_.reserve(total + spare_arcs);
    arcs_.resize(total);
    monitor.for_each_index(edges.ends.size(), [&](std::size_t index) {
      // The upper ends are scattered, and waiting for each in turn is most of the time here.
      if (index + (2 * lookahead) < edges.ends.size()) {
        prefetch(&ranges_[edges.ends[index + (2 * lookahead)].v]);
        prefetch(arcs_.data() + ranges_[edges.ends[index + lookahead].v].end);
      }
      const auto weight = static_cast<Cap>(edges.weight(index));
      if (weight == 0) return;
      const auto [u, v] = edges.ends[index];
      const ArcId forward = ranges_[u].end++;
      const ArcId backward = ranges_[v].end++;
      arcs_[forward] = {v, backward, weight};
      arcs_[backward] = {u, forward, weight};
    });
  }

  [[nodiscard]] Node num_nodes() const { return count_of(ranges_); }
  [[nodiscard]] std::size_t num_arcs() const { return arcs_.size(); }
  [[nodiscard]] ArcRange range(Node node) const { return ranges_[node]; }
  [[nodiscard]] const Arc<Cap>& operator[](ArcId arc) const { return arcs_[arc]; }
  [[nodiscard]] std::span<const Arc<Cap>> arcs(Node node) const {
    return {arcs_.data() + ranges_[node].begin, ranges_[node].size()};
  }

  void prefetch_range(Node node) const { prefetch(&ranges_[node]); }

  /// The net flow along an arc.
  [[nodiscard]] Cap flow(const Arc<Cap>& arc) const {
    return (arcs_[arc.mate].residual - arc.residual) / 2;
  }

  void push(ArcId id, Cap amount) {
    Arc<Cap>& arc = arcs_[id];
    Arc<Cap>& mate = arcs_[arc.mate];
    if (arc.residual == mate.residual) used_.push_back(id);
    arc.residual -= amount;
    mate.residual += amount;
  }

  /// Takes all flow off, and tells `undone(tail, head, amount)` of each arc that had some.
  template <class Undone>
  void clear_flow(Undone undone) {
    for (const ArcId id : used_) {
      Arc<Cap>& arc = arcs_[id];
      Arc<Cap>& mate = arcs_[arc.mate];
      const Cap amount = flow(arc);
      arc.residual += amount;
      mate.residual -= amount;
      undone(mate.head, arc.head, amount);
    }
    used_.clear();
  }

  void clear_flow() {
    clear_flow([](Node /*tail*/, Node /*head*/, Cap /*amount*/) {});
  }

  // Contraction in place. These need a network with no flow on it.

  Node add_node() {
    const auto end = static_cast<ArcId>(arcs_.size());
    ranges_.push_back({end, end});
    return num_nodes() - 1;
  }

  /// Points an arc of `tail` at the newest node, and returns the mate that it gets there.
  ArcId redirect_to_newest(Node tail, ArcId id) {
    if (arcs_.size() == std::numeric_limits<ArcId>::max()) {
      throw std::length_error("the contracted graphs need more than 2^32 arcs");
    }
    const ArcId mate = ranges_.back().end++;
    const Cap weight = arcs_[id].residual;
    arcs_[id] = {num_nodes() - 1, mate, weight};
    arcs_.push_back({tail, id, weight});
    return mate;
  }

  /// Adds the weight of an arc of `tail` to the edge that has the arc `kept`, and removes it. The
  /// last arc of `tail` takes its id.
  void merge_into(ArcId kept, Node tail, ArcId id) {
    arcs_[kept].residual += arcs_[id].residual;
    arcs_[arcs_[kept].mate].residual = arcs_[kept].residual;
    const ArcId last = --ranges_[tail].end;
    if (id == last) return;
    arcs_[id] = arcs_[last];
    arcs_[arcs_[id].mate].mate = id;
  }

 private:
  static constexpr std::size_t lookahead = 16;

  Buffer<ArcRange> ranges_;
  Buffer<Arc<Cap>> arcs_;
  std::vector<ArcId> used_;
};

}  // namespace ghcore::detail
