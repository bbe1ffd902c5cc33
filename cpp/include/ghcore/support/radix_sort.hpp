#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>

#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// Sorts nodes by falling `key(node)`, which is not negative. Ties keep their order.
template <class Key>
void sort_by_falling_key(Buffer<Node>& nodes, Key key, Monitor& monitor) {
  using Value = decltype(key(Node{}));
  constexpr int digit_bits = 11;  // the counts fit the first-level cache
  constexpr std::size_t digits = std::size_t{1} << digit_bits;
  if (nodes.size() < digits / 16) {
    const auto heavier = [&](Node a, Node b) { return key(a) > key(b); };
    for (auto next = nodes.begin(); next != nodes.end(); ++next) {
      std::rotate(std::upper_bound(nodes.begin(), next, *next, heavier), next, next + 1);
    }
    return;
  }
  Value largest = 0;
  for (const Node node : nodes) largest = std::max(largest, key(node));
  Buffer<Node> sorted(nodes.size());
  int shift = 0;
  for (Value left = largest; left > 0; left >>= digit_bits, shift += digit_bits) {
    const auto digit = [&](Node node) {
      return static_cast<std::size_t>((largest - key(node)) >> shift) % digits;
    };
    std::array<Node, digits + 1> first{};
    for (const Node node : nodes) ++first[digit(node) + 1];
    std::partial_sum(first.begin(), first.end(), first.begin());
    monitor.for_each_index(nodes.size(),
                           [&](std::size_t i) { sorted[first[digit(nodes[i])]++] = nodes[i]; });
    nodes.swap(sorted);
  }
}

/// The nodes 0 to count - 1.
inline Buffer<Node> all_nodes(Node count) {
  Buffer<Node> nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

}  // namespace ghcore::detail
