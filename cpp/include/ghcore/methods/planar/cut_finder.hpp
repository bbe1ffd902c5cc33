#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/methods/planar/cycle_search.hpp"
#include "ghcore/methods/planar/job.hpp"

namespace ghcore::detail::planar {

/// Finds a minimum cut between the ends of a path, as the shortest cycle of the dual that crosses
/// the path an odd number of times.
template <Capacity Cap>
class CutFinder {
 public:
  CutFinder(Dual<Cap>& dual, Job<Cap>& job)
      : dual_(&dual), job_(&job), search_(dual, job.monitor()) {}

  /// Call it after the dual is loaded.
  void reset() { search_.reset(); }

  /// Returns the least weight of a cut, or `bound` if none is lighter. The result means nothing
  /// once the job is over its budget.
  Cap solve(std::span<const Dart> path, Cap bound) {
    for (const Dart dart : path) dual_->toggle_mark(dart);
    // A search covers all cycles through its edge, so the edge stays closed for the later ones.
    for (const Dart dart : path) {
      const State from = Dual<Cap>::state_of(dual_->face(dart));
      const State to = Dual<Cap>::state_of(dual_->face(dart ^ 1));
      closed_.emplace_back(dart, dual_->close(dart) ^ 1U);
      closed_.emplace_back(dart ^ 1, dual_->close(dart ^ 1) ^ 1U);
      Cap rest = bound - dual_->weight(dart);
      if (rest <= 0 || job_->is_over_budget()) continue;
      ++job_->counts.searches;
      if (!search_.shorten(from, to, rest, cut_)) continue;
      cut_.push_back(dart);
      bound = rest + dual_->weight(dart);
    }
    for (const auto& [dart, head] : closed_) dual_->open(dart, head);
    closed_.clear();
    return bound;
  }

  /// One dart of each edge of the last cut that was lighter than its bound.
  [[nodiscard]] std::span<const Dart> cut() const { return cut_; }

 private:
  Dual<Cap>* dual_;
  Job<Cap>* job_;
  CycleSearch<Cap> search_;
  std::vector<std::pair<Dart, State>> closed_;
  std::vector<Dart> cut_;
};

}  // namespace ghcore::detail::planar
