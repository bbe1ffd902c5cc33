#pragma once

#include <cstdint>
#include <map>
#include <type_traits>
#include <vector>

#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/queries/parts.hpp"

// The k-edge-connected components, which nest as k falls. Each function takes about linear time.

namespace ghcore {

/// For each node of the graph, its component, numbered by first node. Two nodes of the tree share
/// one just when their minimum cut is at least k.
template <Capacity Cap>
std::vector<Node> components(const CutTree<Cap>& tree, std::type_identity_t<Cap> k) {
  return detail::parts_without(tree, [&](Node node) { return tree.weight(node) < k; }).labels;
}

/// Two clusters that an edge of the tree joins. As in SciPy, cluster i < n is `tree.nodes()[i]`
/// alone, and cluster n + i is the result of merge i.
struct Merge {
  Node first;
  Node second;
  Node size;           ///< Of the two together.
  Node edge;           ///< The lower end of the edge.
  std::int64_t pairs;  ///< Of one node from each. Their minimum cuts all weigh as the edge does.
};

/// The n - 1 merges, from the heaviest edge to the lightest.
template <Capacity Cap>
std::vector<Merge> linkage(const CutTree<Cap>& tree) {
  const Node count = detail::count_of(tree.nodes());
  std::vector<Node> cluster(tree.graph().num_nodes(), no_node);  // of each set's root
  for (Node index = 0; index < count; ++index) cluster[tree.nodes()[index]] = index;
  detail::DisjointSets sets(tree.graph().num_nodes());
  std::vector<Merge> merges;
  merges.reserve(count);
  const auto size_of = [&](Node id) { return id < count ? 1 : merges[id - count].size; };
  for (const Node edge : detail::edges_by_falling_weight(tree)) {
    const Node upper = sets.find(tree.parent(edge));
    const Node lower = sets.find(edge);
    const Node first = cluster[upper];
    const Node second = cluster[lower];
    cluster[sets.join(upper, lower)] = count + detail::count_of(merges);
    merges.push_back({first, second, size_of(first) + size_of(second), edge,
                      std::int64_t{size_of(first)} * size_of(second)});
  }
  return merges;
}

/// For each value, the number of pairs whose minimum cut has it.
template <Capacity Cap>
std::map<Cap, std::int64_t> connectivity_distribution(const CutTree<Cap>& tree) {
  std::map<Cap, std::int64_t> pairs;
  for (const Merge& merge : linkage(tree)) pairs[tree.weight(merge.edge)] += merge.pairs;
  return pairs;
}

}  // namespace ghcore
