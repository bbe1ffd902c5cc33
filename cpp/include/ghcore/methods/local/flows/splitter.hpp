#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/methods/local/flows/numbering.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/tree/tree_assembly.hpp"

namespace ghcore::detail::local {

/// Takes a set of nodes out of a piece, in time that follows their arcs. They get a piece of their
/// own, which shares no memory with the rest. It is numbered in the order of the search that found
/// them, so neighbours lie close.
template <Capacity Cap>
class Splitter {
 public:
  Splitter(TreeAssembly<Cap>& assembly, Monitor& monitor)
      : assembly_(&assembly), monitor_(&monitor) {}

  /// Splits along a minimum cut between `vertex` and the pivot, of which `side` is either side. The
  /// vertex becomes the pivot of its own. Returns the piece of `side`, unless that is finished.
  std::optional<Piece<Cap>> split(Piece<Cap>& piece, Node vertex, std::span<const Node> side,
                                  Cap value) {
    const bool vertex_moves = std::ranges::find(side, vertex) != side.end();
    const Node pivot = vertex_moves ? vertex : piece.pivot;
    const Node name = piece.name[vertex];
    piece.role[vertex] = Role::settled;
    std::optional<Piece<Cap>> part;
    if (std::ranges::any_of(side, [&](Node node) { return piece.is_unsettled(node); })) {
      part = copy(piece, side, true);
      part->pivot = count_of(std::span(side.begin(), std::ranges::find(side, pivot)));
      part->name.back() = name;
    } else {
      for (const Node node : side) hang(piece, node, pivot);
      assembly_->record(name, vertex_at(piece, pivot), value);
      list_crossing(piece, side);
    }

    replace(piece, vertex, side, value);
    return part;
  }

  /// Changes the piece as `split` does, and makes nothing of the side.
  void drop(Piece<Cap>& piece, Node vertex, std::span<const Node> side, Cap value) {
    list_crossing(piece, side);
    replace(piece, vertex, side, value);
  }

  /// Takes the hanging trees off a piece that has not started, and returns how many nodes went.
  Node peel(Piece<Cap>& piece) {
    ResidualNetwork<Cap>& network = piece.flow.network;
    Node count = 0;
    monitor_->for_each_index(piece.size(), [&](Node node) {
      while (network.range(node).size() == 1 && piece.is_unsettled(node)) {
        const auto [parent, mate, weight] = piece.arcs(node).front();
        assembly_->record(piece.name[node], vertex_at(piece, parent), weight);
        piece.role[node] = Role::gone;
        network.remove(node, network.range(node).begin);
        network.remove(parent, mate);
        piece.degree[parent] -= weight;
        node = parent;
        ++count;
      }
    });
    piece.change_live_arcs(2 * static_cast<std::size_t>(count), 0);
    return count;
  }

  /// Takes a block out of a piece that has not started. All the block's edges to the rest end at
  /// `hinge`, which is the pivot of the new piece.
  Piece<Cap> detach(Piece<Cap>& piece, std::span<const Node> block, Node hinge) {
    Piece<Cap> part = copy(piece, block, true);
    part.pivot = count_of(block);
    part.name.back() = piece.name[hinge];
    for (const ArcId id : crossing_) piece.flow.network.remove(hinge, piece.flow.network[id].mate);
    for (const Node node : block) piece.role[node] = Role::gone;
    piece.degree[hinge] -= part.degree.back();
    piece.change_live_arcs(part.live_arcs(), 0);
    return part;
  }

  /// The same piece without the nodes and arcs that have gone, numbered in patches. The old one is
  /// spoilt.
  Piece<Cap> compact(Piece<Cap>& piece) {
    Piece<Cap> fresh = copy(piece, nodes_in_patches(piece, *monitor_), false);
    fresh.pivot = 0;
    return fresh;
  }

  /// For a piece whose terminals are all settled.
  void finish(const Piece<Cap>& piece) {
    monitor_->for_each_index(piece.size(), [&](Node node) { hang(piece, node, piece.pivot); });
  }

 private:
  static Node vertex_at(const Piece<Cap>& piece, Node node) {
    return TreeAssembly<Cap>::vertex_of(piece.name[node]);
  }

  void hang(const Piece<Cap>& piece, Node node, Node pivot) {
    if (node == pivot || piece.role[node] == Role::gone) return;
    assembly_->record(piece.name[node], vertex_at(piece, pivot),
                      piece.role[node] == Role::settled ? piece.degree[node] : 0);
  }

  /// Numbers the nodes in `index_`, and returns how many arcs they have.
  std::size_t enter(const Piece<Cap>& piece, std::span<const Node> nodes) {
    if (count_of(index_) < piece.size()) index_.resize(piece.size(), no_node);
    std::size_t num_arcs = 0;
    for (Node node = 0; node < count_of(nodes); ++node) {
      index_[nodes[node]] = node;
      num_arcs += piece.arcs(nodes[node]).size();
    }
    crossing_.clear();
    return num_arcs;
  }

  void leave(std::span<const Node> nodes) {
    for (const Node node : nodes) index_[node] = no_node;
  }

  void list_crossing(const Piece<Cap>& piece, std::span<const Node> side) {
    monitor_->tick(enter(piece, side));
    for (const Node node : side) {
      const ArcRange range = piece.flow.network.range(node);
      for (ArcId id = range.begin; id < range.end; ++id) {
        if (index_[piece.flow.network[id].head] == no_node) crossing_.push_back(id);
      }
    }
    leave(side);
  }

  /// Lists the crossing arcs too. In the copy they lead to a contracted node, which is its last
  /// node.
  Piece<Cap> copy(Piece<Cap>& piece, std::span<const Node> nodes, bool with_contracted) {
    Piece<Cap> part(copy_arcs(piece, nodes, with_contracted));
    for (Node node = 0; node < count_of(nodes); ++node) {
      part.name[node] = piece.name[nodes[node]];
      part.degree[node] = piece.degree[nodes[node]];
      part.role[node] = piece.is_unsettled(nodes[node]) ? Role::waiting : piece.role[nodes[node]];
    }
    if (with_contracted) {
      part.role.back() = Role::settled;
      part.degree.back() = part.flow.network.weight_at(count_of(nodes));
    }
    return part;
  }

  [[gnu::flatten]] ArcLists<Cap> copy_arcs(Piece<Cap>& piece, std::span<const Node> nodes,
                                           bool with_contracted) {
    ResidualNetwork<Cap>& network = piece.flow.network;
    const std::size_t most_arcs = enter(piece, nodes) + nodes.size();
    const Node contracted = count_of(nodes);
    ArcLists<Cap> lists{Buffer<ArcRange>(nodes.size() + (with_contracted ? 1 : 0)), {}};
    Buffer<Arc<Cap>>& arcs = lists.arcs;
    arcs.reserve(most_arcs + (most_arcs / 2));
    arcs.resize(most_arcs);
    from_contracted_.clear();
    ArcId end = 0;
    for (Node node = 0; node < contracted; ++node) {
      const ArcRange range = network.range(nodes[node]);
      lists.ranges[node].begin = end;
      Cap leaving = 0;
      for (ArcId id = range.begin; id < range.end; ++id) {
        const auto [old_head, mate, weight] = network[id];
        const Node head = index_[old_head];
        if (head == no_node) {
          crossing_.push_back(id);
          leaving += weight;
          continue;
        }
        // The first arc of a pair to be copied leaves its new id with the other.
        (head > node ? network.mate_of(mate) : arcs[mate].mate) = end;
        arcs[end++] = {head, mate, weight};
      }
      if (leaving > 0) {
        from_contracted_.push_back({node, end, leaving});
        arcs[end++] = {contracted, 0, leaving};
      }
      lists.ranges[node].end = end;
      monitor_->tick(1 + range.size());
    }
    if (with_contracted)
      lists.ranges.back() = {end, end + static_cast<ArcId>(from_contracted_.size())};
    for (const Arc<Cap>& arc : from_contracted_) {
      arcs[arc.mate].mate = end;
      arcs[end++] = arc;
    }
    arcs.resize(end);
    leave(nodes);
    return lists;
  }

  /// Settles a contracted node in the place of `side`. It has the id of the side's pivot.
  void replace(Piece<Cap>& piece, Node vertex, std::span<const Node> side, Cap value) {
    const bool vertex_moves = std::ranges::find(side, vertex) != side.end();
    const Node contracted = vertex_moves ? vertex : piece.pivot;
    contract(piece, side, contracted);
    piece.name[contracted] = TreeAssembly<Cap>::other_end(piece.name[vertex]);
    piece.degree[contracted] = value;
    // The sinks are all with the old pivot, so the sink capacity that they gave across the cut is
    // gone.
    for (const Arc<Cap>& arc : piece.arcs(contracted)) {
      if (!vertex_moves) piece.flow.balance[arc.head] = 0;
      if (piece.flow.is_sink(arc.head)) piece.flow.balance[contracted] -= arc.residual;
    }
    if (!vertex_moves) piece.set_pivot(vertex, *monitor_);
    piece.settle(contracted, *monitor_);
  }

  /// Puts the contracted node at the far ends of the crossing arcs.
  void contract(Piece<Cap>& piece, std::span<const Node> side, Node contracted) {
    ResidualNetwork<Cap>& network = piece.flow.network;
    std::size_t side_arcs = 0;
    for (const Node node : side) {
      side_arcs += piece.arcs(node).size();
      piece.role[node] = Role::gone;
    }
    piece.flow.renew(contracted);
    const ArcId first = network.range(contracted).begin;
    for (const ArcId id : crossing_) {
      const auto [head, mate, weight] = network[id];
      if (index_[head] == no_node) {
        index_[head] = static_cast<Node>(network.redirect(head, mate, contracted) - first);
      } else {
        network.merge_into(first + index_[head], head, mate);
      }
    }
    for (const Arc<Cap>& arc : piece.arcs(contracted)) index_[arc.head] = no_node;
    piece.change_live_arcs(side_arcs + crossing_.size(), 2 * piece.arcs(contracted).size());
    monitor_->tick(crossing_.size());
  }

  TreeAssembly<Cap>* assembly_;
  Monitor* monitor_;
  Buffer<Node> index_;  // all `no_node` between calls
  std::vector<ArcId> crossing_;
  std::vector<Arc<Cap>> from_contracted_;
};

}  // namespace ghcore::detail::local
