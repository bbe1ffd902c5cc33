#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/cuts/global/round.hpp"
#include "ghcore/flow/draws.hpp"
#include "ghcore/flow/tuned/budgets.hpp"
#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/flow/tuned/router.hpp"
#include "ghcore/flow/tuned/short_paths.hpp"
#include "ghcore/flow/tuned/weights.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::global {

/// Sends the bound from each node to those before it, which are its sinks. A lighter cut would part
/// some first node from all before it, and that node's flow finds one as light.
///
/// Flows are kept, as in Hao and Orlin's algorithm. Once its source is a sink, a flow is a
/// circulation, which changes no cut. On a ring it lets the next node skip the long way round.
template <Capacity Cap>
class CappedFlows {
 public:
  CappedFlows(ArcLists<Cap> lists, bool with_scaling, Run& run)
      : flow_(ResidualNetwork<Cap>(std::move(lists))),
        router_(budgets, with_scaling, run.monitor),
        run_(&run) {
    flow_.start();
  }

  /// Lowers the round's bound to the minimum cut.
  template <Capacity Weight>
  void lower_bound_of(Round<Weight>& round) {
    // Every search near a hub would read all its arcs, unless it is a sink. A hub's flow is undone,
    // since it would leave the sink capacity in patches all over the graph.
    const std::size_t hub_arcs = hub_ratio * flow_.network.num_arcs() / round.num_nodes();
    Buffer<Node> shuffled = all_nodes(round.num_nodes());
    run_->random.shuffle(shuffled);
    for (const Node node : shuffled) {
      if (flow_.network.range(node).size() > hub_arcs) settle(node, round, Then::undo);
    }
    // Next comes the last node's neighbour with the most sink capacity.
    const auto is_left = [&](Node node) { return !flow_.is_sink(node); };
    Draws draws;
    auto unreached = shuffled.begin();
    while (count_of(sinks_) < round.num_nodes() && round.bound > 0) {
      Node node = draws.draw(shuffled, is_left, run_->random);
      if (node == no_node) node = trail_.empty() ? *unreached++ : next_on_trail();
      if (!is_left(node)) continue;
      const std::uint64_t start = run_->monitor.work();
      settle(node, round, Then::keep);
      draws.record(run_->monitor.work() - start,
                   budgets.usual_work_at(flow_.network.range(node).size()));
    }
  }

 private:
  enum class Then : std::uint8_t { keep, undo };  // undoing takes off all kept flows too

  static constexpr tuned::Budgets budgets{};
  /// A hub has this many times the mean number of arcs. Hubs go first, when flows are still long.
  static constexpr std::size_t hub_ratio = 8;

  template <Capacity Weight>
  void settle(Node node, Round<Weight>& round, Then then) {
    const auto wanted = static_cast<Cap>(round.bound);
    if (sinks_.empty() || can_send_nearby(node, wanted)) {
      make_sink(node);
      return;
    }
    run_->count_flow(flow_.network.num_arcs() / 2);
    flow_.balance[node] += wanted;
    router_.overflowing.assign(1, node);
    if (const Cap stuck = route_excess(); stuck > 0) {
      round.bound -= stuck;
      round.side = router_.side();
    }
    if (then == Then::undo) flow_.clear(IgnoreFlow());
    make_sink(node);
    // Stuck excess goes back to the node, so that a circulation is left.
    if (then == Then::keep) route_excess();
  }

  /// Short paths that fill all of a node's edges carry its degree, which is at least the bound.
  bool can_send_nearby(Node node, Cap wanted) {
    return -flow_.balance[node] >= wanted ||
           short_paths_.prove_leaf(flow_, node, run_->monitor) != tuned::Proof::search;
  }

  /// Routes the excess of the router's `overflowing`, and returns how much can reach no sink.
  Cap route_excess() {
    std::erase_if(router_.overflowing, [&](Node node) { return flow_.balance[node] <= 0; });
    Cap excess = 0;
    for (const Node node : router_.overflowing) excess += flow_.balance[node];
    if (excess == 0) return 0;
    return excess - router_.route(flow_, {.supply = excess,
                                          .wanted = excess,
                                          .live_arcs = flow_.network.num_arcs(),
                                          .sinks = sinks_,
                                          .sink_volume = sink_volume_});
  }

  void make_sink(Node node) {
    flow_.make_sink(node);
    sinks_.push_back(node);
    run_->monitor.advance();
    sink_volume_ += 1 + flow_.network.range(node).size();
    run_->monitor.tick(8 + flow_.network.range(node).size());
    std::size_t best = trail_.size();
    for (const Arc<Cap>& arc : flow_.network.arcs(node)) {
      if (flow_.is_sink(arc.head)) continue;
      flow_.balance[arc.head] -= flow_.residual_back(arc);
      trail_.push_back(arc.head);
      if (flow_.balance[arc.head] > flow_.balance[trail_[best]]) continue;
      best = trail_.size() - 1;
    }
    if (best < trail_.size()) std::swap(trail_[best], trail_.back());
  }

  Node next_on_trail() {
    const Node node = trail_.back();
    trail_.pop_back();
    return node;
  }

  tuned::Preflow<Cap> flow_;
  tuned::Router<Cap> router_;
  tuned::ShortPaths<Cap> short_paths_;
  std::vector<Node> trail_;  // the sinks' neighbours, newest last; some are sinks by now
  std::vector<Node> sinks_;
  std::size_t sink_volume_ = 0;
  Run* run_;
};

/// Finds the minimum cut by flows, and so merges all nodes.
template <Capacity Weight>
void merge_by_flows(Round<Weight>& round, const Graph<Weight>& graph, Run& run) {
  tuned::with_arcs(graph, run.monitor, [&]<Capacity Cap>(ArcLists<Cap> lists, bool with_scaling) {
    CappedFlows<Cap>(std::move(lists), with_scaling, run).lower_bound_of(round);
  });
  run.monitor.for_each_index(round.num_nodes(), [&](Node node) { round.merge(0, node); });
}

}  // namespace ghcore::detail::global
