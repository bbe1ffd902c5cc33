#include "ghcore/expander/decomposition.hpp"

#include <gtest/gtest.h>

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "clusters.hpp"

namespace ghcore::detail::expander::testing {
namespace {

TEST(Decomposition, TheGameAloneRecoversCliques) {
  detail::Run run;
  const Graph<std::int64_t> graph(120, clique_chain(8, 15));
  const Clustering clustering = decompose(graph, 0.05, {}, run, Sweeps::off);
  EXPECT_EQ(clustering.count, 8);
  for (Node node = 0; node < 120; ++node) {
    EXPECT_EQ(clustering.labels[node], clustering.labels[node - (node % 15)]);
  }
  EXPECT_GT(run.stats.counters["expander_cuts_by_game"], 0);
  EXPECT_EQ(run.stats.counters["expander_cuts_by_sweep"], 0);
}

TEST(Decomposition, EveryStageWorksOnAGrid) {
  detail::Run run;
  const Clustering clustering = decompose(Graph<std::int64_t>(3600, grid(60)), 0.01, {}, run);
  for (const char* counter : {"expander_game_rounds", "expander_cuts_by_game", "expander_trimmed",
                              "expander_cuts_by_sweep", "expander_certified_by_game"}) {
    EXPECT_GT(run.stats.counters[counter], 0) << counter;
  }
  std::int64_t certified = 0;
  for (const auto& [name, count] : run.stats.counters) {
    if (name.starts_with("expander_certified")) certified += count;
  }
  EXPECT_EQ(certified, clustering.count);
  EXPECT_EQ(run.stats.flows, 0);
}

TEST(Decomposition, TakesWideWeights) {
  constexpr Int128 heavy = Int128{1} << 100U;
  const Graph<Int128> graph(5, {{0, 1, heavy}, {1, 2, 7}, {2, 3, heavy}, {3, 4, heavy}});
  const auto result = ghcore::expander::decompose(graph, 0.1);
  EXPECT_EQ(result.labels, (std::vector<Node>{1, 1, 0, 0, 0}));
  EXPECT_TRUE(result.cut_weight == 7);
}

TEST(Decomposition, RefusesBadArguments) {
  const Graph<std::int64_t> graph(2, {{0, 1, 1}});
  detail::Run run;
  EXPECT_THROW(decompose(graph, 0, {}, run), std::invalid_argument);
  EXPECT_THROW(decompose(graph, 0.1, std::vector<double>{1}, run), std::invalid_argument);
  EXPECT_THROW(decompose(graph, 0.1, std::vector<double>{1, -1}, run), std::invalid_argument);
}

}  // namespace
}  // namespace ghcore::detail::expander::testing
