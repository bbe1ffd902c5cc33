#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ghcore/methods/local/drain.hpp"
#include "ghcore/methods/local/pieces.hpp"
#include "ghcore/methods/local/region.hpp"
#include "ghcore/methods/local/short_paths.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::local {

struct FlowCounters {
  std::int64_t short_flows = 0;  ///< Flows that needed no search.
  std::int64_t rounds = 0;       ///< Regions searched.
  std::int64_t basins = 0;       ///< Rounds that had a basin.
  std::int64_t probes = 0;       ///< Flows that opened weak sinks.
  std::int64_t reroutes = 0;     ///< Times that a weak sink was too weak for the cut found.
  std::int64_t sink_sides = 0;   ///< Cuts found by listing the pivot's side.
};

/// How the next round of a flow differs from the last, given what that one achieved.
template <Capacity Cap>
class Pace {
 public:
  /// The least volume to search.
  [[nodiscard]] std::size_t reach() const { return reach_; }
  /// The width of a basin's arcs, or 0 for no basin.
  [[nodiscard]] Cap wide() const { return wide_; }

  /// Every round either absorbs half of what it could, or widens the search. Once that covers all,
  /// rounds are the global relabellings of plain push-relabel, and a basin that disappoints doubles
  /// the width of the next. So the number of rounds doesn't follow the weights.
  void record(std::size_t volume, Cap live, Cap absorbed) {
    const bool slow = absorbed <= live / 2;
    const bool covers_all = volume < reach_;
    reach_ = 0;
    if (slow) reach_ = volume * growth(volume, live, absorbed);
    if (covers_all && wide_ > 0 && absorbed <= wide_ / 64) narrowest_ = 2 * wide_;
    best_ = std::max(best_, absorbed);
    wide_ = std::max(narrowest_, best_ < live / (4 * margin) ? margin * best_ : live / 4);
    if (!slow || best_ == 0 || wide_ > live) wide_ = 0;
  }

 private:
  /// A basin's arcs are this much wider than the best round's flow, so that they don't fill.
  static constexpr Cap margin = 32;
  /// A search past this volume that gains next to nothing will likely need the whole piece.
  static constexpr std::size_t far_volume = 2000;

  /// Faster growth saves rounds, and searches more than was needed.
  static std::size_t growth(std::size_t volume, Cap live, Cap absorbed) {
    if (volume > far_volume && absorbed <= live / 32) return 16;
    return absorbed <= live / 8 ? 4 : 2;
  }

  std::size_t reach_ = 0;
  Cap wide_ = 0;
  Cap narrowest_ = 3;  // an arc of a unit graph has at most 2 left
  Cap best_ = 0;
};

/// Finds a minimum cut between a vertex and the pivot of its piece.
///
/// The vertex starts with its degree as excess. Excess that gets stuck stays where it is, and the
/// next round searches from there. So a long flow crosses the graph once, and its last units are
/// routed by small searches near their sinks.
template <Capacity Cap>
class CutFinder {
 public:
  CutFinder(Pieces<Cap>& pieces, const Tuning& tuning, Monitor& monitor)
      : pieces_(&pieces),
        flow_(&pieces.flow),
        monitor_(&monitor),
        tuning_(tuning),
        region_(pieces.flow, monitor),
        drain_(pieces.flow, monitor) {}

  /// The value of the cut. If it is below the degree, `side()` is one of its sides.
  Cap find(Node vertex, Cap degree) {
    if (neighbors_have_room(*flow_, vertex)) {
      ++counters.short_flows;
      return degree;
    }
    flow_->balance[vertex] += degree;
    Cap value = degree;
    if (short_paths_.saturate(*flow_, vertex, overflowing_, *monitor_)) {
      ++counters.short_flows;
    } else {
      value = finish_flow(vertex, degree);
      flow_->clear();
    }
    flow_->balance[vertex] -= degree;
    return value;
  }

  [[nodiscard]] const std::vector<Node>& side() const { return side_; }

  FlowCounters counters;

 private:
  static constexpr Cap no_weak_sinks = unlimited<Cap>;
  enum class Found : std::uint8_t { room, cut, nothing_near };

  /// A maximum flow to the pivot and any settled nodes gives a cut, so its value is an upper bound.
  /// It is a lower bound too if none of those that took flow is weaker than that value. Otherwise
  /// they give their flow back, and the flow goes on without them.
  Cap finish_flow(Node vertex, Cap degree) {
    vertex_ = vertex;
    bar_ = no_weak_sinks;
    patient_until_ = monitor_->work() + tuning_.patience +
                     (tuning_.patience_per_arc * flow_->network.range(vertex).size());
    for (;;) {
      const Cap value = degree - route_excess();
      if (flow_->weakest_in_use() >= value) return value;
      ++counters.reroutes;
      bar_ = value;
      flow_->close_below(bar_, overflowing_);
    }
  }

  [[nodiscard]] Cap excess() const {
    Cap total = 0;
    for (const Node node : overflowing_) total += flow_->balance[node];
    return total;
  }

  /// Runs rounds until the excess is gone or cut off from all room, and returns what is left.
  Cap route_excess() {
    Pace<Cap> pace;
    Cap left = excess();
    for (Found found = Found::room; left > 0 && found != Found::cut;) {
      ++counters.rounds;
      region_.start(overflowing_, bar_);
      found = search_for_room();
      if (found != Found::room) {
        region_.finish(overflowing_);
        continue;
      }
      // The nearest room is seldom enough, and excess needs space to flow around it.
      region_.grow((2 * region_.volume()) + 8, left);
      region_.grow(pace.reach(), unlimited<Cap>);
      counters.basins += pace.wide() > 0 ? 1 : 0;
      const Cap live = drain_.run(region_, pace.wide());
      region_.finish(overflowing_);
      const Cap absorbed = left - excess();
      left -= absorbed;
      pace.record(region_.volume(), live, absorbed);
    }
    return left;
  }

  /// Searches from the excess, and at doubling budgets from the sinks. The side that runs dry first
  /// is the smaller side of the cut, give or take a constant factor.
  Found search_for_room() {
    for (std::size_t budget = tuning_.first_search;; budget *= 2) {
      region_.grow(budget, 1);
      if (region_.has_room()) return Found::room;
      if (region_.is_dry()) {
        side_ = region_.nodes();
        return Found::cut;
      }
      // Most of these searches fail, so the large ones get a quarter of the budget.
      const std::size_t share = std::max(budget / 4, std::min(budget, 8 * tuning_.first_search));
      if (pieces_->list_sinks_around(vertex_, share, side_) &&
          region_.close_sink_side(side_, share)) {
        ++counters.sink_sides;
        return Found::cut;
      }
      if (bar_ == no_weak_sinks && monitor_->work() > patient_until_) {
        ++counters.probes;
        bar_ = 0;
        return Found::nothing_near;
      }
    }
  }

  Pieces<Cap>* pieces_;
  Preflow<Cap>* flow_;
  Monitor* monitor_;
  Tuning tuning_;
  ShortPaths<Cap> short_paths_;
  Region<Cap> region_;
  Drain<Cap> drain_;
  std::vector<Node> overflowing_;
  std::vector<Node> side_;
  Node vertex_ = no_node;
  Cap bar_ = no_weak_sinks;  // weak sinks at least this strong are opened
  std::uint64_t patient_until_ = 0;
};

}  // namespace ghcore::detail::local
