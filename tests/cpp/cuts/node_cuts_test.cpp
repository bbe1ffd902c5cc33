#include "ghcore/cuts/node_cuts.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

using node_cuts::Failures;
constexpr Weight infinite = node_cuts::infinite<Weight>;

std::vector<Weight> random_capacities(Node count, std::uint64_t seed) {
  detail::Random random(seed);
  std::vector<Weight> capacities(count);
  for (Weight& capacity : capacities) capacity = random.below(5) == 0 ? infinite : random.below(20);
  return capacities;
}

std::vector<Node> first_nodes(Node count) {
  std::vector<Node> nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

TEST(NodeCuts, TheMatrixAndTheTreeAgreeWithSingleFlows) {
  constexpr Node count = 24;
  std::int64_t splits = 0;
  std::int64_t repeated = 0;
  for (int seed = 0; seed < 30; ++seed) {
    const auto graph = random_graph(count, 30 + (2 * seed), 2 + (seed % 5), 4, seed);
    const Failures<Weight> failures{random_capacities(count, seed), seed % 2 == 0};
    const auto matrix = node_cuts::all_pairs(graph, first_nodes(count), failures);
    const auto tree = node_cuts::gomory_hu(graph, failures);
    splits += tree.stats().counters.at("splits");
    repeated += tree.stats().counters.at("repeated");
    for (int pair = 0; pair < count * count; ++pair) {
      const Node s = pair / count;
      const Node t = pair % count;
      if (s <= t) continue;
      const auto cut = node_cuts::min_cut(graph, s, t, failures);
      ASSERT_EQ(matrix[pair], cut ? cut->value : infinite);
      const Weight value = std::min({matrix[pair], failures.capacities[s], failures.capacities[t]});
      ASSERT_EQ(tree.min_cut_value(s, t), value);
      const auto taken = tree.min_cut(s, t);
      ASSERT_EQ(taken ? taken->value : infinite, value);
    }
  }
  EXPECT_GT(splits, 30);
  EXPECT_GT(repeated, 10);
}

TEST(NodeCuts, TheGlobalCut) {
  const auto cut = node_cuts::global_min_cut(barbell(4), {5, 1, 1, 1, 3, 1, 1, 1});
  EXPECT_EQ(cut.value_or(node_cuts::NodeCut<Weight>()).nodes, std::vector<Node>{4});
  EXPECT_FALSE(node_cuts::global_min_cut(barbell(1)));
  EXPECT_THROW(node_cuts::global_min_cut(barbell(1), {1}), std::invalid_argument);
  EXPECT_THROW(node_cuts::global_min_cut(barbell(1), {1, -1}), std::invalid_argument);
  EXPECT_THROW(node_cuts::global_min_cut(barbell(1), {infinite - 1, 1}), std::overflow_error);
  EXPECT_THROW(node_cuts::all_pairs(barbell(1), {0, 0}), std::invalid_argument);
}

TEST(NodeCuts, BoundsSettleMostPairsOfASparseGraph) {
  const auto graph = random_graph(150, 260, 6, 1, 1);
  for (const auto& capacities : {std::vector<Weight>(), random_capacities(150, 1)}) {
    detail::Run run;
    detail::nodes::solve_all_pairs<Weight>(
        {graph, {capacities}}, first_nodes(150), [](Node /*i*/, Node /*j*/, Weight /*value*/) {},
        run);
    EXPECT_GT(run.stats.counters["pair_flows"], 0);
    EXPECT_LT(run.stats.counters["pair_flows"], 150 * 149 / 2 / 2);
  }
}

/// Each cut of a path leaves almost all of it on one side, in the order of the capacities.
TEST(NodeCuts, DrawsKeepUnevenSplitsFromBeingQuadratic) {
  for (const bool rises : {false, true}) {
    const auto steps = [rises](Node count) {
      std::vector<Edge<Weight>> edges;
      Failures<Weight> failures{{Weight{4} * count}};
      for (Node node = 1; node < count; ++node) {
        edges.push_back({node - 1, node});
        const Weight low = rises ? node : count - node;
        failures.capacities.push_back(node % 2 == 1 ? low : (Weight{3} * count) - low);
      }
      const Stats stats = node_cuts::gomory_hu(Graph<Weight>(count, edges), failures).stats();
      EXPECT_GT(stats.counters.at("drawn"), 0);
      return stats.counters.at("steps");
    };
    EXPECT_LT(steps(5000), 25 * steps(500));
  }
}

}  // namespace
}  // namespace ghcore::testing
