#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/cut.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/methods/local/local.hpp"
#include "ghcore/oracles/approximate/cut_table.hpp"
#include "ghcore/oracles/oracle.hpp"
#include "ghcore/sparsify/sampling.hpp"

namespace ghcore::detail::approximate {

/// Where the recursion gets its cuts.
template <Capacity Cap>
struct Answers {
  Buffer<Node> order;  ///< The node at each place.
  /// Adds a cut between two nodes, the lower first, with its value in the graph.
  std::function<void(Ends, CutTable<Cap>&)> add_cut;
};

/// `min_cut(u, v)` is the user's. Values stop at `infinity`.
template <Capacity Cap, class MinCut>
Answers<Cap> users_answers(const Graph<Cap>& graph, MinCut min_cut, Cap infinity, Run& run) {
  auto add_cut = [graph, infinity, &run, ask = std::move(min_cut)](Ends pair,
                                                                   CutTable<Cap>& table) {
    const std::vector<Node> side = checked_side(ask(pair.u, pair.v), pair, graph.num_nodes());
    run.monitor.tick(graph.num_nodes());
    std::vector<Place> bounds;
    for (const Place place : side) {
      if (bounds.empty() || bounds.back() != place) bounds.insert(bounds.end(), 2, place);
      ++bounds.back();
    }
    table.add(std::min(cut_value(graph, side), infinity), bounds);
  };
  return {all_nodes(graph.num_nodes()), std::move(add_cut)};
}

/// A sample whose cuts are so close that its minimum ones are within `1 + error`. If it comes out
/// too heavy for `Cap`, the graph is its own sample.
template <Capacity Cap>
Graph<Cap> close_sample(const Graph<Cap>& graph, double error, Run& run) {
  const std::vector<Edge<Cap>> edges = sampled_edges(graph, error / (2 + error), run);
  Cap left = max_total_weight<Cap>;
  for (const Edge<Cap>& edge : edges) {
    left -= edge.weight;
    if (left < 0) return graph;
  }
  return make_graph(graph.num_nodes(), edges, run.monitor);
}

template <Capacity Cap>
RootedTree<Cap> tree_of_sample(const Graph<Cap>& graph, double error, Run& run) {
  const Graph<Cap> sample = close_sample(graph, error, run);
  const Node count = graph.num_nodes();
  TreeEdges<Cap> edges;
  if (count > 1) edges = build_tree(methods::Auto{}, sample, Terminals(count), run);
  run.stats.counters = {{"sampled_edges", sample.num_edges()}};  // in place of the builder's
  return root_tree(count, edges, 0, run.monitor);
}

/// The cuts of a Gomory-Hu tree of a sample. In its preorder, each has two bounds.
template <Capacity Cap>
Answers<Cap> samples_answers(const Graph<Cap>& graph, double error, Cap infinity, Run& run) {
  const RootedTree<Cap> tree = tree_of_sample(graph, error, run);
  if (graph.num_nodes() == 0) return {};
  Subtrees subtrees(tree);
  Buffer<Node> order(subtrees.below(0).begin(), subtrees.below(0).end());
  auto add_cut = [infinity, values = subtree_cut_weights(graph, tree, run.monitor),
                  bottlenecks = Bottlenecks(tree),
                  index = std::move(subtrees)](Ends pair, CutTable<Cap>& table) {
    const Node top = bottlenecks.between(pair.u, pair.v);
    const std::span<const Node> side = index.below(top);
    const auto begin = static_cast<Place>(side.data() - index.below(0).data());
    table.add(std::min(values[top], infinity),
              std::array{begin, begin + static_cast<Place>(side.size())});
  };
  return {std::move(order), std::move(add_cut)};
}

}  // namespace ghcore::detail::approximate
