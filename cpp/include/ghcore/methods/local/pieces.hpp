#pragma once

#include <algorithm>
#include <cstddef>
#include <queue>
#include <utility>
#include <vector>

#include "ghcore/methods/local/preflow.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail::local {

/// The partition tree of the local method, with all auxiliary graphs in one network, contracted in
/// place.
///
/// Each piece has one *pivot*. A node is *settled* when its own edges are known to be a minimum cut
/// to the pivot, and their weight is its *strength*. It stays settled through every later split,
/// towards the pivot of the side where it lands (Gomory and Hu's lemma). A cut lighter than its
/// strength can't part it from the pivot, so it is a sink for every flow up to that value.
template <Capacity Cap>
class Pieces {
 public:
  Pieces(ResidualNetwork<Cap> network, Node pivot, Monitor& monitor)
      : flow(std::move(network)),
        monitor_(&monitor),
        num_vertices_(flow.network.num_nodes()),
        piece_of_(num_vertices_, 0),
        next_sink_(num_vertices_),
        strength_(num_vertices_, 0),
        arc_from_stand_in_(num_vertices_, 0),
        pieces_{{.pivot = pivot, .num_arcs = flow.network.num_arcs()}} {
    make_sink(pivot);
  }

  /// Declares that no later flow is larger than `level`, so settled nodes that strong are sinks.
  void lower_level(Cap level) {
    level_ = std::min(level_, level);
    for (; !weak_.empty() && weak_.top().first >= level_; weak_.pop())
      make_sink(weak_.top().second);
  }

  void settle(Node node, Cap strength) {
    strength_[node] = strength;
    if (strength >= level_) {
      make_sink(node);
    } else {
      flow.make_weak_sink(node, strength);
      weak_.emplace(strength, node);
    }
  }

  /// Splits the piece of `vertex` along a minimum cut to its pivot, in time that follows `side`,
  /// which is either side of it. The vertex becomes the pivot of its own side.
  void split(Node vertex, const std::vector<Node>& side, Cap value) {
    const Node old = piece_of_[vertex];
    const Node fresh = count_of(pieces_);
    std::size_t side_arcs = 0;
    for (const Node node : side) {
      piece_of_[node] = fresh;
      side_arcs += flow.network.range(node).size();
    }
    const std::size_t other_arcs = pieces_[old].num_arcs - side_arcs;
    const bool vertex_moves = piece_of_[vertex] == fresh;
    pieces_.push_back({.pivot = vertex});
    if (!vertex_moves) std::swap(pieces_[old], pieces_[fresh]);

    const auto [outer, crossing] = contract_side(side, old);
    const Node inner = contract_rest(side, fresh);
    pieces_[old].num_arcs = other_arcs - crossing + (2 * std::size_t{arc_count(outer)});
    pieces_[fresh].num_arcs = side_arcs - crossing + (2 * std::size_t{arc_count(inner)});
    monitor_->tick(2 * side_arcs);

    // The sinks are all with the old pivot, so the room that they gave across the cut is gone.
    const Node with_vertex = vertex_moves ? inner : outer;
    const Node with_pivot = vertex_moves ? outer : inner;
    for (const Arc<Cap>& arc : flow.network.arcs(with_vertex)) flow.balance[arc.head] = 0;
    for (const Arc<Cap>& arc : flow.network.arcs(with_pivot)) {
      if (flow.is_sink(arc.head)) flow.balance[with_pivot] -= arc.residual;
    }
    make_sink(vertex);
    settle(outer, value);
    settle(inner, value);
  }

  /// Vertices come in no order of memory, so each would wait for its data, its arcs and its
  /// neighbours in turn. This starts those three loads for three vertices to come.
  void prefetch_for(Node latest, Node later, Node next) const {
    flow.prefetch_node(latest);
    prefetch(&piece_of_[latest]);
    prefetch(&next_sink_[latest]);
    prefetch(&strength_[latest]);
    const auto arcs = flow.network.arcs(later);
    for (std::size_t i = 0; i < std::min(arcs.size(), prefetched_arcs); i += 4) prefetch(&arcs[i]);
    const auto soon = flow.network.arcs(next);
    for (const Arc<Cap>& arc : soon.first(std::min(soon.size(), prefetched_arcs))) {
      prefetch(&flow.balance[arc.head]);
    }
  }

  [[nodiscard]] std::size_t num_edges_around(Node node) const { return piece(node).num_arcs / 2; }

  /// Lists the sinks of the node's piece, unless their arcs number more than about `budget`.
  bool list_sinks_around(Node node, std::size_t budget, std::vector<Node>& sinks) const {
    if (piece(node).sink_volume > budget) return false;
    sinks.clear();
    for (Node sink = piece(node).first_sink; sink != no_node; sink = next_sink_[sink]) {
      sinks.push_back(sink);
    }
    return true;
  }

  /// Each vertex hangs on its pivot, and each pair of stand-ins joins two pivots.
  template <Capacity Weight>
  [[nodiscard]] TreeEdges<Weight> tree_edges() const {
    TreeEdges<Weight> edges;
    edges.reserve(num_vertices_);
    for (Node node = 0; node < num_vertices_; ++node) {
      if (piece(node).pivot != node) edges.push_back({node, piece(node).pivot, strength_[node]});
    }
    for (Node node = num_vertices_; node < count_of(strength_); node += 2) {
      edges.push_back({piece(node).pivot, piece(node + 1).pivot, strength_[node]});
    }
    return edges;
  }

  Preflow<Cap> flow;

 private:
  static constexpr std::size_t prefetched_arcs = 24;

  struct Piece {
    Node pivot = no_node;
    Node first_sink = no_node;
    std::size_t sink_volume = 0;
    std::size_t num_arcs = 0;
  };

  [[nodiscard]] const Piece& piece(Node node) const { return pieces_[piece_of_[node]]; }
  [[nodiscard]] ArcId arc_count(Node node) const { return flow.network.range(node).size(); }

  void make_sink(Node node) {
    flow.make_sink(node);
    Piece& own = pieces_[piece_of_[node]];
    next_sink_[node] = std::exchange(own.first_sink, node);
    own.sink_volume += 1 + arc_count(node);
    monitor_->tick(1 + arc_count(node));
  }

  Node add_stand_in(Node piece) {
    piece_of_.push_back(piece);
    next_sink_.push_back(no_node);
    strength_.push_back(0);
    arc_from_stand_in_.push_back(0);
    return flow.add_node();
  }

  /// Gives the nodes that stay in `old` a stand-in for `side`. Returns it and the edges that cross.
  std::pair<Node, std::size_t> contract_side(const std::vector<Node>& side, Node old) {
    ResidualNetwork<Cap>& network = flow.network;
    const Node stand_in = add_stand_in(old);
    const ArcId first_arc = network.range(stand_in).begin;
    std::size_t crossing = 0;
    for (const Node node : side) {
      const ArcRange range = network.range(node);
      for (ArcId id = range.begin; id < range.end; ++id) {
        const auto [head, mate, weight] = network[id];
        if (piece_of_[head] != old) continue;
        ++crossing;
        if (arc_from_stand_in_[head] >= first_arc) {
          network.merge_into(arc_from_stand_in_[head], head, mate);
        } else {
          arc_from_stand_in_[head] = network.redirect_to_newest(head, mate);
        }
      }
    }
    return {stand_in, crossing};
  }

  /// Gives `side` a stand-in for the other nodes.
  Node contract_rest(const std::vector<Node>& side, Node fresh) {
    ResidualNetwork<Cap>& network = flow.network;
    const Node stand_in = add_stand_in(fresh);
    for (const Node node : side) {
      ArcId kept = 0;
      // Backwards, so that the arc that fills a gap is never one that still crosses.
      for (ArcId id = network.range(node).end; id-- > network.range(node).begin;) {
        if (piece_of_[network[id].head] == fresh) continue;
        if (kept != 0) {
          network.merge_into(kept, node, id);
        } else {
          kept = network.redirect_to_newest(node, id);
        }
      }
    }
    return stand_in;
  }

  Monitor* monitor_;
  Node num_vertices_;
  Cap level_ = unlimited<Cap>;
  Buffer<Node> piece_of_;
  Buffer<Node> next_sink_;
  Buffer<Cap> strength_;
  Buffer<ArcId> arc_from_stand_in_;  // from the last stand-in that was joined to the node
  std::vector<Piece> pieces_;
  std::priority_queue<std::pair<Cap, Node>> weak_;
};

}  // namespace ghcore::detail::local
