#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ghcore/graph/graph.hpp"

// What the methods for simple graphs share.

namespace ghcore::detail {

template <Capacity Cap>
void require_simple(const Graph<Cap>& graph, std::string_view method) {
  if (is_simple(graph)) return;
  throw std::invalid_argument("the method " + std::string(method) +
                              " takes only simple graphs, with no weights or repeated edges; "
                              "the method local takes any");
}

/// The k of a k-partial tree. No minimum cut of a simple graph passes n.
template <Capacity Cap>
Cap partial_tree_depth(const Graph<Cap>& graph, std::optional<std::int64_t> given, double usual) {
  const std::int64_t k = given.value_or(static_cast<std::int64_t>(usual));
  if (k < 0) throw std::invalid_argument("k is negative");
  return static_cast<Cap>(std::min<std::int64_t>(k, graph.num_nodes()));
}

}  // namespace ghcore::detail
