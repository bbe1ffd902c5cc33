#include "ghcore/cuts/global_min_cut.hpp"

#include <stdexcept>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

using Round = detail::global::Round<Weight>;

Weight lightest_by_brute_force(const Graph<Weight>& graph) {
  Weight least = detail::unlimited<Weight>;
  for (Mask side = 1; side < Mask{1} << (graph.num_nodes() - 1); ++side) {
    least = std::min(least, crossing_weight(graph, side));
  }
  return least;
}

/// Two halves with few edges between them, and weights from 0 to 3, so that the tests meet ties.
Graph<Weight> small_graph(std::uint64_t seed) {
  detail::Random random(seed);
  const Node nodes = 2 + random.below(8);
  const Mask half = random.below(Mask{1} << nodes);
  std::vector<Edge<Weight>> edges;
  for (Node u = 0; u < nodes; ++u) {
    for (Node v = 0; v < u; ++v) {
      const bool crosses = (((half >> u) ^ (half >> v)) & 1U) != 0;
      if (!crosses || random.below(6) == 0) edges.push_back({u, v, random.below(Weight{4})});
    }
  }
  return {nodes, edges};
}

/// Two tori, whose nodes have degree 4, with three edges between them.
Graph<Weight> tied_tori(Node width) {
  const Node size = width * width;
  std::vector<Edge<Weight>> edges{{5, size + 9}, {size / 2, size + 77}, {size - 9, (2 * size) - 1}};
  for (const Node first : {0, size}) {
    for (Node at = 0; at < size; ++at) {
      edges.push_back({first + at, first + ((at + 1) % size)});
      edges.push_back({first + at, first + ((at + width) % size)});
    }
  }
  return {2 * size, edges};
}

Graph<Weight> ring(Node nodes, Node reach) {
  std::vector<Edge<Weight>> edges(static_cast<std::size_t>(nodes) * reach);
  for (Node at = 0; at < nodes * reach; ++at) {
    edges[at] = {at / reach, ((at / reach) + 1 + (at % reach)) % nodes};
  }
  return {nodes, edges};
}

/// A heavy rim, whose light spokes go to two hubs in turn. A hub's cut is the lightest.
Graph<Weight> bike_wheel(Node nodes) {
  std::vector<Edge<Weight>> edges;
  for (Node at = 0; at < nodes; ++at) {
    edges.push_back({at, (at + 1) % nodes, nodes});
    edges.push_back({at, nodes + (at % 2), 4});
  }
  return {nodes + 2, edges};
}

/// A ring of dense clusters with ties of many weights, and some hubs with light edges.
Graph<Weight> clusters_with_hubs(std::uint64_t seed) {
  constexpr Node size = 8;
  constexpr Node nodes = 20 * size;
  detail::Random random(seed);
  const Node hubs = random.below(4);
  std::vector<Edge<Weight>> edges;
  for (Node u = 0; u < nodes; ++u) {
    for (Node v = u / size * size; v < u; ++v) edges.push_back({u, v, 100 + random.below(50)});
    edges.push_back({u, (u + size) % nodes, random.below(40)});
    for (Node hub = 0; hub < hubs; ++hub) edges.push_back({u, nodes + hub, random.below(8)});
  }
  return {nodes + hubs, edges};
}

/// The run that finds a cut, which must have this value.
detail::Run run_on(const Graph<Weight>& graph, Weight value) {
  detail::Run run;
  const Cut<Weight> cut = detail::global::find_cut(graph, run);
  EXPECT_EQ(cut.value, value);
  EXPECT_EQ(cut_value(graph, cut.side), value);
  return run;
}

/// After `stage(round, graph, run)` alone, the bound or the contracted graph has the minimum.
template <class Stage>
void expect_minimum_kept(Stage stage) {
  Node merged = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    const auto graph = small_graph(seed);
    detail::Run run;
    Round round(graph, detail::unlimited<Weight>, run.monitor);
    if (round.is_proved()) continue;
    stage(round, graph, run);
    merged += round.num_nodes() - round.num_sets();
    ASSERT_EQ(cut_value(graph, round.side), round.bound);
    const auto smaller = detail::contract(graph, round.sets(), run.monitor).graph;
    ASSERT_EQ(std::min(round.bound, lightest_by_brute_force(smaller)),
              lightest_by_brute_force(graph));
  }
  EXPECT_GT(merged, 1000);
}

TEST(GlobalMinCut, EachStageKeepsAMinimumCut) {
  using namespace detail::global;
  const auto edges_at = [](const auto& graph) -> auto& { return detail::adjacency(graph); };
  expect_minimum_kept([](auto& round, auto&, auto& run) { merge_heavy_edges(round, run.monitor); });
  expect_minimum_kept([&](auto& round, auto& graph, auto& run) {
    const auto has_moved = merge_dominant_edges(round, run.monitor);
    merge_by_triangles(round, edges_at(graph), has_moved, run.monitor);
  });
  expect_minimum_kept([&](auto& round, auto& graph, auto& run) {
    merge_by_triangles(round, edges_at(graph), std::vector<bool>(round.num_nodes()), run.monitor);
  });
  expect_minimum_kept([&](auto& round, auto& graph, auto& run) {
    merge_by_scan(round, edges_at(graph), run.monitor);
  });
  expect_minimum_kept([](auto& round, auto& graph, auto& run) {
    merge_by_flows(round, graph, run);
    EXPECT_TRUE(round.is_proved());
  });
}

TEST(GlobalMinCut, FlowsAloneGoOnPastEachLighterCut) {
  for (int seed = 0; seed < 12; ++seed) {
    const auto graph = clusters_with_hubs(seed);
    detail::Run run;
    detail::Dinic<Weight> dinic(graph, run);
    Weight least = detail::unlimited<Weight>;
    for (Node node = 1; node < graph.num_nodes(); ++node) {
      least = std::min(least, dinic.solve(node, 0));
    }
    Round round(graph, detail::unlimited<Weight>, run.monitor);
    ASSERT_GT(round.bound, least);
    detail::global::merge_by_flows(round, graph, run);
    EXPECT_EQ(round.bound, least);
    EXPECT_EQ(cut_value(graph, round.side), least);
  }
}

TEST(GlobalMinCut, MatchesBruteForceInBothWidths) {
  constexpr Int128 unit = Int128{1} << 100U;
  for (int seed = 0; seed < 1000; ++seed) {
    const auto graph = small_graph(seed);
    const Weight least = lightest_by_brute_force(graph);
    std::vector<Edge<Int128>> edges;
    for (const auto [u, v, weight] : graph.edges()) edges.push_back({u, v, weight * unit});
    const auto cut = global_min_cut(graph);
    const auto wide = global_min_cut(Graph<Int128>(graph.num_nodes(), edges));
    ASSERT_EQ(cut.value, least);
    ASSERT_TRUE(wide.value == least * unit);
    for (const auto& side : {cut.side, wide.side}) {
      ASSERT_EQ(crossing_weight(graph, mask_of(side)), least);
      ASSERT_FALSE(side.empty());
      ASSERT_LE(2 * detail::count_of(side), graph.num_nodes());
    }
  }
}

TEST(GlobalMinCut, EachStageDoesItsWork) {
  const auto counter = [](const char* name, const Graph<Weight>& graph, Weight value) {
    return run_on(graph, value).stats.counters[name];
  };
  EXPECT_EQ(counter("heavy_edges", Graph<Weight>(4, {{0, 1, 3}, {1, 2, 2}, {2, 3, 2}}), 2), 3);
  EXPECT_EQ(counter("dominant_edges", ring(1000, 1), 2), 999);
  std::vector<Edge<Weight>> with_weak_node = ring(1000, 3).edges();
  with_weak_node.insert(with_weak_node.end(), {{0, 1000}, {500, 1000}});
  EXPECT_GT(counter("scan", Graph<Weight>(1001, with_weak_node), 2), 900);
  EXPECT_GT(counter("triangles", ring(31, 15), 30), 25);
  EXPECT_GT(counter("flows", tied_tori(20), 3), 400);
  EXPECT_EQ(run_on(barbell(30), 1).stats.flows, 0);
}

TEST(GlobalMinCut, WorkGrowsAlmostLinearly) {
  const auto work = [](const auto& graph, Weight value) {
    return run_on(graph, value).monitor.work();
  };
  EXPECT_LT(work(ring(10000, 3), 6), 25 * work(ring(1000, 3), 6));
  EXPECT_LT(work(bike_wheel(12000), 24000), 25 * work(bike_wheel(1200), 2400));
  EXPECT_LT(work(tied_tori(95), 3), 25 * work(tied_tori(30), 3));
}

TEST(GlobalMinCut, TakesTwoNodes) {
  EXPECT_THROW(global_min_cut(Graph<Weight>(0, {})), std::invalid_argument);
  EXPECT_THROW(global_min_cut(Graph<Weight>(1, {})), std::invalid_argument);
  EXPECT_EQ(global_min_cut(Graph<Weight>(2, {})).value, 0);
}

}  // namespace
}  // namespace ghcore::testing
