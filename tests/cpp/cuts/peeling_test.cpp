#include "ghcore/cuts/subgraphs/peeling/peeling.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "checks.hpp"
#include "ghcore/cuts/global_min_cut.hpp"
#include "ghcore/graph/subgraph.hpp"

namespace ghcore::testing {
namespace {

using detail::subgraphs::Peeling;

/// Checks each side against a minimum cut of what was left, found from scratch.
void peel_and_check(const Graph<Weight>& graph, std::size_t budget, detail::Run& run) {
  Peeling<Weight> peeling(graph, budget, run);
  const detail::Buffer<Node> all = detail::all_nodes(graph.num_nodes());
  std::vector<Node> left(all.begin(), all.end());
  while (left.size() > 1) {
    const Graph<Weight> before = subgraph(graph, left);
    const Weight least = global_min_cut(before).value;
    if (run.random.below(4) == 0) {
      ASSERT_TRUE(peeling.take_side(least).empty());
    }
    const std::vector<Node> side = peeling.take_side(least + 1 + run.random.below(1 + (4 * least)));
    if (peeling.has_given_up()) return;
    ASSERT_FALSE(side.empty());
    ASSERT_LE(2 * side.size(), left.size());
    run.stats.counters["larger_sides"] += side.size() > 1 ? 1 : 0;
    ASSERT_EQ(std::erase_if(left, [&](Node node) { return !peeling.contains(node); }), side.size());
    ASSERT_EQ(detail::total_weight(before) - detail::total_weight(subgraph(graph, left)) -
                  detail::total_weight(subgraph(graph, side)),
              least);
  }
}

TEST(Peeling, TakesOnlySidesOfMinimumCuts) {
  for (const std::size_t budget : {0, 1'000'000}) {
    detail::Run run;
    for (int seed = 0; seed < 200; ++seed) {
      // From scattered pieces to dense graphs, and from many equal cuts to none.
      const Node nodes = 20 + (seed % 61);
      const auto graph =
          random_graph(nodes, nodes * (1 + (seed % 7)), 2 + (seed % 13), 1 + (seed % 5 * 3), seed);
      ASSERT_NO_FATAL_FAILURE(peel_and_check(graph, budget, run)) << seed;
    }
    EXPECT_GT(run.stats.counters["larger_sides"], 100);
    EXPECT_GT(run.stats.counters["mended_flows"], 100);
    EXPECT_EQ(run.stats.counters["draws"] > 20, budget == 0);
  }
}

TEST(Peeling, AnEdgeWithoutWeightHoldsNothing) {
  detail::Run run;
  peel_and_check(Graph<Weight>(5, {{0, 1, 2}, {1, 2, 0}, {2, 3, 2}, {3, 4, 0}}), 0, run);
  EXPECT_EQ(run.stats.counters["larger_sides"], 1);
}

}  // namespace
}  // namespace ghcore::testing
