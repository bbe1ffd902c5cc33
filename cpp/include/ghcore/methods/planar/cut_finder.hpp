#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/methods/planar/bisection.hpp"
#include "ghcore/methods/planar/cycle_search.hpp"
#include "ghcore/methods/planar/job.hpp"
#include "ghcore/methods/planar/piece.hpp"
#include "ghcore/methods/planar/search_costs.hpp"

namespace ghcore::detail::planar {

/// Finds a minimum cut between the ends of a path, as the shortest cycle of the dual that crosses
/// the path an odd number of times.
template <Capacity Cap>
class CutFinder {
 public:
  CutFinder(Piece<Cap>& piece, Job<Cap>& job)
      : piece_(&piece), job_(&job), search_(piece.dual(), job.monitor()) {}

  /// Call it after the piece is loaded.
  void reset() {
    search_.reset();
    costs_ = {};
  }

  /// Returns the least weight of a cut, or `bound` if none is lighter. The result means nothing
  /// once the job is over its budget.
  Cap solve(std::span<const Dart> path, Cap bound) {
    for (const Dart dart : path) piece_->dual().toggle_mark(dart);
    if (!search_each_edge(path, bound)) Bisection<Cap>(*piece_, *job_).solve(path, bound, cut_);
    for (const Dart dart : path) piece_->dual().toggle_mark(dart);
    return bound;
  }

  /// One dart of each edge of the last cut that was lighter than its bound.
  [[nodiscard]] std::span<const Dart> cut() const { return cut_; }

  [[nodiscard]] const SearchCosts& costs() const { return costs_; }

 private:
  /// Looks for the cycles through each edge in turn. Returns false if that proves slow.
  bool search_each_edge(std::span<const Dart> path, Cap& bound) {
    Dual<Cap>& dual = piece_->dual();
    // Light edges are likely to be in light cuts, which shorten the later searches.
    order_.assign(path.begin(), path.end());
    std::ranges::sort(order_, {}, [&](Dart dart) { return std::pair(piece_->weight(dart), dart); });
    const std::uint64_t last_step = job_->steps() + (job_->patience * piece_->num_edges());
    const Cap light = SearchCosts::light_below(bound);
    std::size_t done = 0;
    for (; done < path.size() && job_->steps() <= last_step && !job_->is_over_budget(); ++done) {
      const Dart dart = order_[done];
      const State from = Dual<Cap>::state_of(dual.face(dart));
      const State to = Dual<Cap>::state_of(dual.face(dart ^ 1));
      Cap rest = bound - piece_->weight(dart);
      if (rest <= 0) continue;
      // This search covers all cycles through its edge, so the edge stays closed for later ones.
      for (const Dart end : {dart, dart ^ 1}) closed_.emplace_back(end, dual.close(end));
      ++job_->counts.searches;
      const std::uint64_t first_step = job_->steps();
      const bool is_lighter = search_.shorten(from, to, rest, cut_);
      costs_.add(piece_->weight(dart) < light, job_->steps() - first_step);
      if (!is_lighter) continue;
      cut_.push_back(dart);
      bound = rest + piece_->weight(dart);
    }
    for (const auto& [dart, head] : closed_) dual.open(dart, head);
    closed_.clear();
    return done == path.size() || job_->is_over_budget();
  }

  Piece<Cap>* piece_;
  Job<Cap>* job_;
  CycleSearch<Cap> search_;
  SearchCosts costs_;
  std::vector<Dart> order_;
  std::vector<std::pair<Dart, State>> closed_;
  std::vector<Dart> cut_;
};

}  // namespace ghcore::detail::planar
