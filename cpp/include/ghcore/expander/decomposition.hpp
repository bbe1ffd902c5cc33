#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/expander/cut_matching.hpp"
#include "ghcore/expander/proofs.hpp"
#include "ghcore/expander/spectral.hpp"
#include "ghcore/expander/sweep.hpp"
#include "ghcore/expander/trimming.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore {
namespace detail {
namespace expander {

/// Whether the spectral sweep may propose cuts. Without it, the game has to find them.
enum class Sweeps : std::uint8_t { on, off };

/// A sweep's cut is taken if its sparsity is below this. More spares games, and cuts more edges.
inline constexpr double sweep_slack = 1.5;

/// A sparse cut of a connected cluster, or nothing if there is evidence that it is an expander.
inline std::optional<Side> cut_or_certify(const Cluster& cluster, Sweeps sweeps, Run& run) {
  auto& counters = run.stats.counters;
  const auto certified = [&](const char* counter) {
    ++counters[counter];
    return std::nullopt;
  };
  if (std::ranges::count_if(cluster.demand, [](double demand) { return demand > 0; }) < 2) {
    return certified("expander_certified_trivially");
  }
  if (tree_carries_demand(cluster, run.monitor)) return certified("expander_certified_by_tree");
  if (cluster.size() <= exhaustive_size) {
    std::optional<Side> side = search_all_cuts(cluster, run.monitor);
    ++counters[side ? "expander_cuts_by_search" : "expander_certified_by_search"];
    return side;
  }
  Spectrum spectrum(cluster, cluster.weight, cluster.demand, run);
  std::optional<Vector> obstacle = spectrum.find_obstacle();
  if (!obstacle) return certified("expander_certified_by_spectrum");
  spectrum.smooth(*obstacle);
  std::optional<Side> side;
  if (sweeps == Sweeps::on) {
    const std::vector<Node> order = falling_order(*obstacle, run.monitor);
    side = sweep(cluster, cluster.demand, order, sweep_slack, run.monitor);
  }
  if (side) {
    ++counters["expander_cuts_by_sweep"];
  } else {
    side = CutMatching(cluster, run).play(std::move(*obstacle));
    if (!side) return certified("expander_certified_by_game");
    ++counters["expander_cuts_by_game"];
  }
  counters["expander_trimmed"] += trim_both_sides(cluster, *side, run.monitor);
  return side;
}

inline void check_arguments(Node num_nodes, double phi, std::span<const double> demands) {
  if (!std::isfinite(phi) || phi <= 0) {
    throw std::invalid_argument("phi must be positive and finite");
  }
  if (!demands.empty() && std::cmp_not_equal(demands.size(), num_nodes)) {
    throw std::invalid_argument("there must be one demand for each node");
  }
  if (!std::ranges::all_of(demands, [](double one) { return std::isfinite(one) && one >= 0; })) {
    throw std::invalid_argument("demands must be finite and not negative");
  }
}

}  // namespace expander

/// Splits the nodes into connected clusters, in each of which every set S has
/// w(S, rest) >= phi * min(d(S), d(rest)). d is `demands`, or the weighted degree if that is empty.
///
/// A cluster is accepted only on evidence: a proof from proofs.hpp, or a test from spectral.hpp, of
/// the cluster itself or of the game's matchings, which errs with a probability below 10^-9.
template <Capacity Cap, class Accept>
void for_each_expander(const Graph<Cap>& graph, double phi, std::span<const double> demands,
                       Run& run, expander::Sweeps sweeps, Accept accept) {
  expander::check_arguments(graph.num_nodes(), phi, demands);
  std::vector<expander::Cluster> open =
      expander::connected_clusters(graph, run.monitor, phi, demands);
  while (!open.empty()) {
    expander::Cluster cluster = std::move(open.back());
    open.pop_back();
    run.monitor.tick(cluster.nodes.size());
    if (const auto side = cut_or_certify(cluster, sweeps, run)) {
      split(std::move(cluster), *side, open, run.monitor);
    } else {
      accept(cluster);
    }
  }
}

/// The same clusters, as a label for each node.
template <Capacity Cap>
Clustering decompose(const Graph<Cap>& graph, double phi, std::span<const double> demands, Run& run,
                     expander::Sweeps sweeps = expander::Sweeps::on) {
  Clustering clustering{std::vector<Node>(graph.num_nodes()), 0};
  for_each_expander(graph, phi, demands, run, sweeps, [&](const expander::Cluster& cluster) {
    for (const Node node : cluster.nodes) clustering.labels[node] = clustering.count;
    ++clustering.count;
  });
  return clustering;
}

/// Renumbers the clusters by falling size, and by their first node among equals.
inline void number_largest_first(Clustering& clustering, Monitor& monitor) {
  std::vector<Node> size(clustering.count, 0);
  Buffer<Node> order;
  for (const Node label : clustering.labels) {
    if (size[label]++ == 0) order.push_back(label);
  }
  sort_by_falling_key(order, [&](Node label) { return size[label]; }, monitor);
  std::vector<Node> rank(clustering.count);
  for (Node index = 0; index < clustering.count; ++index) rank[order[index]] = index;
  for (Node& label : clustering.labels) label = rank[label];
}

}  // namespace detail

namespace expander {

struct Options {
  std::vector<double> demands;  ///< One for each node. If empty, the weighted degrees.
  std::uint64_t seed = 0;
  Progress progress;  ///< Throw from it to cancel.
};

template <Capacity Cap>
struct Decomposition {
  std::vector<Node> labels;  ///< Each node's cluster. The largest is 0.
  Node num_clusters = 0;
  Cap cut_weight = 0;  ///< Of the edges between clusters.
};

/// Splits the nodes into clusters of conductance at least `phi`, with high probability, along
/// sparse cuts only. Throws std::invalid_argument for a bad `phi` or bad demands.
template <Capacity Cap>
Decomposition<Cap> decompose(const Graph<Cap>& graph, double phi, const Options& options = {}) {
  detail::Run run(options.seed, detail::Monitor(options.progress));
  detail::Clustering clustering = detail::decompose(graph, phi, options.demands, run);
  detail::number_largest_first(clustering, run.monitor);
  Decomposition<Cap> result{std::move(clustering.labels), clustering.count, 0};
  run.monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(index);
    if (result.labels[u] != result.labels[v]) result.cut_weight += weight;
  });
  return result;
}

}  // namespace expander
}  // namespace ghcore
