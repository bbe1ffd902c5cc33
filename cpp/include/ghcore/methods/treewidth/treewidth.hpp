#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/elimination_order.hpp"
#include "ghcore/graph/subgraph.hpp"
#include "ghcore/methods/treewidth/min_sum.hpp"
#include "ghcore/partition/halving.hpp"
#include "ghcore/support/radix_sort.hpp"

namespace ghcore {
namespace methods {

/// For graphs of small treewidth (Abboud, Krauthgamer and Trabelsi, "Cut-Equivalent Trees are
/// Optimal for Min-Cut Queries", Corollary III.2): the pivot method, with each pivot's cuts from
/// tables on a tree decomposition. It runs no flow, and reads O(2^width n log n) entries.
///
/// Throws std::invalid_argument if it finds no elimination order within `max_width`, and
/// std::bad_alloc, before allocating them, if the tables can't fit in memory.
struct Treewidth {
  static constexpr std::string_view name = "treewidth";

  /// Each step wider doubles the time and the memory.
  std::int64_t max_width = 12;
};

}  // namespace methods

namespace detail {
namespace treewidth {

/// The pivot recursion on connected graphs whose nodes are numbered in an elimination order.
///
/// Both sides of a minimum cut of such a graph are connected, so each auxiliary graph is a minor of
/// it. A contracted node takes the turn of its last member, and then no order is wider than the
/// first.
template <Capacity Cap>
class Recursion {
 public:
  explicit Recursion(Run& run) : run_(&run) {}

  TreeEdges<Cap> build(const Graph<Cap>& graph, const Terminals& terminals) {
    turn_.resize(graph.num_nodes());
    std::iota(turn_.begin(), turn_.end(), 0);
    PartitionTree<Cap> tree(graph, run_->monitor);
    refine_by_pivots(tree, tree.whole(terminals), FirstPivot::highest_degree, *run_,
                     [&](const Part<Cap>& part, Node pivot) { return small_sides(part, pivot); });
    return tree.edges();
  }

 private:
  /// Cuts off the outermost sides that hold at most half of the terminals. Latest sides are nested
  /// or disjoint, so from the largest down, a terminal's side is free if the terminal is.
  Division small_sides(const Part<Cap>& part, Node pivot) {
    const auto turn = [&](Node node) { return turn_[part.elements[node]]; };
    Buffer<Node> order = all_nodes(part.graph.num_nodes());
    sort_by_falling_key(order, turn, run_->monitor);
    const Buffer<Node> last_first = order;
    std::erase(order, pivot);
    std::ranges::reverse(order);
    cuts_.solve(part.graph, part.terminals, order, pivot);

    const auto size = [&](Node node) { return cuts_.terminals_with(cuts_.bags().place(node)); };
    Buffer<Node> targets;
    targets.reserve(part.terminals.size());
    for (const Node node : part.terminals) {
      if (node != pivot && 2 * size(node) <= count_of(part.terminals)) targets.push_back(node);
    }
    sort_by_falling_key(targets, size, run_->monitor);
    Division division(part.graph.num_nodes());
    std::size_t traced = 0;
    for (const Node target : targets) {
      if (division.cell_of[target] != 0) continue;
      traced += cuts_.list_side(cuts_.bags().place(target), side_);
      for (Node& node : side_) node = order[node];
      division.cut_off(side_);
      // The turns of the two contracted nodes that this cut will make.
      const auto is_outside = [&](Node node) {
        return division.cell_of[node] != division.size() - 1;
      };
      turn_.push_back(turn(*std::ranges::find_if(last_first, is_outside)));
      turn_.push_back(turn(std::ranges::max(side_, {}, turn)));
    }
    count_work(part, traced);
    return division;
  }

  void count_work(const Part<Cap>& part, std::size_t traced) {
    *auxiliary_edges_ += static_cast<std::int64_t>(part.graph.num_edges());
    *table_entries_ += static_cast<std::int64_t>(cuts_.table_entries());
    *traced_bags_ += static_cast<std::int64_t>(traced);
    *auxiliary_width_ = std::max<std::int64_t>(*auxiliary_width_, cuts_.bags().width());
  }

  Run* run_;
  std::int64_t* auxiliary_edges_ = &run_->stats.counters["auxiliary_edges"];
  std::int64_t* auxiliary_width_ = &run_->stats.counters["auxiliary_width"];
  std::int64_t* table_entries_ = &run_->stats.counters["table_entries"];
  std::int64_t* traced_bags_ = &run_->stats.counters["traced_bags"];
  MinSum<Cap> cuts_{run_->monitor};
  std::vector<Node> turn_;  // of each element of the partition tree
  std::vector<Node> side_;
};

template <Capacity Cap>
EliminationOrder narrow_order(const Graph<Cap>& graph, std::int64_t max_width, Monitor& monitor) {
  if (max_width < 0) throw std::invalid_argument("max_width is negative");
  const auto limit = static_cast<Node>(std::min<std::int64_t>(max_width, max_separator));
  EliminationOrder order = min_degree_order(graph, limit, monitor);
  if (order.width <= limit) return order;
  const std::string reached =
      "its elimination order reached a width of at least " + std::to_string(order.width);
  if (order.width <= max_width) {
    throw OutOfMemory("the method treewidth can't hold tables for a width above " +
                      std::to_string(max_separator) + ", and " + reached);
  }
  throw std::invalid_argument("the graph is too wide for the method treewidth: " + reached +
                              ", and max_width is " + std::to_string(max_width) +
                              "; the method auto takes any graph");
}

/// The graph on the nodes from `first` to before `end`, which no edge leaves.
template <Capacity Cap>
Graph<Cap> component(const Graph<Cap>& graph, Node first, Node end, Monitor& monitor) {
  if (end - first == graph.num_nodes()) return graph;
  std::vector<Node> nodes(end - first);
  std::iota(nodes.begin(), nodes.end(), first);
  return induced_graph(graph, nodes, monitor);
}

template <Capacity Cap>
TreeEdges<Cap> build_in_order(const EliminationOrder& order, const Graph<Cap>& graph,
                              const Terminals& terminals, Run& run) {
  run.stats.counters = {{"width", order.width}, {"depth", 0}, {"pivots", 0}, {"most_pivots", 0}};
  std::vector<Node> turn(graph.num_nodes());
  run.monitor.for_each_index(graph.num_nodes(), [&](Node at) { turn[order.nodes[at]] = at; });
  const Graph<Cap> ordered = map_edges<Cap>(
      graph, graph.num_nodes(), [&](Node node) { return turn[node]; }, has_weight, run.monitor);

  Recursion<Cap> recursion(run);
  TreeEdges<Cap> edges;
  Node next = 0;
  for (const Node end : order.component_ends) {
    const Node first = std::exchange(next, end);
    const auto vertices = std::span(order.nodes).subspan(first, end - first);
    std::vector<Node> chosen;
    run.monitor.for_each_index(end - first, [&](Node node) {
      if (terminals.contains(vertices[node])) chosen.push_back(node);
    });
    const Node center = chosen.empty() ? terminals.root() : vertices[chosen.front()];
    if (!chosen.empty() && std::ranges::count(vertices, terminals.root()) == 0) {
      edges.push_back({center, terminals.root(), 0});
      run.monitor.advance();
    }
    if (chosen.size() < 2) {
      for (const Node vertex : vertices) {
        if (vertex != center) edges.push_back({vertex, center, 0});
      }
      continue;
    }
    const Graph<Cap> connected = component(ordered, first, end, run.monitor);
    for (const auto [u, v, weight] : recursion.build(connected, {end - first, chosen})) {
      edges.push_back({vertices[u], vertices[v], weight});
    }
  }
  return edges;
}

/// For the default builder. Declines if the first tables would have more than `most_entries`, or
/// take far more memory than the graph.
template <Capacity Cap>
std::optional<TreeEdges<Cap>> try_build(const Graph<Cap>& graph, const Terminals& terminals,
                                        std::uint64_t most_entries, Run& run) {
  constexpr std::uint64_t entries_per_edge = 64;
  constexpr std::uint64_t spare_entries = 1U << 25U;
  most_entries = std::min(most_entries, (entries_per_edge * graph.num_edges()) + spare_entries);
  const auto widest = static_cast<Node>(std::bit_width(most_entries / graph.num_nodes())) + 2;
  const EliminationOrder order = min_degree_order(graph, widest, run.monitor);
  if (order.width > widest || order.subsets > static_cast<double>(most_entries))
    return std::nullopt;
  try {
    return build_in_order(order, graph, terminals, run);
  } catch (const OutOfMemory&) {
    return std::nullopt;  // flows need next to none
  }
}

}  // namespace treewidth

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Treewidth& method, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  return treewidth::build_in_order(treewidth::narrow_order(graph, method.max_width, run.monitor),
                                   graph, terminals, run);
}

}  // namespace detail
}  // namespace ghcore
