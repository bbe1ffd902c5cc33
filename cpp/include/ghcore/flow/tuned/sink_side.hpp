#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

/// Extends `side`, which lists the sinks, by every node from which flow can still reach sink
/// capacity. Returns false if one of those is in the `Region` of a round, or if that would read
/// more than `budget` arcs.
template <Capacity Cap>
[[gnu::noinline, gnu::flatten]] bool close_sink_side(Preflow<Cap>& flow, std::vector<Node>& side,
                                                     std::size_t budget, Monitor& monitor) {
  const std::size_t num_sinks = side.size();
  bool apart = true;
  const auto add = [&](Node node) {
    apart &= flow.label[node] > mark::unscanned && flow.balance[node] <= 0;
    if (flow.label[node] != mark::outside) return;
    flow.label[node] = mark::sink_side;
    side.push_back(node);
  };
  flow.for_each_open([&](Node node) {
    if (flow.balance[node] < 0) add(node);
  });
  for (std::size_t done = 0; apart && done < side.size(); ++done) {
    const std::size_t cost = 1 + flow.network.range(side[done]).size();
    apart = cost <= budget;
    if (!apart) break;
    budget -= cost;
    monitor.tick(cost);
    for (const Arc<Cap>& arc : flow.network.arcs(side[done])) {
      const Label label = flow.label[arc.head];
      if (label == mark::closed || label == mark::sink_side) continue;
      if (done < num_sinks ? flow.balance[arc.head] < 0 : flow.residual_back(arc) > 0) {
        add(arc.head);
      }
    }
  }
  for (std::size_t i = num_sinks; i < side.size(); ++i) flow.label[side[i]] = mark::outside;
  return apart;
}

}  // namespace ghcore::detail::tuned
