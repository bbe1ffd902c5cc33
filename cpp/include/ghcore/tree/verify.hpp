#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/flow/demands.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/star_graph.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore {

/// A tree is not a Gomory-Hu tree of its graph, because of its edge (u, v).
class VerificationError : public std::runtime_error {
 public:
  VerificationError(Node child, Node parent, const std::string& reason)
      : std::runtime_error("the tree edge (" + std::to_string(child) + ", " +
                           std::to_string(parent) + ") is wrong: " + reason),
        u(child),
        v(parent) {}

  Node u;
  Node v;
};

namespace detail {

/// Finds a cut that parts a terminal from its parent, and is lighter than its subtree's, if there
/// is any. `record` gets the flows that show there is none.
///
/// There is none just when, in each star, every contracted side can fill its edges with a flow to
/// the center. certificate/checker/stars.hpp has the proof. So the flows run in graphs that are as
/// contracted as can be, and all of them together cost less than building the tree.
template <Capacity Weight>
std::optional<Shortfall<Weight>> find_lighter_cut(const StarGraph<Weight>& stars,
                                                  const Terminals& terminals, Run& run,
                                                  FlowRecord<Weight>* record = nullptr) {
  if (stars.centers.empty()) return std::nullopt;
  const Node count = count_of(stars.cuts);
  const auto demand = [&](Node node, auto degree) {
    return node >= count || terminals.contains(node) ? degree : 0;
  };
  const auto meet = [&]<Capacity Cap>(ArcLists<Cap> lists, bool with_scaling) {
    Demands<Cap> demands(std::move(lists), with_scaling, stars.centers, demand, run);
    if (record != nullptr) record->name_arcs(stars.graph, demands.network(), run.monitor);
    const auto found = demands.next_shortfall(unlimited<Cap>, record);
    return found ? std::optional(Shortfall<Weight>{found->node % count, found->value})
                 : std::nullopt;
  };
  return tuned::with_arcs(stars.graph, run.monitor, meet, stars.highest_degree);
}

/// A tree is a Gomory-Hu tree if each edge defines a minimum cut between its ends, of its weight
/// (Abboud, Krauthgamer and Trabelsi 2021, Lemma 2.5).
template <Capacity Cap>
std::optional<VerificationError> find_fault(const Graph<Cap>& graph, const RootedTree<Cap>& tree,
                                            const Terminals& terminals, Run& run) {
  const StarGraph<Cap> stars(graph, tree, run.monitor);
  for (const Node node : terminals.nodes()) {
    if (stars.cuts[node] == tree.weight[node]) continue;
    return VerificationError(node, tree.parent[node], "its cut has another weight in the graph");
  }
  const auto lighter = find_lighter_cut(stars, terminals, run);
  if (!lighter) return std::nullopt;
  return VerificationError(lighter->node, tree.parent[lighter->node],
                           "a lighter cut separates its ends");
}

}  // namespace detail
}  // namespace ghcore
