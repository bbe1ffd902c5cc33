#include "ghcore/expander/cut_matching.hpp"

#include <gtest/gtest.h>

#include <optional>

#include "clusters.hpp"

namespace ghcore::detail::expander::testing {
namespace {

/// Tells the cut player nothing about the graph.
Vector noise(Node size, Random& random) {
  Vector values(size);
  for (double& value : values) value = random.fraction();
  return values;
}

TEST(CutMatching, FindsTheBridgeOfABarbell) {
  detail::Run run;
  const Cluster cluster = cluster_of(40, clique_chain(2, 20), 0.05);
  Side side = CutMatching(cluster, run).play(noise(40, run.random)).value_or(Side(40, 0));
  if (side[0] == 0) complement(side);
  EXPECT_EQ(side, prefix(40, 20));
}

TEST(CutMatching, GoesOnAfterAnUnbalancedCut) {
  Edges edges;
  add_clique(edges, 12, 80);
  for (const Node first : {0, 6}) {
    add_clique(edges, first, 6);
    edges.push_back({first, 12 + first, 1});
  }
  detail::Run run;
  const Cluster cluster = cluster_of(92, edges, 0.1);
  EXPECT_EQ(CutMatching(cluster, run).play(noise(92, run.random)), prefix(92, 12));
}

TEST(CutMatching, CertifiesAGridThatItsOwnSpectrumCannot) {
  detail::Run run;
  const Cluster cluster = cluster_of(256, grid(16), 0.007);
  EXPECT_TRUE(Spectrum(cluster, cluster.weight, cluster.demand, run).find_obstacle().has_value());
  EXPECT_EQ(CutMatching(cluster, run).play(noise(256, run.random)), std::nullopt);
}

TEST(CutMatching, NeverCertifiesAClusterJustBelowPhi) {
  detail::Run run;
  for (int trial = 0; trial < 100; ++trial) {
    const Cluster cluster = cluster_with_sparsity(12, 0.999, run.random);
    CutMatching game(cluster, run);
    const Side side = game.play(noise(12, run.random)).value_or(Side(12, 0));
    EXPECT_TRUE(measure(cluster, cluster.demand, side, run.monitor).sparser_than(game.slack()));
  }
}

}  // namespace
}  // namespace ghcore::detail::expander::testing
