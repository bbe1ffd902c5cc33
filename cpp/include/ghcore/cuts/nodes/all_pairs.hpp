#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/cuts/nodes/failing_graph.hpp"
#include "ghcore/cuts/nodes/tree_builder.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/support/team.hpp"

namespace ghcore::detail::nodes {

/// Finds the cuts that spare both ends, from one node to many. One thread's work.
///
/// The tree of cuts that may take an end bounds them from below, and is exact where it is lighter
/// than both ends. From above, they are bounded by the neighbours of an end, and by each cut found.
template <Capacity Cap>
class RowSolver {
 public:
  RowSolver(NodeNetwork<Cap> network, const CutTree<Cap>& tree, std::span<const Cap> around,
            Monitor& monitor)
      : network_(std::move(network)),
        flow_(monitor),
        monitor_(&monitor),
        tree_(&tree),
        around_(around),
        upper_(network_.num_nodes()),
        value_(network_.num_nodes(), unknown) {}

  /// Calls `found(t, value)` for each target, and returns the number of flows.
  template <class Found>
  std::int64_t solve(Node s, std::span<const Node> targets, Found found) {
    std::int64_t flows = 0;
    for (const Node t : targets) upper_[t] = std::min(around_[s], around_[t]);
    set_near(s, infinite<Cap>);
    for (const Node t : targets) {
      const Cap lower = tree_->min_cut_value(s, t);
      if (value_[t] == unknown) {
        const bool is_settled =
            lower < std::min(network_.capacity(s), network_.capacity(t)) || lower == upper_[t];
        value_[t] = is_settled ? lower : send(t);
        flows += !is_settled;
      }
      found(t, value_[t]);
      monitor_->tick(8);
      monitor_->advance();
    }
    for (const Node t : targets) value_[t] = unknown;
    set_near(s, unknown);
    return flows;
  }

 private:
  static constexpr Cap unknown = -1;

  void set_near(Node s, Cap value) {
    network_.for_each_neighbor(s, [&](Node neighbor) { value_[neighbor] = value; });
  }

  /// A lighter cut leaves a node of that value with s or takes it, so the flow may end in it.
  Cap send(Node t) {
    const Cap wanted = upper_[t];
    const auto is_sink = [&](Node node) { return value_[node] >= wanted; };
    const Cap value = flow_.solve(network_, exit_of(t), is_sink, wanted);
    if (value == wanted) return value;
    for (const Node node : flow_.separator(network_).side)
      upper_[node] = std::min(upper_[node], value);
    return value;
  }

  NodeNetwork<Cap> network_;
  NodeFlow<Cap> flow_;
  Monitor* monitor_;
  const CutTree<Cap>* tree_;
  std::span<const Cap> around_;
  std::vector<Cap> upper_;
  std::vector<Cap> value_;
};

/// Calls `found(i, j, value)` once for each two places in `nodes`, from any thread.
template <Capacity Cap, class Found>
void solve_all_pairs(const FailingGraph<Cap>& failing, const std::vector<Node>& nodes, Found found,
                     Run& run) {
  const Node count = failing.graph.num_nodes();
  const Terminals terminals(count, nodes);
  if (terminals.nodes().size() < nodes.size()) throw std::invalid_argument("a node is given twice");
  const NodeNetwork<Cap> network = failing.network(run.monitor);
  const CutTree<Cap> tree = make_tree(failing.graph, terminals,
                                      TreeBuilder<Cap>(count, run).build(network, terminals), run);
  run.monitor.start_over();
  std::vector<Cap> around(count);
  std::vector<Node> place(count);
  for (Node index = 0; index < count_of(nodes); ++index) {
    around[nodes[index]] = network.capacity_around(nodes[index]);
    place[nodes[index]] = index;
  }
  // In a random order, the nodes that are done lie all over the graph, and flows end early.
  std::vector<Node> order = nodes;
  run.random.shuffle(order);

  constexpr std::size_t work_per_thread = 100'000;  // in nodes of the graph for each row
  constexpr std::size_t most_copied_arcs = std::size_t{1} << 27U;  // each thread has the network
  const std::size_t useful =
      1 + std::min({nodes.size() * count / work_per_thread, nodes.size() / 2,
                    most_copied_arcs / (1 + network.flow.network.num_arcs())});
  Team team(std::min(static_cast<int>(useful), run.threads == 0 ? available_cores() : run.threads),
            run.monitor);
  std::vector<std::optional<RowSolver<Cap>>> solvers(team.size());
  std::atomic<std::int64_t> flows = 0;
  team.share_as(Team::leader, order.size(), [&](std::size_t row, int member) {
    if (!solvers[member]) solvers[member].emplace(network, tree, around, team.monitor(member));
    const auto report = [&](Node t, Cap value) { found(place[order[row]], place[t], value); };
    flows += solvers[member]->solve(order[row], std::span(order).subspan(row + 1), report);
  });
  run.stats.counters["pair_flows"] = flows;
}

}  // namespace ghcore::detail::nodes
