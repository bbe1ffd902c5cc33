#include "ghcore/certificate/checker/orders.hpp"

#include <cstddef>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

using StarEdges = std::vector<detail::checker::StarEdge<Weight>>;

std::vector<int> nodes_below(int count) {
  std::vector<int> nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

/// The center is the node after the sides.
template <class Poll = void (*)(std::size_t)>
const char* prove(
    const StarEdges& edges, const std::vector<int>& order, std::vector<Weight>& sides,
    Poll poll = [](std::size_t /*work*/) {}) {
  return detail::checker::CutTables<Weight, Poll>(poll).prove(edges, detail::count_of(sides), order,
                                                              sides);
}

/// Node 0 is tied to all other sides and to the center, so an order that starts there is wide.
StarEdges claw(int num_sides) {
  StarEdges edges;
  for (int node = 1; node <= num_sides; ++node) edges.push_back({0, node, 1});
  return edges;
}

TEST(CutTables, ProveJustTheNodesWhoseEdgesAreAMinimumCutInAnyOrder) {
  constexpr Node center = 8;
  int num_proved = 0;
  int num_unproved = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const auto graph = random_graph(center + 1, 6 + seed, center, 1 + (seed % 5), seed);
    StarEdges edges;
    for (const auto [u, v, weight] : graph.edges()) edges.push_back({u, v, weight});
    std::vector<int> order = nodes_below(center);
    detail::Random(seed).shuffle(order);
    std::vector<Weight> proved(center, 0);
    ASSERT_STREQ(prove(edges, order, proved), nullptr);
    for (Node node = 0; node < center; ++node) {
      const Weight degree = crossing_weight(graph, Mask{1} << node);
      const Weight cut = brute_force_cut(graph, Mask{1} << node, Mask{1} << center).value;
      EXPECT_EQ(proved[node], cut == degree ? degree : 0);
      ++(cut == degree ? num_proved : num_unproved);
    }
  }
  EXPECT_GT(std::min(num_proved, num_unproved), 50);
}

TEST(CutTables, RefuseAnOrderThatIsNotOneOfWholeStars) {
  std::vector<Weight> proved(3, 0);
  for (const int odd : {0, -1, 3, std::numeric_limits<int>::max()}) {
    EXPECT_STREQ(prove(claw(3), {0, 1, 2, odd}, proved), "is malformed");
  }
  EXPECT_STREQ(prove(claw(3), {0, 1}, proved), "has an order that leaves out a node");
  EXPECT_STREQ(prove(claw(3), {1, 2}, proved), "has an order that leaves out a node");
  EXPECT_EQ(proved, std::vector<Weight>(3, 0));
}

TEST(CutTables, RefuseWideRimsAndTablesFarLargerThanTheStar) {
  for (const int num_sides : {15, 18, 100}) {
    std::vector<Weight> proved(num_sides, 0);
    std::vector<int> order = nodes_below(num_sides);
    EXPECT_STREQ(prove(claw(num_sides), order, proved), "has an order that is too wide");
    std::ranges::reverse(order);
    EXPECT_STREQ(prove(claw(num_sides), order, proved), nullptr);
    EXPECT_EQ(proved.back(), 1);
  }
}

TEST(CutTables, CountAWideBagOnceForEachChild) {
  constexpr int clique = 12;
  constexpr int leaves = 100;
  StarEdges edges;
  for (int u = leaves; u < leaves + clique; ++u) {
    for (int v = u + 1; v <= leaves + clique; ++v) edges.push_back({u, v, 1});
  }
  std::vector<Weight> proved(leaves + clique, 0);
  EXPECT_STREQ(prove(edges, nodes_below(leaves + clique), proved), nullptr);
  for (int leaf = 0; leaf < leaves; ++leaf) edges.push_back({leaf, leaves, 1});
  EXPECT_STREQ(prove(edges, nodes_below(leaves + clique), proved), "has an order that is too wide");
}

TEST(CutTables, CanBeCancelledAmidTheTables) {
  std::vector<Weight> proved(10, 0);
  const auto poll = [](std::size_t work) {
    if (work >= 1024) throw std::runtime_error("cancelled");
  };
  EXPECT_THROW(prove(claw(10), nodes_below(10), proved, poll), std::runtime_error);
}

}  // namespace
}  // namespace ghcore::testing
