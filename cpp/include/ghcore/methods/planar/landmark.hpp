#pragma once

#include <algorithm>
#include <span>

#include "ghcore/methods/planar/dual.hpp"
#include "ghcore/methods/planar/min_queue.hpp"

namespace ghcore::detail::planar {

/// The distances from one wide face, such as the outside of a wheel. Contractions only lengthen
/// paths, so they stay lower bounds, and can show at once that no light cycle uses the face.
template <Capacity Cap>
class Landmark {
 public:
  /// `no_face` before the first `measure`.
  [[nodiscard]] Face face() const { return face_; }

  void forget() { face_ = no_face; }

  /// A cycle leaves the face by one edge and returns by another, so this keeps two ways to each
  /// face, which start with different edges.
  void measure(const Dual<Cap>& dual, Face face, Monitor& monitor) {
    face_ = face;
    ways_.assign(dual.num_faces(), Ways{});
    MinQueue<Entry> queue;
    for (queue.push({0, face, no_edge}); !queue.empty();) {
      const Entry entry = queue.pop();
      if (entry.face != face) {
        Ways& ways = ways_[entry.face];
        if (!ways.is_open_to(entry.first_edge)) continue;
        (ways.first_edge == no_edge ? ways.shortest : ways.other) = entry.key;
        if (ways.first_edge == no_edge) ways.first_edge = entry.first_edge;
      }
      const auto& row = dual.row(entry.face);
      monitor.tick(1 + row.size);
      for (const auto& arc : std::span(dual.arcs(row), row.size)) {
        const auto head = static_cast<Face>(arc.head / 2);
        const EdgeId first_edge = entry.face == face ? arc.dart / 2 : entry.first_edge;
        if (head != face && ways_[head].is_open_to(first_edge)) {
          queue.push({entry.key + arc.weight, head, first_edge});
        }
      }
    }
  }

  /// No simple cycle through the edge and the landmark is shorter, without the edge itself. The
  /// edge lies between `near` and `far`.
  [[nodiscard]] Cap least_rest(EdgeId edge, Face near, Face far) const {
    if (near == far) return 0;
    if (near == face_ || far == face_) {
      const Ways& ways = ways_[near == face_ ? far : near];
      return ways.first_edge == edge ? ways.other : ways.shortest;
    }
    const Ways& a = ways_[near];
    const Ways& b = ways_[far];
    if (a.first_edge != b.first_edge) return a.shortest + b.shortest;
    return std::min(a.shortest + b.other, a.other + b.shortest);
  }

 private:
  static constexpr Cap no_way = unlimited<Cap> / 2;

  struct Entry {
    Cap key;
    Face face;
    EdgeId first_edge;
  };

  struct Ways {
    Cap shortest = no_way;
    Cap other = no_way;
    EdgeId first_edge = no_edge;  // of the shortest

    [[nodiscard]] bool is_open_to(EdgeId edge) const {
      return other == no_way && edge != first_edge;
    }
  };

  Face face_ = no_face;
  Buffer<Ways> ways_;
};

}  // namespace ghcore::detail::planar
