#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "ghcore/methods/pivot.hpp"
#include "ghcore/oracles/oracle.hpp"

namespace ghcore {
namespace detail {

/// A graph whose only minimum cut between the pivot and any node is the one with the smallest side
/// around that node: each node gets an edge to the pivot, and all those weigh less than one unit of
/// the others (Abboud, Krauthgamer and Trabelsi 2020, section III-C). None if it would weigh more
/// than `most`.
template <Capacity Cap>
std::optional<Graph<Cap>> without_ties(const Graph<Cap>& graph, Node pivot, Cap most,
                                       Monitor& monitor) {
  std::vector<Edge<Cap>> edges = graph.edges();
  Cap unit = 0;
  for (const Edge<Cap>& edge : edges) {
    for (Cap rest = edge.weight; rest > 0;) rest = std::exchange(unit, rest) % rest;  // Euclid
  }
  const Node count = graph.num_nodes();
  if (unit > 0 && total_weight(graph) / unit >= most / count) return std::nullopt;
  for (Edge<Cap>& edge : edges) edge.weight = unit == 0 ? 0 : edge.weight / unit * count;
  for (Node node = 0; node < count; ++node) edges.push_back({node, pivot, 1});
  return make_graph(count, edges, monitor);
}

/// `prepare(graph, source, is_rescaled)` gets each auxiliary graph, without ties where they fit.
template <Capacity Cap, class Prepare>
CutTree<Cap> tree_from_min_cuts(const Graph<Cap>& graph, Prepare prepare, Cap most,
                                const oracles::Options& options) {
  Run run = named_run("pivot", options, graph.num_nodes());
  run.stats.counters["unperturbed"] = 0;
  const Terminals all(graph.num_nodes());
  const auto prepare_checked = [&](const Graph<Cap>& part, Node pivot) -> SideOf {
    const std::optional<Graph<Cap>> perturbed = without_ties(part, pivot, most, run.monitor);
    if (!perturbed) ++run.stats.counters["unperturbed"];
    return [side_of = SideOf(prepare(perturbed.value_or(part), pivot, perturbed.has_value())),
            pivot, count = part.num_nodes()](Node target) {
      return checked_side(side_of(target), {target, pivot}, count);
    };
  };
  TreeEdges<Cap> edges;
  if (graph.num_nodes() > 0) edges = build_by_expansions<Cap>(graph, all, run, prepare_checked);
  return make_tree(graph, all, edges, run);
}

}  // namespace detail

namespace oracles {

/// Runs the pivot method on your own minimum cuts. `prepare(auxiliary_graph, source)` returns a
/// function from a target to its side of a minimum cut to the source, as a std::vector<Node>. It
/// may break ties in any way.
///
/// Throws std::invalid_argument for a side that is no such cut. Whether the cuts are minimum is for
/// `CutTree::verify` to tell.
template <Capacity Cap, class Prepare>
CutTree<Cap> tree_from_min_cuts(const Graph<Cap>& graph, Prepare prepare,
                                const Options& options = {}) {
  const auto plain = [&](const Graph<Cap>& part, Node source, bool /*is_rescaled*/) {
    // The user's function may keep a reference to its graph.
    const auto kept = std::make_shared<const Graph<Cap>>(part);
    return [kept, side_of = detail::SideOf(prepare(*kept, source))](Node target) {
      return side_of(target);
    };
  };
  return detail::tree_from_min_cuts(graph, plain, detail::max_total_weight<Cap>, options);
}

}  // namespace oracles
}  // namespace ghcore
