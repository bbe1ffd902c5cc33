#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned_flow.hpp"
#include "ghcore/graph/coarsening.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/regions.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore {
namespace detail {

/// For each i, the smallest minimum cut around `terminals[i]` within region i, which holds it. One
/// flow finds them all.
template <Capacity Cap>
std::vector<Cut<Cap>> cuts_within(const Graph<Cap>& graph, const Regions& regions,
                                  std::span<const Node> terminals, Run& run) {
  const RegionGraph<Cap> inner = contract_outside(graph, regions, run.monitor);
  std::vector<Node> sources;
  for (const Node terminal : terminals) sources.push_back(inner.renamed[terminal]);
  TunedFlow<Cap> flow(inner.graph, run);
  flow.solve(sources, std::vector{inner.outside()});
  std::vector<Cut<Cap>> cuts(terminals.size());
  std::vector<bool> is_inside(inner.graph.num_nodes(), false);
  for (const Node node : flow.source_side()) is_inside[node] = true;
  for (const Node node : flow.source_side()) {
    Cut<Cap>& cut = cuts[regions.region_of[inner.original[node]]];
    cut.side.push_back(inner.original[node]);
    for (const Arc<Cap>& arc : flow.network().arcs(node)) {
      if (!is_inside[arc.head]) cut.value += arc.residual + flow.network().flow(arc);
    }
  }
  return cuts;
}

/// Isolating cuts (Li and Panigrahi 2020; Abboud, Krauthgamer and Trabelsi 2021, Lemma 3.4): for
/// each terminal, the lightest cut that parts it from all others, with the smallest side.
///
/// That side never crosses a minimum cut between two sets of terminals. So O(log t) such cuts
/// confine the t sides to disjoint regions. The first three part a third of the terminals from the
/// rest, which tends to leave so little that the other flows cost next to nothing.
template <Capacity Cap>
class IsolatingCuts {
 public:
  /// Also the most flows that one call runs on the whole graph.
  static constexpr Node num_thirds = 3;

  /// `flow` runs on `graph`.
  IsolatingCuts(const Graph<Cap>& graph, TunedFlow<Cap>& flow, Run& run)
      : graph_(&graph), flow_(&flow), run_(&run) {}

  /// The terminals are distinct. A pivot is one more, whose own cut is not wanted.
  std::vector<Cut<Cap>> find(std::span<const Node> terminals, Node pivot = no_node) {
    if (count_of(terminals) <= num_thirds) {
      std::vector<Cut<Cap>> cuts;
      for (const Node terminal : terminals) cuts.push_back(isolate({terminal}, terminals, pivot));
      return cuts;
    }
    const Thirds thirds = deal(terminals);
    Regions regions(graph_->num_nodes());
    for (Node third = 0; third < num_thirds; ++third) {
      std::vector<Node> sources;
      for (const Node index : thirds[third]) sources.push_back(terminals[index]);
      for (const Node node : isolate(sources, terminals, pivot).side) regions.add(node, third);
    }
    const RegionGraph<Cap> inner = contract_outside(*graph_, regions, run_->monitor);
    const std::vector<Node> ranks = sort_by_bits(inner, terminals, thirds);
    Regions finer(graph_->num_nodes());
    for (const Node node : regions.members) {
      const std::vector<Node>& third = thirds[regions.region_of[node]];
      const Node rank = ranks[inner.renamed[node]];
      if (rank < count_of(third)) finer.add(node, third[rank]);
    }
    return cuts_within(*graph_, finer, terminals, *run_);
  }

 private:
  /// The indices of each third's terminals. A terminal's place in its list is its rank.
  using Thirds = std::array<std::vector<Node>, num_thirds>;

  /// A third that outweighs the other two gets most of the graph for its side. So each terminal,
  /// from the heaviest down, joins the lightest third that has a rank left.
  Thirds deal(std::span<const Node> terminals) {
    std::vector<std::pair<Cap, Node>> by_degree;
    by_degree.reserve(terminals.size());
    for (Node index = 0; index < count_of(terminals); ++index) {
      by_degree.emplace_back(-flow_->network().weight_at(terminals[index]), index);
    }
    std::ranges::sort(by_degree);
    const std::size_t num_ranks = std::bit_ceil((terminals.size() + num_thirds - 1) / num_thirds);
    Thirds thirds;
    std::array<std::pair<Cap, std::size_t>, num_thirds> load{};
    for (const auto& [negated_degree, index] : by_degree) {
      const auto third = std::ranges::min_element(load) - load.begin();
      thirds[third].push_back(index);
      const std::size_t count = thirds[third].size();
      load[third] = {count == num_ranks ? unlimited<Cap> : load[third].first - negated_degree,
                     count};
    }
    return thirds;
  }

  Cut<Cap> isolate(std::vector<Node> sources, std::span<const Node> terminals, Node pivot) {
    std::ranges::sort(sources);
    std::vector<Node> sinks;
    if (pivot != no_node) sinks.push_back(pivot);
    for (const Node terminal : terminals) {
      if (!std::ranges::binary_search(sources, terminal)) sinks.push_back(terminal);
    }
    const Cap value = flow_->solve(sources, sinks);
    return {value, flow_->source_side()};
  }

  /// One flow for each bit of the ranks. Returns for each node the rank whose side it took in all.
  std::vector<Node> sort_by_bits(const RegionGraph<Cap>& inner, std::span<const Node> terminals,
                                 const Thirds& thirds) {
    TunedFlow<Cap> flow(inner.graph, *run_);
    std::vector<Node> ranks(inner.graph.num_nodes(), 0);
    for (Node bit = 1; bit <= (count_of(terminals) - 1) / num_thirds; bit *= 2) {
      std::vector<Node> sources;
      std::vector<Node> sinks{inner.outside()};
      for (const std::vector<Node>& third : thirds) {
        for (Node rank = 0; rank < count_of(third); ++rank) {
          ((rank & bit) != 0 ? sources : sinks).push_back(inner.renamed[terminals[third[rank]]]);
        }
      }
      flow.solve(sources, sinks);
      for (const Node node : flow.source_side()) ranks[node] |= bit;
    }
    return ranks;
  }

  const Graph<Cap>* graph_;
  TunedFlow<Cap>* flow_;
  Run* run_;
};

/// A node that holds over half of its degree in one edge is never cut from that neighbour. Where
/// weights vary widely, merging those leaves a far smaller graph.
template <Capacity Cap>
std::vector<Cut<Cap>> isolate_in_coarse_graph(Graph<Cap> graph, std::vector<Node> terminals,
                                              const std::vector<bool>& is_terminal, Run& run) {
  const Node num_nodes = graph.num_nodes();
  const auto may_move = [&](Node node, bool is_tie) { return !is_tie && !is_terminal[node]; };
  const auto levels =
      coarsen_levels(edge_list(graph), {.nodes_per_moved = 4}, may_move, run.monitor);
  const auto coarse_node = [&](Node node) {
    for (const Coarsening<Cap>& level : levels) node = level.sets.labels[node];
    return node;
  };
  if (!levels.empty()) graph = sorted_graph(levels.back().edges, run.monitor);
  for (Node& terminal : terminals) terminal = coarse_node(terminal);
  TunedFlow<Cap> flow(graph, run);
  std::vector<Cut<Cap>> cuts = IsolatingCuts(graph, flow, run).find(terminals);
  std::vector<Node> cut_of(graph.num_nodes(), no_node);
  for (Node index = 0; index < count_of(cuts); ++index) {
    for (const Node node : std::exchange(cuts[index].side, {})) cut_of[node] = index;
  }
  run.monitor.for_each_index(num_nodes, [&](Node node) {
    if (const Node index = cut_of[coarse_node(node)]; index != no_node)
      cuts[index].side.push_back(node);
  });
  return cuts;
}

}  // namespace detail

namespace cuts {

/// For each of two or more distinct terminals, the lightest cut that parts it from all the others,
/// with the smallest side. The sides are disjoint. It takes O(log t) flows for t terminals.
template <Capacity Cap>
std::vector<Cut<Cap>> isolating_cuts(const Graph<Cap>& graph, const std::vector<Node>& terminals,
                                     Progress progress = {}) {
  if (terminals.size() < 2)
    throw std::invalid_argument("isolating cuts need two terminals or more");
  std::vector<bool> seen(graph.num_nodes());
  for (const Node terminal : terminals) {
    detail::check_node(terminal, graph.num_nodes());
    if (seen[terminal]) throw std::invalid_argument("a terminal is given twice");
    seen[terminal] = true;
  }
  detail::Run run(0, detail::Monitor(std::move(progress)));
  return detail::isolate_in_coarse_graph(graph, terminals, seen, run);
}

}  // namespace cuts
}  // namespace ghcore
