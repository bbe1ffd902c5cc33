#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/flow/tuned/budgets.hpp"
#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/flow/tuned/router.hpp"
#include "ghcore/flow/tuned/short_paths.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

/// Finds a minimum cut between a vertex and the pivot of its piece.
template <Capacity Cap>
class CutFinder {
 public:
  CutFinder(const Budgets& budgets, bool with_scaling, Monitor& monitor)
      : budgets_(budgets), monitor_(&monitor), router_(budgets, with_scaling, monitor) {}

  /// The value of the cut or `wanted`, for a vertex that `start` has just failed to prove a leaf.
  /// If it is below `wanted`, `side()` is one of its sides.
  ///
  /// `undone(tail, head, amount, arc)` sees the flow. If `wanted` is the weight of the vertex's
  /// edges, then those are full, and it doesn't see them.
  template <class Undone = IgnoreFlow>
  Cap find(Piece<Cap>& piece, Node vertex, Cap wanted, ShortPaths<Cap>& start, Undone undone = {}) {
    const Cap value = send(piece, vertex, wanted, start, false);
    piece.flow.clear(undone);
    return value;
  }

  /// The same for a vertex that becomes a sink at once if it is a leaf. Its flow then stays, unless
  /// a weak sink holds some. It takes wide arcs first: a shortcut over thin ones would be in the
  /// way of every later flow.
  Cap find_and_keep(Piece<Cap>& piece, Node vertex, Cap wanted, ShortPaths<Cap>& start) {
    const Cap value = send(piece, vertex, wanted, start, true);
    Preflow<Cap>& flow = piece.flow;
    const bool is_whole = value == piece.degree[vertex] && flow.weakest_in_use() == unlimited<Cap>;
    if (is_whole && flow.network.used().size() <= flow.network.num_arcs()) {
      flow.close_below(unlimited<Cap>, router_.overflowing);
    } else {
      flow.clear(IgnoreFlow());
    }
    return value;
  }

  /// False if the last flow was stopped. Its value then means nothing.
  [[nodiscard]] bool is_finished() const { return router_.is_finished(); }
  const std::vector<Node>& side() { return router_.side(); }
  [[nodiscard]] const RouterCounts& counts() const { return router_.counts(); }

  struct Options {
    std::uint64_t most_work = no_limit;  ///< A flow is stopped soon after this much.
    bool searches_by_weight = false;
  };
  Options options;

 private:
  Cap send(Piece<Cap>& piece, Node vertex, Cap wanted, ShortPaths<Cap>& start, bool starts_wide) {
    Preflow<Cap>& flow = piece.flow;
    const Cap weight = flow.has_flow() ? piece.degree[vertex] : flow.network.weight_at(vertex);
    const bool fills_edges = wanted <= weight && should_fill_edges(wanted, weight);
    if (fills_edges) {
      start.push(flow, vertex, router_.overflowing, *monitor_);
    } else {
      flow.balance[vertex] += wanted;
      router_.overflowing.assign(flow.balance[vertex] > 0 ? 1 : 0, vertex);
    }
    const std::size_t patience =
        budgets_.first_search + (budgets_.patience_per_arc * piece.arcs(vertex).size());
    const Cap value = router_.route(flow, {.supply = fills_edges ? weight : wanted,
                                           .wanted = wanted,
                                           .live_arcs = piece.live_arcs(),
                                           .sinks = piece.sinks(),
                                           .sink_volume = piece.sink_volume(),
                                           .patient_until = monitor_->work() + patience,
                                           .deadline = monitor_->work() + options.most_work,
                                           .starts_wide = starts_wide,
                                           .searches_by_weight = options.searches_by_weight});
    if (fills_edges) {
      if (value < wanted && !router_.side_has_sinks()) router_.side().push_back(vertex);
      flow.undo_fill_from(vertex);
    } else {
      flow.balance[vertex] -= wanted;
    }
    return value;
  }

  Budgets budgets_;
  Monitor* monitor_;
  Router<Cap> router_;
};

}  // namespace ghcore::detail::tuned
