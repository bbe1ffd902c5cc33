#pragma once

#include <string_view>

#include "ghcore/partition/gusfield_tree.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore {
namespace methods {

/// Gusfield (1990): n - 1 maximum flows, all in the graph itself.
struct Gusfield {
  static constexpr std::string_view name = "gusfield";
};

}  // namespace methods

namespace detail {

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Gusfield& /*method*/, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  return tree_for_subset(graph, terminals.nodes(), run, [&] { run.monitor.advance(); }).edges();
}

}  // namespace detail
}  // namespace ghcore
