#pragma once

#include <cstddef>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail::local {

/// Gathers the tree from finished pieces, in any order and on any threads.
///
/// Every vertex but the first pivot owns one tree edge, and the *name* of a node is an end of such
/// an edge. A leaf's edge runs from itself to its last pivot. A vertex that splits a piece becomes
/// a pivot and needs no name any more, so the two contracted nodes take the ends of its edge.
template <Capacity Cap>
class TreeAssembly {
 public:
  explicit TreeAssembly(Node num_vertices) : edges_(num_vertices) {}

  static Node name_of(Node vertex) { return 2 * vertex; }
  static Node vertex_of(Node name) { return name / 2; }
  static Node other_end(Node name) { return name ^ 1; }

  /// Before any piece is finished.
  void reset(Node vertex) { edges_[vertex] = {vertex, no_node, 0}; }

  /// Ends an edge at the pivot of this name.
  void record(Node name, Node pivot_name, Cap cut) {
    Link& edge = edges_[vertex_of(name)];
    if (name % 2 == 1) {
      edge.u = vertex_of(pivot_name);
    } else {
      edge.v = vertex_of(pivot_name);
      edge.weight = cut;
    }
  }

  void record(const Piece<Cap>& piece, Node node, Node pivot) {
    if (node == pivot || piece.role[node] == Role::gone) return;
    record(piece.name[node], piece.name[pivot],
           piece.role[node] == Role::settled ? piece.degree[node] : 0);
  }

  template <Capacity Weight>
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

}  // namespace ghcore::detail::local
