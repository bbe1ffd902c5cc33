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

TEST(Questions, CutClusters) {
  EXPECT_EQ(cuts::cut_clusters(two_triangles(), 1), (std::vector<Node>{0, 0, 0, 1, 1, 1, 1}));
  // The leaf costs as much as it saves, and the smaller side wins.
  EXPECT_EQ(cuts::cut_clusters(two_triangles(), 3), (std::vector<Node>{0, 0, 0, 1, 1, 1, 2}));
  EXPECT_THROW(cuts::cut_clusters(two_triangles(), -1), std::invalid_argument);
}

}  // namespace
}  // namespace ghcore
