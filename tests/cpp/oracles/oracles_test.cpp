#include <cstdint>
#include <set>
#include <stdexcept>
#include <vector>

#include "checks.hpp"
#include "ghcore/methods/gomory_hu.hpp"
#include "ghcore/oracles/approximate_cuts.hpp"
#include "ghcore/oracles/min_cut_oracle.hpp"
#include "ghcore/oracles/submodular/submodular.hpp"
#include "ghcore/oracles/value_oracle.hpp"

namespace ghcore::testing {
namespace {

Graph<Weight> oracle_graph(int seed) { return random_graph(12, 10 + (3 * seed), 11, 4, seed); }

TEST(Oracles, MinCutsGiveATrueTree) {
  const auto prepare = [](const Graph<Weight>& part, Node source) {
    return [&part, source](Node target) { return min_cut(part, target, source).side; };
  };
  for (int seed = 0; seed < 10; ++seed) {
    expect_true_tree(oracles::tree_from_min_cuts(oracle_graph(seed), prepare));
  }
}

TEST(Oracles, ValuesAndApproximateCutsMatchTheTree) {
  for (int seed = 0; seed < 10; ++seed) {
    const auto exact = gomory_hu(oracle_graph(seed));
    const auto value = [&](Node s, Node t) { return exact.min_cut_value(s, t); };
    const FlowTree<Weight> from_values = oracles::tree_from_values(12, value);
    const auto nearly = oracles::approximate_cuts(exact.graph(), 0.01);
    for (Node s = 0; s < 12; ++s) {
      for (Node t = 0; t < s; ++t) {
        EXPECT_EQ(from_values.min_cut_value(s, t), value(s, t));
        EXPECT_EQ(nearly.tree().min_cut_value(s, t), value(s, t));
        EXPECT_EQ(cut_value(exact.graph(), nearly.min_cut(s, t).side), value(s, t));
      }
    }
  }
}

TEST(Oracles, ApproximateCutsTakeAGraphWhoseSampleMayBeTooHeavy) {
  constexpr Node count = 40;
  constexpr std::int32_t most = detail::max_total_weight<std::int32_t>;
  std::vector<Edge<std::int32_t>> edges;
  for (Node u = 0; u < count; ++u) {
    for (Node v = 0; v < u; ++v) edges.push_back({u, v, u == v + 1 ? most / count : 1000});
  }
  edges[0].weight += most - detail::total_weight(Graph<std::int32_t>(count, edges));
  const Graph<std::int32_t> graph(count, edges);
  std::set<bool> was_thinned;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const auto nearly = oracles::approximate_cuts(graph, 3, {}, {.seed = seed});
    was_thinned.insert(nearly.tree().stats().counters.at("sampled_edges") < std::ssize(edges));
    for (Node t = 1; t < count; ++t) {
      const std::int32_t least = min_cut(graph, t - 1, t).value;
      EXPECT_GE(nearly.tree().min_cut_value(t - 1, t), least);
      EXPECT_LE(cut_value(graph, nearly.min_cut(t - 1, t).side), 4 * least);
    }
  }
  EXPECT_EQ(was_thinned.size(), 2);
}

TEST(Oracles, ASubmodularFunctionGivesATrueTree) {
  for (int seed = 0; seed < 10; ++seed) {
    const auto graph = oracle_graph(seed);
    const auto cut = [&](const std::vector<Node>& side) { return cut_value(graph, side); };
    expect_true_tree(
        CutTree<Weight>::from_edges(oracles::tree_of_submodular(12, cut).edges(), graph));
  }
}

TEST(Oracles, RefuseAnswersThatCannotBeRight) {
  const auto negative = [](const auto&... /*question*/) { return Weight{-1}; };
  const auto outside = [](Node s, Node /*t*/) { return std::vector<Node>{s, 99}; };
  EXPECT_THROW(oracles::tree_from_values(2, negative), std::invalid_argument);
  EXPECT_THROW(oracles::tree_of_submodular(2, negative), std::invalid_argument);
  EXPECT_THROW(oracles::approximate_cuts(oracle_graph(0), 1, outside), std::invalid_argument);
}

}  // namespace
}  // namespace ghcore::testing
