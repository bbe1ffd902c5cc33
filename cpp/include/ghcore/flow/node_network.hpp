#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/graph/edge_list.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// The capacity of a node that never fails. It is above the sum of all other capacities.
template <Capacity Cap>
inline constexpr Cap infinite = max_total_weight<Cap> + 1;

inline Node entry_of(Node node) { return 2 * node; }
inline Node exit_of(Node node) { return (2 * node) + 1; }
inline Node node_of(Node half) { return half / 2; }

/// A set of nodes that fail, and the nodes that they cut off.
struct Separator {
  std::vector<Node> nodes;
  std::vector<Node> side;
};

/// An undirected graph whose nodes have capacities, as a directed network.
///
/// Each node is two *halves*: an entry and an exit, joined by an arc of its capacity. An edge leads
/// from each end's exit to the other's entry, and takes as much as that entry can pass on.
template <Capacity Cap>
class NodeNetwork {
 public:
  NodeNetwork(std::vector<Cap> capacities, std::span<const Ends> edges, Monitor& monitor)
      : flow(ResidualNetwork<Cap>::directed(arcs_of(capacities, edges, monitor))),
        capacities_(std::move(capacities)) {
    flow.start();
  }

  [[nodiscard]] Node num_nodes() const { return count_of(capacities_); }
  [[nodiscard]] Cap capacity(Node node) const { return capacities_[node]; }
  [[nodiscard]] Node degree(Node node) const {
    return static_cast<Node>(flow.network.range(exit_of(node)).size()) - 1;
  }

  /// A contracted node visits each of its neighbours twice.
  template <class Visit>
  void for_each_neighbor(Node node, Visit visit) const {
    for (const Arc<Cap>& arc : flow.network.arcs(exit_of(node))) {
      if (node_of(arc.head) != node) visit(node_of(arc.head));
    }
  }

  [[nodiscard]] std::vector<Node> neighbors(Node node) const {
    std::vector<Node> all;
    for_each_neighbor(node, [&](Node other) { all.push_back(other); });
    return all;
  }

  /// What it costs to cut a node off without taking it.
  [[nodiscard]] Cap capacity_around(Node node) const {
    Cap total = 0;
    for_each_neighbor(
        node, [&](Node other) { total = std::min(total + capacity(other), infinite<Cap>); });
    return total;
  }

  /// Gives the nodes around a new sink, one of `num_sinks` so far, a *signpost*: the arc of their
  /// exit that leads to it. A search then meets a sink halfway, which on an expander takes the
  /// square root of the work.
  void put_up_signposts(Node sink, Node num_sinks, Monitor& monitor) {
    constexpr Node nodes_per_sink = 16;  // where sinks are denser, a search finds them at once
    constexpr double generosity = 8;     // more signposts shorten the many searches after them
    if (num_nodes() / num_sinks < nodes_per_sink) return;
    const auto count = static_cast<std::size_t>(generosity * std::sqrt(num_nodes() / num_sinks));
    signposts_.resize(num_nodes(), no_signpost);
    std::vector<Node> reached{sink};
    flow.label[exit_of(sink)] = tuned::mark::closed;
    for (std::size_t done = 0; done < reached.size() && reached.size() < count; ++done) {
      const auto arcs = flow.network.arcs(entry_of(reached[done]));
      for (const Arc<Cap>& arc : arcs.first(std::min(arcs.size(), count))) {
        if (std::exchange(flow.label[arc.head], tuned::mark::closed) == tuned::mark::closed)
          continue;
        signposts_[node_of(arc.head)] = arc.mate;
        reached.push_back(node_of(arc.head));
      }
    }
    for (const Node node : reached) flow.label[exit_of(node)] = tuned::mark::outside;
    monitor.tick(2 * reached.size());
  }

  [[nodiscard]] bool has_signpost(Node node) const {
    return !signposts_.empty() && signposts_[node] != no_signpost;
  }

  /// For a node that has one. A contraction may have moved the arc, or given its id to another.
  [[nodiscard]] std::optional<ArcId> signpost(Node node) const {
    const ArcRange range = flow.network.range(exit_of(node));
    if (signposts_[node] - range.begin >= range.size()) return std::nullopt;
    return signposts_[node];
  }

  /// Makes the side one node that never fails, in the place of its first. That needs only an exit.
  void contract(const Separator& cut) {
    ResidualNetwork<Cap>& network = flow.network;
    std::vector<ArcRange> ranges;
    for (const Node node : cut.side) {
      ranges.insert(ranges.end(), {network.range(entry_of(node)), network.range(exit_of(node))});
    }
    // The halves of the failing nodes are marked until each has its one arc to the side.
    constexpr tuned::Label unlinked = 0;
    constexpr tuned::Label linked = 1;
    const auto mark_all = [&](tuned::Label label) {
      for (const Node node : cut.nodes)
        flow.label[entry_of(node)] = flow.label[exit_of(node)] = label;
    };
    mark_all(unlinked);
    const Node whole = exit_of(cut.side[0]);
    flow.renew(entry_of(cut.side[0]));
    flow.renew(whole);
    capacities_[cut.side[0]] = infinite<Cap>;
    for (const ArcRange range : ranges) {
      for (ArcId id = range.begin; id < range.end; ++id) {
        const auto [half, back, residual] = network[id];
        if (flow.label[half] == linked) network.remove(half, back);
        if (flow.label[half] != unlinked) continue;
        flow.label[half] = linked;
        const bool is_exit = half == exit_of(node_of(half));
        network.redirect(half, back, whole, is_exit ? infinite<Cap> : 0,
                         is_exit ? 0 : capacity(node_of(half)));
      }
    }
    mark_all(tuned::mark::outside);
  }

  tuned::Preflow<Cap> flow;  ///< Between flows, there is none on it.

 private:
  static constexpr ArcId no_signpost = std::numeric_limits<ArcId>::max();

  static ArcLists<Cap> arcs_of(const std::vector<Cap>& capacities, std::span<const Ends> edges,
                               Monitor& monitor) {
    check_size(2 * std::ssize(capacities), capacities.size() + (2 * edges.size()));
    const auto for_each_arc = [&](auto visit) {
      for (Node node = 0; node < count_of(capacities); ++node) {
        visit(entry_of(node), exit_of(node));
      }
      monitor.for_each_index(edges.size(), [&](std::size_t edge) {
        visit(exit_of(edges[edge].u), entry_of(edges[edge].v));
        visit(exit_of(edges[edge].v), entry_of(edges[edge].u));
      });
    };
    ArcLists<Cap> lists{Buffer<ArcRange>(2 * capacities.size(), ArcRange{0, 0}), {}};
    for_each_arc([&](Node tail, Node head) {
      ++lists.ranges[tail].end;
      ++lists.ranges[head].end;
    });
    ArcId total = 0;
    for (ArcRange& range : lists.ranges)
      range.begin = range.end = std::exchange(total, total + range.end);
    lists.arcs.resize(total);
    for_each_arc([&](Node tail, Node head) {
      const ArcId there = lists.ranges[tail].end++;
      const ArcId back = lists.ranges[head].end++;
      lists.arcs[there] = {head, back, capacities[node_of(head)]};
      lists.arcs[back] = {tail, there, 0};
    });
    return lists;
  }

  std::vector<Cap> capacities_;
  std::vector<ArcId> signposts_;
};

}  // namespace ghcore::detail
