#include "ghcore/cuts/k_edge_subgraphs.hpp"

#include <gtest/gtest.h>

#include <cmath>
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

/// K(hubs, nodes - hubs).
std::vector<Edge<Weight>> bipartite(Node hubs, Node nodes) {
  std::vector<Edge<Weight>> edges;
  for (Node node = hubs; node < nodes; ++node) {
    for (Node hub = 0; hub < hubs; ++hub) edges.push_back({hub, node});
  }
  return edges;
}

/// A torus whose rows run on into each other, so that it can have any number of nodes.
std::vector<Edge<Weight>> torus(int dimensions, Node nodes) {
  std::vector<Edge<Weight>> edges;
  for (int axis = 0; axis < dimensions; ++axis) {
    const auto step = static_cast<Node>(std::lround(std::pow(nodes, 1.0 * axis / dimensions)));
    for (Node node = 0; node < nodes; ++node) edges.push_back({node, (node + step) % nodes});
  }
  return edges;
}

std::vector<Edge<Weight>> random_cycles(int count, Node nodes) {
  detail::Random random(1);
  detail::Buffer<Node> order = detail::all_nodes(nodes);
  std::vector<Edge<Weight>> edges;
  for (int cycle = 0; cycle < count; ++cycle) {
    random.shuffle(order);
    for (Node at = 0; at < nodes; ++at) edges.push_back({order[at], order[(at + 1) % nodes]});
  }
  return edges;
}

/// The hubs of K(4, n) lie on a cycle, whose nodes need both ways round to send 4.
std::vector<Edge<Weight>> hubs_on_cycle(Node nodes) {
  std::vector<Edge<Weight>> edges = bipartite(4, nodes / 2);
  for (Node node = nodes / 2; node < nodes; ++node) edges.push_back({node, (node + 1) % nodes, 3});
  edges.push_back({1, nodes / 2, 3});
  return edges;
}

std::vector<Edge<Weight>> with_weights(std::vector<Edge<Weight>> edges, Weight heaviest) {
  detail::Random random(1);
  for (Edge<Weight>& edge : edges) edge.weight = 1 + random.below(heaviest);
  return edges;
}

/// A graph that falls apart in small steps, and the weight of a usual edge.
struct Crumbling {
  const char* name;
  std::function<std::vector<Edge<Weight>>(Node)> edges;
  double unit = 1;
};

std::vector<Crumbling> crumbling_graphs() {
  return {
      {"K(3, n)", [](Node nodes) { return bipartite(3, nodes); }},
      {"K(8, n)", [](Node nodes) { return bipartite(8, nodes); }},
      {"torus", [](Node nodes) { return torus(2, nodes); }},
      {"solid torus", [](Node nodes) { return torus(3, nodes); }},
      {"regular", [](Node nodes) { return random_cycles(3, nodes); }},
      {"hubs on a cycle", hubs_on_cycle},
      {"weighted K(3, n)", [](Node nodes) { return with_weights(bipartite(3, nodes), 99); }, 50},
      {"weighted torus", [](Node nodes) { return with_weights(torus(3, nodes), 99); }, 50}};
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
    EXPECT_EQ(run.stats.counters["peelings"] > 30, budget == 0);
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

TEST(KEdgeSubgraphs, CrumblingGraphsSplitAlongMinimumCuts) {
  constexpr Node nodes = 120;
  for (const Crumbling& kind : crumbling_graphs()) {
    detail::Run run;
    // Noise that leaves no two cuts equal.
    auto edges = kind.edges(nodes);
    for (auto& edge : edges) edge.weight = (edge.weight << 40) + run.random.below(1LL << 38);
    const Graph<Weight> graph(nodes, edges);
    const Bound k = [&](Node size) { return std::llround(kind.unit * std::sqrt(size) * 0x1p40); };
    EXPECT_EQ(detail::subgraphs::split_by_size(graph, k, run, 1).labels,
              one_cut_at_a_time(graph, k))
        << kind.name;
    EXPECT_GT(run.stats.counters["peelings"], 0) << kind.name;
  }
}

TEST(KEdgeSubgraphs, WorkOnCrumblingGraphsGrowsAboutLinearly) {
  for (const Crumbling& kind : crumbling_graphs()) {
    const auto work = [&](Node nodes) {
      detail::Run run;
      const Bound k = [&](Node size) { return std::llround(kind.unit * std::sqrt(size)); };
      const Graph<Weight> graph(nodes, kind.edges(nodes));
      EXPECT_GT(detail::subgraphs::split_by_size(graph, k, run).count, nodes / 2) << kind.name;
      return run.monitor.work();
    };
    EXPECT_LT(work(8000), 20 * work(800)) << kind.name;
  }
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
