#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "ghcore/methods/local/cut_finder.hpp"
#include "ghcore/methods/local/pieces.hpp"
#include "ghcore/methods/local/reduction.hpp"
#include "ghcore/methods/local/schedule.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore {
namespace methods {

/// Gomory and Hu's method with flows that stay near their source, because they may end at any node
/// already known to be well connected to the target.
struct Local {
  static constexpr std::string_view name = "local";
};

}  // namespace methods

namespace detail {
namespace local {

/// Smaller graphs stay in the cache, where prefetching only costs.
inline constexpr std::size_t edges_in_cache = 100'000;

/// Builds the tree with flows of type `Cap`, which holds eight times any degree.
template <Capacity Cap, Capacity Weight>
TreeEdges<Weight> build(const Graph<Weight>& graph, Buffer<Cap> degrees, const Terminals& terminals,
                        const Tuning& tuning, Run& run) {
  Schedule<Cap> schedule(std::move(degrees), terminals, tuning, run);
  const Node first = schedule.take();
  Pieces<Cap> pieces(ResidualNetwork<Cap>(graph, run.monitor, graph.num_edges()), first,
                     run.monitor);
  schedule.sweep_on(pieces.flow.network.arcs(first));
  CutFinder<Cap> finder(pieces, tuning, run.monitor);
  std::int64_t splits = 0;
  while (!schedule.empty()) {
    const Node vertex = schedule.take();
    if (graph.num_edges() > edges_in_cache) {
      pieces.prefetch_for(schedule.upcoming(8), schedule.upcoming(4), schedule.upcoming(1));
    }
    const Cap degree = schedule.degree(vertex);
    const std::size_t num_arcs = pieces.flow.network.range(vertex).size();
    pieces.lower_level(schedule.level());
    run.count_flow(pieces.num_edges_around(vertex));
    const std::uint64_t start = run.monitor.work();
    const Cap value = finder.find(vertex, degree);
    if (run.monitor.work() > start) schedule.sweep_on(pieces.flow.network.arcs(vertex));
    if (value == degree) {
      pieces.settle(vertex, degree);
    } else {
      pieces.split(vertex, finder.side(), value);
      ++splits;
    }
    schedule.record(run.monitor.work() - start, num_arcs);
    run.monitor.advance();
  }
  const FlowCounters& flows = finder.counters;
  run.stats.counters = {{"peeled", 0},
                        {"chained", 0},
                        {"splits", splits},
                        {"short_flows", flows.short_flows},
                        {"rounds", flows.rounds},
                        {"basins", flows.basins},
                        {"probes", flows.probes},
                        {"reroutes", flows.reroutes},
                        {"sink_sides", flows.sink_sides},
                        {"drawn", schedule.drawn},
                        {"steps", static_cast<std::int64_t>(run.monitor.work())}};
  return pieces.template tree_edges<Weight>();
}

/// Runs on the narrowest capacities that the graph allows, since arcs are most of the memory read.
template <Capacity Weight>
TreeEdges<Weight> build_narrow(const Graph<Weight>& graph, const Terminals& terminals,
                               const Tuning& tuning, Run& run) {
  Buffer<Weight> degree = degrees(graph, run.monitor);
  const Weight highest = std::ranges::max(degree);
  const auto build_with = [&]<Capacity Cap>(Cap /*type*/) {
    Buffer<Cap> narrow(degree.begin(), degree.end());
    degree = Buffer<Weight>();
    return build(graph, std::move(narrow), terminals, tuning, run);
  };
  if constexpr (sizeof(Weight) > 4) {
    if (highest <= max_total_weight<std::int32_t>) return build_with(std::int32_t{});
  }
  if constexpr (sizeof(Weight) > 8) {
    if (highest <= max_total_weight<std::int64_t>) return build_with(std::int64_t{});
  }
  return build_with(Weight{});
}

}  // namespace local

template <Capacity Weight>
TreeEdges<Weight> build_tree(const methods::Local& /*method*/, const Graph<Weight>& graph,
                             const Terminals& terminals, Run& run,
                             const local::Tuning& tuning = {}) {
  std::optional<local::Reduction<Weight>> reduction;
  if (terminals.are_all_nodes()) reduction.emplace(graph, run.monitor);
  if (!reduction ||
      reduction->num_removed() * tuning.nodes_per_removed < terminals.nodes().size()) {
    reduction.reset();
    return local::build_narrow(graph, terminals, tuning, run);
  }
  const auto peeled = static_cast<std::int64_t>(reduction->num_peeled());
  const auto removed = static_cast<std::int64_t>(reduction->num_removed());
  run.monitor.advance(removed);
  const Graph<Weight> core = reduction->core();
  const auto edges = local::build_narrow(core, Terminals(core.num_nodes()), tuning, run);
  run.stats.counters["peeled"] = peeled;
  run.stats.counters["chained"] = removed - peeled;
  return std::move(*reduction).complete(edges);
}

}  // namespace detail
}  // namespace ghcore
