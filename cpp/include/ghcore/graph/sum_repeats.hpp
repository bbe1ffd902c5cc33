#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>

#include "ghcore/graph/edge_list.hpp"

namespace ghcore::detail {

/// The edges `edge_at(0)` to `edge_at(count - 1)`, without loops and with each pair once, in linear
/// time. They are grouped by their lower end, but not sorted, and they aren't checked.
template <Capacity Cap, class EdgeAt>
EdgeList<Cap> sum_repeats(Node num_nodes, std::size_t count, EdgeAt edge_at, Monitor& monitor) {
  Buffer<std::uint32_t> row_end(static_cast<std::size_t>(num_nodes) + 1, 0);
  monitor.for_each_index(count, [&](std::size_t index) {
    const Edge<Cap> edge = edge_at(index);
    row_end[std::min(edge.u, edge.v) + 1] += edge.u == edge.v ? 0 : 1;
  });
  std::partial_sum(row_end.begin(), row_end.end(), row_end.begin());
  EdgeList<Cap> list{num_nodes, Buffer<Ends>(row_end.back()), Buffer<Cap>(row_end.back())};
  monitor.for_each_index(count, [&](std::size_t index) {
    const auto [u, v, weight] = edge_at(index);
    if (u == v) return;
    const std::uint32_t place = row_end[std::min(u, v)]++;
    list.ends[place] = {std::min(u, v), std::max(u, v)};
    list.weights[place] = weight;
  });
  Buffer<Ends> last_edge(num_nodes,
                         Ends{no_node, 0});  // to each node: its lower end, and its place
  Node kept = 0;
  monitor.for_each_index(list.ends.size(), [&](std::size_t index) {
    const auto [u, v] = list.ends[index];
    if (last_edge[v].u == u) {
      list.weights[last_edge[v].v] += list.weights[index];
      return;
    }
    last_edge[v] = {u, kept};
    list.weights[kept] = list.weights[index];
    list.ends[kept++] = {u, v};
  });
  list.ends.resize(kept);
  list.weights.resize(kept);
  return list;
}

}  // namespace ghcore::detail
