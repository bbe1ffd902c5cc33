#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>

#include "ghcore/support/monitor.hpp"
#include "ghcore/support/random.hpp"

namespace ghcore {

/// What it took to build a tree.
struct Stats {
  std::string method;  ///< The method that ran; never "auto".
  double seconds = 0;
  std::int64_t flows = 0;
  std::int64_t flow_edges = 0;  ///< The edges of the graph that each flow ran on, summed.
  std::int64_t restarts = 0;
  std::map<std::string, std::int64_t, std::less<>> counters;  ///< The names depend on the method.
};

namespace detail {

/// What the stages of one computation share: chance, counters, progress and cancelling.
struct Run {
  explicit Run(std::uint64_t seed = 0, Monitor watching = Monitor())
      : random(seed), monitor(std::move(watching)) {}

  void count_flow(std::size_t edges) {
    ++stats.flows;
    stats.flow_edges += static_cast<std::int64_t>(edges);
  }

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  Random random;
  Monitor monitor;
  Stats stats;
  int threads = 1;  ///< The most to use, or 0 for one on each core.
};

}  // namespace detail
}  // namespace ghcore
