#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "ghcore/oracles/cut_queries/edge_search.hpp"

// The search takes the graph for simple, so a weight can pass for several edges. These queries
// tell. None of them ever refuses a simple graph.

namespace ghcore::detail {

/// Tests that `left` are just the edges that lie inside none of the sets.
///
/// The value of a random side follows from those edges, and from the values of its part in each
/// set. With any other edges the two differ by a polynomial of degree 2 in the side's bits, which
/// is not 0 for at least a quarter of all sides.
inline void check_edges_left(CutQueries& queries, const std::vector<std::vector<Node>>& sets,
                             const std::vector<Edge<std::int64_t>>& left, Random& random,
                             Monitor& monitor) {
  constexpr int rounds = 73;  // (3/4)^73 < 10^-9
  const std::vector<std::int64_t>& degree = queries.degrees();
  std::vector<std::uint8_t> is_in(degree.size());
  std::vector<Node> side;
  for (int round = 0; round < rounds; ++round) {
    side.clear();
    std::int64_t expected = 0;
    for (Node node = 0; node < count_of(degree); ++node) {
      is_in[node] = static_cast<std::uint8_t>(random.below(2));
      if (is_in[node] == 0) continue;
      side.push_back(node);
      expected += degree[node];
    }
    const std::int64_t value = queries.value(side);
    for (const std::vector<Node>& set : sets) {
      side.clear();
      for (const Node node : set) {
        if (is_in[node] == 0) continue;
        side.push_back(node);
        expected -= degree[node];
      }
      expected += queries.value(side);
    }
    monitor.for_each_index(left.size(), [&](std::size_t i) {
      expected -= std::int64_t{2} * is_in[left[i].u] * is_in[left[i].v];
    });
    CutQueries::require(value == expected);
  }
}

/// Looks for a heavy edge inside a set, which could hide a cut that its star lacks. It halves the
/// set at random, and follows a member's edges while one half has more of them than chance gives.
/// That takes under two queries for the average member of a simple graph.
inline void check_spread(CutQueries& queries, const std::vector<Node>& set,
                         const std::vector<std::int64_t>& inner_degrees, Random& random) {
  std::vector<Node> shuffled = set;
  random.shuffle(shuffled);
  // The halves of part i are 2 i and 2 i + 1. This has the value of the first, once it is asked.
  std::map<std::size_t, std::int64_t> values;
  for (std::size_t member = 0; member < set.size(); ++member) {
    std::span<const Node> part = shuffled;
    std::int64_t edges = inner_degrees[member];
    for (std::size_t id = 1; part.size() > 1 && edges > 1;) {
      const std::span<const Node> half = part.first(part.size() / 2);
      if (!values.contains(id)) values[id] = queries.value(half);
      const std::int64_t first = queries.edges_between(set[member], half, values[id]);
      const std::int64_t lead = (2 * first) - edges;
      if (lead * lead <= edges) break;
      part = lead > 0 ? half : part.subspan(half.size());
      edges = lead > 0 ? first : edges - first;
      id = (2 * id) + (lead > 0 ? 0 : 1);
      CutQueries::require(edges <= std::ssize(part));
    }
  }
}

}  // namespace ghcore::detail
