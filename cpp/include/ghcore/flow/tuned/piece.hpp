#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::tuned {

enum class Role : std::uint8_t {
  waiting,  ///< A terminal that has not had its flow,
  queued,   ///< or the same, once the schedule has queued it,
  taken,    ///< or handed it out.
  settled,
  passive,  ///< A vertex that is not a terminal.
  gone,     ///< To another piece.
};

/// A graph whose nodes send flows to one of them, each in its turn. In the local method it is one
/// part of the partition tree, with its auxiliary graph.
///
/// A piece has one *pivot*. A node is *settled* when its own edges are known to be a minimum cut
/// to the pivot. It stays settled through every later split, towards the pivot of the side where it
/// lands (Gomory and Hu's lemma). A cut lighter than its degree can't part it from the pivot, so it
/// is a sink for every flow up to that value.
template <Capacity Cap>
class Piece {
 public:
  /// The other public members are filled in next, and then comes `start`.
  explicit Piece(ArcLists<Cap> lists)
      : flow(ResidualNetwork<Cap>(std::move(lists))),
        degree(size()),
        role(size()),
        name(size()),
        live_arcs_(flow.network.num_arcs()) {}

  /// No flow will be larger than `level`.
  void start(Cap level, Monitor& monitor) {
    level_ = level;
    flow.start();
    sinks_.reserve(size());
    set_pivot(pivot, monitor);
    for (Node node = 0; node < size(); ++node) {
      if (role[node] == Role::settled && node != pivot) settle(node, monitor);
    }
  }

  [[nodiscard]] Node size() const { return flow.network.num_nodes(); }
  [[nodiscard]] std::span<const Arc<Cap>> arcs(Node node) const { return flow.network.arcs(node); }
  [[nodiscard]] bool is_unsettled(Node node) const { return role[node] < Role::settled; }
  [[nodiscard]] bool is_left(Node node) const { return role[node] < Role::taken; }
  [[nodiscard]] std::size_t live_arcs() const { return live_arcs_; }
  [[nodiscard]] const std::vector<Node>& sinks() const { return sinks_; }
  [[nodiscard]] std::size_t sink_volume() const { return sink_volume_; }

  /// Declares that no later flow is larger than `level`, so settled nodes of that degree are sinks.
  void lower_level(Cap level, Monitor& monitor) {
    level_ = std::min(level_, level);
    for (; !weak_.empty() && weak_.top().first >= level_; weak_.pop()) {
      // The node may have gone, and a contracted node may have its id.
      const auto [cut, node] = weak_.top();
      const bool is_there = role[node] == Role::settled && degree[node] == cut;
      if (is_there && !flow.is_sink(node)) make_sink(node, monitor);
    }
  }

  void settle(Node node, Monitor& monitor) {
    role[node] = Role::settled;
    if (degree[node] >= level_) {
      make_sink(node, monitor);
    } else {
      flow.make_weak_sink(node, degree[node]);
      weak_.emplace(degree[node], node);
    }
  }

  /// For a piece that has no sinks, or whose sinks have all gone.
  void set_pivot(Node node, Monitor& monitor) {
    pivot = node;
    role[node] = Role::settled;
    sinks_.clear();
    sink_volume_ = num_given_ = volume_given_ = 0;
    make_sink(node, monitor);
  }

  /// The arcs of the sinks whose neighbours still lack their sink capacity.
  [[nodiscard]] std::size_t volume_to_give() const { return sink_volume_ - volume_given_; }

  /// Gives that sink capacity to the nodes with ids in [first, end). Threads may each take a range.
  [[gnu::flatten]] void give_sink_capacity(Node first, Node end) {
    const std::span<const Node> fresh = std::span(sinks_).subspan(num_given_);
    for (std::size_t i = 0; i < fresh.size(); ++i) {
      if (fresh.size() > 1) prefetch_ahead(fresh, i, first, end);
      flow.give_sink_capacity(fresh[i], first, end);
    }
  }

  /// To all nodes.
  void give_sink_capacity() {
    give_sink_capacity(0, size());
    note_capacity_given();
  }

  /// Once all nodes have it.
  void note_capacity_given() {
    num_given_ = sinks_.size();
    volume_given_ = sink_volume_;
  }

  /// Vertices come in no order of memory, so each would wait for its range, its arcs and its
  /// neighbours in turn. This starts those three loads for three vertices after the `i`th.
  void prefetch_ahead(std::span<const Node> vertices, std::size_t i, Node first, Node end) const {
    if (live_arcs_ < arcs_in_cache) return;
    const auto ahead = [&](std::size_t turns) {
      return vertices[std::min(i + turns, vertices.size() - 1)];
    };
    const auto first_arcs = [&](Node node) {
      return arcs(node).first(std::min(arcs(node).size(), prefetched_arcs));
    };
    flow.network.prefetch_range(ahead(8));
    const auto later = first_arcs(ahead(4));
    for (std::size_t arc = 0; arc < later.size(); arc += 4) prefetch(&later[arc]);
    for (const Arc<Cap>& arc : first_arcs(ahead(1))) {
      if (arc.head >= first && arc.head < end) prefetch(&flow.balance[arc.head]);
    }
  }

  /// Makes a terminal of the highest degree the pivot, before `start`.
  void choose_pivot() {
    if (pivot != no_node) role[pivot] = Role::waiting;
    for (Node node = 0; node < size(); ++node) {
      if (is_unsettled(node) && (pivot == no_node || degree[node] > degree[pivot])) pivot = node;
    }
    role[pivot] = Role::settled;
  }

  void change_live_arcs(std::size_t removed, std::size_t added) { live_arcs_ += added - removed; }

  Preflow<Cap> flow;
  Buffer<Cap> degree;
  Buffer<Role> role;
  Buffer<Node> name;  ///< The caller's own, which a copy keeps.
  Node pivot = no_node;

 private:
  static constexpr std::size_t prefetched_arcs = 24;

  void make_sink(Node node, Monitor& monitor) {
    flow.make_sink(node);
    sinks_.push_back(node);
    sink_volume_ += 1 + arcs(node).size();
    monitor.tick(1 + arcs(node).size());
  }

  std::vector<Node> sinks_;
  std::priority_queue<std::pair<Cap, Node>> weak_;  // settled, and too weak to be sinks yet
  std::size_t sink_volume_ = 0;
  std::size_t num_given_ = 0;  // the first sinks, whose neighbours have their sink capacity
  std::size_t volume_given_ = 0;
  std::size_t live_arcs_;
  Cap level_ = unlimited<Cap>;
};

}  // namespace ghcore::detail::tuned
