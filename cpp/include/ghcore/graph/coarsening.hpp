#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/graph/edge_list.hpp"
#include "ghcore/graph/sum_repeats.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// A graph with sets of nodes merged, each into one of them, its *root*. The rest of a set can move
/// to its root's side of any cut at no cost. So the coarse graph has a minimum cut for any two
/// roots.
template <Capacity Cap>
struct Coarsening {
  /// `set_key(node)` is a node, and is equal within a set.
  template <class SetKey, class IsRoot>
  Coarsening(const EdgeList<Cap>& fine, SetKey set_key, IsRoot is_root, Monitor& monitor)
      : sets(cluster_by(fine.num_nodes, fine.num_nodes, set_key)), root(sets.count) {
    const std::vector<Node>& set_of = sets.labels;
    for (Node node = 0; node < fine.num_nodes; ++node) {
      if (is_root(node)) root[set_of[node]] = node;
    }
    const auto edge_at = [&](std::size_t edge) {
      return Edge<Cap>{set_of[fine.ends[edge].u], set_of[fine.ends[edge].v], fine.weight(edge)};
    };
    edges = sum_repeats<Cap>(sets.count, fine.ends.size(), edge_at, monitor);
  }

  Clustering sets;
  Buffer<Node> root;    ///< Of each set.
  EdgeList<Cap> edges;  ///< In no order.
};

/// Merges each node into the neighbour that holds half of its degree, if one does.
///
/// None if fewer nodes than `fewest` would move. `may_move(node, is_tie)` is asked of each that
/// could, where a tie is exactly half. If no tie moves, the coarse graph has *every* minimum cut.
template <Capacity Cap, class MayMove>
std::optional<Coarsening<Cap>> coarsen(const EdgeList<Cap>& fine, Node fewest, MayMove may_move,
                                       Monitor& monitor) {
  struct Edges {
    Cap degree = 0;
    Cap heaviest = 0;
    Node towards = no_node;
  };
  const Node count = fine.num_nodes;
  Buffer<Edges> at(count);
  monitor.for_each_index(fine.ends.size(), [&](std::size_t edge) {
    const Cap weight = fine.weight(edge);
    const auto add = [&](Edges& own, Node neighbor) {
      own.degree += weight;
      if (weight > own.heaviest) own = {own.degree, weight, neighbor};
    };
    add(at[fine.ends[edge].u], fine.ends[edge].v);
    add(at[fine.ends[edge].v], fine.ends[edge].u);
  });
  DisjointSets sets(count);
  Node moved = 0;
  monitor.for_each_index(count, [&](Node node) {
    auto& [degree, heaviest, towards] = at[node];
    if (towards == no_node || 2 * heaviest < degree || !may_move(node, 2 * heaviest == degree) ||
        sets.find(node) == sets.find(towards)) {
      towards = no_node;
      return;
    }
    sets.join(sets.find(node), sets.find(towards));
    ++moved;
  });
  if (moved < fewest) return std::nullopt;
  return Coarsening<Cap>(
      fine, [&](Node node) { return sets.find(node); },
      [&](Node node) { return at[node].towards == no_node; }, monitor);
}

/// How far to coarsen. Each level costs a copy of the edges.
struct CoarseningBudget {
  Node nodes_per_moved = 8;      ///< A level must take away one node in this many.
  std::size_t most_copies = 8;   ///< All levels together have at most this many times the edges.
  std::size_t fewest_edges = 0;  ///< A smaller graph gets no further level.
};

/// One coarsening of another, as long as that pays.
template <Capacity Cap, class MayMove>
std::vector<Coarsening<Cap>> coarsen_levels(const EdgeList<Cap>& edges, CoarseningBudget budget,
                                            MayMove may_move, Monitor& monitor) {
  std::vector<Coarsening<Cap>> levels;
  if (edges.weights.empty()) return levels;  // only a node of two edges could move
  Buffer<Node> original;
  const auto original_of = [&](Node node) { return levels.empty() ? node : original[node]; };
  for (std::size_t copied = 0; copied < budget.most_copies * edges.ends.size();) {
    const EdgeList<Cap>& fine = levels.empty() ? edges : levels.back().edges;
    if (fine.ends.size() < budget.fewest_edges) break;
    copied += fine.ends.size();
    auto next = coarsen(
        fine, 1 + (fine.num_nodes / budget.nodes_per_moved),
        [&](Node node, bool is_tie) { return may_move(original_of(node), is_tie); }, monitor);
    if (!next) break;
    Buffer<Node> roots = next->root;
    for (Node& root : roots) root = original_of(root);
    original = std::move(roots);
    levels.push_back(*std::move(next));
  }
  return levels;
}

}  // namespace ghcore::detail
