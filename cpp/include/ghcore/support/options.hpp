#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "ghcore/support/monitor.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore {
namespace sparsify {

// NOLINTBEGIN(readability-redundant-member-init): see ghcore::Options
/// Those of the oracles and streams too.
struct Options {
  std::uint64_t seed = 0;
  Progress progress{};  ///< Throw from it to cancel.
};
// NOLINTEND(readability-redundant-member-init)

}  // namespace sparsify

namespace detail {

/// Starts the run of a method that builds a tree on `num_nodes` nodes.
inline Run named_run(const char* method, const sparsify::Options& options, Node num_nodes) {
  if (num_nodes < 0) throw std::invalid_argument("the number of nodes is negative");
  Run run(options.seed, Monitor(options.progress, std::max(num_nodes - 1, 0)));
  run.stats.method = method;
  return run;
}

}  // namespace detail
}  // namespace ghcore
