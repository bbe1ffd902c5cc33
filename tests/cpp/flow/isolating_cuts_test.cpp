#include "ghcore/flow/isolating_cuts.hpp"

#include <cstddef>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

TEST(IsolatingCuts, AreTheSmallestAndAvoidThePivot) {
  for (int seed = 0; seed < 40; ++seed) {
    const auto graph = random_graph(12, 12 + seed, 11, 1 + (seed % 4), seed);
    detail::Run run(seed);
    std::vector<Node> terminals{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    run.random.shuffle(terminals);
    terminals.resize(1 + (seed % 8));
    detail::TunedFlow<Weight> flow(graph, run);
    const auto cuts = detail::IsolatingCuts(graph, flow, run).find(terminals, 0);
    for (std::size_t index = 0; index < terminals.size(); ++index) {
      const Mask own = Mask{1} << terminals[index];
      const SmallestCut expected = brute_force_cut(graph, own, (mask_of(terminals) ^ own) | 1U);
      EXPECT_EQ(cuts[index].value, expected.value);
      EXPECT_EQ(mask_of(cuts[index].side), expected.side);
    }
  }
}

TEST(IsolatingCuts, TakeLogarithmicallyManyFlows) {
  const auto graph = random_graph(1000, 4000, 999, 3, 0);
  std::vector<Node> terminals(3 * std::size_t{256});
  for (Node index = 0; index < detail::count_of(terminals); ++index) terminals[index] = index;
  detail::Run run;
  detail::TunedFlow<Weight> flow(graph, run);
  detail::IsolatingCuts(graph, flow, run).find(terminals);
  EXPECT_EQ(run.stats.flows, 3 + 8 + 1);
}

}  // namespace
}  // namespace ghcore::testing
