// The timing loop of every benchmark that asks about pairs of nodes.

#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>

#include "generators.hpp"

namespace bench {

/// One iteration asks about `count` random pairs, so every iteration does the same work.
template <typename Query>
void time_pairs(benchmark::State& state, Node num_nodes, std::size_t count, const Query& query) {
  const auto pairs = random_pairs(num_nodes, count);
  for ([[maybe_unused]] auto iteration : state) {
    for (const auto& [source, target] : pairs) {
      auto answer = query(source, target);
      benchmark::DoNotOptimize(answer);
    }
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(count));
}

}  // namespace bench
