#pragma once

#include <string_view>

#include "ghcore/methods/local/pipeline.hpp"

namespace ghcore {
namespace methods {

/// Gomory and Hu's method with flows that stay near their source, because they may end at any node
/// already known to be well connected to the target.
struct Local {
  static constexpr std::string_view name = "local";
};

/// The local method, which may hand a slow piece of the graph to the treewidth or planar method.
struct Auto {
  static constexpr std::string_view name = "auto";
};

}  // namespace methods

namespace detail {

template <Capacity Weight>
TreeEdges<Weight> build_tree(const methods::Local& /*method*/, const Graph<Weight>& graph,
                             const Terminals& terminals, Run& run) {
  return local::build(graph, local::Start::with(terminals, graph.num_nodes()), unlimited<Weight>,
                      run, {.hands_over = false});
}

template <Capacity Weight>
TreeEdges<Weight> build_tree(const methods::Auto& /*method*/, const Graph<Weight>& graph,
                             const Terminals& terminals, Run& run) {
  return local::build(graph, local::Start::with(terminals, graph.num_nodes()), unlimited<Weight>,
                      run);
}

}  // namespace detail
}  // namespace ghcore
