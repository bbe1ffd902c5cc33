#include "ghcore/methods/subcubic/subcubic.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

using detail::subcubic::Expanders;
using detail::subcubic::GuidedQuerying;
using detail::subcubic::Plan;

/// Builds simple graphs. Node 0 is the pivot.
struct Sketch {
  /// Returns the first node of a new random block. That node is joined to all the others.
  Node add_block(Node size, double density) {
    const Node first = std::exchange(num_nodes, num_nodes + size);
    for (Node u = first; u < num_nodes; ++u) {
      for (Node v = u + 1; v < num_nodes; ++v) {
        if (u == first || random.fraction() < density) edges.push_back({u, v});
      }
    }
    return first;
  }

  /// Joins `count` distinct nodes from each of two starts, in pairs.
  void match(Node first, Node second, Node count) {
    for (Node index = 0; index < count; ++index) edges.push_back({first + index, second + index});
  }

  [[nodiscard]] Graph<Weight> graph() const { return {num_nodes, edges, Repeats::max}; }

  detail::Random random;
  Node num_nodes = 0;
  std::vector<Edge<Weight>> edges;
};

Sketch empty_sketch(std::uint64_t seed) { return {detail::Random(seed), 0, {}}; }

detail::Part<Weight> whole_part(const Graph<Weight>& graph) {
  detail::Monitor monitor;
  return detail::PartitionTree<Weight>(graph, monitor).whole(detail::Terminals(graph.num_nodes()));
}

struct Outcome {
  int wrong_estimates;
  Stats stats;
};

/// Runs guided querying to its end. At each level, the blocks that begin at `starts` are decomposed
/// apart, so the decomposition is valid and no expander spans two of them.
Outcome query(const Graph<Weight>& graph, const std::vector<Node>& starts, const Plan& plan) {
  detail::Run run(1);
  const detail::Forests<Weight> forests(graph, run.monitor);
  std::deque<Expanders> levels;
  const auto expanders_at = [&](Weight level) -> const Expanders& {
    const Graph<Weight> sparsifier = forests.first(2 * level);
    const auto block = [&](Node node) { return std::ranges::upper_bound(starts, node); };
    auto inner = sparsifier.edges();
    std::erase_if(inner, [&](const auto& edge) { return block(edge.u) != block(edge.v); });
    return levels.emplace_back(Graph(graph.num_nodes(), inner),
                               detail::degrees(sparsifier, run.monitor), plan, run);
  };
  const auto part = whole_part(graph);
  detail::Estimates<Weight> estimates(part, 0, run.monitor);
  GuidedQuerying<Weight> querying(part, estimates, expanders_at, plan, run);
  while (querying.run_round()) {
  }
  int wrong = 0;
  for (Node node = 1; node < graph.num_nodes(); ++node) {
    wrong += estimates.value(node) == min_cut(graph, node, 0).value ? 0 : 1;
  }
  return {wrong, run.stats};
}

void expect_case_is_needed(const Graph<Weight>& graph, const std::vector<Node>& starts,
                           bool Plan::* the_case, const std::string& counter) {
  Plan plan(methods::Subcubic{.room = 5, .k = 0, .phi = 0.2}, graph);
  plan.query_few_directly = false;  // that would serve the top case too
  const Outcome with = query(graph, starts, plan);
  EXPECT_EQ(with.wrong_estimates, 0);
  EXPECT_TRUE(with.stats.counters.contains(counter));
  plan.*the_case = false;
  EXPECT_GT(query(graph, starts, plan).wrong_estimates, 0);
}

TEST(GuidedQuerying, NeedsTheSmallCaseForAVertexBetweenClusters) {
  Sketch sketch = empty_sketch(1);
  sketch.add_block(60, 0.6);
  const Node between = sketch.add_block(2, 1);  // with a pendant
  for (Node node = 1; node <= 20; ++node) sketch.edges.push_back({between, node});
  expect_case_is_needed(sketch.graph(), {0, between}, &Plan::query_small, "improved_small");
}

TEST(GuidedQuerying, NeedsIsolatingCutsForAStarOfTriples) {
  Sketch sketch = empty_sketch(2);
  sketch.add_block(80, 0.5);
  for (Node node = 1; node < 80; ++node) {
    sketch.edges.push_back({node, sketch.num_nodes++});
    sketch.edges.push_back({node, sketch.num_nodes++});
  }
  expect_case_is_needed(sketch.graph(), {0, 80}, &Plan::query_isolating, "improved_isolating");
}

/// Each pair of a core's vertices shares more neighbours outside the core than either has inside.
/// So the two have one cut, and neither is isolated while they are in one class.
Graph<Weight> core_of_twins() {
  Sketch sketch = empty_sketch(4);
  sketch.add_block(61, 0.2);
  for (Node twin = 1; twin < 61; twin += 2) {
    for (int shared = 0; shared < 20; ++shared) {
      sketch.edges.push_back({twin, sketch.num_nodes});
      sketch.edges.push_back({twin + 1, sketch.num_nodes++});
    }
  }
  return sketch.graph();
}

TEST(GuidedQuerying, PartsTwinsByRandomPartitionsOrByFewerDirectQueries) {
  const Graph<Weight> graph = core_of_twins();
  Plan plan(methods::Subcubic{.k = 7, .phi = 0.04}, graph);
  plan.query_top = false;
  const Outcome direct = query(graph, {0, 61}, plan);
  plan.query_few_directly = false;
  const Outcome sampled = query(graph, {0, 61}, plan);
  EXPECT_EQ(direct.wrong_estimates, 0);
  EXPECT_EQ(sampled.wrong_estimates, 0);
  EXPECT_GT(direct.stats.counters.at("improved_direct"), 0);
  EXPECT_GT(sampled.stats.counters.at("improved_isolating"), 0);
  EXPECT_LT(direct.stats.flows, sampled.stats.flows);
}

TEST(GuidedQuerying, SettlesACliqueInAFewFlows) {
  Sketch sketch = empty_sketch(5);
  sketch.add_block(100, 1);
  const Graph<Weight> clique = sketch.graph();
  // The levels below 64 merge it. At that one, its expansion leaves one vertex on a lesser side.
  const Outcome outcome = query(clique, {0}, Plan({.room = 100, .k = 0}, clique));
  EXPECT_EQ(outcome.wrong_estimates, 0);
  EXPECT_LE(outcome.stats.flows, 12);
}

/// Only the left centre has a cut to the right one that is not its own edges. It shares each
/// level with its leaves, so no class isolates it.
Graph<Weight> two_stars() {
  Sketch sketch = empty_sketch(3);
  sketch.add_block(100, 0.6);
  sketch.add_block(64, 0.6);
  sketch.match(1, 101, 58);
  return sketch.graph();
}

TEST(GuidedQuerying, NeedsTheTopEstimatesForTwoStars) {
  expect_case_is_needed(two_stars(), {0, 100}, &Plan::query_top, "improved_top");
}

TEST(GuidedQuerying, LooksPastAHighEstimateThatIsExact) {
  // The pivot and vertex 1 have 30 edges into a clique of 40, and share 30 other neighbours. So
  // vertex 1 has the highest estimate, which is exact, and the clique's cut leaves out just the
  // two.
  Sketch sketch = empty_sketch(6);
  sketch.add_block(2, 1);
  const Node clique = sketch.add_block(40, 1);
  for (Node index = 0; index < 30; ++index) {
    sketch.edges.push_back({index < 20 ? 0 : 1, clique + index});
    sketch.edges.push_back({0, sketch.num_nodes});
    sketch.edges.push_back({1, sketch.num_nodes++});
  }
  const Graph<Weight> graph = sketch.graph();
  Plan plan(methods::Subcubic{.k = 15, .phi = 0.05}, graph);
  plan.query_isolating = false;
  EXPECT_EQ(query(graph, {0, clique + 40}, plan).wrong_estimates, 0);
}

Graph<Weight> blocks_on_a_core(std::uint64_t seed) {
  Sketch sketch = empty_sketch(seed);
  sketch.add_block(40, 0.6);
  for (int block = 0; block < 8; ++block) {
    const Node size = 1 + sketch.random.below(14);
    const Node anchor = sketch.random.below(sketch.num_nodes - size);
    sketch.match(sketch.add_block(size, 0.9), anchor, 1 + sketch.random.below(size));
  }
  return sketch.graph();
}

/// Claim 5.2: one round makes a vertex done, with its latest cut, if that cut holds at most r
/// undone vertices at the start, where r is at least 1 / phi.
void expect_claim_holds(const Graph<Weight>& graph, const Plan& plan, int& claimed) {
  ASSERT_GE(static_cast<double>(plan.room) * plan.phi, 1);
  detail::Run run(7);
  detail::subcubic::Levels<Weight> levels(graph, plan, run);
  const auto part = whole_part(graph);
  detail::Estimates<Weight> estimates(part, 0, run.monitor);
  std::vector<Cut<Weight>> latest(graph.num_nodes());
  std::vector<bool> undone(graph.num_nodes());
  for (Node node = 1; node < graph.num_nodes(); ++node) {
    latest[node] = min_cut(graph, node, 0);
    undone[node] = estimates.value(node) > latest[node].value;
  }
  GuidedQuerying<Weight>(part, estimates, std::ref(levels), plan, run).run_round();
  for (Node node = 1; node < graph.num_nodes(); ++node) {
    std::vector<Node>& side = latest[node].side;
    const auto members = std::ranges::count_if(side, [&](Node member) { return undone[member]; });
    ASSERT_GE(estimates.value(node), latest[node].value);
    if (!undone[node] || std::cmp_greater(members, plan.room)) continue;
    ++claimed;
    std::ranges::sort(side);
    if (2 * detail::count_of(side) > graph.num_nodes()) side.clear();  // too large to be kept
    ASSERT_EQ(estimates.value(node), latest[node].value);
    ASSERT_EQ(estimates.side(node), side);
  }
}

TEST(GuidedQuerying, OneRoundFinishesEveryVertexWithFewUndoneMembers) {
  using Constants = methods::Subcubic::Constants;
  int claimed = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Constants constants = seed % 2 == 0 ? Constants::practical : Constants::paper;
    const Graph<Weight> graph = blocks_on_a_core(seed);
    Plan plan({.room = 8, .k = 0, .phi = 0.125, .constants = constants}, graph);
    plan.query_few_directly = seed % 4 < 2;
    expect_claim_holds(graph, plan, claimed);
  }
  expect_claim_holds(two_stars(), Plan({.room = 5, .k = 0, .phi = 0.2}, two_stars()), claimed);
  EXPECT_GT(claimed, 200);
}

TEST(Expanders, BoundTheLesserSideOfEveryCutThroughThem) {
  constexpr Node size = 11;
  int tighter_than_phi = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Sketch sketch = empty_sketch(seed);
    sketch.add_block(size, 0.1 * static_cast<double>(seed + 1));
    const Graph<Weight> graph = sketch.graph();
    detail::Run run(seed);
    const auto degree = detail::degrees(graph, run.monitor);
    Plan plan(methods::Subcubic{.phi = 0.05}, graph);
    const Expanders certified(graph, degree, plan, run);
    plan.by_paper = true;
    const Expanders plain(graph, degree, plan, run);
    ASSERT_EQ(certified.size(0), size);
    const std::vector<Node> all = whole_part(graph).terminals;
    for (Mask side = 1; side < Mask{1} << size; ++side) {
      Weight volume = 0;
      for (const Node node : all) volume += ((side >> node) & 1U) * degree[node];
      if (volume > detail::total_weight(graph)) continue;
      const auto above = static_cast<double>(crossing_weight(graph, side) + 1);
      const std::size_t most = certified.most_on_lesser_side(all, above);
      ASSERT_GE(most, static_cast<std::size_t>(std::popcount(side)));
      tighter_than_phi += most < plain.most_on_lesser_side(all, above) ? 1 : 0;
    }
  }
  EXPECT_GT(tighter_than_phi, 100);
}

TEST(Estimates, HoldEqualSidesOnceAndLargeOnesNotAtAll) {
  Sketch sketch = empty_sketch(0);
  sketch.add_block(10, 1);
  const auto part = whole_part(sketch.graph());
  detail::Monitor monitor;
  detail::Estimates<Weight> estimates(part, 0, monitor);
  for (const Node node : {1, 2, 3}) EXPECT_TRUE(estimates.offer(node, {5, {3, 1, 2}}));
  EXPECT_FALSE(estimates.offer(1, {5, {1}}));
  EXPECT_TRUE(estimates.offer(4, {2, {1, 2, 3, 4, 5, 6}}));
  EXPECT_EQ(estimates.stored(), 3U);
  EXPECT_EQ(estimates.largest_sides().cell_of, (std::vector{0, 1, 1, 1, 0, 2, 3, 4, 5, 6}));
}

TEST(Subcubic, RestartsJustWhenItsTreeIsWrong) {
  // Without the top case, the tree is right only if the sample is lucky.
  const Graph<Weight> graph = two_stars();
  const detail::Terminals all(graph.num_nodes());
  Plan plan(methods::Subcubic{.room = 2, .phi = 0.2}, graph);
  plan.query_top = plan.query_few_directly = false;
  std::int64_t restarts = 0;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    detail::Run run(seed);
    const auto edges = detail::subcubic::build(graph, all, plan, true, run);
    expect_true_tree(detail::make_tree(graph, all, edges, run));
    restarts += run.stats.restarts;

    detail::Run unchecked(seed);
    const auto first = detail::subcubic::build(graph, all, plan, false, unchecked);
    EXPECT_EQ(detail::passes_check(graph, all, first, unchecked), run.stats.restarts == 0);
  }
  EXPECT_GT(restarts, 0);
}

}  // namespace
}  // namespace ghcore::testing
