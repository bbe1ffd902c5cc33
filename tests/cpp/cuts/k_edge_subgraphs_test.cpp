#include "ghcore/cuts/k_edge_subgraphs.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "ghcore/cuts/global_min_cut.hpp"

namespace ghcore::testing {
namespace {

using detail::subgraphs::NodeSet;
using Bound = std::function<Weight(Node)>;

std::vector<Node> one_cut_at_a_time(const Graph<Weight>& graph, const Bound& k) {
  std::vector<NodeSet> done;
  std::vector<NodeSet> waiting(1, NodeSet(graph.num_nodes()));
  std::iota(waiting[0].begin(), waiting[0].end(), 0);
  while (!waiting.empty()) {
    NodeSet nodes = std::move(waiting.back());
    waiting.pop_back();
    Cut<Weight> cut;
    if (nodes.size() > 1) cut = global_min_cut(subgraph(graph, nodes));
    if (cut.side.empty() || cut.value >= k(detail::count_of(nodes))) {
      done.push_back(nodes);
      continue;
    }
    for (Node& node : cut.side) node = std::exchange(nodes[node], no_node);
    std::erase(nodes, no_node);
    waiting.insert(waiting.end(), {cut.side, nodes});
  }
  return detail::subgraphs::clustering_of(done, graph.num_nodes()).labels;
}

constexpr Node clique_size = 5;

/// Puts a clique in the place of each node.
Graph<Weight> with_cliques(const Graph<Weight>& links) {
  std::vector<Edge<Weight>> edges;
  for (const auto [u, v, weight] : links.edges()) {
    edges.push_back({(clique_size * u) + (v % 3), (clique_size * v) + (u % 3), weight});
  }
  for (Node u = 0; u < clique_size * links.num_nodes(); ++u) {
    for (Node v = u - (u % clique_size); v < u; ++v) edges.push_back({u, v});
  }
  return {clique_size * links.num_nodes(), edges};
}

/// Cliques in a row, each with an edge to the next two. Only the ends have a cut below 3.
Graph<Weight> braid(Node num_cliques) {
  std::vector<Edge<Weight>> links{{0, 1}};
  for (Node node = 2; node < num_cliques; ++node) {
    links.insert(links.end(), {{node, node - 1}, {node, node - 2}});
  }
  return with_cliques({num_cliques, links});
}

TEST(KEdgeSubgraphs, AnyBudgetGivesTheSameSets) {
  for (const std::size_t budget : {0, 1, 1000}) {
    detail::Run run;
    for (int seed = 0; seed < 120; ++seed) {
      const auto links = random_graph(24, 40 + (seed % 50), 2 + (seed % 7), 1 + (seed % 2), seed);
      const auto graph = seed % 5 == 0 ? links : with_cliques(links);
      const Weight k = 3 + (seed % 4 / 2);
      ASSERT_EQ(detail::subgraphs::split_below(graph, k, run, budget).labels,
                one_cut_at_a_time(graph, [&](Node /*size*/) { return k; }));
    }
    EXPECT_GT(run.stats.counters["peeled"], 100);
    EXPECT_GT(run.stats.counters["tree_cuts"], 100);
    EXPECT_EQ(run.stats.counters["flow_cuts"] > 10, budget > 0);
  }
}

TEST(KEdgeSubgraphs, AFunctionSplitsAlongMinimumCuts) {
  for (const std::size_t budget : {0, 1000}) {
    detail::Run run;
    for (int seed = 0; seed < 60; ++seed) {
      // Weights that leave no two cuts equal, on a graph in one piece.
      auto edges = random_graph(50, 100, 2 + (seed % 7), 1, seed).edges();
      for (Node node = 1; node < 50; ++node) edges.push_back({node - 1, node});
      for (auto& edge : edges) edge.weight = (1LL << 40) + run.random.below(1LL << 40);
      const Graph<Weight> graph(50, edges);
      const Bound k = [&](Node size) { return Weight{16 + (size * (seed % 9) / 12 % 23)} << 38; };
      ASSERT_EQ(detail::subgraphs::split_by_size(graph, k, run, budget).labels,
                one_cut_at_a_time(graph, k));
    }
    EXPECT_EQ(run.stats.counters["flow_cuts"] > 100, budget > 0);
  }
}

TEST(KEdgeSubgraphs, ACascadeTakesNoNewTreeOfTheWhole) {
  const auto work = [](Node num_cliques) {
    detail::Run run;
    EXPECT_EQ(detail::subgraphs::split_below(braid(num_cliques), Weight{3}, run).count,
              num_cliques);
    EXPECT_GT(run.stats.counters["flow_cuts"], num_cliques / 2);
    return run.monitor.work();
  };
  EXPECT_LT(work(2000), 12 * work(200));
}

TEST(KEdgeSubgraphs, TakesANumberOrAFunction) {
  const std::vector<Node> halves{0, 0, 0, 1, 1, 1};
  EXPECT_EQ(cuts::k_edge_subgraphs(barbell(3), 2), halves);
  EXPECT_EQ(cuts::k_edge_subgraphs(barbell(3), [](Node size) { return size / 2; }), halves);
  EXPECT_EQ(cuts::k_edge_subgraphs(barbell(3), 0), std::vector<Node>(6, 0));
  EXPECT_THROW(cuts::k_edge_subgraphs(barbell(3), -1), std::invalid_argument);
}

}  // namespace
}  // namespace ghcore::testing
