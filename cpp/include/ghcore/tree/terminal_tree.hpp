#pragma once

#include <utility>
#include <vector>

#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore::detail {

/// A Gomory-Hu tree on some terminals, from one on all nodes.
///
/// From the heaviest down, it contracts each edge that doesn't join two terminals' sets. An edge
/// that stays has only heavier ones between it and those terminals, so it is their minimum cut.
template <Capacity Cap>
TreeEdges<Cap> terminal_tree(const TreeEdges<Cap>& whole, const Terminals& terminals,
                             Monitor& monitor) {
  if (terminals.are_all_nodes()) return whole;
  const Node count = count_of(whole) + 1;
  Buffer<Node> order = all_nodes(count_of(whole));
  sort_by_falling_key(order, [&](Node edge) { return whole[edge].weight; }, monitor);
  DisjointSets sets(count);
  Buffer<Node> terminal_of(count, no_node);  // each set
  for (const Node node : terminals.nodes()) terminal_of[node] = node;
  TreeEdges<Cap> edges;
  monitor.for_each_index(order.size(), [&](std::size_t index) {
    const auto [u, v, weight] = whole[order[index]];
    const Node one = terminal_of[sets.find(u)];
    const Node other = terminal_of[sets.find(v)];
    if (one != no_node && other != no_node) return edges.push_back({one, other, weight});
    terminal_of[sets.join(sets.find(u), sets.find(v))] = one == no_node ? other : one;
  });
  for (Node node = 0; node < count; ++node) {
    if (!terminals.contains(node)) edges.push_back({node, terminal_of[sets.find(node)], 0});
  }
  return edges;
}

}  // namespace ghcore::detail
