#pragma once

#include <cstdint>
#include <stdexcept>
#include <utility>

#include "ghcore/methods/verify.hpp"
#include "ghcore/support/run.hpp"

// What makes a method that is right with high probability always right.

namespace ghcore::detail {

/// Verifies a tree, and counts that work apart from the algorithm's.
template <Capacity Cap>
bool passes_check(const Graph<Cap>& graph, const Terminals& terminals, const TreeEdges<Cap>& edges,
                  Run& run) {
  const std::int64_t flows = run.stats.flows;
  const std::int64_t flow_edges = run.stats.flow_edges;
  const auto tree = root_tree(graph.num_nodes(), edges, terminals.root(), run.monitor);
  const bool passes = !find_fault(graph, tree, terminals, run).has_value();
  run.stats.counters["check_flows"] += std::exchange(run.stats.flows, flows) - flows;
  run.stats.counters["check_flow_edges"] +=
      std::exchange(run.stats.flow_edges, flow_edges) - flow_edges;
  return passes;
}

/// Far more than chance needs. Only a fault in the code could use them up.
inline constexpr std::int64_t max_restarts = 30;

/// Calls `attempt()`, and with `check`, again with a new seed until its tree is right.
template <Capacity Cap, class Attempt>
TreeEdges<Cap> build_checked(const Graph<Cap>& graph, const Terminals& terminals, bool check,
                             Run& run, Attempt attempt) {
  run.stats.counters["check_flows"] = run.stats.counters["check_flow_edges"] = 0;
  for (;; ++run.stats.restarts) {
    TreeEdges<Cap> edges = attempt();
    if (!check || passes_check(graph, terminals, edges, run)) return edges;
    if (run.stats.restarts == max_restarts) {
      throw std::runtime_error("the method " + run.stats.method +
                               " failed its check on every attempt");
    }
    run.random = Random(run.random.next());
    run.monitor.start_over();
  }
}

}  // namespace ghcore::detail
