#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/flow_recovery.hpp"
#include "ghcore/flow/tuned/router.hpp"
#include "ghcore/flow/tuned/weights.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail {

/// Maximum flows between sets of nodes of one graph, by the tuned push-relabel of `tuned/`. After
/// the O(n + m) set-up, a flow and its undoing cost only the arcs that its searches reach.
///
/// A flow stays on the network as a preflow, with excess wherever it got stuck, until `make_flow`,
/// `undo` or the next `solve`. After an exception, the object is of no more use.
template <Capacity Cap>
class TunedFlow {
 public:
  TunedFlow(const Graph<Cap>& graph, Run& run, const tuned::Budgets& budgets = {})
      : TunedFlow(ResidualNetwork<Cap>(graph, run.monitor),
                  tuned::wants_scaling(edge_list(graph), budgets), run, budgets) {}

  TunedFlow(ResidualNetwork<Cap> network, bool with_scaling, Run& run,
            const tuned::Budgets& budgets = {})
      : flow_(std::move(network)),
        router_(budgets, with_scaling, run.monitor),
        recovery_(run.monitor),
        run_(&run) {
    flow_.start();
  }

  /// The value of a maximum flow from `sources` to `sinks`, or `limit` if that is less. No node is
  /// listed twice. It replaces the last flow.
  Cap solve(std::span<const Node> sources, std::span<const Node> sinks,
            Cap limit = unlimited<Cap>) {
    undo();
    sources_.assign(sources.begin(), sources.end());
    sinks_.assign(sinks.begin(), sinks.end());
    const bool is_capped =
        sources.size() == 1 && !tuned::should_fill_edges(limit, network().weight_at(sources[0]));
    const Cap supply = is_capped ? supply_at(sources[0], limit) : fill_source_edges();
    for (const Node sink : sinks_) flow_.label[sink] = tuned::mark::closed;
    change_sink_capacity(-1);
    return route(supply, limit, tuned::never);
  }

  Cap solve(Node source, Node target, Cap limit = unlimited<Cap>) {
    return solve({&source, 1}, {&target, 1}, limit);
  }

  /// For sinks that are too many to list: those for which `is_sink` holds. It replaces the last
  /// flow, or goes on from one out of the source that was pushed since `undo`. `limit` is at most
  /// `max_total_weight`.
  ///
  /// Once the run's work has passed `deadline`, it stops short, and `is_finished()` is false.
  Cap solve_to_any(Node source, std::function<bool(Node)> is_sink, Cap limit,
                   std::uint64_t deadline = tuned::never) {
    if (open_source_ != no_node || !sources_.empty()) undo();
    flow_.sink_test = std::move(is_sink);
    if (!network().used().empty() ||
        !tuned::should_fill_edges(limit, network().weight_at(source))) {
      return route(supply_at(source, limit), limit, deadline);
    }
    sources_.assign(1, source);
    const Cap supply = fill_source_edges();
    for (const Node node : router_.overflowing) flow_.open_if_at_least(node, 0);
    for (const Node node : router_.overflowing) push_to_tested_sinks(node);
    return route(supply, limit, deadline);
  }

  [[nodiscard]] bool is_finished() const { return router_.is_finished(); }

  /// After a flow below its limit: the smallest side of a minimum cut that holds the sources. Every
  /// such side contains it.
  const std::vector<Node>& source_side() { return router_.side(); }

  /// The same around the listed sinks. It takes the place of `source_side`.
  const std::vector<Node>& sink_side() {
    router_.list_sink_side(sinks_);
    return router_.side();
  }

  /// Makes the preflow a flow of the same value with no cycles, which `network().flow` then tells.
  /// Tested sinks keep all that they got, even past the limit. Ask for a side before this.
  void make_flow() {
    change_sink_capacity(1);
    Cap left = value_;
    for (const Node sink : sinks_) left -= fill_sink(sink, left);
    recovery_.run(flow_, [&](Node node) {
      return is_closed(node) || (flow_.sink_test && flow_.sink_test(node));
    });
    reopen(sinks_);
  }

  /// The same for tested sinks, where cycles may stay. Excess is mostly beside the source, and then
  /// this is much cheaper.
  void return_excess() {
    if (router_.overflowing.empty()) return;
    for (const Node source : sources_) {
      for (const Arc<Cap>& arc : network().arcs(source)) {
        const Cap amount = std::min(flow_.balance[arc.head], network().flow(arc));
        if (amount > 0) flow_.push(arc.head, arc.mate, amount);
      }
    }
    const auto has_excess = [&](Node node) {
      return node != open_source_ && flow_.balance[node] > 0;
    };
    if (std::ranges::any_of(router_.overflowing, has_excess)) make_flow();
  }

  /// Takes the flow off, and tells `undone(tail, head, amount, arc)` of each arc that had some.
  template <class Undone = IgnoreFlow>
  void undo(Undone undone = {}) {
    change_sink_capacity(1);
    flow_.clear(undone);
    flow_.sink_test = nullptr;
    reopen(sinks_);
    reopen(sources_);
    if (open_source_ != no_node) flow_.balance[std::exchange(open_source_, no_node)] -= supplied_;
  }

  [[nodiscard]] const ResidualNetwork<Cap>& network() const { return flow_.network; }

  /// For a graph that changes between flows, and for a flow to go on from. Push through its `push`.
  tuned::Preflow<Cap>& preflow() { return flow_; }

 private:
  [[nodiscard]] bool is_closed(Node node) const { return flow_.label[node] == tuned::mark::closed; }

  void reopen(std::vector<Node>& nodes) {
    for (const Node node : nodes) flow_.label[node] = tuned::mark::outside;
    nodes.clear();
  }

  /// The edges into the sinks are their neighbours' sink capacity: -1 gives it, 1 takes it back.
  void change_sink_capacity(int sign) {
    for (const Node sink : sinks_) {
      run_->monitor.tick(1 + network().range(sink).size());
      for (const Arc<Cap>& arc : network().arcs(sink)) {
        flow_.balance[arc.head] += sign * flow_.residual_back(arc);
      }
    }
  }

  /// Starts with all of the supply as excess at one source, which flow may pass like any node.
  Cap supply_at(Node source, Cap amount) {
    open_source_ = source;
    flow_.balance[source] += amount;
    router_.overflowing.assign(1, source);
    return supplied_ = amount;
  }

  /// Starts with all edges out of the sources full. No flow need ever return to them.
  Cap fill_source_edges() {
    for (const Node source : sources_) flow_.label[source] = tuned::mark::closed;
    router_.overflowing.clear();
    Cap supply = 0;
    for (const Node source : sources_) {
      const ArcRange range = network().range(source);
      run_->monitor.tick(1 + range.size());
      for (ArcId id = range.begin; id < range.end; ++id) {
        const auto [head, mate, weight] = network()[id];
        if (is_closed(head) || weight == 0) continue;
        if (flow_.balance[head] == 0) router_.overflowing.push_back(head);
        flow_.push(source, id, weight);
        supply += weight;
      }
    }
    return supply;
  }

  /// Most flows to tested sinks end two edges from their source, and this spares them a search.
  void push_to_tested_sinks(Node node) {
    const ArcRange range = network().range(node);
    ArcId id = range.begin;
    for (; id < range.end && flow_.balance[node] > 0; ++id) {
      const auto [head, mate, residual] = network()[id];
      if (residual == 0 || is_closed(head)) continue;
      flow_.open_if_at_least(head, 0);
      if (flow_.balance[head] < 0) flow_.push(node, id, std::min(flow_.balance[node], residual));
    }
    run_->monitor.tick(id - range.begin);
  }

  Cap route(Cap supply, Cap limit, std::uint64_t deadline) {
    run_->count_flow(network().num_arcs() / 2);
    std::erase_if(router_.overflowing,
                  [&](Node node) { return is_closed(node) || flow_.balance[node] <= 0; });
    value_ = router_.route(flow_, {.supply = supply,
                                   .wanted = std::min(supply, limit),
                                   .live_arcs = network().num_arcs(),
                                   .sinks = {},
                                   .deadline = deadline});
    if (open_source_ == no_node) {
      router_.side().insert(router_.side().end(), sources_.begin(), sources_.end());
    }
    return value_;
  }

  /// Lets up to `most` into a sink, from the sources and from what its neighbours hold for it.
  Cap fill_sink(Node sink, Cap most) {
    Cap total = 0;
    for (const Arc<Cap>& arc : network().arcs(sink)) {
      const Cap inflow = -network().flow(arc);
      const Cap held =
          is_closed(arc.head) ? inflow : std::min(flow_.balance[arc.head], arc.residual);
      const Cap amount = std::clamp<Cap>(held, 0, most - total);
      if (amount != inflow) flow_.push(arc.head, arc.mate, amount - inflow);
      total += amount;
    }
    return total;
  }

  tuned::Preflow<Cap> flow_;
  tuned::Router<Cap> router_;
  tuned::FlowRecovery<Cap> recovery_;
  std::vector<Node> sources_;
  std::vector<Node> sinks_;
  Node open_source_ = no_node;  // a source that started with `supplied_` as its excess
  Cap supplied_ = 0;
  Cap value_ = 0;
  Run* run_;
};

}  // namespace ghcore::detail
