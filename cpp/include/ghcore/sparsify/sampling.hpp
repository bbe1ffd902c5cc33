#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/sparsify/forest_contraction.hpp"
#include "ghcore/support/options.hpp"
#include "ghcore/support/run.hpp"

// Benczúr and Karger, "Approximating s-t Minimum Cuts in Õ(n^2) Time" (1996).

namespace ghcore {
namespace detail {

/// The graph of the given edges, on only the nodes that they touch. They ascend, so they keep
/// their order.
template <Capacity Cap>
Graph<Cap> graph_of_edges(const Graph<Cap>& graph, const std::vector<std::uint32_t>& edges,
                          Monitor& monitor) {
  std::vector<Node> label(graph.num_nodes() + 1, 0);
  monitor.for_each_index(edges.size(), [&](std::size_t index) {
    const Edge<Cap> edge = graph.edge(edges[index]);
    label[edge.u + 1] = label[edge.v + 1] = 1;
  });
  std::partial_sum(label.begin(), label.end(), label.begin());
  const auto edge_at = [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(edges[index]);
    return Edge<Cap>{label[u], label[v], weight};
  };
  return make_graph<Cap>(label.back(), edges.size(), edge_at, monitor);
}

/// Keeps of `edges` those for which `keep` holds, as edges of `part`, their `graph_of_edges`.
template <Capacity Cap, class Keep>
void keep_edges(std::vector<std::uint32_t>& edges, const Graph<Cap>& part, Monitor& monitor,
                Keep keep) {
  std::size_t kept = 0;
  monitor.for_each_index(edges.size(), [&](std::size_t index) {
    if (keep(part.edge(index), edges[index])) edges[kept++] = edges[index];
  });
  edges.resize(kept);
}

/// Drops the edges of a node whose degree in them is below k, until there is no such node. None of
/// those is k-strong, and this costs far less than a scan for forests.
template <Capacity Cap>
void peel_below(const Graph<Cap>& graph, std::vector<std::uint32_t>& edges, Cap k,
                Monitor& monitor) {
  const Graph<Cap> part = graph_of_edges(graph, edges, monitor);
  Buffer<Cap> degree = degrees(part, monitor);
  std::vector<Node> peeled;
  for (Node node = 0; node < part.num_nodes(); ++node) {
    if (degree[node] < k) peeled.push_back(node);
  }
  if (peeled.empty()) return;
  if (count_of(peeled) == part.num_nodes()) {
    edges.clear();
    return;
  }
  const Adjacency& edges_at = adjacency(part, monitor);
  for (std::size_t next = 0; next < peeled.size(); ++next) {
    monitor.tick(edges_at[peeled[next]].size());
    for (const auto [neighbor, edge] : edges_at[peeled[next]]) {
      if (degree[neighbor] < k) continue;
      degree[neighbor] -= edge_list(part).weight(edge);
      if (degree[neighbor] < k) peeled.push_back(neighbor);
    }
  }
  keep_edges(edges, part, monitor, [&](Edge<Cap> edge, std::uint32_t /*index*/) {
    return std::min(degree[edge.u], degree[edge.v]) >= k;
  });
}

/// Those of the given edges that it can prove *k-strong*: they lie in a subgraph with no cut below
/// k. Edges that may be in a lighter cut are dropped, until a component contracts whole.
template <Capacity Cap>
std::vector<std::uint32_t> strong_edges(const Graph<Cap>& graph, std::vector<std::uint32_t> open,
                                        Cap k, Monitor& monitor) {
  std::vector<std::uint32_t> strong;
  auto rounds = std::bit_width(static_cast<unsigned>(graph.num_nodes()));
  for (; rounds > 0 && !open.empty(); --rounds) {
    const Graph<Cap> part = graph_of_edges(graph, open, monitor);
    const auto [rest, set_of] = contract_connected(uncontracted(part), k, monitor);
    const Buffer<Cap> leaving = degrees(rest, monitor);
    std::vector<std::uint32_t> proved;
    keep_edges(open, part, monitor, [&, &set = set_of](Edge<Cap> edge, std::uint32_t index) {
      if (leaving[set[edge.u]] == 0) proved.push_back(index);
      return leaving[set[edge.u]] != 0 && set[edge.u] == set[edge.v];
    });
    const std::vector<std::uint32_t> earlier = std::exchange(strong, {});
    std::ranges::merge(earlier, proved, std::back_inserter(strong));
    peel_below(graph, open, k, monitor);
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
  std::vector<std::uint32_t> open;  // the edges that may be strong enough for the next unit
  for (std::uint32_t edge = 0; edge < graph.num_edges() && wanted < static_cast<double>(total);
       ++edge) {
    if (graph.edge(edge).weight > 0) open.push_back(edge);
  }
  const auto lightest = [&] {
    Cap least = total;
    for (const std::uint32_t edge : open) least = std::min(least, graph.edge(edge).weight);
    return least;
  };
  std::vector<Cap> unit_of(graph.num_edges(), 0);
  for (Cap unit = 0; !open.empty();) {
    const auto rate = static_cast<Cap>(wanted);
    // A unit changes only the edges that are lighter than it.
    unit = std::max(unit, lightest());
    unit += std::max<Cap>(unit / 2, 1);
    if (unit > total / rate) break;
    peel_below(graph, open, rate * unit, run.monitor);
    if (lightest() >= unit) continue;
    open = strong_edges(graph, std::move(open), rate * unit, run.monitor);
    for (const std::uint32_t edge : open) unit_of[edge] = unit;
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
