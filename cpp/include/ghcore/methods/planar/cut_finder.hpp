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
#include "ghcore/methods/planar/landmark.hpp"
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
    landmark_.forget();
    futile_steps_ = 0;
  }

  /// Returns the least weight of a cut, or `bound` if none is lighter. The result means nothing
  /// once the job is over its budget.
  Cap solve(std::span<const Dart> path, Cap bound) {
    if (futile_steps_ > patience()) {
      ++job_->counts.landmarks;
      landmark_.measure(piece_->dual(), futile_face_, job_->monitor());
      futile_steps_ = 0;
    }
    for (const Dart dart : path) piece_->dual().toggle_mark(dart);
    if (!search_each_edge(path, bound)) Bisection<Cap>(*piece_, *job_).solve(path, bound, cut_);
    for (const Dart dart : path) piece_->dual().toggle_mark(dart);
    return bound;
  }

  /// One dart of each edge of the last cut that was lighter than its bound.
  [[nodiscard]] std::span<const Dart> cut() const { return cut_; }

  [[nodiscard]] const SearchCosts& costs() const { return costs_; }

 private:
  [[nodiscard]] std::uint64_t patience() const { return job_->patience * piece_->num_edges(); }

  /// Looks for the cycles through each edge in turn. Returns false if that proves slow.
  bool search_each_edge(std::span<const Dart> path, Cap& bound) {
    // Light edges are likely to be in light cuts, which shorten the later searches.
    order_.assign(path.begin(), path.end());
    std::ranges::sort(order_, {}, [&](Dart dart) { return std::pair(piece_->weight(dart), dart); });
    const std::uint64_t last_step = job_->steps() + patience();
    const Cap light = SearchCosts::light_below(bound);
    std::size_t done = 0;
    for (; done < path.size() && job_->steps() <= last_step && !job_->is_over_budget(); ++done) {
      const Cap weight = piece_->weight(order_[done]);
      if (weight >= bound) continue;
      const std::uint64_t first_step = job_->steps();
      bound = weight + search_through(order_[done], bound - weight);
      costs_.add(weight < light, job_->steps() - first_step);
    }
    for (const auto& [dart, head] : closed_) piece_->dual().open(dart, head);
    closed_.clear();
    return done == path.size() || job_->is_over_budget();
  }

  /// The least length that completes a cut through the edge, or `limit` if that is less.
  Cap search_through(Dart dart, Cap limit) {
    Dual<Cap>& dual = piece_->dual();
    const Face near = dual.face(dart);
    const Face far = dual.face(dart ^ 1);
    // This search covers all cycles through its edge, so the edge stays closed for later ones.
    for (const Dart end : {dart, dart ^ 1}) closed_.emplace_back(end, dual.close(end));
    const Face landmark = landmark_.face();
    const bool avoids = landmark != no_face && landmark_.least_rest(dart / 2, near, far) >= limit;
    if (avoids && (near == landmark || far == landmark)) return limit;

    ++job_->counts.searches;
    const std::uint64_t first_step = job_->steps();
    if (avoids) search_.set_closed(landmark, true);
    if (search_.shorten(Dual<Cap>::state_of(near), Dual<Cap>::state_of(far), limit, cut_)) {
      cut_.push_back(dart);
    } else if (search_.wide_face() != no_face) {
      futile_face_ = search_.wide_face();
      futile_steps_ += job_->steps() - first_step;
    }
    if (avoids) search_.set_closed(landmark, false);
    return limit;
  }

  Piece<Cap>* piece_;
  Job<Cap>* job_;
  CycleSearch<Cap> search_;
  SearchCosts costs_;
  Landmark<Cap> landmark_;
  std::uint64_t futile_steps_ = 0;  // of searches that met a wide face and found nothing
  Face futile_face_ = no_face;      // of the last of them
  std::vector<Dart> order_;
  std::vector<std::pair<Dart, State>> closed_;
  std::vector<Dart> cut_;
};

}  // namespace ghcore::detail::planar
