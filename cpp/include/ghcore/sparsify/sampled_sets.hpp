#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "ghcore/expander/decomposition.hpp"
#include "ghcore/sparsify/shaving.hpp"
#include "ghcore/sparsify/stars.hpp"

// The sets of a star transform, from a random sample of a simple graph's edges.
//
// Only the n - 1 cuts of one Gomory-Hu tree need to be kept, and they are fixed before the sample
// is drawn. So none has much more than its share in the sample, and the certificate of `Shaving`
// holds there with that share in place of w.

namespace ghcore::detail {

using Count = std::int64_t;

/// What a sum of independent bits with this mean passes with a probability below e^-odds
/// (Bernstein).
inline double upper_tail(double mean, double odds) {
  return mean + std::sqrt(2 * odds * mean) + (2 * odds / 3);
}

/// A rate at which nodes of degree about sqrt(n) show in the sample. It keeps n^1.5 edges at most.
inline double least_rate(Node num_nodes) { return std::min(1.0, 2 / std::sqrt(num_nodes + 1)); }

struct SampledSets {
  /// The nodes of its cluster that a minimum cut leaves on a node's side.
  static Count least_side(Count degree, Count inner) {
    return KeptCuts{0, minimum_cut_share, 0, {}}.least_side(0, degree, inner);
  }

  Proxies proxies;
  std::vector<Node> cluster;  ///< For each node; the sets are shaved from these.
  std::vector<Count> side;  ///< For each member of a set, the least side that it was certified for.
};

/// The clusters of the sample whose eigenvalue should do for their nodes' degrees.
inline std::vector<expander::Cluster> sampled_clusters(const Graph<Count>& sample, double rate,
                                                       const std::vector<Count>& degree,
                                                       double too_heavy, Run& run) {
  constexpr double fewest_samples = 16;  // below this, a cluster's sample is no expander
  constexpr double degree_per_side = 8;  // a node may have most of its other half outside
  const auto is_sampled = [&](Edge<Count> edge) {
    return rate * static_cast<double>(std::min(degree[edge.u], degree[edge.v])) >= fewest_samples;
  };
  Graph<Count> pool = subgraph<Count>(sample, is_sampled, run.monitor);
  if (pool.num_edges() == 0) return {};
  std::vector<double> demands(degree.size());
  std::ranges::transform(degree, demands.begin(), [&](Count own) {
    return degree_per_side * too_heavy / static_cast<double>(own + 1);
  });
  const std::vector<Node> label = decompose(pool, 1, demands, run).labels;
  const auto is_inner = [&](Edge<Count> edge) { return label[edge.u] == label[edge.v]; };
  pool = subgraph<Count>(pool, is_inner, run.monitor);
  return expander::connected_clusters(pool, run.monitor);
}

/// The sample has each edge with the probability `rate`. `inner_degrees(cluster)` gives, for each
/// of its vertices, a lower bound on the true number of its edges inside. A cut is lost with a
/// probability below 10^-9.
template <class InnerDegrees>
SampledSets sets_from_sample(const Graph<Count>& sample, double rate,
                             const std::vector<Count>& degree, InnerDegrees inner_degrees,
                             Run& run) {
  constexpr Node fewest_members = 4;  // for a star to save an edge
  const Node count = sample.num_nodes();
  SampledSets sets{{std::vector<Node>(count, no_node), count},
                   std::vector<Node>(count, no_node),
                   std::vector<Count>(count, 0)};
  Count& contracted = run.stats.counters["contracted_nodes"];
  if (count < fewest_members) return sets;
  std::vector<Count> largest(2);
  std::ranges::partial_sort_copy(degree, largest, std::greater());
  // The odds cover every cut, at each of the rates that a stream may end with.
  const double share = upper_tail(rate * static_cast<double>(largest[1]), std::log(count) + 26);
  const KeptCuts kept{std::min(static_cast<Count>(share), largest[1]), minimum_cut_share, 0, {}};
  for (const auto& cluster : sampled_clusters(sample, rate, degree, kept.too_heavy(), run)) {
    if (cluster.size() < fewest_members) continue;
    const std::vector<Count> inner = inner_degrees(cluster);
    const auto side_of = [&](Node vertex) {
      return SampledSets::least_side(degree[cluster.nodes[vertex]], inner[vertex]);
    };
    Shaving shaving(cluster, side_of, kept, run);
    const std::vector<Node> members = shaving.certified();
    if (count_of(members) < fewest_members) continue;
    for (const Node node : cluster.nodes) sets.cluster[node] = sets.proxies.end;
    for (const Node node : members) {
      sets.proxies.of[node] = sets.proxies.end;
      sets.side[node] = shaving.certified_side();
    }
    ++sets.proxies.end;
    contracted += std::ssize(members);
  }
  return sets;
}

}  // namespace ghcore::detail
