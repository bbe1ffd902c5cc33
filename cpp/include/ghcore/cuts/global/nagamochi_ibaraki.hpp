#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "ghcore/cuts/global/round.hpp"
#include "ghcore/graph/adjacency.hpp"
#include "ghcore/support/bucket_queue.hpp"
#include "ghcore/support/fibonacci_heap.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::global {

/// Visits next the node with the most weight to the visited ones. The ends of an edge that brings
/// that weight to the bound are that well connected (Nagamochi and Ibaraki 1992). The visited nodes
/// are also a side of a cut, which may lower the bound.
///
/// Keys stop at the bound, which proves as much, and spares the queue most of its work.
template <Capacity Cap, class Queue>
void scan_with(Queue queue, Round<Cap>& round, const Adjacency& edges_at, Monitor& monitor) {
  std::vector<bool> is_visited(round.num_nodes());
  std::vector<Node>& order = round.order;
  order.reserve(round.num_nodes());
  Node best_prefix = 0;
  Cap leaving = 0;
  while (count_of(order) < round.num_nodes()) {
    const Node node = order.emplace_back(queue.pop());
    is_visited[node] = true;
    monitor.tick(8 + edges_at[node].size());
    for (const auto [neighbor, edge] : edges_at[node]) {
      const Cap weight = round.edges.weight(edge);
      leaving += is_visited[neighbor] ? -weight : weight;
      if (is_visited[neighbor] || weight == 0) continue;
      const Cap lacking = round.bound - queue.key(neighbor);
      if (weight >= lacking) round.merge(node, neighbor);
      if (lacking > 0) queue.raise(neighbor, std::min(weight, lacking));
    }
    if (leaving < round.bound && count_of(order) < round.num_nodes()) {
      round.bound = leaving;
      best_prefix = count_of(order);
    }
  }
  if (best_prefix > 0) round.side.assign(order.begin(), order.begin() + best_prefix);
}

template <Capacity Cap>
void merge_by_scan(Round<Cap>& round, const Adjacency& edges_at, Monitor& monitor) {
  // Buckets cost up to the bound for each node, which this keeps linear in the edges.
  constexpr std::size_t buckets_per_edge = 8;
  const std::size_t most_buckets = buckets_per_edge * round.edges.ends.size() / round.num_nodes();
  if (round.bound <= static_cast<Cap>(std::min<std::size_t>(most_buckets, max_nodes))) {
    scan_with(BucketQueue<Cap>(round.num_nodes()), round, edges_at, monitor);
  } else {
    scan_with(FibonacciHeap<Cap>(round.num_nodes()), round, edges_at, monitor);
  }
}

}  // namespace ghcore::detail::global
