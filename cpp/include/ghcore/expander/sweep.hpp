#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::expander {

/// The vertices by falling value, and by number among equals.
template <class Values>
std::vector<Node> falling_order(const Values& values, Monitor& monitor) {
  std::vector<std::pair<typename Values::value_type, Node>> keyed(values.size());
  for (Node vertex = 0; vertex < count_of(values); ++vertex) {
    keyed[vertex] = {-values[vertex], vertex};
  }
  std::ranges::sort(keyed, [&](const auto& a, const auto& b) {
    monitor.tick(1);
    return a < b;
  });
  std::vector<Node> order(values.size());
  std::ranges::transform(keyed, order.begin(), [](const auto& item) { return item.second; });
  return order;
}

/// The cut after each vertex of `order`. The weights are running sums, and so only estimates.
inline std::vector<CutSize> prefix_cuts(const Cluster& cluster, std::span<const double> demand,
                                        std::span<const Node> order, Monitor& monitor) {
  std::vector<CutSize> cuts(order.size());
  std::vector<double> sign(order.size(), 1);
  CutSize cut;
  for (std::size_t index = 0; index < order.size(); ++index) {
    double change = 0;
    cluster.for_each_arc(order[index], monitor, [&](ArcId arc) {
      change += sign[cluster.head[arc]] * cluster.weight[arc];
    });
    sign[order[index]] = -1;
    cut.weight = std::max(0.0, cut.weight + change);
    cut.inside += demand[order[index]];
    cuts[index] = cut;
  }
  for (std::size_t index = order.size() - 1; index > 0; --index) {
    cuts[index - 1].outside = cuts[index].outside + demand[order[index]];
  }
  return cuts;
}

/// The lighter side of a cut of sparsity below `limit` that a prefix of `order` makes, if any.
inline std::optional<Side> sweep(const Cluster& cluster, std::span<const double> demand,
                                 std::span<const Node> order, double limit, Monitor& monitor) {
  // A cut may be this much denser than the sparsest if it is better balanced. More takes many
  // small parts off in one step; less keeps closer to the natural clusters.
  constexpr double leeway = 3;
  const std::vector<CutSize> cuts = prefix_cuts(cluster, demand, order, monitor);
  double sparsest = limit;
  for (const CutSize& cut : cuts) {
    if (cut.sparser_than(limit)) sparsest = std::min(sparsest, cut.sparsity());
  }
  std::optional<std::size_t> best;
  double best_cost = std::numeric_limits<double>::infinity();
  for (std::size_t index = 0; index < cuts.size(); ++index) {
    const CutSize& cut = cuts[index];
    if (!cut.sparser_than(limit) || cut.sparsity() > leeway * sparsest) continue;
    const double cost = cut.sparsity() / std::sqrt(cut.lighter());
    if (cost < best_cost) {
      best = index;
      best_cost = cost;
    }
  }
  if (!best) return std::nullopt;
  Side side(order.size(), 0);
  for (const Node vertex : order.first(*best + 1)) side[vertex] = 1;
  if (cuts[*best].inside > cuts[*best].outside) complement(side);
  if (!measure(cluster, demand, side, monitor).sparser_than(limit)) return std::nullopt;
  return side;
}

}  // namespace ghcore::detail::expander
