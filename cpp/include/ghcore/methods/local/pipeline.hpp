#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "ghcore/methods/local/pieces.hpp"
#include "ghcore/methods/local/reducers/reductions.hpp"

// The default builder's driver: reduce the graph, solve its pieces, and lift the tree.

namespace ghcore::detail::local {

template <Capacity Weight>
TreeEdges<Weight> solve_and_lift(Reductions<Weight>& graph, Weight limit,
                                 Context<Weight>& context) {
  graph.merge_by_half_degree();
  // Lifting takes the whole tree, so the limit is then not used.
  return graph.lift(solve_graph(graph.smallest(), std::move(graph.arc_sort()), graph.start(),
                                graph.is_empty() ? limit : unlimited<Weight>, context));
}

/// As `Context::build_nested`.
template <Capacity Weight>
std::optional<TreeEdges<Weight>> build_nested(const EdgeList<Weight>& edges, Start start,
                                              Remedy remedy, Context<Weight>& context) {
  constexpr int deepest = 16;  // each one keeps a graph in memory
  if (context.depth == deepest) return std::nullopt;
  Reductions<Weight> graph(edges, std::move(start), context);
  if (remedy != Remedy::all_nodes) {
    graph.contract_clusters(remedy);
    if (graph.is_empty()) return std::nullopt;
  }
  ++context.depth;
  TreeEdges<Weight> tree = solve_and_lift(graph, unlimited<Weight>, context);
  --context.depth;
  return tree;
}

/// A tree whose values below `limit` are the minimum cuts. Any other pair gets `limit` or more.
template <Capacity Weight>
TreeEdges<Weight> build(const Graph<Weight>& whole, Start start, Weight limit, Run& run,
                        const Tuning& tuning = {}) {
  const std::uint64_t first_step = run.monitor.work();
  Team team(tuning.team_size(whole.num_edges(), run.threads), run.monitor);
  Context<Weight> context{&tuning, &team, &run, build_nested<Weight>};
  start.history.has_weights = !edge_list(whole).weights.empty();
  Reductions<Weight> graph(edge_list(whole), std::move(start), context);
  graph.bypass_chains();
  TreeEdges<Weight> tree = solve_and_lift(graph, limit, context);
  context.counters.add(Count::steps, run.monitor.work() - first_step);
  context.counters.add_to(run.stats);
  return tree;
}

}  // namespace ghcore::detail::local
