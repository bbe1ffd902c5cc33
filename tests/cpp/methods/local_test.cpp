#include "ghcore/methods/local/local.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

using detail::local::Remedy;
using detail::local::RemedyRow;
using detail::local::Tuning;
using Counts = std::map<std::string, std::int64_t>;

/// Budgets so low that small graphs take every path of the flows.
constexpr Tuning hasty{.flow = hasty_flow,
                       .remedies = {},
                       .coarsening = {.fewest_edges = 0},
                       .nodes_per_peeled = 1000,
                       .lopsided = 2,
                       .reads_of_easy_piece = 0,
                       .arcs_for_renumbering = 0,
                       .work_per_draw_work = 4,
                       .arcs_per_task = 0,
                       .arcs_of_large_piece = 0,
                       .done_per_batched = 1,
                       .vertices_per_share = 1,
                       .most_searches = 4};

/// Few draws, which would break up the batches, and whole graphs, not only their cores.
Tuning patient() {
  Tuning tuning = hasty;
  tuning.flow.usual_work = 1000;
  tuning.coarsening.most_copies = 0;
  return tuning;
}

/// Whole flows run in batches from the start.
Tuning searching() {
  Tuning tuning = patient();
  tuning.reads_before_searches = 0;
  tuning.most_searches = 64;
  return tuning;
}

Tuning with_remedies(Tuning tuning, std::span<const RemedyRow> rows) {
  tuning.remedies = rows;
  tuning.work_per_ball_work = 1;
  tuning.coarsening.most_copies = 2;
  tuning.coarsening.nodes_per_moved = 2;  // which leaves half-degree nodes for the remedies
  return tuning;
}

/// Some graphs have terminals: every other node.
detail::Terminals terminals_for(Node size, int seed) {
  std::vector<Node> chosen;
  for (Node node = 0; node < size; node += seed % 7 == 6 ? 2 : 1) chosen.push_back(node);
  return {size, chosen};
}

template <Capacity Cap>
CutTree<Cap> build(const Graph<Cap>& graph, int seed, int threads, const Tuning& tuning = hasty,
                   Cap limit = detail::unlimited<Cap>) {
  detail::Run run(seed);
  run.threads = threads;
  const detail::Terminals terminals = terminals_for(graph.num_nodes(), seed);
  const auto edges = detail::local::build(
      graph, detail::local::Start::with(terminals, graph.num_nodes()), limit, run, tuning);
  return detail::make_tree(graph, terminals, edges, run);
}

/// From graphs that fall apart into chains and blocks to dense ones, and from unit to wide weights.
Graph<Weight> varied_graph(int seed) {
  const Node nodes = 20 + (seed % 70);
  const int thirds_per_node = seed % 40 == 0 ? 120 : 3 + (seed % 11);
  auto graph = random_graph(nodes, nodes * thirds_per_node / 3, seed % 4 == 0 ? nodes - 1 : 4,
                            1 + (seed % 5 * 9), seed);
  if (seed % 9 != 8 && seed % 11 != 10) return graph;
  // A heavy cycle, level or rising, and a light hub.
  std::vector<Edge<Weight>> edges = graph.edges();
  edges.resize(seed % 4);
  for (Node node = 0; node < nodes; ++node) {
    edges.push_back({node, (node + 1) % nodes, seed % 9 == 8 ? 100 : 300 + node});
    edges.push_back({node, nodes, 1 + (seed % 2)});
  }
  return {nodes + 1, edges};
}

/// Groups of six nodes with heavy edges inside, and light ones between them.
Graph<Weight> clustered_graph(int seed) {
  std::vector<Edge<Weight>> edges = random_graph(48, 100, 47, 4, seed).edges();
  for (const auto [u, v, weight] : random_graph(48, 400, 5, 3, seed + 1).edges()) {
    if (u / 6 == v / 6) edges.push_back({u, v, 20 + weight});
  }
  return {48, edges};
}

/// The same graph with weights that no narrower type can hold.
template <Capacity Cap>
Graph<Cap> scaled_to(const Graph<Weight>& graph) {
  const Weight total = detail::total_weight(graph);
  const Weight shrink = 1 + (total / (Weight{1} << 27));
  const Cap unit = sizeof(Cap) == 4 ? 1 : detail::max_total_weight<Cap> >> 28U;
  std::vector<Edge<Cap>> edges;
  for (const auto [u, v, weight] : graph.edges()) {
    edges.push_back({u, v, static_cast<Cap>(1 + ((weight - 1) / shrink)) * unit});
  }
  return {graph.num_nodes(), edges};
}

template <Capacity Cap>
void check(const CutTree<Cap>& tree, Counts& counts) {
  expect_true_tree(tree);
  for (const auto& [name, count] : tree.stats().counters) counts[name] += count;
}

template <Capacity Cap>
void expect_every_path_of_the_flows() {
  Counts counts;
  const std::array tunings{patient(), searching(), hasty};
  for (int seed = 0; seed < 150; ++seed) {
    check(build(scaled_to<Cap>(varied_graph(seed)), seed, 1, tunings[seed % 3]), counts);
  }
  for (const char* remedy :
       {"in_balls", "in_cascades", "to_treewidth", "to_planar", "widened", "by_weight"}) {
    EXPECT_EQ(counts.erase(remedy), 1);
  }
  for (const auto& [name, count] : counts) EXPECT_GE(count, 30) << name;
}

TEST(Local, IsRightOnEveryPathOfTheFlowsIn32Bits) {
  expect_every_path_of_the_flows<std::int32_t>();
}
TEST(Local, IsRightOnEveryPathOfTheFlowsIn64Bits) {
  expect_every_path_of_the_flows<std::int64_t>();
}
TEST(Local, IsRightOnEveryPathOfTheFlowsIn128Bits) { expect_every_path_of_the_flows<Int128>(); }

struct Forced {
  Remedy remedy;
  const char* counter;
};
constexpr auto forced = std::to_array<Forced>({{Remedy::balls, "in_balls"},
                                               {Remedy::cascades, "in_cascades"},
                                               {Remedy::treewidth, "to_treewidth"},
                                               {Remedy::planar, "to_planar"},
                                               {Remedy::all_nodes, "widened"},
                                               {Remedy::by_weight, "by_weight"}});

/// The last row is never due, and gives the planar method its budget.
std::array<RemedyRow, 3> table_of(Remedy remedy, int seed) {
  return {{{remedy, 1U + (seed % 4)}, {remedy, 24}, {remedy, 100'000}}};
}

template <Capacity Cap>
void expect_every_remedy() {
  for (const auto [remedy, counter] : forced) {
    Counts counts;
    for (int round = 0; round < 40; ++round) {
      const int seed = remedy == Remedy::all_nodes ? (7 * round) + 6 : round;
      const auto table = table_of(remedy, round);
      const Tuning tuning = with_remedies(round % 2 == 0 ? hasty : searching(), table);
      const bool is_clustered = remedy == Remedy::balls && round % 4 != 0;
      check(build(scaled_to<Cap>(is_clustered ? clustered_graph(seed) : varied_graph(seed)), seed,
                  1, tuning),
            counts);
    }
    EXPECT_GE(counts[counter], 10) << counter;
  }
}

TEST(Local, IsRightWithEveryRemedyIn32Bits) { expect_every_remedy<std::int32_t>(); }
TEST(Local, IsRightWithEveryRemedyIn64Bits) { expect_every_remedy<std::int64_t>(); }
TEST(Local, IsRightWithEveryRemedyIn128Bits) { expect_every_remedy<Int128>(); }

/// Every remedy, one soon after the other.
constexpr auto early_remedies = std::to_array<RemedyRow>({{Remedy::all_nodes, 1},
                                                          {Remedy::cascades, 2},
                                                          {Remedy::by_weight, 2},
                                                          {Remedy::balls, 12},
                                                          {Remedy::treewidth, 24},
                                                          {Remedy::planar, 32}});

TEST(Local, KeepsTheCutsBelowALimitThroughItsRemedies) {
  Counts counts;
  for (int seed = 0; seed < 60; ++seed) {
    const auto graph = varied_graph(seed);
    const auto exact = build(graph, seed, 1);
    const Weight limit = exact.weight(exact.nodes().back()) + (seed % 2);
    Tuning tuning = with_remedies(patient(), early_remedies);
    tuning.edges_per_bypassed = tuning.unit_edges_per_bypassed = 0;
    tuning.coarsening.nodes_per_moved = 1;  // a level before the flows would lift the limit
    const auto tree = build(graph, seed, 1, tuning, limit);
    for (const auto& [name, count] : tree.stats().counters) counts[name] += count;
    for (const auto& edges : {exact.edges(), tree.edges()}) {
      for (const auto [u, v, weight] : edges) {
        ASSERT_EQ(std::min(tree.min_cut_value(u, v), limit),
                  std::min(exact.min_cut_value(u, v), limit));
      }
    }
  }
  EXPECT_GE(counts["in_cascades"], 10);
  EXPECT_GE(counts["to_treewidth"] + counts["to_planar"], 10);
}

TEST(Local, HandsNothingOverWhenItIsNamed) {
  Tuning tuning = with_remedies(hasty, early_remedies);
  Counts with;
  Counts without;
  for (int seed = 0; seed < 30; ++seed) {
    tuning.hands_over = true;
    check(build(varied_graph(seed), seed, 1, tuning), with);
    tuning.hands_over = false;
    check(build(varied_graph(seed), seed, 1, tuning), without);
  }
  EXPECT_GT(with["to_treewidth"] + with["to_planar"], 0);
  EXPECT_EQ(without["to_treewidth"] + without["to_planar"], 0);
}

TEST(Local, IsRightOnDenseGroupsWithFewLinks) {
  for (int seed = 0; seed < 2; ++seed) {
    constexpr Node size = 40;
    constexpr Node nodes = 5 * size;
    std::vector<Edge<Weight>> edges = random_graph(nodes, 50, nodes - 1, 1, seed).edges();
    for (Node u = 0; u < nodes; ++u) {
      for (Node v = u - (u % size); v < u; ++v) edges.push_back({u, v, 1});
    }
    const auto tree = build(Graph<Weight>(nodes, edges), seed, 1);
    expect_true_tree(tree);
    EXPECT_GE(tree.stats().counters.at("probes"), 2);
  }
}

TEST(LocalThreads, ChangeNeitherTheTreeNorTheCounters) {
  std::int64_t batched = 0;
  std::int64_t searched = 0;
  for (int seed = 0; seed < 140; ++seed) {
    const auto graph = seed % 8 == 0 ? random_graph(500, 3000, 499, 1, seed) : varied_graph(seed);
    Tuning tuning = seed < 40 ? patient() : searching();
    if (seed % 3 == 0) tuning = with_remedies(tuning, early_remedies);
    tuning.coarsening.most_copies = 8;
    const auto alone = build(graph, seed, 1, tuning);
    batched += alone.stats().counters.at("batched");
    searched += alone.stats().counters.at("searched");
    for (const int threads : {2, 5}) {
      const auto together = build(graph, seed, threads, tuning);
      ASSERT_EQ(together.edges(), alone.edges());
      ASSERT_EQ(together.stats().counters, alone.stats().counters);
    }
  }
  EXPECT_GE(batched, 1000);
  EXPECT_GE(searched, 200);
}

}  // namespace
}  // namespace ghcore::testing
