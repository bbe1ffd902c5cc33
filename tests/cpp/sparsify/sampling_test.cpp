#include "ghcore/sparsify/sampling.hpp"

#include <vector>

#include "checks.hpp"

namespace ghcore::testing {
namespace {

TEST(SampleCuts, DropsLightEdgesBetweenWellConnectedNodes) {
  std::vector<Edge<Weight>> edges;
  for (Node u = 0; u < 20; ++u) {
    for (Node v = 0; v < u; ++v) edges.push_back({u, v, u == v + 1 ? 1000 : 1});
  }
  const auto sample = sparsify::sample_cuts(Graph<Weight>(20, edges), 0.5);
  EXPECT_LT(sample.num_edges(), edges.size() / 2);
  EXPECT_NEAR(static_cast<double>(cut_value(sample, {0, 1, 2})), 1050, 525);
}

}  // namespace
}  // namespace ghcore::testing
