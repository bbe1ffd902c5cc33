#include "ghcore/tree/verify.hpp"

#include <stdexcept>
#include <vector>

#include "checks.hpp"
#include "ghcore/cuts/single_source.hpp"
#include "ghcore/partition/partial_tree.hpp"

namespace ghcore::testing {
namespace {

Graph<Weight> example() { return {4, {{0, 1, 3}, {1, 2, 2}, {0, 2, 1}, {2, 3, 5}}}; }

void verify(const std::vector<Edge<Weight>>& edges) {
  CutTree<Weight>::from_edges(edges, example()).verify();
}

TEST(Verify, AcceptsOnlyTrueTrees) {
  EXPECT_NO_THROW(verify({{0, 1, 4}, {1, 2, 3}, {2, 3, 5}}));
  EXPECT_THROW(verify({{0, 1, 4}, {1, 2, 2}, {2, 3, 5}}), VerificationError);
  EXPECT_THROW(verify({{0, 2, 4}, {1, 2, 5}, {2, 3, 5}}), VerificationError);
  EXPECT_THROW(verify({{0, 1, 4}, {1, 2, 3}}), std::invalid_argument);
  EXPECT_THROW(verify({{0, 1, 4}, {1, 2, 3}, {2, 4, 5}}), std::out_of_range);
}

TEST(PartialTree, KnowsTheCutsUpToK) {
  const auto tree = partial_tree(example(), 3);
  EXPECT_EQ(tree.groups(), (std::vector{0, 0, 1, 1}));
  EXPECT_EQ(tree.min_cut_value(0, 3), 3);
  EXPECT_FALSE(tree.min_cut_value(0, 1).has_value());
}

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
