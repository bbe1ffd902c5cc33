#include "ghcore/methods/verify.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "checks.hpp"
#include "ghcore/cuts/partial_tree.hpp"
#include "ghcore/methods/gomory_hu.hpp"

namespace ghcore::testing {
namespace {

Graph<Weight> example() { return {4, {{0, 1, 3}, {1, 2, 2}, {0, 2, 1}, {2, 3, 5}}}; }

void verify(const std::vector<Edge<Weight>>& edges) {
  CutTree<Weight>::from_edges(edges, example()).verify();
}

TEST(Verify, AcceptsOnlyTrueTrees) {
  EXPECT_NO_THROW(verify({{0, 1, 4}, {1, 2, 3}, {2, 3, 5}}));
  EXPECT_THROW(verify({{0, 1, 4}, {1, 2, 2}, {2, 3, 5}}), VerificationError);
  EXPECT_THROW(verify({{0, 2, 4}, {1, 2, 5}, {2, 3, 5}}), VerificationError);
  EXPECT_THROW(verify({{0, 1, 4}, {1, 2, 3}}), std::invalid_argument);
  EXPECT_THROW(verify({{0, 1, 4}, {1, 2, 3}, {2, 4, 5}}), std::out_of_range);
}

/// Hangs one node on its grandparent, unless the seed is a multiple of 3. The weights are those of
/// the new cuts.
CutTree<Weight> with_a_node_moved(const CutTree<Weight>& tree, int seed) {
  std::vector<Edge<Weight>> edges = tree.edges();
  std::swap(edges.front(), edges[seed % edges.size()]);
  const auto moved = std::ranges::find_if(
      edges, [&](Edge<Weight> edge) { return tree.parent(edge.v) != no_node; });
  if (moved != edges.end() && seed % 3 != 0) moved->v = tree.parent(moved->v);
  const auto shape = CutTree<Weight>::from_edges(edges, tree.graph());
  for (auto& [u, v, weight] : edges) weight = cut_value(tree.graph(), shape.min_cut(u, v).side);
  return CutTree<Weight>::from_edges(edges, tree.graph());
}

TEST(Verify, GivesTheSameVerdictWhenTheBuilderTakesTheLargeStars) {
  int wrong = 0;
  int right = 0;
  for (int seed = 0; seed < 120; ++seed) {
    const auto graph = random_graph(30, 70, seed % 2 == 0 ? 3 : 29, 1 + (seed % 8), seed);
    const auto tree = with_a_node_moved(gomory_hu(graph), seed);
    detail::Run run;
    detail::Dinic<Weight> dinic(graph, run);
    const auto& data = detail::Access::data(tree);
    const auto is_minimum = [&](Edge<Weight> edge) {
      return dinic.solve(edge.u, edge.v) == edge.weight;
    };
    const bool is_true = std::ranges::all_of(tree.edges(), is_minimum);
    const detail::StarGraph<Weight> stars(graph, data.tree, run.monitor);
    const detail::StarBudgets budgets{.reads = seed % 4U,
                                      .large_star_edges = std::size_t{4} * (seed % 5)};
    const auto lighter = detail::find_lighter_cut(stars, data.terminals, run, budgets);
    ASSERT_EQ(lighter.has_value(), !is_true) << seed;
    ++(is_true ? right : wrong);
    if (lighter) {
      EXPECT_FALSE(
          is_minimum({lighter->node, tree.parent(lighter->node), tree.weight(lighter->node)}));
    }
  }
  EXPECT_GE(std::min(wrong, right), 20);
}

TEST(TerminalTree, IsATrueTreeOfItsTerminals) {
  for (int seed = 0; seed < 30; ++seed) {
    const auto graph = random_graph(25, 45, 4, 1 + (seed % 4), seed);
    const detail::Terminals terminals(25, {seed % 25, 3, 8, 9, 17, 21});
    detail::Run run;
    const auto edges = detail::terminal_tree(gomory_hu(graph).edges(), terminals, run.monitor);
    expect_true_tree(detail::make_tree(graph, terminals, edges, run));
  }
}

TEST(PartialTree, KnowsTheCutsUpToK) {
  const auto tree = partial_tree(example(), 3);
  EXPECT_EQ(tree.groups(), (std::vector{0, 0, 1, 1}));
  EXPECT_EQ(tree.min_cut_value(0, 3), 3);
  EXPECT_FALSE(tree.min_cut_value(0, 1).has_value());
}

}  // namespace
}  // namespace ghcore::testing
