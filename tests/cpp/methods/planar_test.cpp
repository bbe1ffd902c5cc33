#include "ghcore/methods/planar/planar.hpp"

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "planar_graphs.hpp"

namespace ghcore::testing {
namespace {

using detail::Terminals;
using detail::planar::try_build;

template <Capacity Cap>
Stats check_planar(const Graph<Cap>& graph, const Terminals& terminals) {
  detail::Run run;
  const auto edges = detail::build_tree(methods::Planar{}, graph, terminals, run);
  expect_true_tree(detail::make_tree(graph, terminals, edges, run));
  EXPECT_EQ(run.stats.flows, 0);
  return run.stats;
}

Stats stats_of(const Graph<Weight>& graph) {
  detail::Run run;
  detail::build_tree(methods::Planar{}, graph, Terminals(graph.num_nodes()), run);
  return run.stats;
}

Terminals some_terminals(Node size, Node count, detail::Random& random) {
  std::vector<Node> nodes(count);
  for (Node& node : nodes) node = random.below(size);
  return {size, nodes};
}

/// A grid whose edges weigh `weigh(is along a row)`.
template <class Weigh>
Graph<Weight> grid(Node rows, Node columns, Weigh weigh) {
  std::vector<Edge<Weight>> edges;
  for (const auto [u, v] : grid_edges(rows, columns)) edges.push_back({u, v, weigh(v == u + 1)});
  return {rows * columns, edges};
}

/// Spokes of weight 1, to a heavy path or ring.
Graph<Weight> fan(Node size, bool is_wheel) {
  std::vector<Edge<Weight>> edges;
  for (Node node = 0; node < size; ++node) {
    edges.push_back({node, size, 1});
    if (is_wheel || node + 1 < size) edges.push_back({node, (node + 1) % size, size});
  }
  return {size + 1, edges};
}

template <Capacity Cap>
void expect_true_random_trees() {
  for (int seed = 0; seed < 40; ++seed) {
    detail::Random random(seed);
    const bool is_long = seed % 8 == 0;  // its outer face is wide
    const Cap unit = seed % 3 == 0 ? detail::max_total_weight<Cap> / 30'000 : 1;
    const auto graph = random_planar_graph<Cap>(is_long ? 2 : 5, is_long ? 40 : 6, random, [&] {
      return unit * random.below(seed % 2 == 0 ? 3 : 100);
    });
    check_planar(graph, Terminals(graph.num_nodes()));
    check_planar(graph, some_terminals(graph.num_nodes(), 1 + (seed % 9), random));
  }
}

TEST(Planar, BuildsTrueTreesIn32Bits) { expect_true_random_trees<std::int32_t>(); }
TEST(Planar, BuildsTrueTreesIn64Bits) { expect_true_random_trees<std::int64_t>(); }
TEST(Planar, BuildsTrueTreesIn128Bits) { expect_true_random_trees<Int128>(); }

TEST(Planar, MatchesBruteForce) {
  for (int seed = 0; seed < 20; ++seed) {
    detail::Random random(seed);
    const auto graph = random_planar_graph<Weight>(3, 3, random, [&] { return random.below(5); });
    const Terminals all(graph.num_nodes());
    detail::Run run;
    for (const auto [u, v, weight] : detail::build_tree(methods::Planar{}, graph, all, run)) {
      ASSERT_EQ(weight, brute_force_cut(graph, 1U << u, 1U << v).value);
    }
  }
}

TEST(Planar, TakesTheLargestTotalWeight) {
  const int share = detail::max_total_weight<int> / 3;
  check_planar(Graph<int>(4, {{0, 1, share}, {1, 2, share - 1}, {2, 3, share}, {0, 3, 1}}),
               Terminals(4, {0, 2}));
}

/// With no patience, small graphs get bisections and landmarks too.
detail::planar::Counts check_impatiently(const Graph<Weight>& graph, const Terminals& terminals) {
  detail::Run run;
  detail::planar::Job<Weight> job(graph.num_nodes(), terminals, detail::planar::no_step_limit, run);
  job.patience = 0;
  if (auto plane = detail::draw_in_plane(graph, run.monitor)) {
    detail::planar::solve_pieces(std::move(*plane), job);
  }
  expect_true_tree(detail::make_tree(graph, terminals, job.finish(), run));
  return job.counts;
}

TEST(Planar, BisectionFindsTheCutsOfFarPairs) {
  std::int64_t bisections = 0;
  for (int seed = 0; seed < 80; ++seed) {
    detail::Random random(seed);
    const auto graph = random_planar_graph<Weight>(
        7, 7, random, [&] { return 1 + random.below(seed % 2 == 0 ? 2 : 50); });
    bisections += check_impatiently(graph, some_terminals(graph.num_nodes(), 5, random)).bisections;
  }
  EXPECT_GT(bisections, 100);
}

TEST(Planar, LandmarksRuleOutNoCut) {
  for (int seed = 0; seed < 10; ++seed) {
    detail::Random random(seed);
    const auto graph =
        grid(3, 30, [&](bool in_row) { return (in_row ? 20 : 1) + random.below(9); });
    EXPECT_GT(check_impatiently(graph, Terminals(graph.num_nodes())).landmarks, 0);
  }
}

TEST(Planar, ALandmarkSparesTheSearchesOfAWheelWhoseRimGetsLighter) {
  constexpr Node size = 1000;
  std::vector<Edge<Weight>> edges;
  for (Node node = 0; node < size; ++node) {
    edges.push_back({node, size, 3});
    edges.push_back({node, (node + 1) % size, (10 * size) - node});
  }
  Stats stats = stats_of({size + 1, edges});
  EXPECT_GT(stats.counters["landmarks"], 0);
  EXPECT_LT(stats.counters["dual_searches"], size / 4);
}

TEST(Planar, BisectsBetweenTwoHubs) {
  constexpr Node side = 70;
  detail::Random random(0);
  std::vector<Edge<Weight>> edges =
      grid(side, side, [&](bool) { return 50 + random.below(50); }).edges();
  const Node top = side * side;
  for (Node node = 0; node < side; ++node) {
    edges.push_back({node, top, 1000});
    edges.push_back({top - 1 - node, top + 1, 1000});
  }
  Stats stats = check_planar(Graph<Weight>(top + 2, edges), Terminals(top + 2, {top, top + 1}));
  EXPECT_GT(stats.counters["bisections"], 0);
  EXPECT_LT(stats.counters["dual_searches"], side / 2);
}

TEST(Planar, EveryStageWorksOnAMesh) {
  detail::Random random(1);
  const auto graph = grid(15, 15, [&](bool) { return 1 + random.below(1 << random.below(6)); });
  Stats stats = check_planar(graph, Terminals(graph.num_nodes()));
  EXPECT_EQ(stats.counters["dual_leaves"] + stats.counters["dual_splits"], graph.num_nodes() - 1);
  for (const char* name : {"planar", "dual_searches", "dual_leaves", "dual_splits", "followers",
                           "far_pairs", "stand_ins", "steps"}) {
    EXPECT_GT(stats.counters[name], 0) << name;
  }
}

TEST(Planar, CostlyPiecesGetRandomTurnsAndProbes) {
  Stats stats = stats_of(grid(8, 150, [](bool in_row) { return in_row ? 10'000 : 1; }));
  EXPECT_GT(stats.counters["random_turns"], 0);
  EXPECT_GT(stats.counters["light_probes"], 0);
}

TEST(Planar, FansAndWheelsTakeNearLinearWork) {
  for (const bool is_wheel : {false, true}) {
    check_planar(fan(50, is_wheel), Terminals(51));
    EXPECT_LT(stats_of(fan(4000, is_wheel)).counters["steps"],
              9 * stats_of(fan(1000, is_wheel)).counters["steps"]);
  }
}

TEST(Planar, RefusesAGraphThatIsNotPlanar) {
  const Graph<Weight> graph = barbell(5);
  detail::Run run;
  EXPECT_FALSE(try_build(graph, Terminals(10), 1'000'000, run));
  EXPECT_EQ(run.stats.counters["planar"], 0);
  EXPECT_THROW(stats_of(graph), std::invalid_argument);
}

TEST(Planar, GivesUpSoonAfterItsBudget) {
  const auto graph = grid(20, 20, [](bool in_row) { return in_row ? 30 : 1; });
  const auto needed = static_cast<std::uint64_t>(stats_of(graph).counters["steps"]);
  std::int64_t done = -1;
  detail::Run run(0, detail::Monitor([&](std::int64_t now, std::int64_t) { done = now; }, 1000));
  EXPECT_FALSE(try_build(graph, Terminals(400), needed / 2, run));
  EXPECT_EQ(run.stats.counters["planar"], 1);
  EXPECT_LT(run.monitor.work(), (needed / 2) + (8 * graph.num_edges()));
  run.monitor.report();
  EXPECT_EQ(done, 0);

  // The budget counts from the call, whatever the run did before.
  run.monitor.tick(10 * needed);
  EXPECT_TRUE(try_build(graph, Terminals(400), 2 * needed, run));
  run.monitor.report();
  EXPECT_EQ(done, 399);
}

TEST(Planar, HangsAllNodesOnTheRootIfThereIsNoTerminal) {
  detail::Run run;
  const detail::TreeEdges<Weight> star{{1, 0, 0}, {2, 0, 0}, {3, 0, 0}};
  EXPECT_EQ(try_build(fan(3, true), Terminals(4, {}), 1000, run), star);
}

}  // namespace
}  // namespace ghcore::testing
