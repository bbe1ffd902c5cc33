#include "ghcore/flow/tuned_flow.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

template <Capacity Cap>
Graph<Cap> widened(const Graph<Weight>& graph, int shift) {
  std::vector<Edge<Cap>> edges;
  for (const auto [u, v, weight] : graph.edges())
    edges.push_back({u, v, static_cast<Cap>(weight) << shift});
  return {graph.num_nodes(), edges};
}

Graph<Weight> with_zeros(const Graph<Weight>& graph) {
  std::vector<Edge<Weight>> edges = graph.edges();
  for (Edge<Weight>& edge : edges) edge.weight *= (edge.u + edge.v) % 5 == 0 ? 0 : 1;
  return {graph.num_nodes(), edges};
}

/// The flow fits, balances at all other nodes, and has no cycle.
template <Capacity Cap>
void expect_true_flow(const detail::ResidualNetwork<Cap>& network, std::span<const Node> sources,
                      std::span<const Node> sinks, Cap value) {
  std::vector<Cap> outflow(network.num_nodes(), 0);
  std::vector<Node> arcs_in(network.num_nodes(), 0);
  std::vector<Node> order;
  for (Node node = 0; node < network.num_nodes(); ++node) {
    for (const auto& arc : network.arcs(node)) {
      ASSERT_TRUE(arc.residual >= 0);
      outflow[node] += network.flow(arc);
      arcs_in[node] += network.flow(arc) < 0 ? 1 : 0;
    }
    if (arcs_in[node] == 0) order.push_back(node);
  }
  for (const Node source : sources) value -= std::exchange(outflow[source], 0);
  for (const Node sink : sinks) outflow[sink] = 0;
  EXPECT_TRUE(value == 0);
  EXPECT_EQ(std::ranges::count(outflow, 0), network.num_nodes());
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const auto& arc : network.arcs(order[done])) {
      if (network.flow(arc) > 0 && --arcs_in[arc.head] == 0) order.push_back(arc.head);
    }
  }
  EXPECT_EQ(detail::count_of(order), network.num_nodes());
}

template <Capacity Cap>
void expect_brute_force_cuts(int seed, int shift) {
  const auto graph = with_zeros(random_graph(9, 8 + (seed % 25), 8, 1 + (seed % 9), seed));
  detail::Run run(seed);
  detail::TunedFlow<Cap> flow(widened<Cap>(graph, shift), run, hasty_flow);
  std::vector<Node> nodes{0, 1, 2, 3, 4, 5, 6, 7, 8};
  for (int count = 1; count <= 3; ++count) {  // one network serves many flows
    run.random.shuffle(nodes);
    const auto sources = std::span<const Node>(nodes).first(1 + (seed % 3));
    const auto sinks = std::span<const Node>(nodes).last(count);
    const SmallestCut expected = brute_force_cut(graph, mask_of(sources), mask_of(sinks));
    const Cap value = static_cast<Cap>(expected.value) << shift;
    for (const Cap limit : {Cap{0}, value / 2, value, value + 1, detail::unlimited<Cap>}) {
      ASSERT_TRUE(flow.solve(sources, sinks, limit) == std::min(value, limit));
      if (limit > value) {
        EXPECT_EQ(mask_of(flow.source_side()), expected.side);
        EXPECT_EQ(mask_of(flow.sink_side()),
                  brute_force_cut(graph, mask_of(sinks), mask_of(sources)).side);
      }
      if ((seed + count) % 4 == 0) continue;  // a preflow must come off too
      flow.make_flow();
      expect_true_flow(flow.network(), sources, sinks, std::min(value, limit));
    }
  }
}

TEST(TunedFlow, FindsTheSmallestSidesAndATrueFlowBetweenSets) {
  for (int seed = 0; seed < 60; ++seed) {
    expect_brute_force_cuts<Weight>(seed, 0);
    if (seed % 4 == 0) expect_brute_force_cuts<std::int32_t>(seed, 12);
    if (seed % 4 == 1) expect_brute_force_cuts<Int128>(seed, 105);
  }
}

TEST(TunedFlow, AgreesWithDinicOnLongFlows) {
  for (int seed = 0; seed < 30; ++seed) {
    const auto graph = random_graph(300, 900, 3 + (seed % 3 * 40), 1 + (seed % 4 * 8), seed);
    detail::Run run;
    detail::Dinic<Weight> dinic(graph, run);
    detail::TunedFlow<Weight> flow(graph, run,
                                   seed % 2 == 0 ? hasty_flow : detail::tuned::Budgets{});
    const std::vector<Node> source{seed};
    const std::vector<Node> sinks{150, 160, 170};
    const Weight value = dinic.solve(source, sinks);
    const auto is_sink = [&](Node node) { return std::ranges::count(sinks, node) > 0; };
    for (const bool listed : {true, false}) {
      flow.undo();
      ASSERT_EQ(listed ? flow.solve(source, sinks) : flow.solve_to_any(seed, is_sink, value + 1),
                value);
      EXPECT_TRUE(std::ranges::is_permutation(flow.source_side(), dinic.source_side()));
      flow.make_flow();
      expect_true_flow(flow.network(), source, sinks, value);
    }
  }
}

TEST(TunedFlow, StopsAtItsDeadline) {
  const auto graph = random_graph(300, 900, 4, 9, 0);
  detail::Run run;
  detail::TunedFlow<Weight> flow(graph, run);
  const auto is_sink = [](Node node) { return node == 150; };
  flow.solve_to_any(0, is_sink, 1'000'000, run.monitor.work());
  EXPECT_FALSE(flow.is_finished());
  flow.undo();
  EXPECT_EQ(flow.solve_to_any(0, is_sink, 1'000'000),
            detail::Dinic<Weight>(graph, run).solve(0, 150));
  EXPECT_TRUE(flow.is_finished());
}

TEST(TunedFlow, ANearFlowAndItsUndoingReadLittleOfALargeGraph) {
  std::vector<Edge<Weight>> edges;
  for (Node node = 1; node < 20'000; ++node) edges.push_back({node - 1, node, 5});
  detail::Run run;
  detail::TunedFlow<Weight> flow(Graph<Weight>(20'000, edges), run);
  const std::uint64_t before = run.monitor.work();
  EXPECT_EQ(flow.solve(9000, 9005, 5), 5);
  flow.make_flow();
  flow.undo();
  EXPECT_LT(run.monitor.work() - before, 500);
}

}  // namespace
}  // namespace ghcore::testing
