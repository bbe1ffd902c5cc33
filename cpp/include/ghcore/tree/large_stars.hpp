#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/tree/star_graph.hpp"

namespace ghcore::detail {

/// One star of a `StarGraph`, as a graph of its own whose node 0 is the center.
template <Capacity Cap>
struct Star {
  std::vector<Node> nodes;  ///< What each node is in the `StarGraph`.
  Graph<Cap> graph;
};

/// The stars that have this many edges or more.
template <Capacity Cap>
std::vector<Star<Cap>> large_stars(const StarGraph<Cap>& stars, std::size_t fewest_edges,
                                   Monitor& monitor) {
  const Graph<Cap>& all = stars.graph;
  const Node count = count_of(stars.cuts);
  std::vector<std::size_t> num_edges(count, 0);
  monitor.for_each_index(all.num_edges(),
                         [&](std::size_t edge) { ++num_edges[stars.star_of(all.edge(edge).u)]; });
  std::vector<Star<Cap>> found;
  std::vector<Node> index(count, no_node);
  std::vector<Node> renamed(all.num_nodes(), no_node);
  for (const Node center : stars.centers) {
    if (num_edges[stars.star_of(center)] < fewest_edges) continue;
    index[stars.star_of(center)] = count_of(found);
    renamed[center] = 0;
    found.push_back({{center}, Graph<Cap>(0, {})});
  }
  std::vector<std::vector<Edge<Cap>>> edges(found.size());
  monitor.for_each_index(all.num_edges(), [&](std::size_t edge) {
    const auto [u, v, weight] = all.edge(edge);
    const Node star = index[stars.star_of(u)];
    if (star == no_node) return;
    for (const Node end : {u, v}) {
      if (renamed[end] != no_node) continue;
      renamed[end] = count_of(found[star].nodes);
      found[star].nodes.push_back(end);
    }
    edges[star].push_back({renamed[u], renamed[v], weight});
  });
  for (std::size_t star = 0; star < found.size(); ++star) {
    found[star].graph = make_graph(count_of(found[star].nodes), edges[star], monitor);
  }
  return found;
}

}  // namespace ghcore::detail
