#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/methods/local/reducers/growing_set.hpp"

namespace ghcore::detail::local {

/// Grows a set from one node by the half-degree rule, for as long as one merge brings on the next.
/// A neighbour moves into the set, or the set moves into a neighbour, which is then its root.
template <Capacity Cap>
Node grow_cascade(GrowingSet<Cap>& set, Node root, std::vector<Node>& movers) {
  const auto touch = [&](Node node) {
    if (2 * set.attachment(node) >= set.degree(node)) movers.push_back(node);
  };
  for (movers.assign(1, root); set.members().size() < largest_usual_set;) {
    if (movers.empty()) {
      const Node heaviest = set.heaviest();
      if (heaviest == no_node || 2 * set.attachment(heaviest) < set.cut()) break;
      movers.push_back(root = heaviest);
    }
    const Node node = movers.back();
    movers.pop_back();
    if (set.is_free(node)) set.add(node, touch);
  }
  return root;
}

/// Merges the *cascades* of the half-degree rule. Rounds of that rule miss a chain that gives way
/// one node at a time, as a fibre does whose weights fall slowly.
template <Capacity Cap>
void merge_cascades(GrowingSet<Cap>& set) {
  std::vector<Node> movers;
  for (Node first = 0; first < set.network.num_nodes(); ++first) {
    if (!set.is_free(first)) continue;
    const Node root = grow_cascade(set, first, movers);
    if (set.members().size() > 1) {
      for (const Node node : set.members()) set.merge(node, root);
    }
    set.clear();
  }
}

}  // namespace ghcore::detail::local
