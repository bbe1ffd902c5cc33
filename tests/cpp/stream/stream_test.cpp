#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "ghcore/stream/stream.hpp"

namespace ghcore::testing {
namespace {

stream::Pass pass_over(const Graph<Weight>& graph) {
  return [graph](const stream::Update& update) {
    for (const Edge<Weight>& edge : graph.edges()) update(edge.u, edge.v, 1);
  };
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

TEST(Stream, ForestsWithAnEdgeThatIsNoneAreRefused) {
  detail::Monitor unwatched;
  detail::stream::ForestSketch sketch(3, 2);
  sketch.add(0, 1, 1, unwatched);
  const std::string message = sketch.to_bytes(unwatched);
  for (const std::size_t from_end : {1U, 7U, 9U, 13U}) {  // in the weight, and in each end
    std::string damaged = message;
    damaged[damaged.size() - from_end] = 'x';
    EXPECT_THROW(sketch.merge(damaged, unwatched), std::invalid_argument);
  }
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

TEST(Stream, ParitiesCheckTheSmallestSetsThatFit) {
  constexpr Node large = 9;
  constexpr Node small = 10;
  const detail::Proxies proxies{{large, small, large, small, large, small, large, large, no_node},
                                11};
  detail::Monitor unwatched;
  detail::stream::Parities parities(proxies, 0, 12);
  EXPECT_EQ(parities.unchecked_nodes(), 5);
  parities.add({0, 2, 2});
  parities.add({1, 5, 1});
  EXPECT_NO_THROW(parities.require_simple(proxies, unwatched));
  parities.add({1, 5, 1});
  EXPECT_THROW(parities.require_simple(proxies, unwatched), std::invalid_argument);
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

}  // namespace
}  // namespace ghcore::testing
