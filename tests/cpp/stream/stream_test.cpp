#include <stdexcept>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "ghcore/dynamic/dynamic_graph.hpp"
#include "ghcore/oracles/cut_queries/cut_queries.hpp"
#include "ghcore/stream/stream.hpp"

namespace ghcore::testing {
namespace {

/// Two cliques of this size, with one edge between them.
Graph<Weight> barbell(Node size) {
  std::vector<Edge<Weight>> edges{{0, size}};
  for (Node u = 0; u < 2 * size; ++u) {
    for (Node v = u / size * size; v < u; ++v) edges.push_back({u, v});
  }
  return {2 * size, edges};
}

stream::Pass pass_over(const Graph<Weight>& graph) {
  return [graph](const stream::Update& update) {
    for (const Edge<Weight>& edge : graph.edges()) update(edge.u, edge.v, 1);
  };
}

TEST(DynamicGraph, HasATrueTreeAfterEachUpdate) {
  for (const auto& start : {random_graph(14, 25, 13, 3, 1), barbell(18), Graph<Weight>(2, {})}) {
    detail::Random random(0);
    DynamicGraph dynamic(start);
    for (int step = 0; step < 24; ++step) {
      const Node u = step % 8 == 7 ? dynamic.add_node() : random.below(dynamic.num_nodes());
      const Node v = random.below(dynamic.num_nodes());
      dynamic.weight(u, v) ? dynamic.erase(u, v) : dynamic.insert(u, v);
      EXPECT_NO_THROW(dynamic.tree().verify());
    }
    expect_true_tree(dynamic.tree());
  }
}

TEST(DynamicGraph, RefusesBadUpdates) {
  DynamicGraph dynamic(Graph<Weight>(3, {{0, 1, 2}}));
  EXPECT_THROW(dynamic.erase(1, 2), std::out_of_range);
  EXPECT_THROW(dynamic.insert(1, 3), std::out_of_range);
  EXPECT_THROW(dynamic.insert(1, 2, -1), std::invalid_argument);
  EXPECT_THROW(dynamic.insert(1, 2, detail::max_total_weight<Weight>), std::overflow_error);
  EXPECT_EQ(dynamic.graph().num_edges(), 1);
  EXPECT_EQ(dynamic.min_cut_value(0, 1), 2);
}

TEST(Stream, GivesTrueTrees) {
  const auto graph = barbell(70);
  const auto tree = stream::gomory_hu(140, pass_over(graph));
  EXPECT_NO_THROW(CutTree<Weight>::from_edges(tree.edges(), graph).verify());
  EXPECT_GT(tree.stats().counters.at("contracted_nodes"), 100);
  const auto partial = stream::partial_tree(140, pass_over(graph), 2);
  EXPECT_EQ(partial.min_cut_value(1, 71), 1);
  EXPECT_FALSE(partial.min_cut_value(1, 2).has_value());
}

TEST(Stream, ATableDecodesItsCapacityAndSaysWhenItCannot) {
  for (const Node count : {1000, 1400}) {
    detail::stream::Recovery table(1000, 0);
    for (Node node = 1; node <= count; ++node) table.add({0, node, 1});
    detail::Monitor unwatched;
    const auto found = std::move(table).decode(2000, unwatched);
    EXPECT_EQ(found ? std::ssize(*found) : 0, count == 1000 ? count : 0);
  }
}

TEST(Stream, ASecondPassThatIsTooFullThrows) {
  detail::Run run;
  detail::stream::SecondPass sketch(std::vector<Node>(2000, no_node), 10, 0);
  for (Node node = 1; node < 2000; ++node) sketch.add(0, node, 1, run.monitor);
  EXPECT_THROW(sketch.take_edges(run), std::runtime_error);
}

TEST(Stream, AGraphMadeToFoolTheFirstPassThrows) {
  // Node 0 gets an edge to every leaf that the sample misses, and so seems to have none.
  constexpr Node size = 150;
  constexpr Node count = 12 * size;
  std::vector<Edge<Weight>> edges;
  const detail::stream::FirstPass peek(count, 0);
  for (Node u = 1; u < count; ++u) {
    for (Node v = 0; u < size && v < u; ++v) edges.push_back({u, v});
    const detail::stream::Entry entry{0, u, 1};
    if (u >= size && peek.is_held_out(entry)) edges.push_back({0, u});
  }
  EXPECT_THROW(stream::gomory_hu(count, pass_over({count, edges})), std::runtime_error);
}

TEST(CutQueries, GiveATrueTree) {
  for (const auto& graph : {barbell(40), random_graph(30, 60, 29, 1, 0)}) {
    const auto value = [&](const std::vector<bool>& mask) {
      std::vector<Node> side;
      for (Node node = 0; node < graph.num_nodes(); ++node) {
        if (mask[node]) side.push_back(node);
      }
      return cut_value(graph, side);
    };
    const auto tree = oracles::tree_from_cut_queries(graph.num_nodes(), value);
    EXPECT_NO_THROW(CutTree<Weight>::from_edges(tree.edges(), graph).verify());
  }
}

}  // namespace
}  // namespace ghcore::testing
