#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/methods/planar/piece.hpp"

namespace ghcore::detail::planar {

/// Lists and copies the smaller side of a cut, in time for that side alone.
template <Capacity Cap>
class Sides {
 public:
  explicit Sides(const Piece<Cap>& piece) : piece_(&piece) {}

  /// Call it after the piece is loaded.
  void reset() {
    mark_.assign(piece_->num_nodes(), unseen);
    is_cut_.assign(piece_->num_edges(), 0);
    new_face_.assign(piece_->dual().num_faces(), no_face);
  }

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
        copy.weights.push_back(piece_->weight(dart));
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

  Face copy_face(Dart dart) {
    const Face face = piece_->dual().face(dart);
    if (new_face_[face] == no_face) {
      new_face_[face] = count_of(old_faces_);
      old_faces_.push_back(face);
    }
    return new_face_[face];
  }

  const Piece<Cap>* piece_;
  Buffer<std::int32_t> mark_;  // whether a node is seen, or its number in a copy
  Buffer<std::uint8_t> is_cut_;
  Buffer<Face> new_face_;
  std::vector<Face> old_faces_;
  std::array<Side, 2> sides_;
};

}  // namespace ghcore::detail::planar
