#include "ghcore/expander/local_flow.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "clusters.hpp"
#include "ghcore/expander/embedding.hpp"

namespace ghcore::detail::expander::testing {
namespace {

constexpr Node size = 9;

std::vector<double> random_supply(Random& random) {
  std::vector<double> supply(size);
  for (double& amount : supply) amount = random.below(25) - 13;
  return supply;
}

Side side_of(std::uint32_t set) {
  Side side(size);
  for (std::uint32_t vertex = 0; vertex < side.size(); ++vertex) {
    side[vertex] = static_cast<std::uint8_t>((set >> vertex) & 1U);
  }
  return side;
}

TEST(LocalFlow, LeavesOverWhatTheWorstCutDoes) {
  Random random(1);
  Monitor monitor;
  for (int trial = 0; trial < 60; ++trial) {
    const Cluster cluster = cluster_of(size, random_connected(size, random), 1);
    const std::vector<double> supply = random_supply(random);
    double worst = 0;
    for (std::uint32_t set = 0; set < 1U << supply.size(); ++set) {
      const CutSize cut = measure(cluster, supply, side_of(set), monitor);
      worst = std::max(worst, cut.inside - (cut.weight / 2));
    }
    LocalFlow network(cluster, monitor);
    EXPECT_EQ(network.route(supply, 0.5, size), worst == 0);
    double left = 0;
    for (const double excess : network.excess()) left += std::max(0.0, excess);
    EXPECT_EQ(left, worst);
  }
}

TEST(LocalFlow, StopsAtTheCeiling) {
  Monitor monitor;
  const Cluster path = cluster_of(6, clique_chain(6, 1), 1);
  LocalFlow network(path, monitor);
  // The supply first runs into the dead end, and has to climb to get out.
  EXPECT_FALSE(network.route({0, 0, 1, 0, 0, -1}, 1, 2));
  EXPECT_EQ(network.heights(), (std::vector<Node>{2, 2, 2, 2, 1, 0}));
  EXPECT_TRUE(network.route({0, 0, 1, 0, 0, -1}, 1, 6));
}

TEST(LocalFlow, ReadsOnlyTheArcsNearTheFlow) {
  Monitor monitor;
  const Cluster cluster = cluster_of(2500, grid(50), 1);
  LocalFlow network(cluster, monitor);
  std::vector<double> supply(2500, -0.25);
  supply[1275] = 3;
  const std::uint64_t before = monitor.work();
  EXPECT_TRUE(network.route(supply, 1, 50));
  EXPECT_LT(monitor.work() - before, cluster.head.size() / 10);
}

TEST(Embedding, LinksAndSpareWeightFitInEveryCut) {
  Random random(2);
  Monitor monitor;
  for (int trial = 0; trial < 20; ++trial) {
    const Cluster cluster = cluster_of(size, random_connected(size, random), 1);
    LocalFlow network(cluster, monitor);
    Embedding embedding(cluster, monitor);
    double unlinked = 0;
    for (int round = 0; round < 3; ++round) {
      const std::vector<double> supply = random_supply(random);
      network.route(supply, 1, size);
      embedding.add_matching(network, supply);
      for (Node vertex = 0; vertex < size; ++vertex) {
        unlinked += std::min(0.0, network.excess()[vertex]) - std::min(0.0, supply[vertex]);
      }
    }
    for (const Link& link : embedding.links()) unlinked -= link.weight;
    EXPECT_EQ(unlinked, 0);
    EXPECT_LE(embedding.congestion(), 3);

    const double scale = 1 / embedding.congestion();
    Cluster spare = cluster;
    spare.weight = embedding.spare_weights(network, scale);
    EXPECT_NEAR(std::ranges::min(spare.weight), 0, 1e-12);
    for (std::uint32_t set = 0; set < 1U << cluster.nodes.size(); ++set) {
      const Side side = side_of(set);
      double weight = measure(spare, spare.demand, side, monitor).weight;
      for (const auto [u, v, amount] : embedding.links()) {
        if (side[u] != side[v]) weight += scale * amount;
      }
      EXPECT_LE(weight, measure(cluster, cluster.demand, side, monitor).weight + 1e-9);
    }
  }
}

}  // namespace
}  // namespace ghcore::detail::expander::testing
