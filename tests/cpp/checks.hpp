#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "ghcore/flow/dinic.hpp"
#include "ghcore/flow/max_flow.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/support/random.hpp"

namespace ghcore::testing {

using Weight = std::int64_t;
using Mask = std::uint32_t;

/// Budgets so low that small graphs take every path of the tuned flow.
inline constexpr detail::tuned::Budgets hasty_flow{.patience_per_arc = 0,
                                                   .first_search = 2,
                                                   .longest_plain_list = 2,
                                                   .usual_work = 0,
                                                   .usual_work_per_arc = 0,
                                                   .octaves_for_scaling = 6};

/// Edges join nodes at most `reach` apart on a circle, so a small reach makes flows long. Weights
/// are spread over the powers of two below 2^`bits`.
inline Graph<Weight> random_graph(Node nodes, int edges, Node reach, int bits, std::uint64_t seed) {
  detail::Random random(seed);
  std::vector<Edge<Weight>> list;
  for (int edge = 0; edge < edges; ++edge) {
    const Node u = random.below(nodes);
    const Node v = (u + 1 + random.below(reach)) % nodes;
    list.push_back({u, v, 1 + random.below(Weight{1} << random.below(bits))});
  }
  return {nodes, list, Repeats::max};
}

/// Two cliques of this size, with one edge between them.
inline Graph<Weight> barbell(Node size) {
  std::vector<Edge<Weight>> edges{{0, size}};
  for (Node u = 0; u < 2 * size; ++u) {
    for (Node v = u / size * size; v < u; ++v) edges.push_back({u, v});
  }
  return {2 * size, edges};
}

template <class Nodes>
Mask mask_of(const Nodes& nodes) {
  Mask mask = 0;
  for (const Node node : nodes) mask |= Mask{1} << node;
  return mask;
}

inline Weight crossing_weight(const Graph<Weight>& graph, Mask side) {
  Weight total = 0;
  for (const auto [u, v, weight] : graph.edges()) {
    if (((side >> u) & 1U) != ((side >> v) & 1U)) total += weight;
  }
  return total;
}

struct SmallestCut {
  Weight value = std::numeric_limits<Weight>::max();
  Mask side = 0;
};

/// By trying every side that holds all of `inside` and none of `outside`.
inline SmallestCut brute_force_cut(const Graph<Weight>& graph, Mask inside, Mask outside) {
  SmallestCut best;
  for (Mask side = 0; side < Mask{1} << graph.num_nodes(); ++side) {
    if ((side & inside) != inside || (side & outside) != 0) continue;
    const Weight value = crossing_weight(graph, side);
    if (value < best.value) best = {value, side};
    if (value == best.value) best.side &= side;
  }
  return best;
}

/// Each tree edge defines a cut of its weight, which is the maximum flow between its ends. The
/// flows are Dinic's, which the builder doesn't use, and are tested against brute force.
template <Capacity Cap>
void expect_true_tree(const CutTree<Cap>& tree) {
  ASSERT_EQ(tree.edges().size() + 1, tree.nodes().size());
  detail::Run run;
  detail::Dinic<Cap> dinic(tree.graph(), run);
  for (const auto [u, v, weight] : tree.edges()) {
    ASSERT_TRUE(cut_value(tree.graph(), tree.min_cut(u, v).side) == weight);
    ASSERT_TRUE(dinic.solve(u, v) == weight);
  }
}

}  // namespace ghcore::testing
