#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "checks.hpp"
#include "ghcore/certificate/certificate.hpp"
#include "ghcore/methods/gomory_hu.hpp"

namespace ghcore::testing {
namespace {

using detail::checker::Evidence;

constexpr detail::StarBudgets orders_at_once{.reads = 0, .large_star_edges = 1};

template <Capacity Cap>
std::optional<Evidence<Cap>> evidence_for(const CutTree<Cap>& tree, detail::StarBudgets budgets) {
  detail::Run run;
  return detail::StarEvidence<Cap>(detail::Access::data(tree), run, budgets).find();
}

template <Capacity Cap>
bool proves(const std::optional<Evidence<Cap>>& evidence, const CutTree<Cap>& tree) {
  detail::Monitor monitor;
  return evidence &&
         detail::run_checker(detail::Access::data(tree), CertificateForm::flows, *evidence, monitor)
                 .unproved(tree.nodes(), {}) == no_node;
}

template <Capacity Cap>
std::size_t num_ordered(const std::optional<Evidence<Cap>>& evidence) {
  return evidence ? evidence->order.size() : 0;
}

/// With some edges of weight 0, and a total near the most that the type takes.
template <Capacity Cap>
Graph<Cap> heavy_graph(Node nodes, int seed) {
  const auto light = random_graph(nodes, (2 * nodes) + (seed % nodes), 4, 1 + (seed % 4), seed);
  Weight total = 0;
  for (const Edge<Weight>& edge : light.edges()) total += edge.weight;
  const Cap unit = detail::max_total_weight<Cap> / static_cast<Cap>(total);
  std::vector<Edge<Cap>> edges;
  for (const auto [u, v, weight] : light.edges()) {
    edges.push_back({u, v, edges.size() % 7 == 3 ? 0 : unit * static_cast<Cap>(weight)});
  }
  return {nodes, edges};
}

/// Each edge has the weight of its cut, which need not be minimum.
template <Capacity Cap>
CutTree<Cap> tree_of(const Graph<Cap>& graph, const std::vector<int>& parents) {
  const auto cuts = detail::checker::cut_weights<Cap>(graph, detail::checker::Tree(parents),
                                                      [](std::size_t /*work*/) {});
  std::vector<Edge<Cap>> edges;
  for (Node node = 0; node < graph.num_nodes(); ++node) {
    if (parents[node] >= 0) edges.push_back({node, parents[node], cuts[node]});
  }
  return CutTree<Cap>::from_edges(edges, graph);
}

template <Capacity Cap>
void expect_orders_to_prove_true_trees() {
  std::size_t ordered = 0;
  for (int seed = 0; seed < 24; ++seed) {
    std::optional<std::vector<Node>> terminals;
    if (seed % 3 == 0) terminals = {1, 4, 5, 9, 12};
    const auto tree = gomory_hu(heavy_graph<Cap>(16, seed), {.terminals = terminals});
    const auto evidence = evidence_for(tree, orders_at_once);
    EXPECT_TRUE(proves(evidence, tree));
    ordered += num_ordered(evidence);
  }
  EXPECT_GT(ordered, 300);
}

/// The trees are true ones with a node moved to its grandparent. The forged evidence has that tree,
/// no flow, and all sides in its order.
template <Capacity Cap>
void expect_orders_to_prove_no_wrong_tree() {
  constexpr Node count = 9;
  int num_wrong = 0;
  for (int seed = 0; seed < 20; ++seed) {
    const auto exact = gomory_hu(heavy_graph<Cap>(count, seed));
    const auto& true_parents = detail::Access::data(exact).tree.parent;
    for (Node moved = 0; moved < count; ++moved) {
      Evidence<Cap> forged{{}, {}, {}, {true_parents.begin(), true_parents.end()}, {}};
      int& parent = forged.parents[moved];
      if (parent >= 0 && true_parents[parent] >= 0) parent = true_parents[parent];
      for (int side = 0; side < 2 * count; ++side) forged.order.push_back(side);
      const auto tree = tree_of(exact.graph(), forged.parents);
      const bool is_true = std::ranges::all_of(tree.edges(), [&](const Edge<Cap>& edge) {
        return edge.weight == exact.min_cut_value(edge.u, edge.v);
      });
      EXPECT_EQ(proves<Cap>(forged, tree), is_true);
      EXPECT_EQ(evidence_for(tree, orders_at_once).has_value(), is_true);
      EXPECT_EQ(proves(evidence_for(exact, orders_at_once), tree), is_true);
      num_wrong += is_true ? 0 : 1;
    }
  }
  EXPECT_GT(num_wrong, 20);
}

TEST(StarEvidence, OrdersProveTrueTreesIn32And64And128Bits) {
  expect_orders_to_prove_true_trees<std::int32_t>();
  expect_orders_to_prove_true_trees<std::int64_t>();
  expect_orders_to_prove_true_trees<Int128>();
}

TEST(StarEvidence, OrdersProveNoWrongTreeIn32And64And128Bits) {
  expect_orders_to_prove_no_wrong_tree<std::int32_t>();
  expect_orders_to_prove_no_wrong_tree<std::int64_t>();
  expect_orders_to_prove_no_wrong_tree<Int128>();
}

/// A heavy ring under the light hub 0.
std::vector<Edge<Weight>> wheel(Node rim) {
  std::vector<Edge<Weight>> edges;
  for (Node node = 1; node <= rim; ++node) {
    edges.push_back({node, 1 + (node % rim), rim});
    edges.push_back({node, 0, 3});
  }
  return edges;
}

TEST(StarEvidence, ADamagedOrderFails) {
  const auto tree = gomory_hu(Graph<Weight>(13, wheel(12)));
  const auto evidence = evidence_for(tree, orders_at_once).value_or(Evidence<Weight>{});
  ASSERT_TRUE(proves<Weight>(evidence, tree));
  ASSERT_GE(evidence.order.size(), 12);
  for (std::size_t turn = 0; turn < evidence.order.size(); ++turn) {
    for (int node = -1; node < 40; ++node) {
      Evidence<Weight> damaged = evidence;
      damaged.order[turn] = node;
      EXPECT_EQ(proves<Weight>(damaged, tree), node == evidence.order[turn]);
    }
  }
  Evidence<Weight> without = evidence;
  without.order.clear();
  EXPECT_FALSE(proves<Weight>(without, tree));
}

TEST(StarEvidence, FlowsGoOnInWideStarsWhereverTheyStalled) {
  std::vector<Edge<Weight>> edges = wheel(60);
  for (const auto [u, v, weight] : random_graph(60, 500, 59, 2, 1).edges()) {
    edges.push_back({61 + u, 61 + v, 8 + weight});
  }
  edges.push_back({0, 61, 1});
  const auto tree = gomory_hu(Graph<Weight>(121, edges));
  int num_mixed = 0;
  for (std::size_t reads = 0; reads < 8; ++reads) {
    const auto evidence = evidence_for(tree, {.reads = reads, .large_star_edges = 20});
    EXPECT_TRUE(proves(evidence, tree));
    num_mixed += evidence && !evidence->order.empty() && evidence->steps.size() > 50 ? 1 : 0;
  }
  EXPECT_GT(num_mixed, 2);
}

TEST(StarEvidence, OnlyLongFlowsGiveWayToAnOrder) {
  const auto short_flows = gomory_hu(random_graph(300, 900, 3, 5, 0));
  EXPECT_EQ(num_ordered(evidence_for(short_flows, detail::evidence_budgets)), 0);
  const auto long_flows = gomory_hu(Graph<Weight>(2001, wheel(2000)));
  const auto evidence = evidence_for(long_flows, detail::evidence_budgets);
  EXPECT_GE(num_ordered(evidence), 2000);
  EXPECT_TRUE(proves(evidence, long_flows));
}

TEST(StarEvidence, AWiderOrderIsTakenAtALaterStall) {
  constexpr Node rim = 60;
  std::vector<Edge<Weight>> edges = wheel(rim);
  for (Node node = 1; node <= rim; ++node) {
    for (Node step = 1; step < 4; ++step) edges.push_back({node, 1 + ((node + step) % rim), rim});
  }
  const auto tree = gomory_hu(Graph<Weight>(rim + 1, edges));
  const auto hasty = evidence_for(tree, orders_at_once);
  EXPECT_GE(num_ordered(hasty), rim);
  EXPECT_TRUE(proves(hasty, tree));
  for (std::size_t reads = 1; reads <= 64; reads *= 2) {
    EXPECT_TRUE(proves(evidence_for(tree, {.reads = reads, .large_star_edges = 1}), tree));
  }
}

}  // namespace
}  // namespace ghcore::testing
