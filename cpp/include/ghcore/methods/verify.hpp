#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/flow/demands.hpp"
#include "ghcore/methods/local/pipeline.hpp"
#include "ghcore/support/ranges.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/large_stars.hpp"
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

/// When the flows in the stars hand over to the default builder. Tests lower these.
struct StarBudgets {
  /// They stall once they have read each arc this often. The builder keeps what they have proved.
  std::size_t reads = 4;
  /// It takes the stars of this many edges. Flows in a smaller one can't be long.
  std::size_t large_star_edges = 1000;
};

/// Whether a node of the stars must be shown to be a leaf of its center.
template <Capacity Weight>
bool has_demand(const StarGraph<Weight>& stars, const Terminals& terminals, Node node) {
  return node >= count_of(stars.cuts) || terminals.contains(node);
}

/// Calls `visit(demands)` with the flows that fill the edges of each node for which `sends` holds.
template <Capacity Weight, class Sends, class Visit>
auto with_star_flows(const StarGraph<Weight>& stars, Sends sends, Run& run, Visit visit) {
  const auto demand = [&](Node node, auto degree) { return sends(node) ? degree : 0; };
  const auto meet = [&]<Capacity Cap>(ArcLists<Cap> lists, bool with_scaling) {
    Demands<Cap> demands(std::move(lists), with_scaling, stars.centers, demand, run);
    return visit(demands);
  };
  return tuned::with_arcs(stars.graph, run.monitor, meet, stars.highest_degree);
}

/// Builds the star's own tree, and finds a waiting node whose minimum cut to the center is lighter
/// than its edges.
template <Capacity Weight>
std::optional<Shortfall<Weight>> find_shortfall(const Star<Weight>& star, Buffer<tuned::Role> roles,
                                                Run& run) {
  const Node count = star.graph.num_nodes();
  const auto counters = run.stats.counters;
  const std::int64_t done = run.monitor.done();
  run.monitor.advance(-count);  // these are no edges of the caller's tree
  const TreeEdges<Weight> edges = local::build(star.graph, {roles, 0}, unlimited<Weight>, run);
  run.monitor.advance(done - run.monitor.done());
  run.stats.counters = counters;
  RootedTree<Weight> tree = root_tree(count, edges, 0, run.monitor);
  const Buffer<Weight> degree = degrees(star.graph, run.monitor);
  for (const Node node : reversed(tree.bottom_up)) {
    Weight& value = tree.weight[node];
    if (tree.parent[node] != 0) value = std::min(value, tree.weight[tree.parent[node]]);
    if (roles[node] == tuned::Role::waiting && value < degree[node]) {
      return Shortfall<Weight>{star.nodes[node], value};
    }
  }
  return std::nullopt;
}

/// Finds a cut that parts a terminal from its parent, and is lighter than its subtree's, if there
/// is any.
///
/// There is none just when, in each star, every contracted side can fill its edges with a flow to
/// the center. certificate/checker/stars.hpp has the proof. So the flows run in graphs that are as
/// contracted as can be, and all of them together usually cost less than building the tree.
template <Capacity Weight>
std::optional<Shortfall<Weight>> find_lighter_cut(const StarGraph<Weight>& stars,
                                                  const Terminals& terminals, Run& run,
                                                  const StarBudgets& budgets = {}) {
  using tuned::Role;
  if (stars.centers.empty()) return std::nullopt;
  Buffer<Role> roles(stars.graph.num_nodes());
  for (Node node = 0; node < count_of(roles); ++node) {
    roles[node] = has_demand(stars, terminals, node) ? Role::waiting : Role::passive;
  }
  const auto is_waiting = [&](Node node) { return roles[node] == Role::waiting; };
  std::optional<Shortfall<Weight>> found;
  std::uint64_t most_work =
      budgets.reads * 2 * (stars.graph.num_edges() + budgets.large_star_edges);
  const auto stalls = [&](auto& demands) {
    demands.stall_after(std::exchange(most_work, tuned::no_limit));
    if (const auto lighter = demands.next_shortfall()) found = {lighter->node, lighter->value};
    for (Node node = 0; demands.has_stalled() && node < count_of(roles); ++node) {
      if (demands.is_done(node)) roles[node] = Role::settled;
    }
    return demands.has_stalled();
  };
  while (!found && with_star_flows(stars, is_waiting, run, stalls)) {
    for (const Star<Weight>& star : large_stars(stars, budgets.large_star_edges, run.monitor)) {
      Buffer<Role> own;
      for (const Node node : star.nodes) own.push_back(std::exchange(roles[node], Role::passive));
      if (!found) found = find_shortfall(star, std::move(own), run);
    }
    // The small stars start again, since the nodes that are done are the sinks for the others.
    std::ranges::replace(roles, Role::settled, Role::waiting);
  }
  if (found) found->node %= count_of(stars.cuts);
  return found;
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
