#include "ghcore/sparsify/forests.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "checks.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/sparsify/forest_contraction.hpp"

namespace ghcore::testing {
namespace {

TEST(Forests, EachIsAMaximalForestOfWhatIsLeft) {
  for (int seed = 0; seed < 30; ++seed) {
    const auto graph = random_graph(30, 40 + (8 * seed), 29, 1 + (seed % 4), seed);
    const auto last = sparsify::forest_index(graph);
    for (Weight forest = 1; forest <= std::ranges::max(last); ++forest) {
      detail::DisjointSets trees(30);
      for (std::size_t index = 0; index < last.size(); ++index) {
        const auto [u, v, weight] = graph.edge(index);
        if (forest > last[index] || forest <= last[index] - weight) continue;
        ASSERT_NE(trees.find(u), trees.find(v)) << "a cycle";
        trees.join(trees.find(u), trees.find(v));
      }
      for (std::size_t index = 0; index < last.size(); ++index) {
        const auto [u, v, weight] = graph.edge(index);
        ASSERT_TRUE(last[index] < forest || trees.find(u) == trees.find(v)) << "not maximal";
      }
    }
  }
}

TEST(Forests, ContractingTheLateOnesKeepsEveryLighterCut) {
  constexpr Node size = 9;
  int merged = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const auto graph = random_graph(size, 10 + seed, size - 1, 1 + (seed % 3), seed);
    const Weight bound = 2 + (seed % 7);
    detail::Monitor monitor;
    const auto [coarse, labels] =
        detail::contract_connected(detail::uncontracted(graph), bound, monitor);
    merged += size - coarse.num_nodes();
    EXPECT_LT(detail::total_weight(coarse), bound * size);
    for (Mask side = 0; side < Mask{1} << size; ++side) {
      if (crossing_weight(graph, side) >= bound) continue;
      std::array<Mask, 2> sets{};
      for (Node node = 0; node < size; ++node) sets[(side >> node) & 1U] |= Mask{1} << labels[node];
      ASSERT_EQ(sets[0] & sets[1], 0U);
      ASSERT_EQ(crossing_weight(coarse, sets[1]), crossing_weight(graph, side));
    }
  }
  EXPECT_GT(merged, 100);
}

}  // namespace
}  // namespace ghcore::testing
