#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/expander/spectral.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::expander {

/// What is certified about the cuts through one expander.
struct Expansion {
  /// Whether a cut lighter than `weight` can have this volume on its lesser side.
  [[nodiscard]] bool allows(double lesser, double weight) const {
    const double rate = std::max(phi, gap * (1 - (lesser / volume)));
    return 2 * lesser <= volume && rate * lesser < weight;
  }

  double volume;
  double phi;      ///< A lower bound on the conductance.
  double gap = 0;  ///< A lower bound on the second eigenvalue, relative to the volumes.
};

/// The highest of a few falling values that the second eigenvalue is shown to reach, or 0 if none
/// says more than `phi` does. `volumes` has one for each vertex, and some are positive.
///
/// A decomposition asks only for `phi`, and most dense clusters expand many times better.
inline double certified_gap(const Cluster& cluster, std::span<const double> volumes, double phi,
                            Run& run) {
  // Random dense graphs come close to 1. More and finer steps certify more, for a test each.
  constexpr double highest = 0.85;
  constexpr double step = 0.75;
  constexpr int most_tests = 12;
  std::vector<double> demand(volumes.size());
  double gap = highest;
  for (int test = 0; test < most_tests && gap > phi; ++test) {
    std::ranges::transform(volumes, demand.begin(),
                           [&](double volume) { return volume * gap / 2; });
    if (!Spectrum(cluster, cluster.weight, demand, run).find_obstacle()) return gap;
    gap *= step;
  }
  return 0;
}

}  // namespace ghcore::detail::expander
