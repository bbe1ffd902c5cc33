#include "ghcore/cuts/all_min_cuts.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

constexpr Node num_nodes = 9;
constexpr Mask everything = (Mask{1} << num_nodes) - 1;

/// Each as the side without node 0, ascending.
std::vector<Mask> listed(cuts::MinCuts<Weight> found) {
  std::vector<Mask> sides;
  while (const auto cut = found.next()) {
    const Mask side = mask_of(cut->side);
    sides.push_back(side % 2 == 0 ? side : everything - side);
  }
  EXPECT_FALSE(found.next());
  std::ranges::sort(sides);
  return sides;
}

std::vector<Mask> lightest_sides(const Graph<Weight>& graph, Mask inside) {
  std::vector<Mask> sides;
  Weight least = detail::unlimited<Weight>;
  for (Mask side = 2; side < everything; side += 2) {
    const Weight value = crossing_weight(graph, side);
    if ((side & inside) != inside || value > least) continue;
    if (value < least) sides.clear();
    least = value;
    sides.push_back(side);
  }
  return sides;
}

TEST(AllMinCuts, AreThoseOfBruteForce) {
  for (int seed = 0; seed < 150; ++seed) {
    const auto graph =
        random_graph(num_nodes, 8 + (seed % 25), 1 + (seed % 3), 1 + (seed % 2), seed);
    ASSERT_EQ(listed(cuts::all_min_cuts(graph)), lightest_sides(graph, 0));
    ASSERT_EQ(listed(cuts::all_min_cuts(graph, 4, 0)), lightest_sides(graph, 1U << 4U));
  }
}

}  // namespace
}  // namespace ghcore::testing
