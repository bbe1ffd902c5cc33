#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "ghcore/partition/partition_tree.hpp"

namespace ghcore::detail {

/// Calls `refine(part)` on each part, and on each open part that it returns, with an explicit
/// stack. Returns the depth of the recursion.
template <Capacity Cap, class Refine>
std::int64_t refine_recursively(std::vector<Part<Cap>> parts, Refine refine) {
  std::vector<std::pair<Part<Cap>, std::int64_t>> open;
  const auto stack = [&](std::vector<Part<Cap>> more, std::int64_t depth) {
    // The smallest goes first, so that few graphs wait.
    std::vector<std::pair<std::size_t, std::size_t>> by_size;
    by_size.reserve(more.size());
    for (const Part<Cap>& part : more) by_size.emplace_back(part.terminals.size(), by_size.size());
    std::ranges::sort(by_size, std::greater());
    for (const auto& [size, index] : by_size) open.emplace_back(std::move(more[index]), depth);
  };
  stack(std::move(parts), 1);
  std::int64_t deepest = 0;
  while (!open.empty()) {
    auto [part, depth] = std::move(open.back());
    open.pop_back();
    deepest = std::max(deepest, depth);
    stack(refine(std::move(part)), depth + 1);
  }
  return deepest;
}

}  // namespace ghcore::detail
