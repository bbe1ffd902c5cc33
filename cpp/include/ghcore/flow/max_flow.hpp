#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned_flow.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore {

template <Capacity Cap>
struct Flow {
  Cap value = 0;
  std::vector<Cap> amounts;  ///< For each edge of the graph, the net flow from its u to its v.
};

namespace detail {

/// Finds a maximum flow between two nodes, and calls `visit(flow, value, is_reversed, monitor)`.
///
/// It starts at the end of the lower degree, which leaves less excess to get stuck.
template <Capacity Weight, class Visit>
auto with_flow_between(const Graph<Weight>& graph, Node s, Node t, Progress progress, Visit visit) {
  check_pair(s, t, graph.num_nodes());
  Run run(0, Monitor(std::move(progress)));
  return tuned::with_arcs(
      graph, run.monitor, [&]<Capacity Cap>(ArcLists<Cap> lists, bool with_scaling) {
        TunedFlow<Cap> flow(ResidualNetwork<Cap>(std::move(lists)), with_scaling, run);
        const bool is_reversed = flow.network().weight_at(s) > flow.network().weight_at(t);
        const Weight value = is_reversed ? flow.solve(t, s) : flow.solve(s, t);
        return visit(flow, value, is_reversed, run.monitor);
      });
}

}  // namespace detail

/// The minimum cut between s and t that has the smallest side around s.
template <Capacity Cap>
Cut<Cap> min_cut(const Graph<Cap>& graph, Node s, Node t, Progress progress = {}) {
  const auto read_cut = [](auto& flow, Cap value, bool is_reversed, detail::Monitor& /*monitor*/) {
    return Cut<Cap>{value, is_reversed ? flow.sink_side() : flow.source_side()};
  };
  return detail::with_flow_between(graph, s, t, std::move(progress), read_cut);
}

/// A maximum flow from s to t. It has no cycles, so no edge carries more than its value.
template <Capacity Cap>
Flow<Cap> max_flow(const Graph<Cap>& graph, Node s, Node t, Progress progress = {}) {
  const auto read_flow = [&](auto& flow, Cap value, bool is_reversed, detail::Monitor& monitor) {
    flow.make_flow();
    std::vector<Cap> amounts(graph.num_edges(), 0);
    detail::for_each_edge_arc(graph, flow.network(), monitor,
                              [&](std::size_t edge, detail::ArcId arc) {
                                const Cap amount = flow.network().flow(flow.network()[arc]);
                                amounts[edge] = is_reversed ? -amount : amount;
                              });
    return Flow<Cap>{value, std::move(amounts)};
  };
  return detail::with_flow_between(graph, s, t, std::move(progress), read_flow);
}

}  // namespace ghcore
