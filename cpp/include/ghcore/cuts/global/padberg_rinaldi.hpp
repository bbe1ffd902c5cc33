#pragma once

// The four tests of Padberg and Rinaldi (1990), each in linear time.
//
// Tests 1 and 4 find nodes that no cut below the bound parts. Tests 2 and 3 find a node that can
// move across such a cut, to a neighbour, at no cost. Its side never runs empty, since no degree is
// below the bound. Two moves of one node could undo each other, so a node gets one in a round.

#include <algorithm>
#include <cstddef>
#include <vector>

#include "ghcore/cuts/global/round.hpp"
#include "ghcore/graph/adjacency.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::global {

/// Test 1: an edge that weighs as much as the bound.
template <Capacity Cap>
void merge_heavy_edges(Round<Cap>& round, Monitor& monitor) {
  monitor.for_each_index(round.edges.ends.size(), [&](std::size_t edge) {
    const auto [u, v] = round.edges.ends[edge];
    if (round.edges.weight(edge) >= round.bound) round.merge(u, v);
  });
}

/// Test 2: an edge that holds half of a node's degree. Returns which nodes have had their move.
template <Capacity Cap>
std::vector<bool> merge_dominant_edges(Round<Cap>& round, Monitor& monitor) {
  std::vector<bool> has_moved(round.num_nodes());
  monitor.for_each_index(round.edges.ends.size(), [&](std::size_t edge) {
    const auto [u, v] = round.edges.ends[edge];
    for (const Node node : {u, v}) {
      if (2 * round.edges.weight(edge) < round.degree[node]) continue;
      if (has_moved[node] || round.are_merged(u, v)) continue;
      has_moved[node] = true;
      round.merge(u, v);
    }
  });
  return has_moved;
}

/// Test 3: a triangle that holds half of the degree at both ends of an edge. Test 4: an edge that
/// weighs as much as the bound, with the paths of two edges beside it.
///
/// It tries only the edges of some disjoint stars, so that it reads each node's edges a few times.
template <Capacity Cap>
void merge_by_triangles(Round<Cap>& round, const Adjacency& edges_at, std::vector<bool> has_moved,
                        Monitor& monitor) {
  Buffer<Cap> to_centre(round.num_nodes(), 0);
  const auto try_edge = [&](Node centre, Node node) {
    const Cap direct = to_centre[node];
    Cap paths = direct;
    bool has_dominant_triangle = false;
    monitor.tick(edges_at[node].size());
    for (const auto [third, edge] : edges_at[node]) {
      if (to_centre[third] == 0) continue;
      const Cap weight = round.edges.weight(edge);
      paths += std::min(weight, to_centre[third]);
      has_dominant_triangle |= 2 * (direct + weight) >= round.degree[node] &&
                               2 * (direct + to_centre[third]) >= round.degree[centre];
    }
    if (paths >= round.bound) {
      round.merge(centre, node);
    } else if (has_dominant_triangle && !has_moved[centre] && !has_moved[node]) {
      has_moved[centre] = has_moved[node] = true;
      round.merge(centre, node);
    }
  };
  std::vector<bool> is_in_star(round.num_nodes());
  for (Node centre = 0; centre < round.num_nodes(); ++centre) {
    if (is_in_star[centre]) continue;
    is_in_star[centre] = true;
    monitor.tick(1 + (3 * edges_at[centre].size()));
    for (const auto [node, edge] : edges_at[centre]) to_centre[node] = round.edges.weight(edge);
    for (const auto [node, edge] : edges_at[centre]) {
      if (is_in_star[node]) continue;
      is_in_star[node] = true;
      try_edge(centre, node);
    }
    for (const auto [node, edge] : edges_at[centre]) to_centre[node] = 0;
  }
}

}  // namespace ghcore::detail::global
