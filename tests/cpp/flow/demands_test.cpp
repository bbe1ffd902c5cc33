#include "ghcore/flow/demands.hpp"

#include <algorithm>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

TEST(Demands, FallShortJustWhereALighterCutPartsANodeFromTheEarlierOnes) {
  int shortfalls = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const auto graph = random_graph(9, 10 + (seed % 20), 8, 1 + (seed % 8), seed);
    detail::Run run(seed);
    const Weight step = 1 + (seed % 5);
    const Weight limit = seed % 2 == 0 ? 100 : 4;
    const auto demand = [&](Node node, Weight /*degree*/) { return (9 - node) * step; };
    detail::Alone crew{&run.monitor};
    detail::Demands<Weight> demands(detail::ArcSort(detail::edge_list(graph), crew).lists<Weight>(),
                                    false, std::vector{0}, demand, run, hasty_flow);
    for (Node node = 1; node < 9; ++node) {
      const Weight value = brute_force_cut(graph, 1U << node, (1U << node) - 1).value;
      if (value >= std::min(demand(node, 0), limit)) continue;
      const auto found =
          demands.next_shortfall(limit).value_or(detail::Shortfall<Weight>{no_node, 0});
      ASSERT_EQ(found.node, node);
      EXPECT_EQ(found.value, value);
      EXPECT_EQ(cut_value(graph, demands.side()), value);
      ++shortfalls;
    }
    EXPECT_FALSE(demands.next_shortfall(limit).has_value());
  }
  EXPECT_GT(shortfalls, 50);
}

}  // namespace
}  // namespace ghcore::testing
