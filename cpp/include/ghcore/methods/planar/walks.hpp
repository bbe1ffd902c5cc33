#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/methods/planar/piece.hpp"

namespace ghcore::detail::planar {

/// Breadth-first searches in a piece itself, which cost only what they read.
template <Capacity Cap>
class Walks {
 public:
  Walks(Piece<Cap>& piece, Monitor& monitor) : piece_(&piece), monitor_(&monitor) {}

  /// Call it after the piece is loaded.
  void reset() {
    mark_.assign(piece_->num_nodes(), unseen);
    is_cut_.assign(piece_->num_edges(), 0);
    new_face_.assign(piece_->dual().num_faces(), no_face);
  }

  /// Sets `path` to the fewest darts that lead from `start` to another terminal, and returns that
  /// terminal. If there is none, `reached()` is the component.
  template <class IsTerminal>
  Node nearest_terminal(Node start, IsTerminal is_terminal, std::vector<Dart>& path) {
    std::vector<Node>& queue = sides_[0].nodes;
    queue.assign(1, start);
    mark_[start] = 0;
    Dart last = no_dart;
    for (std::size_t at = 0; at < queue.size() && last == no_dart; ++at) {
      last = scan(queue[at], is_terminal);
    }
    path.clear();
    for (Dart dart = last; dart != no_dart;) {
      path.push_back(dart);
      dart = piece_->tail(dart) == start ? no_dart : mark_[piece_->tail(dart)];
    }
    for (const Node node : queue) mark_[node] = unseen;
    return last == no_dart ? no_node : piece_->head(last);
  }

  [[nodiscard]] std::span<const Node> reached() const { return sides_[0].nodes; }

  /// The side of a cut between `s` and `t` that has fewer darts. It starts with `s` or `t`.
  std::span<const Node> smaller_side(Node s, Node t, std::span<const Dart> cut) {
    for (const Dart dart : cut) is_cut_[dart / 2] = 1;
    sides_[0].start(s);
    sides_[1].start(t);
    mark_[s] = mark_[t] = 0;
    const auto next_volume = [&](const Side& side) {
      return side.volume + (*piece_)[side.nodes[side.done]].size;
    };
    Side* side = nullptr;
    do {
      side = &sides_[next_volume(sides_[1]) < next_volume(sides_[0]) ? 1 : 0];
      side->volume = next_volume(*side);
      piece_->for_each_dart(side->nodes[side->done++], [&](Dart dart) {
        const Node head = piece_->head(dart);
        if (mark_[head] != unseen || is_cut_[dart / 2] != 0) return;
        mark_[head] = 0;
        side->nodes.push_back(head);
      });
    } while (side->done < side->nodes.size());
    for (const Dart dart : cut) is_cut_[dart / 2] = 0;
    for (const Side& each : sides_) {
      for (const Node node : each.nodes) mark_[node] = unseen;
    }
    return side->nodes;
  }

  /// Copies the edges and faces of a side, with all other nodes as one node after its own.
  void copy_side(std::span<const Node> side, PlaneGraph<Cap>& copy) {
    copy.ends.clear();
    copy.weights.clear();
    copy.embedding.face.clear();
    old_faces_.clear();
    for (Node at = 0; at < count_of(side); ++at) mark_[side[at]] = at;
    for (Node at = 0; at < count_of(side); ++at) {
      piece_->for_each_dart(side[at], [&](Dart dart) {
        const Node mark = mark_[piece_->head(dart)];
        if (mark != unseen && mark < at) return;
        copy.ends.push_back({at, mark == unseen ? count_of(side) : mark});
        copy.weights.push_back(piece_->dual().weight(dart));
        for (const Dart end : {dart, dart ^ 1}) copy.embedding.face.push_back(copy_face(end));
      });
    }
    copy.embedding.num_faces = count_of(old_faces_);
    for (const Face face : old_faces_) new_face_[face] = no_face;
    for (const Node node : side) mark_[node] = unseen;
  }

 private:
  static constexpr std::int32_t unseen = -1;

  struct Side {
    std::vector<Node> nodes;
    std::size_t done = 0;
    Dart volume = 0;

    void start(Node node) {
      nodes.assign(1, node);
      done = 0;
      volume = 0;
    }
  };

  /// Queues the node's new neighbours, and returns its heaviest dart to a terminal: the heavier the
  /// edge, the shorter the search for the rest of a cut through it.
  template <class IsTerminal>
  Dart scan(Node node, IsTerminal is_terminal) {
    const Dual<Cap>& dual = piece_->dual();
    Dart best = no_dart;
    Dart dart = (*piece_)[node].first;
    Dart read = 0;
    for (; read < (*piece_)[node].size; ++read, dart = piece_->next(dart)) {
      if (best != no_dart && read >= widest_narrow) {
        piece_->turn_to(dart);  // the next scan of this wide node starts with other darts
        break;
      }
      const Node head = piece_->head(dart);
      if (mark_[head] != unseen) continue;
      if (!is_terminal(head)) {
        mark_[head] = dart;
        sides_[0].nodes.push_back(head);
      } else if (best == no_dart || dual.weight(dart) > dual.weight(best)) {
        best = dart;
      }
    }
    monitor_->tick(1 + read);
    return best;
  }

  Face copy_face(Dart dart) {
    const Face face = piece_->dual().face(dart);
    if (new_face_[face] == no_face) {
      new_face_[face] = count_of(old_faces_);
      old_faces_.push_back(face);
    }
    return new_face_[face];
  }

  Piece<Cap>* piece_;
  Monitor* monitor_;
  Buffer<std::int32_t> mark_;  // of a seen node: the dart to it, or its number in a copy
  Buffer<std::uint8_t> is_cut_;
  Buffer<Face> new_face_;
  std::vector<Face> old_faces_;
  std::array<Side, 2> sides_;
};

}  // namespace ghcore::detail::planar
