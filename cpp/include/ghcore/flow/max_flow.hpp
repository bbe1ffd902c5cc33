#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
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

/// Finds a maximum flow between two disjoint sets of distinct nodes, and calls
/// `visit(flow, value, is_reversed, monitor)`.
///
/// It starts at the end of the lower degree, which leaves less excess to get stuck.
template <Capacity Weight, class Visit>
auto with_flow_between(const Graph<Weight>& graph, std::span<const Node> sources,
                       std::span<const Node> sinks, Progress progress, Visit visit) {
  Run run(0, Monitor(std::move(progress)));
  const auto solve = [&]<Capacity Cap>(ArcLists<Cap> lists, bool with_scaling) {
    TunedFlow<Cap> flow(ResidualNetwork<Cap>(std::move(lists)), with_scaling, run);
    const auto weight_at = [&](std::span<const Node> nodes) {
      Weight total = 0;
      for (const Node node : nodes) total += flow.network().weight_at(node);
      return total;
    };
    const bool is_reversed = weight_at(sources) > weight_at(sinks);
    if (is_reversed) std::swap(sources, sinks);
    const Weight value = flow.solve(sources, sinks);
    return visit(flow, value, is_reversed, run.monitor);
  };
  // A flow from several nodes can pass any one degree.
  const bool is_pair = sources.size() == 1 && sinks.size() == 1;
  return tuned::with_arcs(graph, run.monitor, solve,
                          is_pair ? std::nullopt : std::optional(total_weight(graph)));
}

template <Capacity Cap>
Cut<Cap> smallest_cut_between(const Graph<Cap>& graph, std::span<const Node> sources,
                              std::span<const Node> sinks, Progress progress) {
  const auto read_cut = [](auto& flow, Cap value, bool is_reversed, Monitor& /*monitor*/) {
    return Cut<Cap>{value, is_reversed ? flow.sink_side() : flow.source_side()};
  };
  return with_flow_between(graph, sources, sinks, std::move(progress), read_cut);
}

}  // namespace detail

/// The minimum cut between s and t that has the smallest side around s.
template <Capacity Cap>
Cut<Cap> min_cut(const Graph<Cap>& graph, Node s, Node t, Progress progress = {}) {
  detail::check_pair(s, t, graph.num_nodes());
  return detail::smallest_cut_between(graph, {&s, 1}, {&t, 1}, std::move(progress));
}

/// The lightest cut between two disjoint sets of nodes, with the smallest side around `sources`.
/// Neither may be empty. It takes one flow.
template <Capacity Cap>
Cut<Cap> cut_between(const Graph<Cap>& graph, std::vector<Node> sources, std::vector<Node> targets,
                     Progress progress = {}) {
  sources = detail::sorted_nodes(std::move(sources), graph.num_nodes());
  targets = detail::sorted_nodes(std::move(targets), graph.num_nodes());
  if (sources.empty() || targets.empty()) {
    throw std::invalid_argument("a cut needs at least one source and one target");
  }
  for (const Node node : sources) {
    if (std::ranges::binary_search(targets, node)) {
      throw std::invalid_argument(std::to_string(node) + " is both a source and a target");
    }
  }
  return detail::smallest_cut_between(graph, sources, targets, std::move(progress));
}

/// A maximum flow from s to t. It has no cycles, so no edge carries more than its value.
template <Capacity Cap>
Flow<Cap> max_flow(const Graph<Cap>& graph, Node s, Node t, Progress progress = {}) {
  detail::check_pair(s, t, graph.num_nodes());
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
  return detail::with_flow_between(graph, {&s, 1}, {&t, 1}, std::move(progress), read_flow);
}

}  // namespace ghcore
