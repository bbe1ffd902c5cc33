#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>

#include "ghcore/graph/left_right.hpp"
#include "ghcore/graph/palm_tree.hpp"

namespace ghcore::detail {

/// One end of an edge. Edge e has the darts 2e and 2e + 1.
using Dart = std::int32_t;
inline constexpr Dart no_dart = -1;

using Face = std::int32_t;
inline constexpr Face no_face = -1;

/// The faces of a drawing without crossings. Each component has an outer face of its own.
struct Embedding {
  Face num_faces = 0;
  Buffer<Face> face;  ///< Of each dart, so an edge's two darts name the faces on its two sides.
};

/// For each dart, the next one clockwise around its node. Dart 2e is at the start of the arc e.
inline Buffer<Dart> rotations(const PalmTree& tree, const LeftRight& sides, Monitor& monitor) {
  Buffer<Dart> next(2 * static_cast<std::size_t>(tree.num_edges()));
  const auto insert_after = [&](Dart before, Dart dart) {
    next[dart] = next[before];
    next[before] = dart;
  };
  // A node's ring starts with the dart to its parent, or at a root with its last arc.
  Buffer<Dart> before_child(tree.num_nodes());
  monitor.for_each_index(tree.num_nodes(), [&](Node node) {
    const std::span<const EdgeId> leaving = tree.leaving(node);
    const EdgeId parent = tree.parent_edge(node);
    if (parent == no_edge && leaving.empty()) return;
    const Dart start = parent == no_edge ? 2 * leaving.back() : (2 * parent) + 1;
    Dart last = before_child[node] = start;
    for (const EdgeId edge : leaving) last = next[last] = 2 * edge;
    if (parent != no_edge) next[last] = start;
  });
  // A back arc arrives beside the child that it came through: on the right inside the earlier
  // ones, and on the left outside them.
  Buffer<Dart> child(tree.num_nodes());
  std::ignore = tree.walk(
      [&](EdgeId edge) {
        const PalmTree::Arc& arc = tree.arc(edge);
        if (tree.is_in_tree(edge)) {
          child[arc.from] = 2 * edge;
          Dart& before = before_child[arc.from];
          while (next[before] != 2 * edge) before = next[before];
        } else {
          insert_after(sides.is_left(edge) ? before_child[arc.to] : child[arc.to], (2 * edge) + 1);
        }
      },
      [](EdgeId /*edge*/) { return true; });
  return next;
}

/// By Euler's formula, no simple graph with more edges is planar.
inline bool has_too_many_edges(Node num_nodes, std::size_t num_edges) {
  return num_nodes >= 3 && num_edges > (3 * static_cast<std::size_t>(num_nodes)) - 6;
}

/// Embeds a simple graph in linear time, or returns nothing if it is not planar. Faces are numbered
/// in the order of their first edges.
inline std::optional<Embedding> planar_embedding(Node num_nodes, std::span<const Ends> edges,
                                                 Monitor& monitor) {
  if (has_too_many_edges(num_nodes, edges.size())) return std::nullopt;
  PalmTree tree(num_nodes, edges, monitor);
  LeftRight sides(tree, monitor);
  if (!sides.choose_sides()) return std::nullopt;
  const Buffer<Dart> next = rotations(tree, sides, monitor);
  Embedding embedding{0, Buffer<Face>(next.size(), no_face)};
  monitor.for_each_index(count_of(next), [&](Dart dart) {
    if (embedding.face[dart] != no_face) return;
    for (; embedding.face[dart] == no_face; dart = next[dart ^ 1]) {
      embedding.face[dart] = embedding.num_faces;
    }
    ++embedding.num_faces;
  });
  return embedding;
}

}  // namespace ghcore::detail
