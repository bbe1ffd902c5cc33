#include "ghcore/dynamic/dynamic_graph.hpp"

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
