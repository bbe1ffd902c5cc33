#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/methods/planar/cycle_search.hpp"
#include "ghcore/methods/planar/job.hpp"
#include "ghcore/methods/planar/piece.hpp"

namespace ghcore::detail::planar {

/// Reif's divide and conquer, for a minimum cut between two nodes that are far apart.
///
/// Every such cut meets a shortest path of the dual that leads from one node to the other. No
/// minimum cut needs to cross the lightest one through the middle face of that path. So each half
/// of the path keeps only its own side of that cut.
template <Capacity Cap>
class Bisection {
 public:
  Bisection(const Piece<Cap>& piece, Job<Cap>& job)
      : piece_(&piece), job_(&job), search_(dual_, job.monitor()) {}

  /// Lowers `bound` to the weight of a minimum cut between the ends of `path`, if that is less, and
  /// then sets `cut` to its darts. The piece's dual has the path marked.
  void solve(std::span<const Dart> path, Cap& bound, std::vector<Dart>& cut) {
    Numbers faces(piece_->dual().num_faces());
    Numbers nodes(piece_->num_nodes());
    // Merges can split the dual at a cut node. The path goes through each part in one stretch.
    for (std::size_t first = 0, last = 0; first < path.size(); first = ++last) {
      Band band = component(piece_->dual().face(path[first]), faces, nodes);
      while (last + 1 < path.size() && faces.has(piece_->dual().face(path[last + 1]))) ++last;
      band.source = nodes.of(piece_->tail(path[first]));
      band.sink = nodes.of(piece_->head(path[last]));
      trace_spine(band, faces.of(piece_->dual().face(path[last])));
      faces.clear();
      nodes.clear();
      bands_.push_back(std::move(band));
      while (!bands_.empty() && !job_->is_over_budget()) halve(bound, cut);
    }
  }

 private:
  /// Numbers items in the order in which they are first asked for.
  struct Numbers {
    explicit Numbers(std::int32_t count) : number(count, -1) {}

    [[nodiscard]] bool has(std::int32_t item) const { return number[item] >= 0; }

    std::int32_t of(std::int32_t item) {
      if (has(item)) return number[item];
      items.push_back(item);
      return number[item] = count_of(items) - 1;
    }

    void clear() {
      for (; !items.empty(); items.pop_back()) number[items.back()] = -1;
    }

    std::vector<std::int32_t> number;
    std::vector<std::int32_t> items;
  };

  /// The part of the piece between two cuts.
  struct Band {
    PlaneGraph<Cap> plane;      // without names
    std::vector<Dart> origins;  // of each edge, in the piece
    std::vector<Face> spine;    // the faces of the shortest path that are left to try
    Node num_nodes = 0;
    Node source = 0;
    Node sink = 0;

    void add(Dart origin, Cap weight, Ends ends, Face near, Face far) {
      origins.push_back(origin);
      plane.ends.push_back(ends);
      plane.weights.push_back(weight);
      plane.embedding.face.push_back(near);
      plane.embedding.face.push_back(far);
    }
  };

  Band component(Face start, Numbers& faces, Numbers& nodes) const {
    const Dual<Cap>& dual = piece_->dual();
    Band band;
    for (Face face = faces.of(start); face < count_of(faces.items); ++face) {
      const auto& row = dual.row(faces.items[face]);
      job_->monitor().tick(row.size);
      for (const auto& arc : std::span(dual.arcs(row), row.size)) {
        const Face far = faces.of(static_cast<Face>(arc.head / 2));
        if (arc.dart % 2 != 0) continue;
        const Ends ends{nodes.of(piece_->tail(arc.dart)), nodes.of(piece_->head(arc.dart))};
        band.add(arc.dart, arc.weight, ends, face, far);
      }
    }
    band.num_nodes = count_of(nodes.items);
    band.plane.embedding.num_faces = count_of(faces.items);
    return band;
  }

  /// The spine starts at face 0, which is at the source.
  void trace_spine(Band& band, Face at_sink) {
    load(band);
    Cap length = no_limit;
    search_.shorten(0, Dual<Cap>::state_of(at_sink), length, walk_);
    band.spine.assign(1, 0);
    for (const Dart dart : walk_) band.spine.push_back(dual_.face(dart ^ 1));
  }

  void load(const Band& band) {
    dual_.load(band.plane, job_->monitor());
    search_.reset();
  }

  void halve(Cap& bound, std::vector<Dart>& cut) {
    const Band band = std::move(bands_.back());
    bands_.pop_back();
    ++job_->counts.bisections;
    load(band);
    job_->monitor().for_each_index(count_of(band.origins), [&](EdgeId edge) {
      if (piece_->dual().is_marked(band.origins[edge])) dual_.toggle_mark(2 * edge);
    });
    const std::span<const Face> spine = band.spine;
    const std::size_t middle = spine.size() / 2;
    const State start = Dual<Cap>::state_of(spine[middle]);
    // A last face needs no cut to divide by, only one that is the best so far.
    Cap length = spine.size() == 1 ? bound : no_limit;
    if (!search_.shorten(start, start + 1, length, walk_)) return;

    // A walk that leads out to a cycle and back is no cut, but a lighter one will replace it.
    if (length < bound) {
      bound = length;
      cut.clear();
      for (const Dart dart : walk_) cut.push_back(band.origins[dart / 2]);
    }
    DisjointSets parts = parts_between(band);
    keep(band, parts, parts.find(band.sink), spine.first(middle), bound);
    keep(band, parts, parts.find(band.source), spine.subspan(middle + 1), bound);
  }

  /// The components that are left without the edges of the last walk.
  DisjointSets parts_between(const Band& band) {
    std::vector<bool> is_cut(band.origins.size(), false);
    for (const Dart dart : walk_) is_cut[dart / 2] = true;
    DisjointSets parts(band.num_nodes);
    job_->monitor().for_each_index(band.origins.size(), [&](std::size_t edge) {
      const Node u = parts.find(band.plane.ends[edge].u);
      const Node v = parts.find(band.plane.ends[edge].v);
      if (u != v && !is_cut[edge]) parts.join(u, v);
    });
    return parts;
  }

  /// Queues the band with one part contracted, for these faces of its spine.
  void keep(const Band& band, DisjointSets& parts, Node contracted, std::span<const Face> spine,
            Cap bound) {
    if (spine.empty()) return;
    Numbers faces(band.plane.embedding.num_faces);
    Numbers nodes(band.num_nodes);
    const auto image = [&](Node node) {
      return nodes.of(parts.find(node) == contracted ? contracted : node);
    };
    Band half;
    half.source = image(band.source);
    half.sink = image(band.sink);
    Cap certain = 0;  // the edges from source to sink, which every cut has
    job_->monitor().for_each_index(band.origins.size(), [&](std::size_t edge) {
      const Ends ends{image(band.plane.ends[edge].u), image(band.plane.ends[edge].v)};
      if (ends.u == ends.v) return;
      if (std::max(ends.u, ends.v) == half.sink) certain += band.plane.weights[edge];
      const Face near = faces.of(band.plane.embedding.face[2 * edge]);
      const Face far = faces.of(band.plane.embedding.face[(2 * edge) + 1]);
      half.add(band.origins[edge], band.plane.weights[edge], ends, near, far);
    });
    for (const Face face : spine) {
      if (faces.has(face)) half.spine.push_back(faces.of(face));
    }
    half.num_nodes = count_of(nodes.items);
    half.plane.embedding.num_faces = count_of(faces.items);
    if (certain < bound && !half.spine.empty()) bands_.push_back(std::move(half));
  }

  /// A walk has no edge more than twice.
  static constexpr Cap no_limit = (2 * max_total_weight<Cap>)+1;

  const Piece<Cap>* piece_;
  Job<Cap>* job_;
  Dual<Cap> dual_;
  CycleSearch<Cap> search_;
  std::vector<Band> bands_;
  std::vector<Dart> walk_;
};

}  // namespace ghcore::detail::planar
