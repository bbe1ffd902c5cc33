#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "ghcore/flow/dinic.hpp"
#include "ghcore/partition/partition_tree.hpp"
#include "ghcore/partition/recursion.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore {
namespace methods {

/// Gomory and Hu (1961): n - 1 maximum flows, each in a graph with the far sides contracted.
struct Classic {
  static constexpr std::string_view name = "classic";
};

}  // namespace methods

namespace detail {

/// Splits parts by one flow at a time, until none is open.
template <Capacity Cap>
void refine_classically(PartitionTree<Cap>& tree, std::vector<Part<Cap>> parts, Run& run) {
  refine_recursively(std::move(parts), [&](Part<Cap> part) {
    run.random.shuffle(part.terminals);
    Dinic<Cap> dinic(part.graph, run);
    dinic.solve(part.terminals[0], part.terminals[1]);
    Division division(part.graph.num_nodes());
    division.cut_off(dinic.source_side());
    return tree.split(part, division);
  });
}

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Classic& /*method*/, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  PartitionTree<Cap> tree(graph, run.monitor);
  refine_classically(tree, tree.split(tree.whole(terminals), Division(graph.num_nodes())), run);
  return tree.edges();
}

}  // namespace detail
}  // namespace ghcore
