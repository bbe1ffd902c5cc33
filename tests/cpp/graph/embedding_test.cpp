#include "ghcore/graph/embedding.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "ghcore/graph/plane_graph.hpp"
#include "planar_graphs.hpp"

namespace ghcore::testing {
namespace {

using detail::PlaneGraph;

/// Each face is a closed walk, and each component has two more nodes and faces than edges.
void expect_eulers_formula(const PlaneGraph<int>& plane) {
  detail::DisjointSets parts(detail::count_of(plane.names));
  std::vector<std::map<Node, int>> ends_on_face(plane.embedding.num_faces);
  int cycles = 0;
  for (std::size_t edge = 0; edge < plane.ends.size(); ++edge) {
    const auto [u, v] = plane.ends[edge];
    for (const std::size_t dart : {2 * edge, (2 * edge) + 1}) {
      for (const Node end : {u, v}) ++ends_on_face.at(plane.embedding.face[dart])[end];
    }
    if (parts.find(u) == parts.find(v)) {
      ++cycles;
    } else {
      parts.join(parts.find(u), parts.find(v));
    }
  }
  std::set<Node> components;
  for (const detail::Ends ends : plane.ends) components.insert(parts.find(ends.u));
  ASSERT_EQ(plane.embedding.num_faces, cycles + detail::count_of(components));
  for (const auto& face : ends_on_face) {
    for (const auto& [node, count] : face) ASSERT_EQ(count % 2, 0) << node;
  }
}

bool is_planar(const Graph<int>& graph) {
  detail::Monitor monitor;
  const auto plane = detail::draw_in_plane(graph, monitor);
  if (plane) expect_eulers_formula(*plane);
  return plane.has_value();
}

std::vector<Edge<int>> clique_edges(Node size) {
  std::vector<Edge<int>> edges;
  for (Node u = 0; u < size; ++u) {
    for (Node v = 0; v < u; ++v) edges.push_back({u, v});
  }
  return edges;
}

TEST(Embedding, DrawsRandomPlanarGraphs) {
  for (int seed = 0; seed < 150; ++seed) {
    detail::Random random(seed);
    ASSERT_TRUE(is_planar(random_planar_graph<int>(1 + (seed % 7), 1 + (seed % 13), random,
                                                   [&] { return random.below(9); })));
  }
}

TEST(Embedding, CountsThePlanarGraphsOnSixNodes) {
  // Of the 5,005 labelled graphs with nine edges, only the ten copies of K3,3 are not planar.
  const std::vector<Edge<int>> all = clique_edges(6);
  int refused = 0;
  for (unsigned mask = 0; mask < 1U << 15U; ++mask) {
    if (std::popcount(mask) != 9) continue;
    std::vector<detail::Ends> edges;
    for (unsigned at = 0; at < 15; ++at) {
      if (((mask >> at) & 1U) != 0) edges.push_back({all[at].u, all[at].v});
    }
    detail::Monitor monitor;
    refused += detail::planar_embedding(6, edges, monitor) ? 0 : 1;
  }
  EXPECT_EQ(refused, 10);
}

TEST(Embedding, RefusesAGridWithBothDiagonals) {
  std::vector<Edge<int>> edges{{0, 99}};
  for (const auto [u, v] : grid_edges(10, 10)) edges.push_back({u, v});
  EXPECT_TRUE(is_planar({100, edges}));
  edges.push_back({9, 90});
  EXPECT_FALSE(is_planar({100, edges}));
}

TEST(Embedding, EdgesOfWeightZeroDoNotCount) {
  std::vector<Edge<int>> edges = clique_edges(5);
  EXPECT_FALSE(is_planar({5, edges}));
  EXPECT_FALSE(is_planar({9, edges}));
  edges[3].weight = 0;
  EXPECT_TRUE(is_planar({5, edges}));
  EXPECT_TRUE(is_planar({0, {}}));
}

TEST(Embedding, RefusesADenseGraphAfterCountingItsEdges) {
  const Graph<int> graph(40, clique_edges(40));
  detail::Monitor monitor;
  EXPECT_FALSE(detail::draw_in_plane(graph, monitor));
  EXPECT_EQ(monitor.work(), graph.num_edges());
}

TEST(Embedding, TakesLinearWorkAndNoStackOnALongLadder) {
  const auto work_for_each_edge = [](Node length) {
    const std::vector<detail::Ends> edges = grid_edges(2, length);
    detail::Monitor monitor;
    EXPECT_TRUE(detail::planar_embedding(2 * length, edges, monitor));
    return monitor.work() / edges.size();
  };
  const std::uint64_t small = work_for_each_edge(300);
  EXPECT_GT(small, 0U);
  EXPECT_LE(work_for_each_edge(30'000), small + 1);
}

}  // namespace
}  // namespace ghcore::testing
