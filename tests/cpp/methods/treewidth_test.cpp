#include "ghcore/methods/treewidth/treewidth.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <new>
#include <numeric>
#include <set>
#include <stdexcept>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

template <Capacity Cap>
CutTree<Cap> by_treewidth(const Graph<Cap>& graph, const detail::Terminals& terminals,
                          std::int64_t max_width = 12) {
  detail::Run run;
  const auto edges = detail::build_tree(methods::Treewidth{max_width}, graph, terminals, run);
  return detail::make_tree(graph, terminals, edges, run);
}

Graph<Weight> clique(Node size) {
  std::vector<Edge<Weight>> edges;
  for (Node u = 0; u < size; ++u) {
    for (Node v = 0; v < u; ++v) edges.push_back({u, v});
  }
  return {size, edges};
}

/// By joining each node's neighbours to one another.
std::int64_t width_of(const Graph<Weight>& graph, const std::vector<Node>& order) {
  std::vector<std::set<Node>> around(graph.num_nodes());
  for (const auto [u, v, weight] : graph.edges()) {
    around[u].insert(v);
    around[v].insert(u);
  }
  Node width = 0;
  for (const Node node : order) {
    width = std::max(width, detail::count_of(around[node]));
    for (const Node other : around[node]) {
      around[other].insert(around[node].begin(), around[node].end());
      around[other].erase(other);
      around[other].erase(node);
    }
  }
  return width;
}

TEST(EliminationOrder, HasTheWidthThatItStates) {
  detail::Monitor monitor;
  for (int seed = 0; seed < 60; ++seed) {
    const auto graph = random_graph(40, 20 + (2 * seed), 2 + (seed % 9), 1, seed);
    const auto order = detail::min_degree_order(graph, 30, monitor);
    EXPECT_EQ(std::set(order.nodes.begin(), order.nodes.end()).size(), 40);
    EXPECT_EQ(order.width, width_of(graph, order.nodes));
    const auto limit = static_cast<Node>(order.width);
    EXPECT_EQ(detail::min_degree_order(graph, limit, monitor).nodes, order.nodes);
    EXPECT_EQ(detail::min_degree_order(graph, limit - 1, monitor).width, limit);
  }
}

TEST(EliminationOrder, ReadsAHubsListOnlyAFewTimes) {
  // A path whose nodes all meet two hubs.
  constexpr Node length = 2000;
  std::vector<Edge<Weight>> edges;
  for (Node node = 2; node < length; ++node) {
    edges.insert(edges.end(), {{0, node}, {1, node}, {node, node + 1}});
  }
  detail::Monitor monitor;
  EXPECT_EQ(detail::min_degree_order(Graph<Weight>(length + 1, edges), 12, monitor).width, 3);
  EXPECT_LT(monitor.work(), 50 * length);
}

TEST(MinSum, GivesEachNodeItsLatestCut) {
  constexpr Node count = 9;
  detail::Monitor monitor;
  detail::treewidth::MinSum<Weight> cuts(monitor);
  for (int seed = 0; seed < 60; ++seed) {
    const auto graph = random_graph(count, 6 + (seed / 2), 8, 1 + (seed % 3), seed);
    std::vector<Node> order(count);
    std::iota(order.begin(), order.end(), 0);
    detail::Random(seed).shuffle(order);
    const std::vector<Node> terminals(order.begin() + (seed % count), order.end());
    const Node pivot = seed % count;
    std::erase(order, pivot);
    for (Node place = 0; place < count - 1; ++place) {
      cuts.solve(graph, terminals, order, pivot);
      std::vector<Node> side;
      cuts.list_side(place, side);
      for (Node& node : side) node = order[node];
      const Mask latest = brute_force_cut(graph, 1U << order[place], 1U << pivot).side;
      ASSERT_EQ(mask_of(side), latest);
      ASSERT_EQ(cuts.terminals_with(place), std::popcount(latest & mask_of(terminals)));
    }
  }
}

TEST(Treewidth, NoAuxiliaryGraphIsWiderThanTheOrder) {
  for (int seed = 0; seed < 60; ++seed) {
    const auto graph = random_graph(90, 80 + (3 * seed), 2 + (seed % 3), 1 + (seed % 7), seed);
    std::vector<Node> terminals;
    for (Node node = 89; node >= 0; node -= 1 + (seed % 4)) terminals.push_back(node);
    const auto tree = by_treewidth(graph, {90, terminals});
    expect_true_tree(tree);
    const auto& counters = tree.stats().counters;
    EXPECT_EQ(tree.stats().flows, 0);
    EXPECT_LE(counters.at("auxiliary_width"), counters.at("width"));
    EXPECT_LE(counters.at("depth"), 6);
  }
}

template <Capacity Cap>
void expect_a_true_tree_at_the_limit() {
  const Cap share = detail::max_total_weight<Cap> / 6;
  const Graph<Cap> graph(5, {{0, 1, share},
                             {0, 2, share},
                             {0, 3, share},
                             {0, 4, share},
                             {1, 2, share},
                             {3, 4, share - 2},
                             {2, 3, 1}});
  expect_true_tree(by_treewidth(graph, detail::Terminals(5)));
}

TEST(Treewidth, NothingOverflowsAtTheLargestTotal) {
  expect_a_true_tree_at_the_limit<std::int32_t>();
  expect_a_true_tree_at_the_limit<Int128>();
}

TEST(Treewidth, RefusesWhatIsTooWideOrTooLarge) {
  EXPECT_EQ(by_treewidth(clique(6), detail::Terminals(6), 5).min_cut_value(0, 1), 5);
  EXPECT_THROW(by_treewidth(clique(6), detail::Terminals(6), 4), std::invalid_argument);
  EXPECT_THROW(by_treewidth(clique(1), detail::Terminals(1), -1), std::invalid_argument);
  EXPECT_THROW(by_treewidth(clique(40), detail::Terminals(40), 39), std::bad_alloc);
}

}  // namespace
}  // namespace ghcore::testing
