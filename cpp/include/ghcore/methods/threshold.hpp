#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>

#include "ghcore/methods/classic.hpp"
#include "ghcore/methods/simple_graphs.hpp"
#include "ghcore/partition/k_partial_tree.hpp"

namespace ghcore {
namespace methods {

/// For sparse simple graphs (Abboud, Krauthgamer and Trabelsi, "New Algorithms and Lower Bounds for
/// All-Pairs Max-Flow in Undirected Graphs", section 2): a k-partial tree settles every vertex of
/// degree up to k, and Gomory and Hu's method the at most 2m / k others.
struct Threshold {
  static constexpr std::string_view name = "threshold";
  static constexpr bool needs_simple_graph = true;

  /// The default is the square root of m, which balances the two stages.
  std::optional<std::int64_t> k{};  // NOLINT(readability-redundant-member-init): see Options
};

}  // namespace methods

namespace detail {

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Threshold& method, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  const Cap k = partial_tree_depth(graph, method.k, std::sqrt(graph.num_edges()));
  PartitionTree<Cap> tree(graph, run.monitor);
  const Forests<Cap> forests(graph, run.monitor);
  const Division low_cuts(k_partial_tree(graph, forests, terminals.nodes(), k, run));
  const std::int64_t capped_flows = run.stats.flows;
  refine_classically(tree, tree.split(tree.whole(terminals), low_cuts), run);
  run.stats.counters = {{"partial_cuts", low_cuts.size() - 1},
                        {"classic_cuts", run.stats.flows - capped_flows}};
  return tree.edges();
}

}  // namespace detail
}  // namespace ghcore
