#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "ghcore/flow/dinic.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/partition_tree.hpp"

namespace ghcore {
namespace methods {

/// Gomory and Hu (1961): n - 1 maximum flows, each in a graph with the far sides contracted.
struct Classic {
  static constexpr std::string_view name = "classic";
};

}  // namespace methods

namespace detail {

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Classic& /*method*/, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  PartitionTree<Cap> tree(graph, run.monitor);
  std::vector<Part<Cap>> open{tree.whole(terminals)};
  while (!open.empty()) {
    Part<Cap> part = std::move(open.back());
    open.pop_back();
    if (part.terminals.size() == 1) {
      tree.finish(part);
      continue;
    }
    run.random.shuffle(part.terminals);
    Dinic<Cap> dinic(part.graph, run);
    dinic.solve(part.terminals[0], part.terminals[1]);
    Sides sides(part.graph.num_nodes());
    sides.add(dinic.source_side());
    std::vector<Part<Cap>> halves = tree.split(part, sides);
    // The smaller half goes first, so that few graphs wait.
    if (halves[0].terminals.size() < halves[1].terminals.size()) std::swap(halves[0], halves[1]);
    for (Part<Cap>& half : halves) open.push_back(std::move(half));
  }
  return tree.edges();
}

}  // namespace detail
}  // namespace ghcore
