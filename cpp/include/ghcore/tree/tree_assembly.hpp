#pragma once

#include "ghcore/support/buffer.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail {

/// Gathers a tree from the finished parts of a partition tree, in any order and on any threads.
///
/// Each node of a part has a *name*, which is one end of a tree edge. Once the part is finished,
/// the node is recorded with the vertex that it hangs on. A vertex is the lower end of an edge of
/// its own, and the two contracted nodes of a cut are the two ends of one edge.
template <Capacity Cap>
class TreeAssembly {
 public:
  explicit TreeAssembly(Node num_vertices) : edges_(num_vertices) {
    for (Node vertex = 0; vertex < num_vertices; ++vertex) edges_[vertex] = {vertex, no_node, 0};
  }

  static Node name_of(Node vertex) { return 2 * vertex; }
  static Node vertex_of(Node name) { return name / 2; }
  static Node other_end(Node name) { return name ^ 1; }

  /// The name of one contracted node of a new cut. Threads can't call this. They give a cut the
  /// edge of the vertex that it makes a pivot, since a pivot hangs on nothing.
  Node add_cut(Cap weight) {
    edges_.push_back({no_node, no_node, weight});
    return name_of(count_of(edges_) - 1);
  }

  /// Ends an edge at a vertex.
  void record(Node name, Node vertex) {
    (name % 2 == 1 ? edges_[vertex_of(name)].u : edges_[vertex_of(name)].v) = vertex;
  }

  /// The same with the edge's weight, on which its two ends agree.
  void record(Node name, Node vertex, Cap weight) {
    record(name, vertex);
    if (name % 2 == 0) edges_[vertex_of(name)].weight = weight;
  }

  template <Capacity Weight = Cap>
  [[nodiscard]] TreeEdges<Weight> tree_edges() const {
    TreeEdges<Weight> edges;
    edges.reserve(edges_.size());
    for (const auto [u, v, weight] : edges_) {
      if (v != no_node) edges.push_back({u, v, weight});
    }
    return edges;
  }

 private:
  struct Link {
    Node u;
    Node v;
    Cap weight;
  };

  Buffer<Link> edges_;
};

}  // namespace ghcore::detail
