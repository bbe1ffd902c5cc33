#pragma once

#include <string_view>
#include <vector>

#include "ghcore/methods/checked.hpp"
#include "ghcore/methods/friendly/sparsified.hpp"
#include "ghcore/methods/friendly/unfriendly.hpp"
#include "ghcore/partition/halving.hpp"

namespace ghcore {
namespace methods {

/// Abboud, Krauthgamer and Trabelsi, "Friendly Cut Sparsifiers and Faster Gomory-Hu Trees" (2022),
/// section 5. For simple graphs. Isolating cuts find the unfriendly minimum cuts to a pivot, and
/// flows on a contracted graph the others.
struct Friendly {
  static constexpr std::string_view name = "friendly";
  static constexpr bool needs_simple_graph = true;

  /// Verify the tree, and start again if it is wrong. Without this, it is right with high
  /// probability.
  bool check = true;
};

}  // namespace methods

namespace detail {
namespace friendly {

template <Capacity Cap>
TreeEdges<Cap> attempt(const Graph<Cap>& graph, const Terminals& terminals, Sampling sampling,
                       Run& run) {
  PartitionTree<Cap> tree(graph, run.monitor);
  SparsifiedQuerying<Cap> sparsified(graph, tree, run);
  const auto sides_around = [&](const Part<Cap>& part, Node pivot) {
    Estimates<Cap> estimates(part, pivot, run.monitor);
    find_unfriendly_cuts(part, estimates, sampling, run);
    const Estimates<Cap> unfriendly = estimates;
    const std::vector<Node> exact = sparsified.query(part, estimates);
    Division sides = estimates.largest_sides(exact);
    for (const Node node : exact) {
      if (sides.cell_of[node] == 0) continue;
      const bool is_friendly = estimates.value(node) < unfriendly.value(node);
      ++run.stats.counters[is_friendly ? "friendly_cuts" : "unfriendly_cuts"];
    }
    return sides;
  };
  refine_by_pivots(tree, tree.whole(terminals), FirstPivot::highest_degree, run, sides_around);
  return tree.edges();
}

/// Enough, since the check catches the one miss in many thousands.
inline constexpr int checked_sweeps = 6;

}  // namespace friendly

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Friendly& method, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  for (const char* name :
       {"pivots", "estimate_samples", "estimate_flows", "improved_unfriendly", "unfriendly_cuts",
        "friendly_cuts", "auxiliary_edges", "sparsified_edges"}) {
    run.stats.counters[name] = 0;
  }
  friendly::Sampling sampling;
  if (method.check) sampling.silent_sweeps = friendly::checked_sweeps;
  return build_checked(graph, terminals, method.check, run,
                       [&] { return friendly::attempt(graph, terminals, sampling, run); });
}

}  // namespace detail
}  // namespace ghcore
