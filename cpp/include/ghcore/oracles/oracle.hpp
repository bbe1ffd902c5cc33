#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/support/options.hpp"
#include "ghcore/support/ranges.hpp"

// What the trees from oracles share.

namespace ghcore {
namespace oracles {

using sparsify::Options;

}  // namespace oracles

namespace detail {

/// An oracle's answer for a pair of nodes can't be right.
class WrongAnswer : public std::invalid_argument {
 public:
  WrongAnswer(Ends pair, const char* why)
      : std::invalid_argument("the oracle's answer for (" + std::to_string(pair.u) + ", " +
                              std::to_string(pair.v) + ") " + why),
        ends(pair),
        reason(why) {}

  Ends ends;
  const char* reason;
};

/// An oracle's side for `pair.u` against `pair.v`, sorted and with no repeats.
inline std::vector<Node> checked_side(std::vector<Node> side, Ends pair, Node num_nodes) {
  std::ranges::sort(side);
  erase_repeats(side);
  if (!std::ranges::binary_search(side, pair.u)) {
    throw WrongAnswer(pair, "is a side without the first node");
  }
  if (std::ranges::binary_search(side, pair.v))
    throw WrongAnswer(pair, "is a side with both nodes");
  if (side.front() < 0 || side.back() >= num_nodes) {
    throw WrongAnswer(pair, "has a node that the graph lacks");
  }
  return side;
}

/// A tree edge whose value is of any type.
template <class Value>
struct Link {
  Node u;
  Node v;
  Value value;
};

template <Capacity Cap, class Value>
TreeEdges<Cap> edges_of(const std::vector<Link<Value>>& links) {
  TreeEdges<Cap> edges;
  for (const auto& [u, v, value] : links) edges.push_back({u, v, static_cast<Cap>(value)});
  return edges;
}

}  // namespace detail
}  // namespace ghcore
