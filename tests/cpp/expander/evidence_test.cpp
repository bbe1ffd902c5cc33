#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <vector>

#include "clusters.hpp"
#include "ghcore/expander/expansion.hpp"
#include "ghcore/expander/proofs.hpp"
#include "ghcore/expander/spectral.hpp"

namespace ghcore::detail::expander::testing {
namespace {

TEST(Spectrum, DecidesAtTheSecondEigenvalue) {
  constexpr Node size = 60;
  Edges cycle = clique_chain(size, 1);
  cycle.push_back({0, size - 1, 1});
  const double eigenvalue = 1 - std::cos(2 * std::numbers::pi / size);
  detail::Run run;
  for (int trial = 0; trial < 20; ++trial) {
    for (const double factor : {0.9999, 1.0001}) {
      const Cluster cluster = cluster_of(size, cycle, factor * eigenvalue / 2);
      Spectrum spectrum(cluster, cluster.weight, cluster.demand, run);
      EXPECT_EQ(spectrum.find_obstacle().has_value(), factor > 1);
    }
  }
}

TEST(Evidence, TheCertifiedGapIsJustBelowTheSecondEigenvalue) {
  detail::Run run;
  for (Node size = 5; size < 20; ++size) {
    Edges cycle = clique_chain(size, 1);
    cycle.push_back({0, size - 1, 1});
    const double eigenvalue = 1 - std::cos(2 * std::numbers::pi / size);
    const Cluster cluster = cluster_of(size, cycle, 1);
    const double gap = certified_gap(cluster, cluster.demand, 0.01, run);
    EXPECT_LE(gap, eigenvalue);
    EXPECT_GT(gap, 0.7 * eigenvalue);
  }
}

TEST(Evidence, NoneIsFoundForAClusterJustBelowPhi) {
  detail::Run run;
  for (int trial = 0; trial < 100; ++trial) {
    const Cluster cluster = cluster_with_sparsity(3 + (trial % 8), 0.999, run.random);
    EXPECT_TRUE(search_all_cuts(cluster, run.monitor).has_value());
    EXPECT_FALSE(tree_carries_demand(cluster, run.monitor));
    EXPECT_TRUE(Spectrum(cluster, cluster.weight, cluster.demand, run).find_obstacle().has_value());
  }
}

TEST(Evidence, SearchAcceptsAClusterJustAbovePhi) {
  detail::Run run;
  for (Node size = 2; size <= exhaustive_size; ++size) {
    const Cluster cluster = cluster_with_sparsity(size, 1.001, run.random);
    EXPECT_FALSE(search_all_cuts(cluster, run.monitor).has_value());
  }
}

TEST(Evidence, ATreeCarriesTheDemandOfAStar) {
  Monitor monitor;
  Edges star;
  for (Node leaf = 1; leaf < 30; ++leaf) star.push_back({0, leaf, leaf});
  EXPECT_TRUE(tree_carries_demand(cluster_of(30, star, 1), monitor));
  EXPECT_FALSE(tree_carries_demand(cluster_of(30, star, 1.001), monitor));
}

}  // namespace
}  // namespace ghcore::detail::expander::testing
