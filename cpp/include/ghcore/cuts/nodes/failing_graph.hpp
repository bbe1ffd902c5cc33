#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <memory>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/flow/node_network.hpp"
#include "ghcore/graph/graph.hpp"

namespace ghcore {
namespace node_cuts {

/// The capacity of a node that never fails, and the value where there is no cut.
template <Capacity Cap>
inline constexpr Cap infinite = detail::infinite<Cap>;

/// What can fail, and at what cost.
template <Capacity Cap>
struct Failures {
  /// One for each node, or none if all are 1.
  std::vector<Cap> capacities{};  // NOLINT(readability-redundant-member-init): see Options
  /// If so, an edge costs its weight. Otherwise the weights are not read.
  bool edges_fail = false;
};

template <Capacity Cap>
struct NodeCut {
  Cap value = 0;
  std::vector<Node> nodes;       ///< Those that fail, ascending.
  std::vector<Edge<Cap>> edges;  ///< Those that fail, in the graph's order, from the end at `side`.
  std::vector<Node> side;        ///< What is left on the first side, in any order.
};

}  // namespace node_cuts

namespace detail::nodes {

/// A graph with its failures. In its network, an edge that can fail is one more node: the n-th and
/// on. Any number of threads may use it.
template <Capacity Cap>
class FailingGraph {
 public:
  FailingGraph(Graph<Cap> whole, node_cuts::Failures<Cap> failures)
      : graph(std::move(whole)),
        capacities_(std::move(failures.capacities)),
        edges_fail_(failures.edges_fail) {
    if (capacities_.empty()) capacities_.assign(graph.num_nodes(), 1);
    if (capacities_.size() != static_cast<std::size_t>(graph.num_nodes())) {
      throw std::invalid_argument("there must be one capacity for each node");
    }
    if (edges_fail_) check_size(std::ssize(capacities_) + graph.num_edges(), 2 * graph.num_edges());
    for (std::size_t edge = 0; edges_fail_ && edge < graph.num_edges(); ++edge) {
      capacities_.push_back(graph.edge(edge).weight);
    }
    Cap total = 0;
    for (Cap& capacity : capacities_) {
      if (capacity < 0) throw std::invalid_argument("a node has a negative capacity");
      capacity = std::min(capacity, infinite<Cap>);
      total += capacity % infinite<Cap>;
      if (total >= infinite<Cap>) {
        throw std::overflow_error("the total capacity needs a wider capacity type");
      }
    }
  }

  FailingGraph(const FailingGraph&) = delete;
  FailingGraph& operator=(const FailingGraph&) = delete;
  ~FailingGraph() { delete idle_.load(); }

  [[nodiscard]] NodeNetwork<Cap> network(Monitor& monitor) const {
    const Buffer<Ends>& ends = edge_list(graph).ends;
    if (!edges_fail_) return {capacities_, ends, monitor};
    Buffer<Ends> halves;
    halves.reserve(2 * ends.size());
    monitor.for_each_index(count_of(ends), [&](Node edge) {
      halves.push_back({ends[edge].u, graph.num_nodes() + edge});
      halves.push_back({ends[edge].v, graph.num_nodes() + edge});
    });
    return {capacities_, halves, monitor};
  }

  /// Calls `use(network)`. That is kept for the next call, so that a short one costs little.
  template <class Use>
  auto with_network(Monitor& monitor, Use use) const {
    std::unique_ptr<NodeNetwork<Cap>> kept(idle_.exchange(nullptr));
    if (!kept) kept = std::make_unique<NodeNetwork<Cap>>(network(monitor));
    auto result = use(*kept);
    delete idle_.exchange(kept.release());
    return result;
  }

  /// A cut of the network in the graph's terms. `is_at_side(node)` tells which end of an edge.
  template <class IsAtSide>
  [[nodiscard]] node_cuts::NodeCut<Cap> cut_of(Separator found, const IsAtSide& is_at_side) const {
    node_cuts::NodeCut<Cap> cut{0, {}, {}, std::move(found.side)};
    std::erase_if(cut.side, [&](Node node) { return node >= graph.num_nodes(); });
    std::ranges::sort(found.nodes);
    for (const Node node : found.nodes) {
      cut.value += capacities_[node];
      if (node < graph.num_nodes()) {
        cut.nodes.push_back(node);
        continue;
      }
      Edge<Cap>& edge = cut.edges.emplace_back(graph.edge(node - graph.num_nodes()));
      if (!is_at_side(edge.u)) std::swap(edge.u, edge.v);
    }
    return cut;
  }

  Graph<Cap> graph;

 private:
  std::vector<Cap> capacities_;
  bool edges_fail_;
  mutable std::atomic<NodeNetwork<Cap>*> idle_ = nullptr;  // no lock, which a fork could leave held
};

template <Capacity Cap>
using SharedFailingGraph = std::shared_ptr<const FailingGraph<Cap>>;

}  // namespace detail::nodes
}  // namespace ghcore
