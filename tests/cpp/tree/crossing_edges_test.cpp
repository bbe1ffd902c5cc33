#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "checks.hpp"
#include "ghcore/methods/gomory_hu.hpp"

namespace ghcore::testing {
namespace {

TEST(CrossingEdges, ListsTheEdgesOfEverySubtree) {
  for (int seed = 0; seed < 60; ++seed) {
    const auto graph = random_graph(2 + seed, 3 * seed, 1 + (seed % 9), 6, seed);
    const auto tree = gomory_hu(graph);
    const detail::Subtrees& subtrees = detail::Access::data(tree).subtrees();
    detail::Monitor monitor;
    const detail::CrossingEdges index(detail::adjacency(graph), subtrees, monitor);
    for (const Node top : tree.nodes()) {
      std::vector<std::uint32_t> wanted;
      for (std::uint32_t edge = 0; edge < graph.num_edges(); ++edge) {
        const auto [u, v, weight] = graph.edge(edge);
        if (subtrees.contains(top, u) != subtrees.contains(top, v)) wanted.push_back(edge);
      }
      const Node first = subtrees.place(top);
      auto found = index.leaving(first, first + detail::count_of(subtrees.below(top)) - 1);
      std::ranges::sort(found);
      ASSERT_EQ(found, wanted);
    }
  }
}

TEST(CrossingEdges, AreIndexedOnlyOnceScansHaveWastedWork) {
  const auto tree = gomory_hu(barbell(40));
  const auto& data = detail::Access::data(tree);
  const std::vector<Edge<Weight>> bridge{{40, 0}};
  for (int query = 0; query < 1000; ++query) ASSERT_EQ(tree.cut_edges(1, 2).size(), 39U);
  EXPECT_EQ(tree.cut_edges(41, 1), bridge);
  EXPECT_FALSE(data.has_edge_index());
  for (int query = 0; query < 10; ++query) EXPECT_EQ(tree.cut_edges(41, 1), bridge);
  EXPECT_TRUE(data.has_edge_index());
}

}  // namespace
}  // namespace ghcore::testing
