// Times LEMON's Gomory-Hu tree for compare.py, which compiles this file as C++17.
// Reads "n m" and then m lines "u v w"; prints the seconds from arrays to tree, and the tree's
// weight. Weights are 64-bit integers, or doubles with --float.

#include <lemon/gomory_hu.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <limits>
#include <string_view>
#include <vector>

namespace {

using Graph = lemon::SmartGraph;

template <typename Weight>
struct Edge {
  int u;
  int v;
  Weight weight;
};

template <typename Weight>
void time_tree(int num_nodes, const std::vector<Edge<Weight>>& edges) {
  const auto start = std::chrono::steady_clock::now();
  Graph graph;
  graph.reserveNode(num_nodes);
  graph.reserveEdge(static_cast<int>(edges.size()));
  for (int node = 0; node < num_nodes; ++node) {
    graph.addNode();
  }
  Graph::EdgeMap<Weight> capacity(graph);
  for (const auto& [u, v, weight] : edges) {
    capacity.set(graph.addEdge(Graph::nodeFromId(u), Graph::nodeFromId(v)), weight);
  }
  lemon::GomoryHu<Graph, Graph::EdgeMap<Weight>> tree(graph, capacity);
  tree.run();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  Weight total = 0;
  for (Graph::NodeIt node(graph); node != lemon::INVALID; ++node) {
    if (tree.predNode(node) != lemon::INVALID) {
      total += tree.predValue(node);
    }
  }
  std::cout << std::setprecision(std::numeric_limits<double>::max_digits10) << elapsed.count()
            << ' ' << total << '\n';
}

template <typename Weight>
int read_and_time() {
  int num_nodes = 0;
  std::size_t num_edges = 0;
  std::cin >> num_nodes >> num_edges;
  std::vector<Edge<Weight>> edges(num_edges);
  for (auto& [u, v, weight] : edges) {
    std::cin >> u >> v >> weight;
  }
  if (!std::cin) {
    std::cerr << "expected 'n m' and then m lines 'u v w'\n";
    return 2;
  }
  time_tree(num_nodes, edges);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  const bool floats = argc > 1 && std::string_view(argv[1]) == "--float";
  return floats ? read_and_time<double>() : read_and_time<std::int64_t>();
}
