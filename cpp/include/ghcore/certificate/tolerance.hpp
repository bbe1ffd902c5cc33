#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/methods/local/local.hpp"

// Verifying a tree that may be a little off, as one of rounded floats is.

namespace ghcore::detail {

/// How near to a cut's weight the minimum must come.
template <Capacity Cap>
struct Tolerance {
  [[nodiscard]] Cap least(Cap cut) const {
    if (cut >= infinity) return infinity;
    return one_in == 0 ? cut : cut - (cut / one_in);
  }

  Cap infinity = unlimited<Cap>;  ///< Cuts from here on count as equal.
  Cap one_in = 0;                 ///< The share that the minimum may fall short by, if not 0.
};

/// A tree of the same graph and terminals from the default builder, on the caller's thread.
template <Capacity Cap>
CutTree<Cap> rebuilt(const CutTreeData<Cap>& data, Run& run) {
  return make_tree(data.graph, data.terminals,
                   build_tree(methods::Auto{}, data.graph, data.terminals, run), run);
}

/// As the exact `find_lighter_cut`, but only for a cut that is lighter than the tolerance allows.
///
/// The stars prove nothing once one cut is off: a little on a heavy cut may be all of a light one.
/// So such a tree is compared with an exact one, which is verified first.
template <Capacity Cap>
std::optional<Shortfall<Cap>> find_far_lighter_cut(const CutTreeData<Cap>& data,
                                                   const StarGraph<Cap>& stars,
                                                   Tolerance<Cap> tolerance, Run& run) {
  const auto lighter = find_lighter_cut(stars, data.terminals, run);
  if (!lighter || lighter->value < tolerance.least(stars.cuts[lighter->node])) return lighter;
  const CutTree<Cap> exact = rebuilt(data, run);
  if (find_fault(data.graph, Access::data(exact).tree, data.terminals, run)) {
    throw std::logic_error("the default builder's tree failed its verification");
  }
  for (const Node node : data.terminals.nodes()) {
    if (data.tree.parent[node] == no_node) continue;
    const Cap value = exact.min_cut_value(node, data.tree.parent[node]);
    if (value < tolerance.least(stars.cuts[node])) return Shortfall<Cap>{node, value};
  }
  return std::nullopt;
}

}  // namespace ghcore::detail
