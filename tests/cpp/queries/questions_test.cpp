#include <gtest/gtest.h>

#include <cstdint>
#include <map>
#include <stdexcept>
#include <vector>

#include "ghcore/ghcore.hpp"

namespace ghcore {
namespace {

/// Two triangles, tied by a light edge, and a leaf.
Graph<std::int64_t> two_triangles() {
  return {7,
          {{0, 1, 4}, {1, 2, 4}, {0, 2, 4}, {3, 4, 5}, {4, 5, 5}, {3, 5, 5}, {2, 3, 1}, {5, 6, 3}}};
}

TEST(Questions, Hierarchy) {
  const auto tree = gomory_hu(two_triangles());
  EXPECT_EQ(components(tree, 3), (std::vector<Node>{0, 0, 0, 1, 1, 1, 1}));
  EXPECT_EQ(components(tree, 9), (std::vector<Node>{0, 1, 2, 3, 3, 3, 4}));
  EXPECT_EQ(connectivity_distribution(tree),
            (std::map<std::int64_t, std::int64_t>{{1, 12}, {3, 3}, {8, 3}, {10, 3}}));
}

TEST(Questions, LightCuts) {
  const auto tree = gomory_hu(two_triangles());
  EXPECT_EQ(global_min_cut(tree).value, 1);
  EXPECT_EQ(global_min_cut(tree).side.size(), 3U);
  EXPECT_EQ(min_odd_cut(tree, {0, 1, 3, 6}).side, std::vector<Node>{6});
  EXPECT_EQ(k_cut(tree, 3).value, 4);
  EXPECT_THROW(k_cut(tree, 8), std::invalid_argument);
  EXPECT_THROW(min_odd_cut(tree, {0, 7}), std::out_of_range);
}

TEST(Questions, TreeCuts) {
  const auto tree = gomory_hu(two_triangles());
  std::vector<std::int64_t> values;
  for (const auto& cut : tree_cuts(tree)) {
    values.push_back(cut.value);
    EXPECT_EQ(cut.size, tree.min_cut(cut.s, cut.t).side.size());
    EXPECT_EQ(7 - cut.size, tree.side_size(cut.t, cut.s));
    EXPECT_LE(cut.size, 3);
  }
  EXPECT_EQ(values, (std::vector<std::int64_t>{1, 3, 8, 8, 10, 10}));
  EXPECT_EQ(tree_cuts(tree, {.below = 8}).size(), 2U);
  EXPECT_EQ(tree_cuts(tree, {.below = 8, .odd = {{0, 1, 3, 6}}}).at(0).s, 6);
  EXPECT_THROW(tree_cuts(tree, {.odd = {{0, 1, 3}}}), std::invalid_argument);
}

TEST(Questions, EdgeValues) {
  EXPECT_EQ(edge_values(gomory_hu(two_triangles())),
            (std::vector<std::int64_t>{8, 8, 8, 1, 10, 10, 10, 3}));
  EXPECT_THROW(edge_values(gomory_hu(two_triangles(), {.terminals = {{0, 1, 2}}})),
               std::out_of_range);
}

TEST(Questions, SubgraphsAndContractions) {
  using Edges = std::vector<Edge<std::int64_t>>;
  EXPECT_EQ(subgraph(two_triangles(), {6, 3, 5, 3}).edges(), (Edges{{0, 1, 5}, {1, 2, 3}}));
  const auto merged = contract(two_triangles(), {{5, 4, 6}, {2, 1}});
  EXPECT_EQ(merged.labels, (std::vector<Node>{0, 1, 1, 2, 3, 3, 3}));
  EXPECT_EQ(merged.graph.edges(), (Edges{{0, 1, 8}, {1, 2, 1}, {2, 3, 10}}));
  EXPECT_THROW(subgraph(two_triangles(), {7}), std::out_of_range);
  EXPECT_THROW(contract(two_triangles(), {{0, 1}, {1, 2}}), std::invalid_argument);
}

TEST(Questions, SetsAndPaths) {
  EXPECT_EQ(cut_between(two_triangles(), {0, 6}, {4}).value, 4);
  EXPECT_THROW(cut_between(two_triangles(), {0, 6}, {6}), std::invalid_argument);
  const auto parted = cuts::multiway_cut(two_triangles(), {6, 0, 4});
  EXPECT_EQ(parted.value, 4);
  EXPECT_EQ(parted.parts, (std::vector<Node>{1, 1, 1, 2, 2, 2, 0}));
  const auto paths = flow_paths(two_triangles(), 6, 5);
  ASSERT_EQ(paths.size(), 1U);
  EXPECT_EQ(paths[0].nodes, (std::vector<Node>{6, 5}));
  EXPECT_EQ(paths[0].amount, 3);
}

TEST(Questions, CutClusters) {
  EXPECT_EQ(cuts::cut_clusters(two_triangles(), 1), (std::vector<Node>{0, 0, 0, 1, 1, 1, 1}));
  // The leaf costs as much as it saves, and the smaller side wins.
  EXPECT_EQ(cuts::cut_clusters(two_triangles(), 3), (std::vector<Node>{0, 0, 0, 1, 1, 1, 2}));
  EXPECT_THROW(cuts::cut_clusters(two_triangles(), -1), std::invalid_argument);
}

}  // namespace
}  // namespace ghcore
