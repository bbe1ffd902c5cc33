#include "ghcore/sparsify/forests.hpp"

#include <algorithm>
#include <cstddef>

#include "checks.hpp"
#include "ghcore/graph/disjoint_sets.hpp"

namespace ghcore::testing {
namespace {

TEST(Forests, EachIsAMaximalForestOfWhatIsLeft) {
  for (int seed = 0; seed < 30; ++seed) {
    const auto graph = random_graph(30, 40 + (8 * seed), 29, 1 + (seed % 4), seed);
    const auto last = sparsify::forest_index(graph);
    for (Weight forest = 1; forest <= std::ranges::max(last); ++forest) {
      detail::DisjointSets trees(30);
      for (std::size_t index = 0; index < last.size(); ++index) {
        const auto [u, v, weight] = graph.edge(index);
        if (forest > last[index] || forest <= last[index] - weight) continue;
        ASSERT_NE(trees.find(u), trees.find(v)) << "a cycle";
        trees.join(trees.find(u), trees.find(v));
      }
      for (std::size_t index = 0; index < last.size(); ++index) {
        const auto [u, v, weight] = graph.edge(index);
        ASSERT_TRUE(last[index] < forest || trees.find(u) == trees.find(v)) << "not maximal";
      }
    }
  }
}

}  // namespace
}  // namespace ghcore::testing
