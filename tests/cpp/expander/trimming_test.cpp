#include "ghcore/expander/trimming.hpp"

#include <gtest/gtest.h>

#include "clusters.hpp"

namespace ghcore::detail::expander::testing {
namespace {

TEST(Trimming, RemovesWhatHangsOnTheRemovedSide) {
  Monitor monitor;
  const Cluster cluster = cluster_of(40, clique_chain(2, 20), 0.05);
  LocalFlow network(cluster, monitor);
  Side removed = prefix(40, 17);
  EXPECT_EQ(trim(cluster, network, removed, monitor), 3);
  EXPECT_EQ(removed, prefix(40, 20));
  EXPECT_EQ(trim(cluster, network, removed, monitor), 0);
}

TEST(Trimming, ReturnsWhatWasRemovedByMistake) {
  Monitor monitor;
  Side side = prefix(40, 22);
  EXPECT_EQ(trim_both_sides(cluster_of(40, clique_chain(2, 20), 0.05), side, monitor), 2);
  complement(side);
  EXPECT_EQ(side, prefix(40, 20));
}

TEST(Trimming, NeverMakesACutDenser) {
  Random random(3);
  Monitor monitor;
  Node moved = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Cluster cluster = cluster_of(30, random_connected(30, random), 0.1);
    Side side = prefix(30, 1 + random.below(29));
    const CutSize before = measure(cluster, cluster.demand, side, monitor);
    moved += trim_both_sides(cluster, side, monitor);
    const CutSize after = measure(cluster, cluster.demand, side, monitor);
    EXPECT_LE(after.weight, before.weight);
    EXPECT_LE(after.sparsity(), before.sparsity());
  }
  EXPECT_GT(moved, 0);
}

}  // namespace
}  // namespace ghcore::detail::expander::testing
