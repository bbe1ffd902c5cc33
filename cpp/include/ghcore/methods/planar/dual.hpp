#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "ghcore/graph/plane_graph.hpp"

namespace ghcore::detail::planar {

/// A face with more edges is *wide*, and so is a node. A search reads a narrow one whole, which is
/// cheaper for each edge. It reads a wide one only as far as it must.
inline constexpr std::int32_t widest_narrow = 32;

/// Twice a face, plus the parity of the marked edges on the way to it.
using State = std::uint32_t;

/// The dual of a plane graph: an arc crosses each edge, in each direction, from face to face.
///
/// Contracting an edge of the graph removes its arcs, so no row ever grows. The row of a wide face
/// is a binary heap by `rank`.
template <Capacity Cap>
class Dual {
 public:
  struct Arc {
    Cap weight;
    State head;
    Dart dart;
  };

  struct Row {
    Dart first;
    Dart size;
    bool is_wide;
  };

  void load(const PlaneGraph<Cap>& plane, Monitor& monitor) {
    const Buffer<Face>& face = plane.embedding.face;
    wall_ = plane.embedding.num_faces;
    rows_.assign(static_cast<std::size_t>(wall_) + 2, Row{0, 0, false});
    rows_.back().is_wide = true;
    arcs_.resize(face.size());
    slot_.resize(face.size());
    monitor.for_each_index(count_of(face), [&](Dart dart) { ++rows_[face[dart]].size; });
    Dart first = 0;
    monitor.for_each_index(wall_, [&](Face at) {
      const Dart size = rows_[at].size;
      rows_[at] = {first, 0, size > widest_narrow};
      first += size;
    });
    monitor.for_each_index(count_of(face), [&](Dart dart) {
      Row& row = rows_[face[dart]];
      put(row, row.size++, {plane.weights[dart / 2], state_of(face[dart ^ 1]), dart});
    });
  }

  static State state_of(Face face) { return 2 * static_cast<State>(face); }

  [[nodiscard]] Face num_faces() const { return wall_; }
  [[nodiscard]] const Row& row(Face face) const { return rows_[face]; }
  [[nodiscard]] const Arc* arcs(const Row& row) const { return arcs_.data() + row.first; }
  [[nodiscard]] Face face(Dart dart) const {
    return static_cast<Face>(arcs_[slot_[dart ^ 1]].head / 2);
  }

  /// Twice the length that a search must reach to read an arc of a wide face. Two searches can each
  /// put off an arc between two wide faces, so each of them answers for only half of it.
  [[nodiscard]] Cap rank(const Arc& arc) const {
    return rows_[arc.head / 2].is_wide ? arc.weight : 2 * arc.weight;
  }

  /// Flips whether the edge's arcs change the parity.
  void toggle_mark(Dart dart) {
    for (const Dart end : {dart, dart ^ 1}) arcs_[slot_[end]].head ^= 1U;
  }

  [[nodiscard]] bool is_marked(Dart dart) const { return (arcs_[slot_[dart]].head & 1U) != 0; }

  /// Leads an arc to a wall, which is one of two faces from `num_faces()` on that no search enters.
  /// Its rank stays. Returns the head that `open` needs.
  State close(Dart dart) {
    State& head = arcs_[slot_[dart]].head;
    return std::exchange(head, state_of(wall_ + (rows_[head / 2].is_wide ? 1 : 0)));
  }

  void open(Dart dart, State head) { arcs_[slot_[dart]].head = head; }

  /// Removes the arc of `dart`, which leaves `from`.
  void remove(Dart dart, Face from) {
    Row& row = rows_[from];
    const Dart at = slot_[dart] - row.first;
    if (at < --row.size) put(row, at, arcs_[row.first + row.size]);
  }

  /// Removes a face that lies between two parallel edges. The edge of `kept` gets their sum.
  void dissolve(Face between, Dart kept, Dart dropped, Cap sum) {
    const Face near = face(kept ^ 1);
    const Face far = face(dropped ^ 1);
    rows_[between].size = 0;
    put(rows_[near], slot_[kept ^ 1] - rows_[near].first, {sum, state_of(far), kept ^ 1});
    put(rows_[far], slot_[dropped ^ 1] - rows_[far].first, {sum, state_of(near), kept});
  }

 private:
  /// Writes over a place of a row, and keeps a wide row a heap.
  void put(const Row& row, Dart at, Arc arc) {
    if (row.is_wide) at = make_room(row, at, rank(arc));
    arcs_[row.first + at] = arc;
    slot_[arc.dart] = row.first + at;
  }

  /// Moves the hole at `at` to where an arc of this rank belongs.
  Dart make_room(const Row& row, Dart at, Cap new_rank) {
    Arc* const heap = arcs_.data() + row.first;
    const auto fill_from = [&](Dart other) {
      heap[at] = heap[other];
      slot_[heap[at].dart] = row.first + at;
      at = other;
    };
    while (at > 0 && rank(heap[(at - 1) / 2]) > new_rank) fill_from((at - 1) / 2);
    while (at < row.size / 2) {
      Dart child = (2 * at) + 1;
      if (child + 1 < row.size && rank(heap[child + 1]) < rank(heap[child])) ++child;
      if (rank(heap[child]) >= new_rank) break;
      fill_from(child);
    }
    return at;
  }

  Buffer<Row> rows_;
  Buffer<Arc> arcs_;
  Buffer<Dart> slot_;  // of each dart, in arcs_
  Face wall_ = 0;
};

}  // namespace ghcore::detail::planar
