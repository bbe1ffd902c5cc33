#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore {

/// A graph with sets of its nodes merged.
template <Capacity Cap>
struct Contraction {
  Graph<Cap> graph;          ///< A node for each set, with the weights between two sets summed.
  std::vector<Node> labels;  ///< For each original node, its node in `graph`.
};

namespace detail {

/// Each node's cluster, from 0 to count - 1.
struct Clustering {
  std::vector<Node> labels;
  Node count = 0;
};

/// The clusters of equal `key(node)`, numbered by first node. Keys are from 0 to `num_keys` - 1.
template <class Key>
Clustering cluster_by(Node num_nodes, Node num_keys, Key key) {
  Clustering clustering{std::vector<Node>(num_nodes), 0};
  std::vector<Node> label_of(num_keys, no_node);
  for (Node node = 0; node < num_nodes; ++node) {
    Node& label = label_of[key(node)];
    if (label == no_node) label = clustering.count++;
    clustering.labels[node] = label;
  }
  return clustering;
}

/// The nodes of each of `count` clusters, ascending.
inline std::vector<std::vector<Node>> members_of(const std::vector<Node>& labels, Node count) {
  std::vector<std::vector<Node>> members(count);
  for (Node node = 0; node < count_of(labels); ++node) members[labels[node]].push_back(node);
  return members;
}

inline constexpr auto every_edge = [](const auto& /*edge*/) { return true; };
inline constexpr auto has_weight = [](const auto& edge) { return edge.weight > 0; };

/// The edges for which `keep(edge)` holds, with their ends renamed by `label(node)`.
template <Capacity To, Capacity Cap, class Label, class Keep>
Graph<To> map_edges(const Graph<Cap>& graph, Node num_nodes, Label label, Keep keep,
                    Monitor& monitor) {
  std::vector<Edge<To>> kept;
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const Edge<Cap> edge = graph.edge(index);
    if (label(edge.u) == label(edge.v) || !keep(edge)) return;
    kept.push_back({label(edge.u), label(edge.v), static_cast<To>(edge.weight)});
  });
  return make_graph(num_nodes, kept, monitor);
}

/// The same nodes, with the edges for which `keep(edge)` holds.
template <Capacity To, Capacity Cap, class Keep>
Graph<To> subgraph(const Graph<Cap>& graph, Keep keep, Monitor& monitor) {
  return map_edges<To>(graph, graph.num_nodes(), [](Node node) { return node; }, keep, monitor);
}

template <Capacity Cap>
Contraction<Cap> contract(const Graph<Cap>& graph, Clustering sets, Monitor& monitor) {
  const auto label = [&](Node node) { return sets.labels[node]; };
  Graph<Cap> merged = map_edges<Cap>(graph, sets.count, label, every_edge, monitor);
  return {std::move(merged), std::move(sets.labels)};
}

}  // namespace detail

/// Merges each of some disjoint sets into one node. The others stay, and all are numbered by their
/// first node. `progress` only serves to cancel.
template <Capacity Cap>
Contraction<Cap> contract(const Graph<Cap>& graph, const std::vector<std::vector<Node>>& groups,
                          Progress progress = {}) {
  const Node count = graph.num_nodes();
  std::vector<Node> leader(count, no_node);
  for (const std::vector<Node>& group : groups) {
    for (const Node node : group) {
      detail::check_node(node, count);
      if (leader[node] != no_node) {
        throw std::invalid_argument(std::to_string(node) + " is in two groups");
      }
    }
    for (const Node node : group) leader[node] = group[0];
  }
  const auto key = [&](Node node) { return leader[node] == no_node ? node : leader[node]; };
  detail::Monitor monitor(std::move(progress));
  return detail::contract(graph, detail::cluster_by(count, count, key), monitor);
}

}  // namespace ghcore
