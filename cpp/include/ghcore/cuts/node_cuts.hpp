#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/cuts/nodes/all_pairs.hpp"
#include "ghcore/cuts/nodes/cuts.hpp"
#include "ghcore/cuts/nodes/failing_graph.hpp"
#include "ghcore/cuts/nodes/tree_builder.hpp"
#include "ghcore/queries/flow_tree.hpp"

// Cuts in which nodes fail. The finite capacities, with the weights of edges that can fail, total
// less than `node_cuts::infinite`, or a call throws std::overflow_error.

namespace ghcore {
namespace detail::nodes {

template <Capacity Cap>
CutTree<Cap> build_node_tree(const FailingGraph<Cap>& failing,
                             const std::optional<std::vector<Node>>& chosen, Progress progress) {
  const Node count = failing.graph.num_nodes();
  Terminals terminals = chosen ? Terminals(count, *chosen) : Terminals(count);
  Run run(0, Monitor(std::move(progress), std::max(count_of(terminals.nodes()) - 1, 0)));
  run.stats.method = "node_cuts";
  const TreeEdges<Cap> edges =
      TreeBuilder<Cap>(count, run).build(failing.network(run.monitor), terminals);
  run.monitor.finish();
  return make_tree(failing.graph, std::move(terminals), edges, run);
}

/// Fills the cells of a square matrix but for its diagonal, each with `convert(value)`.
template <Capacity Cap, class Cell, class Convert>
void fill_all_pairs(const FailingGraph<Cap>& failing, const std::vector<Node>& nodes, Cell* matrix,
                    Convert convert, int threads, Progress progress) {
  if (threads < 0) throw std::invalid_argument("the number of threads is negative");
  const auto size = std::ssize(nodes);
  Run run(0, Monitor(std::move(progress), size * (size - 1) / 2));
  run.threads = threads;
  const auto found = [&](Node i, Node j, Cap value) {
    matrix[(i * size) + j] = matrix[(j * size) + i] = convert(value);
  };
  solve_all_pairs(failing, nodes, found, run);
  run.monitor.finish();
}

}  // namespace detail::nodes

namespace node_cuts {

/// The lightest cut that spares s and t, with the smallest side around s, by one flow. Empty if
/// there is none, as for neighbours. `progress` only serves to cancel.
template <Capacity Cap>
std::optional<NodeCut<Cap>> min_cut(const Graph<Cap>& graph, Node s, Node t,
                                    Failures<Cap> failures = {}, Progress progress = {}) {
  detail::Monitor monitor(std::move(progress));
  return detail::nodes::cut_of_pair<Cap>({graph, std::move(failures)}, s, t, monitor);
}

/// The values of `min_cut` among distinct nodes, row by row: `infinite` where there is no cut, and
/// 0 on the diagonal. `threads` is the most to use, or 0 for all cores. `progress` counts pairs.
template <Capacity Cap>
std::vector<Cap> all_pairs(const Graph<Cap>& graph, const std::vector<Node>& nodes,
                           Failures<Cap> failures = {}, int threads = 0, Progress progress = {}) {
  std::vector<Cap> matrix(nodes.size() * nodes.size(), 0);
  detail::nodes::fill_all_pairs<Cap>({graph, std::move(failures)}, nodes, matrix.data(),
                                     std::identity(), threads, std::move(progress));
  return matrix;
}

/// The lightest set of nodes that leaves the others in pieces, with the smaller side. Empty if
/// there is none, as in a complete graph. `progress` only serves to cancel.
template <Capacity Cap>
std::optional<NodeCut<Cap>> global_min_cut(const Graph<Cap>& graph,
                                           std::vector<Cap> capacities = {},
                                           Progress progress = {}) {
  detail::Run run(0, detail::Monitor(std::move(progress)));
  return detail::nodes::global_cut<Cap>({graph, {std::move(capacities)}}, run);
}

/// A tree of node cuts that may take s or t itself. Removing the lightest edge between two nodes
/// leaves two sets of terminals, and a minimum cut of the two parts what it spares of those sets.
template <Capacity Cap>
class NodeCutTree : public FlowTree<Cap> {
 public:
  /// By a flow that stays on the smaller side. Empty if the value is `infinite`.
  [[nodiscard]] std::optional<NodeCut<Cap>> min_cut(Node s, Node t, Progress progress = {}) const {
    if (tree_.min_cut_value(s, t) == infinite<Cap>) return std::nullopt;
    detail::Monitor monitor(std::move(progress));
    return detail::nodes::cut_of_tree(*failing_, detail::Access::data(tree_), s, t, true, monitor);
  }

 private:
  friend detail::Access;
  NodeCutTree(CutTree<Cap> tree, detail::nodes::SharedFailingGraph<Cap> failing)
      : FlowTree<Cap>(detail::Access::wrap<FlowTree<Cap>>(tree)),
        tree_(std::move(tree)),
        failing_(std::move(failing)) {}

  CutTree<Cap> tree_;
  detail::nodes::SharedFailingGraph<Cap> failing_;
};

/// Builds the tree of the terminals, or of all nodes. `progress` counts its edges.
template <Capacity Cap>
NodeCutTree<Cap> gomory_hu(const Graph<Cap>& graph, Failures<Cap> failures = {},
                           const std::optional<std::vector<Node>>& terminals = {},
                           Progress progress = {}) {
  const auto failing =
      std::make_shared<const detail::nodes::FailingGraph<Cap>>(graph, std::move(failures));
  return detail::Access::wrap<NodeCutTree<Cap>>(
      detail::nodes::build_node_tree(*failing, terminals, std::move(progress)), failing);
}

}  // namespace node_cuts
}  // namespace ghcore
