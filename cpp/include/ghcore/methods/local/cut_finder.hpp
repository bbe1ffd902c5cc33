#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ghcore/flow/tuned/push_relabel.hpp"
#include "ghcore/flow/tuned/region.hpp"
#include "ghcore/flow/tuned/search_policy.hpp"
#include "ghcore/flow/tuned/short_paths.hpp"
#include "ghcore/methods/local/counters.hpp"
#include "ghcore/methods/local/piece.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::local {

/// Finds a minimum cut between a vertex and the pivot of its piece.
///
/// The vertex starts with its degree as excess. Excess that gets stuck stays where it is, and the
/// next round searches from there. So a long flow crosses the graph once, and its last units are
/// routed by small searches near their sinks.
template <Capacity Cap>
class CutFinder {
 public:
  CutFinder(const Tuning& tuning, bool with_scaling, Counters& counters, Monitor& monitor)
      : tuning_(tuning),
        with_scaling_(with_scaling),
        counters_(&counters),
        monitor_(&monitor),
        region_(monitor),
        push_relabel_(monitor) {}

  /// The value of the cut, for a vertex that `start` has just failed to prove a leaf. If it is
  /// below the degree, `side()` is one of its sides.
  Cap find(Piece<Cap>& piece, Node vertex, ShortPaths<Cap>& start) {
    piece_ = &piece;
    flow_ = &piece.flow;
    const Cap degree = piece.degree[vertex];
    vertex_ = vertex;
    start.push(*flow_, vertex, overflowing_, *monitor_);
    const Cap value = finish_flow(degree, piece.arcs(vertex).size());
    flow_->clear(vertex);
    return value;
  }

  [[nodiscard]] const std::vector<Node>& side() const { return side_; }

 private:
  static constexpr Cap no_weak_sinks = unlimited<Cap>;
  enum class Found : std::uint8_t { sinks, cut, nothing_near, too_thin };

  /// A maximum flow to the pivot and any settled nodes gives a cut, so its value is an upper bound.
  /// It is a lower bound too if none of those that took flow is weaker than that value. Otherwise
  /// they give their flow back, and the flow goes on without them.
  Cap finish_flow(Cap degree, std::size_t num_arcs) {
    bar_ = no_weak_sinks;
    patient_until_ = monitor_->work() + tuning_.patience + (tuning_.patience_per_arc * num_arcs);
    for (;;) {
      const Cap value = degree - route_excess();
      if (flow_->weakest_in_use() >= value) return value;
      counters_->add(Count::reroutes);
      bar_ = value;
      flow_->close_below(bar_, overflowing_);
    }
  }

  [[nodiscard]] Cap excess() const {
    Cap total = 0;
    for (const Node node : overflowing_) total += flow_->balance[node];
    return total;
  }

  /// Runs rounds until the excess is gone or cut off from all sink capacity, and returns what is
  /// left.
  Cap route_excess() {
    SearchPolicy<Cap> policy(with_scaling_);
    Cap left = excess();
    Cap live = left;
    for (Found found = Found::sinks; left > 0 && found != Found::cut;) {
      counters_->add(Count::rounds);
      region_.start(*flow_, overflowing_,
                    {.bar = bar_,
                     .thin = policy.thin(),
                     .ample = (std::min(left, live) / 4) + 1,
                     .sinks_per_node = policy.sinks_per_node()});
      found = search_for_sinks();
      if (found != Found::sinks) {
        if (found == Found::too_thin) {
          counters_->add(Count::phases);
          policy.refine(region_.widest_skipped());
        }
        region_.finish(overflowing_);
        continue;
      }
      // The nearest sink capacity is seldom enough, and excess needs space to flow around it.
      region_.grow((2 * region_.volume()) + 8, left);
      region_.scan_sources();
      // On an expander, a search of a quarter meets most nodes, and finds little sink capacity
      // among them.
      const bool all = region_.is_expanding() && 4 * policy.reach() > piece_->live_arcs();
      region_.grow(all ? 2 * piece_->live_arcs() : policy.reach(), unlimited<Cap>);
      if (policy.wide() > 0) counters_->add(Count::basins);
      live = push_relabel_.run(*flow_, region_, policy.wide());
      region_.finish(overflowing_);
      const Cap absorbed = left - excess();
      left -= absorbed;
      policy.record(region_.volume(), region_.is_dry(), live, absorbed);
    }
    return left;
  }

  /// Searches from the excess, and at doubling budgets from the sinks. The side that runs dry first
  /// is the smaller side of the cut, give or take a constant factor.
  Found search_for_sinks() {
    for (std::size_t budget = tuning_.first_search;; budget *= 2) {
      region_.grow(budget, 1);
      if (region_.has_sink_capacity()) return Found::sinks;
      if (region_.is_dry()) {
        if (region_.widest_skipped() > 0) return Found::too_thin;
        side_ = region_.nodes();
        side_.push_back(vertex_);
        return Found::cut;
      }
      // Most of these searches fail, so the large ones get a quarter of the budget.
      const std::size_t share = std::max(budget / 4, std::min(budget, 8 * tuning_.first_search));
      if (list_sink_side(share)) {
        counters_->add(Count::sink_sides);
        return Found::cut;
      }
      if (bar_ == no_weak_sinks && monitor_->work() > patient_until_) {
        counters_->add(Count::probes);
        bar_ = 0;
        return Found::nothing_near;
      }
    }
  }

  bool list_sink_side(std::size_t budget) {
    if (piece_->sink_volume() > budget) return false;
    side_ = piece_->sinks();
    return region_.close_sink_side(side_, budget);
  }

  Tuning tuning_;
  bool with_scaling_;
  Counters* counters_;
  Monitor* monitor_;
  Piece<Cap>* piece_ = nullptr;
  Preflow<Cap>* flow_ = nullptr;
  Region<Cap> region_;
  PushRelabel<Cap> push_relabel_;
  std::vector<Node> overflowing_;
  std::vector<Node> side_;
  Node vertex_ = no_node;
  Cap bar_ = no_weak_sinks;  // weak sinks with at least this cut are opened
  std::uint64_t patient_until_ = 0;
};

}  // namespace ghcore::detail::local
