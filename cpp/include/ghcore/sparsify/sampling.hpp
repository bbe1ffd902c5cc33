#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/support/options.hpp"
#include "ghcore/support/run.hpp"

// Benczúr and Karger, "Approximating s-t Minimum Cuts in Õ(n^2) Time" (1996).

namespace ghcore {
namespace detail {

/// Their Partition: contracts what lies outside the first k - 1 forests, while that pays. No cut
/// below k splits a set.
template <Capacity Cap>
Contraction<Cap> contract_connected(const Graph<Cap>& graph, Cap k, Monitor& monitor) {
  Contraction<Cap> merged{graph, std::vector<Node>(graph.num_nodes())};
  std::iota(merged.labels.begin(), merged.labels.end(), 0);
  for (Cap before = unlimited<Cap>, left = total_weight(graph);
       left > 0 && left < before - (before / 8);
       before = std::exchange(left, total_weight(merged.graph))) {
    const Node count = merged.graph.num_nodes();
    const Forests<Cap> forests(merged.graph, monitor);
    DisjointSets sets(count);
    for (std::size_t edge = 0; edge < merged.graph.num_edges(); ++edge) {
      const Node u = sets.find(merged.graph.edge(edge).u);
      const Node v = sets.find(merged.graph.edge(edge).v);
      if (u != v && forests.last_forest()[edge] >= k) sets.join(u, v);
    }
    const auto set_of = [&](Node node) { return sets.find(node); };
    const Contraction<Cap> next = contract(merged.graph, cluster_by(count, count, set_of), monitor);
    for (Node& label : merged.labels) label = next.labels[label];
    merged.graph = next.graph;
  }
  return merged;
}

/// Those of the given edges that it can prove *k-strong*: they lie in a subgraph with no cut below
/// k. Edges that may be in a lighter cut are dropped, until a component contracts whole.
template <Capacity Cap>
std::vector<std::uint32_t> strong_edges(const Graph<Cap>& graph, std::vector<std::uint32_t> open,
                                        Cap k, Monitor& monitor) {
  std::vector<std::uint32_t> strong;
  const auto edge_at = [&](std::size_t index) { return graph.edge(open[index]); };
  auto rounds = std::bit_width(static_cast<unsigned>(graph.num_nodes()));
  for (; rounds > 0 && !open.empty(); --rounds) {
    const auto [rest, set_of] = contract_connected(
        make_graph<Cap>(graph.num_nodes(), open.size(), edge_at, monitor), k, monitor);
    const Buffer<Cap> leaving = degrees(rest, monitor);
    std::erase_if(open, [&, &set = set_of](std::uint32_t index) {
      const Edge<Cap> edge = graph.edge(index);
      if (leaving[set[edge.u]] == 0) strong.push_back(index);
      return leaving[set[edge.u]] == 0 || set[edge.u] != set[edge.v];
    });
  }
  return strong;
}

/// The theorem has 15, for an error with probability 1 / n. Ours puts a node's own cut that many
/// standard deviations from its limit that this has a probability of about 1 / n^3.
inline constexpr double samples_per_log = 6;

/// Keeps an edge of weight w and strength at least r u with probability w / u, and then it weighs
/// u. That is their rule for the rate r = O(log n / epsilon^2), with whole weights.
template <Capacity Cap>
std::vector<Edge<Cap>> sampled_edges(const Graph<Cap>& graph, double epsilon, Run& run) {
  const Cap total = total_weight(graph);
  const double wanted =
      std::ceil(samples_per_log * std::log(graph.num_nodes() + 2) / (epsilon * epsilon));
  std::vector<std::uint32_t> strong;
  Cap unit = total;
  for (std::uint32_t edge = 0; edge < graph.num_edges() && wanted < static_cast<double>(total);
       ++edge) {
    if (graph.edge(edge).weight == 0) continue;
    strong.push_back(edge);
    unit = std::min(unit, graph.edge(edge).weight);
  }
  std::vector<Cap> unit_of(graph.num_edges(), 0);
  while (!strong.empty()) {
    const auto rate = static_cast<Cap>(wanted);
    unit += std::max<Cap>(unit / 2, 1);
    if (unit > total / rate) break;
    strong = strong_edges(graph, std::move(strong), rate * unit, run.monitor);
    for (const std::uint32_t edge : strong) unit_of[edge] = unit;
  }
  std::vector<Edge<Cap>> kept;
  run.monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(index);
    const Cap raised = std::max(weight, unit_of[index]);
    const bool is_kept = raised == weight || run.random.fraction() * static_cast<double>(raised) <
                                                 static_cast<double>(weight);
    if (is_kept && weight > 0) kept.push_back({u, v, raised});
  });
  return kept;
}

}  // namespace detail

namespace sparsify {

/// A reweighted subgraph of O(n log n / epsilon^2) edges, in which every cut is within 1 ± epsilon
/// of its value, with high probability. Epsilon is above 0 and at most 1.
template <Capacity Cap>
Graph<Cap> sample_cuts(const Graph<Cap>& graph, double epsilon, const Options& options = {}) {
  if (std::isnan(epsilon) || epsilon <= 0 || epsilon > 1) {
    throw std::invalid_argument("epsilon must be above 0 and at most 1");
  }
  detail::Run run(options.seed, detail::Monitor(options.progress));
  return detail::make_graph(graph.num_nodes(), detail::sampled_edges(graph, epsilon, run),
                            run.monitor);
}

}  // namespace sparsify
}  // namespace ghcore
