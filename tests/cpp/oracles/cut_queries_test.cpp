#include "ghcore/oracles/cut_queries/cut_queries.hpp"

#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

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
