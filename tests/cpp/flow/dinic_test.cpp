#include "ghcore/flow/dinic.hpp"

#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

TEST(Dinic, FindsTheSmallestSideBetweenSets) {
  for (int seed = 0; seed < 60; ++seed) {
    const auto graph = random_graph(9, 8 + (seed % 20), 8, 1 + (seed % 4), seed);
    detail::Run run(seed);
    detail::Dinic<Weight> dinic(graph, run);
    std::vector<Node> nodes{0, 1, 2, 3, 4, 5, 6, 7, 8};
    for (int count = 1; count <= 3; ++count) {  // one solver serves many flows
      run.random.shuffle(nodes);
      const std::vector<Node> sources(nodes.begin(), nodes.begin() + 1 + (seed % 2));
      const std::vector<Node> sinks(nodes.end() - count, nodes.end());
      const SmallestCut expected = brute_force_cut(graph, mask_of(sources), mask_of(sinks));
      EXPECT_EQ(dinic.solve(sources, sinks, expected.value / 2), expected.value / 2);
      EXPECT_EQ(dinic.solve(sources, sinks, expected.value + 1), expected.value);
      EXPECT_EQ(mask_of(dinic.source_side()), expected.side);
      const auto is_sink = [&](Node node) { return ((mask_of(sinks) >> node) & 1U) != 0; };
      const SmallestCut of_one = brute_force_cut(graph, 1U << sources[0], mask_of(sinks));
      EXPECT_EQ(dinic.solve_to_any(sources[0], is_sink, of_one.value + 1), of_one.value);
      EXPECT_EQ(mask_of(dinic.source_side()), of_one.side);
    }
    EXPECT_EQ(run.stats.flows, 9);
  }
}

}  // namespace
}  // namespace ghcore::testing
