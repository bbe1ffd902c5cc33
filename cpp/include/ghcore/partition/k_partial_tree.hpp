#pragma once

#include <algorithm>
#include <vector>

#include "ghcore/partition/gusfield_tree.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/support/radix_sort.hpp"

namespace ghcore::detail {

/// The k-partial tree (Hariharan, Kavitha and Panigrahi 2007): two terminals share a head just when
/// their minimum cut is above k. A terminal that is no head has the weight k + 1.
///
/// It takes one flow for each terminal, capped at k + 1, on the first k + 1 forests.
template <Capacity Cap>
GusfieldTree<Cap> k_partial_tree(const Graph<Cap>& graph, const Forests<Cap>& forests,
                                 const std::vector<Node>& terminals, Cap k, Run& run) {
  const Buffer<Cap> degree = degrees(graph, run.monitor);
  Buffer<Node> order(terminals.begin(), terminals.end());
  run.random.shuffle(order);
  sort_by_falling_key(order, [&](Node node) { return std::min(degree[node], k + 1); }, run.monitor);
  GusfieldTree<Cap> tree(graph.num_nodes(), order.front());
  Dinic<Cap> dinic(forests.first(k + 1), run);
  for (const Node source : order) {
    if (source == order.front()) continue;
    // No lighter cut parts the head from a child that is tied to it this well.
    const Cap limit = std::min(degree[source], k + 1);
    const auto is_sink = [&, head = tree.parent[source]](Node node) {
      return node == head || (tree.weight[node] >= limit && tree.parent[node] == head);
    };
    const Cap value = dinic.solve_to_any(source, is_sink, limit);
    if (value < limit) {
      tree.split_off(source, value, dinic);
    } else {
      tree.weight[source] = value;
      if (value <= k) tree.heads.push_back(source);
    }
  }
  return tree;
}

}  // namespace ghcore::detail
