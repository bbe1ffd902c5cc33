#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/methods/planar/dual.hpp"

namespace ghcore::detail::planar {

/// A plane graph and its dual, kept in step while nodes merge. The cuts of the graph that have
/// connected sides are the simple cycles of the dual.
template <Capacity Cap>
class Piece {
 public:
  struct Vertex {
    Cap degree;
    Dart first;  ///< Any dart of its ring, if it has one.
    Dart size;
  };

  explicit Piece(Monitor& monitor) : monitor_(&monitor) {}

  void load(const PlaneGraph<Cap>& plane) {
    dual_.load(plane, *monitor_);
    vertices_.assign(plane.names.size(), Vertex{0, no_dart, 0});
    edges_.resize(plane.ends.size());
    monitor_->for_each_index(count_of(plane.ends), [&](EdgeId edge) {
      const auto [u, v] = plane.ends[edge];
      edges_[edge].weight = plane.weights[edge];
      attach(2 * edge, u);
      attach((2 * edge) + 1, v);
      vertices_[u].degree += plane.weights[edge];
      vertices_[v].degree += plane.weights[edge];
    });
    monitor_->for_each_index(dual_.num_faces(), [&](Face face) { join_parallel_edges(face); });
    changed_.clear();
  }

  [[nodiscard]] Node num_nodes() const { return count_of(vertices_); }
  [[nodiscard]] EdgeId num_edges() const { return count_of(edges_); }  ///< As loaded.
  [[nodiscard]] const Vertex& operator[](Node node) const { return vertices_[node]; }
  [[nodiscard]] Node tail(Dart dart) const { return link(dart).tail; }
  [[nodiscard]] Node head(Dart dart) const { return link(dart ^ 1).tail; }
  [[nodiscard]] Dart next(Dart dart) const { return link(dart).next; }
  [[nodiscard]] Cap weight(Dart dart) const { return edges_[dart >> 1].weight; }
  [[nodiscard]] Dual<Cap>& dual() { return dual_; }
  [[nodiscard]] const Dual<Cap>& dual() const { return dual_; }

  /// The nodes that merges gave a heavier edge or a lighter degree. The caller empties the list.
  [[nodiscard]] std::vector<Node>& changed() { return changed_; }

  /// Calls `visit(dart)` for each dart that leaves the node.
  template <class Visit>
  void for_each_dart(Node node, Visit visit) const {
    monitor_->tick(vertices_[node].size);
    Dart dart = vertices_[node].first;
    for (Dart left = vertices_[node].size; left > 0; --left, dart = next(dart)) visit(dart);
  }

  /// Makes the ring of the dart's tail start there.
  void turn_to(Dart dart) { vertices_[tail(dart)].first = dart; }

  /// Merges `node` into `into`, in time for the edges of `node` alone.
  void merge(Node node, Node into) {
    monitor_->tick(vertices_[node].size);
    vertices_[into].degree += vertices_[node].degree;
    Dart following = vertices_[node].first;
    for (Dart left = vertices_[node].size; left > 0; --left) {
      const Dart dart = std::exchange(following, next(following));
      if (head(dart) != into) {
        attach(dart, into);
        continue;
      }
      vertices_[into].degree -= 2 * weight(dart);
      detach(dart ^ 1);
      const Face near = dual_.face(dart);
      const Face far = dual_.face(dart ^ 1);
      dual_.remove(dart, near);
      dual_.remove(dart ^ 1, far);
      shrunk_.push_back(near);
      shrunk_.push_back(far);
    }
    vertices_[node] = {0, no_dart, 0};
    for (; !shrunk_.empty(); shrunk_.pop_back()) join_parallel_edges(shrunk_.back());
    changed_.push_back(into);
  }

 private:
  /// The darts of a node form a ring, in no special order.
  struct Link {
    Node tail;
    Dart next;
    Dart previous;
  };

  struct Links {
    std::array<Link, 2> ends;
    Cap weight;  // as in the dual, where a walk would miss the cache for it
  };

  [[nodiscard]] Link& link(Dart dart) { return edges_[dart >> 1].ends[dart & 1]; }
  [[nodiscard]] const Link& link(Dart dart) const { return edges_[dart >> 1].ends[dart & 1]; }

  void attach(Dart dart, Node node) {
    Vertex& vertex = vertices_[node];
    if (vertex.size++ == 0) {
      vertex.first = dart;
      link(dart) = {node, dart, dart};
      return;
    }
    const Dart last = std::exchange(link(vertex.first).previous, dart);
    link(last).next = dart;
    link(dart) = {node, vertex.first, last};
  }

  void detach(Dart dart) {
    const Link gone = link(dart);
    link(gone.previous).next = gone.next;
    link(gone.next).previous = gone.previous;
    vertices_[gone.tail].first = gone.next;
    --vertices_[gone.tail].size;
  }

  void join_parallel_edges(Face face) {
    const auto& row = dual_.row(face);
    if (row.size != 2) return;
    const Dart kept = dual_.arcs(row)[0].dart;
    const Dart dropped = dual_.arcs(row)[1].dart;
    if (kept == (dropped ^ 1)) return;  // a bridge
    dual_.dissolve(face, kept, dropped, edges_[kept / 2].weight += weight(dropped));
    detach(dropped);
    detach(dropped ^ 1);
    changed_.push_back(tail(kept));
    changed_.push_back(head(kept));
  }

  Monitor* monitor_;
  Dual<Cap> dual_;
  Buffer<Vertex> vertices_;
  Buffer<Links> edges_;
  std::vector<Face> shrunk_;
  std::vector<Node> changed_;
};

}  // namespace ghcore::detail::planar
