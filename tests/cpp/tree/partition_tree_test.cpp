#include "ghcore/tree/partition_tree.hpp"

#include <stdexcept>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

using Edges = std::vector<Edge<Weight>>;

TEST(PartitionTree, ContractsTheFarSideOfEachCut) {
  const Graph<Weight> graph(5, {{0, 1, 9}, {0, 2, 1}, {1, 2, 2}, {1, 3, 1}, {2, 3, 4}, {2, 4, 9}});
  detail::Monitor monitor;
  detail::PartitionTree<Weight> tree(graph, monitor);
  detail::Sides sides(5);
  sides.add(std::vector{0, 1});
  sides.add(std::vector{3});
  const auto parts = tree.split(tree.whole(detail::Terminals(5, {0, 2, 3})), sides);
  ASSERT_EQ(parts.size(), 3U);
  EXPECT_EQ(parts[0].graph.edges(), (Edges{{0, 1, 1}, {0, 2, 3}, {1, 2, 9}}));
  EXPECT_EQ(parts[1].graph.edges(), (Edges{{0, 1, 5}}));
  EXPECT_EQ(parts[2].graph.edges(), (Edges{{0, 1, 1}, {0, 2, 3}, {1, 2, 4}, {2, 3, 9}}));
  for (const auto& part : parts) tree.finish(part);
  EXPECT_EQ(tree.edges(), (Edges{{1, 0, 0}, {4, 2, 0}, {0, 2, 4}, {3, 2, 5}}));
}

TEST(RootedTree, RefusesEdgesThatAreNoTree) {
  detail::Monitor monitor;
  for (const Edges& edges : {Edges{{0, 1}, {1, 2}}, Edges{{1, 2}, {2, 3}, {3, 1}},
                             Edges{{0, 1}, {1, 2}, {3, 3}}, Edges{{0, 1}, {1, 0}, {2, 3}}}) {
    EXPECT_THROW(detail::root_tree(4, edges, 0, monitor), std::invalid_argument);
  }
}

}  // namespace
}  // namespace ghcore::testing
