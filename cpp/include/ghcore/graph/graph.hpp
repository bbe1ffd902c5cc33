#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/graph/adjacency.hpp"
#include "ghcore/graph/edge_list.hpp"
#include "ghcore/support/lazy.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/ranges.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore {

template <Capacity Cap>
class Graph;

namespace detail {

template <Capacity Cap>
struct GraphData {
  explicit GraphData(EdgeList<Cap> list) : edges(std::move(list)) {}

  EdgeList<Cap> edges;
  Lazy<Adjacency> adjacency;
};

/// The library's own way into its public classes.
struct Access {
  template <class Handle>
  static const auto& data(const Handle& handle) {
    return *handle.data_;
  }

  template <class Handle, class... Parts>
  static Handle wrap(Parts... parts) {
    return Handle(std::move(parts)...);
  }
};

}  // namespace detail

/// An immutable undirected graph on the nodes 0 to n - 1. Copies share their storage, and any
/// number of threads may read it.
///
/// Edges are held with u < v, in ascending order. Repeated pairs are merged, and loops left out.
template <Capacity Cap>
class Graph {
 public:
  /// Weights are not negative, and their total is at most an eighth of the largest `Cap`.
  /// Throws std::out_of_range, invalid_argument, overflow_error or length_error otherwise.
  Graph(Node num_nodes, const std::vector<Edge<Cap>>& edges, Repeats repeats = Repeats::sum) {
    detail::Monitor unwatched;
    data_ = std::make_shared<const detail::GraphData<Cap>>(detail::normalize_edges<Cap>(
        num_nodes, edges.size(), [&](std::size_t index) { return edges[index]; }, repeats,
        unwatched));
  }

  [[nodiscard]] Node num_nodes() const { return data_->edges.num_nodes; }
  [[nodiscard]] std::size_t num_edges() const { return data_->edges.ends.size(); }

  /// For an index below `num_edges()`.
  [[nodiscard]] Edge<Cap> edge(std::size_t index) const {
    const auto [u, v] = data_->edges.ends[index];
    return {u, v, data_->edges.weight(index)};
  }

  [[nodiscard]] std::vector<Edge<Cap>> edges() const {
    std::vector<Edge<Cap>> all(num_edges());
    for (std::size_t index = 0; index < all.size(); ++index) all[index] = edge(index);
    return all;
  }

 private:
  friend detail::Access;
  explicit Graph(std::shared_ptr<const detail::GraphData<Cap>> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::GraphData<Cap>> data_;
};

namespace detail {

template <Capacity Cap>
Graph<Cap> make_graph(EdgeList<Cap> edges) {
  return Access::wrap<Graph<Cap>>(std::make_shared<const GraphData<Cap>>(std::move(edges)));
}

/// Builds a graph from `edge_at(0)` to `edge_at(count - 1)`, with no copy of the input.
template <Capacity Cap, class EdgeAt>
Graph<Cap> make_graph(Node num_nodes, std::size_t count, EdgeAt edge_at, Monitor& monitor,
                      Repeats repeats = Repeats::sum, Cap max_total = max_total_weight<Cap>) {
  return make_graph(normalize_edges<Cap>(num_nodes, count, edge_at, repeats, monitor, max_total));
}

template <Capacity Cap>
Graph<Cap> make_graph(Node num_nodes, const std::vector<Edge<Cap>>& edges, Monitor& monitor) {
  return make_graph<Cap>(
      num_nodes, edges.size(), [&](std::size_t index) { return edges[index]; }, monitor);
}

/// The graph of edges that are in no order.
template <Capacity Cap>
Graph<Cap> sorted_graph(const EdgeList<Cap>& edges, Monitor& monitor) {
  const auto edge_at = [&](std::size_t edge) {
    return Edge<Cap>{edges.ends[edge].u, edges.ends[edge].v, edges.weight(edge)};
  };
  return make_graph<Cap>(edges.num_nodes, edges.ends.size(), edge_at, monitor);
}

template <Capacity Cap>
const EdgeList<Cap>& edge_list(const Graph<Cap>& graph) {
  return Access::data(graph).edges;
}

/// Whether no edge weighs more than 1, so that no pair has parallel edges.
template <Capacity Cap>
bool is_simple(const Graph<Cap>& graph) {
  return std::ranges::all_of(edge_list(graph).weights, [](Cap weight) { return weight <= 1; });
}

template <Capacity Cap>
void require_simple(const Graph<Cap>& graph, const std::string& who, const std::string& instead) {
  if (is_simple(graph)) return;
  throw std::invalid_argument(who +
                              " takes only simple graphs, with no weights or repeated edges; " +
                              instead + " takes any");
}

/// Built on first use, since the tree builders don't need it.
template <Capacity Cap>
const Adjacency& adjacency(const Graph<Cap>& graph) {
  return Access::data(graph).adjacency.get([&] {
    Monitor unwatched;
    return Adjacency(graph.num_nodes(), edge_list(graph).ends, unwatched);
  });
}

/// The same, open to cancelling.
template <Capacity Cap>
const Adjacency& adjacency(const Graph<Cap>& graph, Monitor& monitor) {
  return Access::data(graph).adjacency.get_unlocked(
      [&] { return Adjacency(graph.num_nodes(), edge_list(graph).ends, monitor); });
}

template <Capacity Cap>
Cap total_weight(const Graph<Cap>& graph) {
  Cap total = 0;
  for (std::size_t edge = 0; edge < graph.num_edges(); ++edge) total += graph.edge(edge).weight;
  return total;
}

/// The weight of the edges at each node.
template <Capacity Cap>
Buffer<Cap> degrees(const Graph<Cap>& graph, Monitor& monitor) {
  Buffer<Cap> degree(graph.num_nodes(), 0);
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(index);
    degree[u] += weight;
    degree[v] += weight;
  });
  return degree;
}

/// The second largest degree, which no minimum cut passes.
template <Capacity Cap>
Cap min_cut_bound(const Graph<Cap>& graph, Monitor& monitor) {
  Buffer<Cap> degree = degrees(graph, monitor);
  if (degree.size() < 2) return 0;
  std::ranges::nth_element(degree, degree.end() - 2);
  return degree[degree.size() - 2];
}

inline void check_node(Node node, Node num_nodes) {
  if (node < 0 || node >= num_nodes) {
    throw std::out_of_range(std::to_string(node) + " is not a node of the graph");
  }
}

inline void check_pair(Node s, Node t, Node num_nodes) {
  check_node(s, num_nodes);
  check_node(t, num_nodes);
  if (s == t) throw std::invalid_argument("a cut needs two different nodes");
}

inline void check_two_nodes(Node num_nodes) {
  if (num_nodes < 2) throw std::invalid_argument("a cut needs two nodes, and the graph has fewer");
}

/// Each node once, ascending. Throws std::out_of_range for one that the graph lacks.
inline std::vector<Node> sorted_nodes(std::vector<Node> nodes, Node num_nodes) {
  for (const Node node : nodes) check_node(node, num_nodes);
  if (!std::ranges::is_sorted(nodes)) std::ranges::sort(nodes);
  erase_repeats(nodes);
  return nodes;
}

}  // namespace detail
}  // namespace ghcore
