#include "ghcore/cuts/single_source.hpp"

#include "checks.hpp"

namespace ghcore::testing {
namespace {

TEST(SingleSource, GivesTheSmallestSides) {
  for (int seed = 0; seed < 20; ++seed) {
    const auto graph = random_graph(9, 8 + seed, 8, 2, seed);
    const auto from_source = cuts::single_source(graph, 0);
    for (Node node = 1; node < 9; ++node) {
      const SmallestCut expected = brute_force_cut(graph, 1U << node, 1);
      EXPECT_EQ(from_source.value(node), expected.value);
      EXPECT_EQ(mask_of(from_source.cut(node).side), expected.side);
    }
  }
}

}  // namespace
}  // namespace ghcore::testing
