#include "ghcore/tree/verify.hpp"

#include <stdexcept>
#include <vector>

#include "checks.hpp"
#include "ghcore/cuts/partial_tree.hpp"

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

}  // namespace
}  // namespace ghcore::testing
