#include "ghcore/dynamic/dynamic_graph.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

TEST(DynamicGraph, HasATrueTreeAfterEachUpdate) {
  for (const auto& start : {random_graph(14, 25, 13, 3, 1), barbell(18), Graph<Weight>(2, {})}) {
    detail::Random random(0);
    DynamicGraph dynamic(start);
    for (int step = 0; step < 24; ++step) {
      const Node u = step % 8 == 7 ? dynamic.add_node() : random.below(dynamic.num_nodes());
      const Node v = random.below(dynamic.num_nodes());
      dynamic.weight(u, v) ? dynamic.erase(u, v) : dynamic.insert(u, v);
      EXPECT_NO_THROW(dynamic.tree().verify());
    }
    expect_true_tree(dynamic.tree());
  }
}

TEST(DynamicGraph, KeepsTheValueOfTheLightestCut) {
  DynamicGraph dynamic(Graph<Weight>(0, {}));
  for (int nodes = 0; nodes < 2; ++nodes, dynamic.add_node()) {
    EXPECT_THROW(dynamic.global_min_cut_value(), std::invalid_argument);
  }
  detail::Random random(0);
  std::set<Weight> values;
  for (int step = 0; step < 150; ++step) {
    const Node u = step % 30 == 29 ? dynamic.add_node() : random.below(dynamic.num_nodes());
    const Node v = random.below(dynamic.num_nodes());
    const bool erases = dynamic.weight(u, v) && step % 2 == 0;
    erases ? dynamic.erase(u, v) : dynamic.insert(u, v, random.below(5));
    Weight least = detail::unlimited<Weight>;
    for (Mask side = 1; side < 1U << (dynamic.num_nodes() - 1); ++side) {
      least = std::min(least, crossing_weight(dynamic.graph(), side));
    }
    ASSERT_EQ(dynamic.global_min_cut_value(), least);
    values.insert(least);
  }
  EXPECT_TRUE(values.contains(0) && values.size() > 5);
}

TEST(DynamicGraph, RefusesBadUpdates) {
  DynamicGraph dynamic(Graph<Weight>(3, {{0, 1, 2}}));
  EXPECT_THROW(dynamic.erase(1, 2), std::out_of_range);
  EXPECT_THROW(dynamic.insert(1, 3), std::out_of_range);
  EXPECT_THROW(dynamic.insert(1, 2, -1), std::invalid_argument);
  EXPECT_THROW(dynamic.insert(1, 2, detail::max_total_weight<Weight>), std::overflow_error);
  EXPECT_EQ(dynamic.graph().num_edges(), 1);
  EXPECT_EQ(dynamic.min_cut_value(0, 1), 2);
}

}  // namespace
}  // namespace ghcore::testing
