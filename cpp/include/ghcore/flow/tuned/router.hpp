#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "ghcore/flow/tuned/budgets.hpp"
#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/flow/tuned/push_relabel.hpp"
#include "ghcore/flow/tuned/region.hpp"
#include "ghcore/flow/tuned/search_policy.hpp"
#include "ghcore/flow/tuned/sink_side.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

inline constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();
/// An amount of work that can be added to any other.
inline constexpr std::uint64_t no_limit = never / 2;

/// Whether a flow that may stop at `limit` should start with its source's edges full, and not with
/// the limit as excess at the source. Too much excess floods the graph, but excess that must choose
/// among the source's edges keeps coming back.
template <Capacity Cap>
bool should_fill_edges(Cap limit, Cap degree) {
  return limit >= degree / 2;
}

struct RouterCounts {
  std::int64_t rounds = 0;
  std::int64_t phases = 0;
  std::int64_t wide_regions = 0;
  std::int64_t probes = 0;
  std::int64_t reroutes = 0;
  std::int64_t sink_sides = 0;
  std::int64_t hubs = 0;
};

/// The tuned maximum flow: moves a preflow's excess to its sinks, in rounds of a search and
/// push-relabel inside what the search has found.
///
/// Excess that gets stuck stays where it is, and the next round searches from there. So a long flow
/// crosses the graph once, and its last units are routed by small searches near their sinks.
template <Capacity Cap>
class Router {
 public:
  Router(const Budgets& budgets, bool with_scaling, Monitor& monitor)
      : first_search_(budgets.first_search),
        with_scaling_(with_scaling),
        monitor_(&monitor),
        region_(budgets.longest_plain_list, monitor),
        push_relabel_(budgets, monitor) {}

  struct Task {
    Cap supply;                   ///< What the flow started with.
    Cap wanted;                   ///< It may stop at this value.
    std::size_t live_arcs;        ///< Of the whole network.
    std::span<const Node> sinks;  ///< All of them, to search from their side too. Or else none.
    std::size_t sink_volume = 0;
    std::uint64_t patient_until = never;  ///< The work after which weak sinks are opened.
    std::uint64_t deadline = never;       ///< The work after which no round starts.
    bool starts_wide = false;  ///< Whether capacities are scaled from the first round on.
    bool searches_by_weight = false;
  };

  /// Routes the excess of `overflowing`, and returns the value of the flow. If that is below
  /// `wanted`, and `is_finished()`, then `side()` is one side of a minimum cut.
  ///
  /// A maximum flow to the sinks and any weak sinks gives a cut, so its value is an upper bound. It
  /// is a lower bound too if none of those that took flow is weaker than that value. Otherwise they
  /// give their flow back, and the flow goes on without them.
  Cap route(Preflow<Cap>& flow, const Task& task) {
    flow_ = &flow;
    task_ = task;
    side_.clear();
    side_has_sinks_ = false;
    bar_ = flow.sink_test ? 0 : no_weak_sinks;
    for (;;) {
      const Cap value = std::min(task.supply - route_excess(), task.wanted);
      if (!is_finished_ || flow.weakest_in_use() >= value) return value;
      ++counts_.reroutes;
      bar_ = value;
      flow.close_below(bar_, overflowing);
    }
  }

  /// Whether the last flow ended before its deadline.
  [[nodiscard]] bool is_finished() const { return is_finished_; }
  /// The smallest side around the excess, without the closed sources; or that around the sinks.
  std::vector<Node>& side() { return side_; }
  [[nodiscard]] bool side_has_sinks() const { return side_has_sinks_; }
  [[nodiscard]] const RouterCounts& counts() const { return counts_; }

  /// After a cut was found, makes `side()` the smallest one around these sinks, which are all.
  void list_sink_side(std::span<const Node> sinks) {
    if (side_has_sinks_) return;
    side_.assign(sinks.begin(), sinks.end());
    side_has_sinks_ =
        close_sink_side(*flow_, side_, std::numeric_limits<std::size_t>::max(), *monitor_);
  }

  std::vector<Node> overflowing;  ///< The nodes with excess, before and after a flow.

 private:
  static constexpr Cap no_weak_sinks = unlimited<Cap>;
  enum class Found : std::uint8_t { sinks, cut, nothing_near, too_thin };

  [[nodiscard]] Cap excess() const {
    Cap total = 0;
    for (const Node node : overflowing) total += flow_->balance[node];
    return total;
  }

  /// Runs rounds until enough of the excess is gone or all is cut off, and returns what is left.
  Cap route_excess() {
    SearchPolicy<Cap> policy(with_scaling_);
    Cap left = excess();
    Cap live = left;
    // Far thinner arcs than the search has lengths for would lead it all over the graph.
    const Cap wide = task_.searches_by_weight ? (task_.wanted / wanted_per_wide) + 1 : 0;
    policy.refine(wide / static_cast<Cap>(Frontier<Cap>::num_buckets));
    if (task_.starts_wide) policy.refine(left);
    is_finished_ = true;
    for (Found found = Found::sinks; left > task_.supply - task_.wanted && found != Found::cut;) {
      is_finished_ = monitor_->work() <= task_.deadline;
      if (!is_finished_) break;
      ++counts_.rounds;
      region_.start(*flow_, overflowing,
                    {.bar = bar_,
                     .thin = policy.thin(),
                     .ample = (std::min(left, live) / 4) + 1,
                     .sinks_per_node = policy.sinks_per_node(),
                     .wide = wide});
      found = search_for_sinks();
      if (found != Found::sinks) {
        if (found == Found::too_thin) {
          ++counts_.phases;
          policy.refine(region_.widest_skipped());
        }
        region_.finish(overflowing);
        continue;
      }
      // The nearest sink capacity is seldom enough, and excess needs space to flow around it.
      // A search by weight wastes little, so it goes on for longer.
      region_.grow(((task_.searches_by_weight ? 8 : 2) * region_.volume()) + 8, left);
      region_.scan_sources();
      // On an expander, a search of a quarter meets most nodes, and finds few sinks among them.
      const bool all = !task_.searches_by_weight && region_.is_expanding() &&
                       4 * policy.reach() > task_.live_arcs;
      region_.grow(all ? 2 * task_.live_arcs : policy.reach(), unlimited<Cap>);
      counts_.hubs += region_.num_unread_hubs();
      if (policy.wide() > 0) ++counts_.wide_regions;
      live = push_relabel_.run(*flow_, region_, policy.wide());
      region_.finish(overflowing);
      const Cap absorbed = left - excess();
      left -= absorbed;
      policy.record(region_.volume(), region_.is_dry_but_for_hubs(), live, absorbed);
    }
    return left;
  }

  /// Searches from the excess, and at doubling budgets from the sinks. The side that runs dry first
  /// is the smaller side of the cut, give or take a constant factor.
  Found search_for_sinks() {
    for (std::size_t budget = first_search_;; budget *= 2) {
      region_.grow(budget, 1);
      if (region_.has_sink_capacity()) return Found::sinks;
      if (region_.is_dry()) {
        if (region_.widest_skipped() > 0) return Found::too_thin;
        side_ = region_.nodes();
        side_has_sinks_ = false;
        return Found::cut;
      }
      // Most of these searches fail, so the large ones get a quarter of the budget.
      const std::size_t share = std::max(budget / 4, std::min(budget, 8 * first_search_));
      if (try_sink_side(share)) {
        ++counts_.sink_sides;
        return Found::cut;
      }
      if (bar_ == no_weak_sinks && monitor_->work() > task_.patient_until) {
        ++counts_.probes;
        bar_ = 0;
        return Found::nothing_near;
      }
    }
  }

  bool try_sink_side(std::size_t budget) {
    if (task_.sinks.empty() || task_.sink_volume > budget) return false;
    side_.assign(task_.sinks.begin(), task_.sinks.end());
    return side_has_sinks_ = close_sink_side(*flow_, side_, budget, *monitor_);
  }

  std::size_t first_search_;
  bool with_scaling_;
  Monitor* monitor_;
  Preflow<Cap>* flow_ = nullptr;
  Task task_{};
  Region<Cap> region_;
  PushRelabel<Cap> push_relabel_;
  RouterCounts counts_;
  std::vector<Node> side_;
  bool side_has_sinks_ = false;
  bool is_finished_ = true;
  Cap bar_ = no_weak_sinks;  // weak sinks with at least this cut are opened
};

}  // namespace ghcore::detail::tuned
