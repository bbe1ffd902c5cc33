#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/cuts/nodes/failing_graph.hpp"
#include "ghcore/cuts/nodes/global_cut.hpp"
#include "ghcore/methods/cut_tree.hpp"

// Each kind of node cut, in the graph's terms.

namespace ghcore::detail::nodes {

template <Capacity Cap>
using NodeCut = node_cuts::NodeCut<Cap>;

/// Tests for the nodes of a set.
inline auto membership(std::vector<Node> nodes) {
  std::ranges::sort(nodes);
  return [nodes = std::move(nodes)](Node node) { return std::ranges::binary_search(nodes, node); };
}

template <Capacity Cap>
std::optional<NodeCut<Cap>> cut_of_pair(const FailingGraph<Cap>& failing, Node s, Node t,
                                        Monitor& monitor) {
  check_pair(s, t, failing.graph.num_nodes());
  NodeNetwork<Cap> network = failing.network(monitor);
  NodeFlow<Cap> flow(monitor);
  const auto is_beside_t = membership(network.neighbors(t));
  const Cap most = std::min(network.capacity_around(s), network.capacity_around(t));
  const Cap limit = std::min(most + 1, infinite<Cap>);
  if (is_beside_t(s) || flow.solve(network, exit_of(s), is_beside_t, limit) == limit) {
    return std::nullopt;
  }
  const Separator found = flow.separator(network);
  return failing.cut_of(found, membership(found.side));
}

/// For a graph whose edges never fail.
template <Capacity Cap>
std::optional<NodeCut<Cap>> global_cut(const FailingGraph<Cap>& failing, Run& run) {
  std::optional<Separator> found = GlobalCut(failing.network(run.monitor), run).find();
  if (!found) return std::nullopt;
  const Node count = failing.graph.num_nodes();
  if (2 * count_of(found->side) > count - count_of(found->nodes)) {
    std::vector<bool> is_listed(count);
    for (const Node node : std::exchange(found->side, {})) is_listed[node] = true;
    for (const Node node : found->nodes) is_listed[node] = true;
    for (Node node = 0; node < count; ++node) {
      if (!is_listed[node]) found->side.push_back(node);
    }
  }
  return failing.cut_of(*std::move(found), [](Node /*node*/) { return true; });
}

/// What `sources` reach without the nodes in `failed`.
template <Capacity Cap>
std::vector<Node> reached_without(const NodeNetwork<Cap>& network, const std::vector<Node>& sources,
                                  const std::vector<Node>& failed, Monitor& monitor) {
  std::vector<bool> is_closed(network.num_nodes());
  for (const Node node : failed) is_closed[node] = true;
  std::vector<Node> reached;
  const auto reach = [&](Node node) {
    if (!is_closed[node]) reached.push_back(node);
    is_closed[node] = true;
  };
  std::ranges::for_each(sources, reach);
  for (std::size_t done = 0; done < reached.size();) {
    const Node node = reached[done++];
    monitor.tick(1 + network.degree(node));
    network.for_each_neighbor(node, reach);
  }
  return reached;
}

/// The cut of the lightest edge between s and t in a tree of node cuts, whose value is finite.
///
/// The tree tells which terminals it parts. A flow from the fewer of them to the others, which
/// stays on their side, finds the nodes that fail. The side is listed only `with_side`.
template <Capacity Cap, Capacity Value>
NodeCut<Cap> cut_of_tree(const FailingGraph<Cap>& failing, const CutTreeData<Value>& tree, Node s,
                         Node t, bool with_side, Monitor& monitor) {
  const Subtrees& subtrees = tree.subtrees();
  const Node top = tree.bottlenecks().between(s, t);
  const auto terminals_of = [&](bool is_below) {
    std::vector<Node> nodes = subtrees.side(top, is_below);
    std::erase_if(nodes, [&](Node node) { return !tree.terminals.contains(node); });
    return nodes;
  };
  const bool starts_below = 2 * subtrees.below(top).size() <= tree.terminals.nodes().size();
  const bool starts_at_s = starts_below == subtrees.contains(top, s);
  const auto is_sink = [&](Node node) {
    return tree.terminals.contains(node) && subtrees.contains(top, node) != starts_below;
  };
  return failing.with_network(monitor, [&](NodeNetwork<Cap>& network) {
    NodeFlow<Cap> flow(monitor);
    if (!flow.solve_from_all(network, terminals_of(starts_below), is_sink)) {
      throw std::invalid_argument("no cut separates the two nodes");
    }
    Separator found = flow.separator(network);
    const auto is_at_start = membership(found.side);
    if (!with_side) found.side.clear();
    if (with_side && !starts_at_s) {
      found.side = reached_without(network, terminals_of(!starts_below), found.nodes, monitor);
    }
    return failing.cut_of(std::move(found),
                          [&](Node node) { return is_at_start(node) == starts_at_s; });
  });
}

}  // namespace ghcore::detail::nodes
