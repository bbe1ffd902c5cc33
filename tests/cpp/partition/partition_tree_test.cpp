#include "ghcore/partition/partition_tree.hpp"

#include <stdexcept>
#include <utility>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

using Edges = std::vector<Edge<Weight>>;

TEST(PartitionTree, ContractsTheFarSideOfEachCut) {
  const Graph<Weight> graph(5, {{0, 1, 9}, {0, 2, 1}, {1, 2, 2}, {1, 3, 1}, {2, 3, 4}, {2, 4, 9}});
  detail::Monitor monitor;
  detail::PartitionTree<Weight> tree(graph, monitor);
  detail::Division division(5);
  division.cut_off({0, 1});
  division.cut_off({3});
  const auto parts = tree.split(tree.whole(detail::Terminals(5, {0, 1, 2, 3, 4})), division);
  ASSERT_EQ(parts.size(), 2U);  // node 3 is alone, and so finished
  EXPECT_EQ(parts[0].graph.edges(), (Edges{{0, 1, 9}, {0, 2, 3}, {0, 3, 4}, {2, 3, 1}}));
  EXPECT_EQ(parts[1].graph.edges(), (Edges{{0, 1, 9}, {0, 2, 1}, {1, 2, 3}}));
  for (const auto& [part, leaf] : {std::pair(parts[0], 1), std::pair(parts[1], 0)}) {
    detail::Division last(part.graph.num_nodes());
    last.cut_off({leaf});
    EXPECT_TRUE(tree.split(part, last).empty());
  }
  EXPECT_EQ(tree.edges(), (Edges{{1, 2, 4}, {3, 2, 5}, {4, 2, 9}, {0, 1, 10}}));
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
