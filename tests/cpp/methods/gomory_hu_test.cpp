#include "ghcore/methods/gomory_hu.hpp"

#include <cstdint>
#include <stdexcept>
#include <variant>
#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

template <class... Methods>
std::vector<Method> every_method(const std::variant<Methods...>& /*table*/) {
  return {Methods{}...};
}

bool takes_weights(const Method& method) {
  return std::visit([](const auto& named) { return !requires { named.needs_simple_graph; }; },
                    method);
}

/// The graph, or for the planar method as many of its edges as stay planar.
Graph<Weight> planar_if_needed(const Graph<Weight>& graph, const Method& method) {
  if (!std::holds_alternative<methods::Planar>(method)) return graph;
  detail::Monitor monitor;
  std::vector<Edge<Weight>> kept;
  for (const Edge<Weight>& edge : graph.edges()) {
    kept.push_back(edge);
    if (!detail::draw_in_plane(Graph<Weight>(graph.num_nodes(), kept), monitor)) kept.pop_back();
  }
  return {graph.num_nodes(), kept};
}

TEST(GomoryHu, MethodsForSimpleGraphsRefuseWeights) {
  const Graph<Weight> weighted(2, {{0, 1, 2}});
  EXPECT_THROW(gomory_hu(weighted, {.method = methods::Subcubic{}}), std::invalid_argument);
  EXPECT_THROW(gomory_hu(weighted, {.method = methods::Threshold{}}), std::invalid_argument);
}

TEST(GomoryHu, EveryMethodMatchesBruteForce) {
  for (const Method& method : every_method(Method{})) {
    for (int seed = 0; seed < 25; ++seed) {
      const int bits = takes_weights(method) ? 1 + (seed % 3) : 1;
      const auto graph = planar_if_needed(random_graph(8, 4 + seed, 7, bits, seed), method);
      const auto tree = gomory_hu(graph, {.method = method});
      for (Node s = 0; s < 8; ++s) {
        for (Node t = 0; t < s; ++t) {
          const Mask side = mask_of(tree.min_cut(s, t).side);
          ASSERT_EQ(side & mask_of(std::vector{s, t}), 1U << s);
          ASSERT_EQ(tree.min_cut_value(s, t), brute_force_cut(graph, 1U << s, 1U << t).value);
          ASSERT_EQ(tree.min_cut_value(s, t), crossing_weight(graph, side));
          ASSERT_EQ(tree.cut_edges(s, t), cut_edges(graph, tree.min_cut(s, t).side));
        }
      }
    }
  }
}

TEST(GomoryHu, EveryMethodTakesTerminals) {
  for (const Method& method : every_method(Method{})) {
    const std::vector<Node> terminals{17, 3, 40, 8, 29};
    const auto graph = planar_if_needed(random_graph(50, 200, 6, 1, 0), method);
    const auto tree = gomory_hu(graph, {.method = method, .terminals = terminals});
    EXPECT_EQ(tree.nodes(), terminals);
    EXPECT_EQ(tree.parent(17), no_node);
    EXPECT_THROW((void)tree.min_cut_value(17, 0), std::out_of_range);
    EXPECT_THROW((void)tree.min_cut_value(17, 17), std::invalid_argument);
    expect_true_tree(tree);
  }
}

template <Capacity Cap>
void expect_true_trees_at_the_limit() {
  // Nearly all the weight that the type allows is at node 0.
  const Cap share = detail::max_total_weight<Cap> / 13;
  std::vector<Edge<Cap>> edges;
  for (Node node = 1; node <= 12; ++node) {
    edges.push_back({0, node, share - node});
    edges.push_back({node, 1 + (node % 12), share / 12});
  }
  expect_true_tree(gomory_hu(Graph<Cap>(13, edges)));
}

TEST(GomoryHu, NothingOverflowsAtTheLargestTotal) {
  expect_true_trees_at_the_limit<std::int32_t>();
  expect_true_trees_at_the_limit<Int128>();
}

TEST(GomoryHu, AThrowFromTheProgressFunctionCancels) {
  const Options options{.progress = [](std::int64_t /*done*/, std::int64_t /*total*/) {
    throw std::runtime_error("stop");
  }};
  EXPECT_THROW(gomory_hu(random_graph(9, 20, 8, 1, 0), options), std::runtime_error);
}

}  // namespace
}  // namespace ghcore::testing
