#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::tuned {

/// Within a round's region, a lower bound on a node's distance to sink capacity. Otherwise a
/// `mark`.
using Label = std::uint32_t;

namespace mark {
inline constexpr Label outside = std::numeric_limits<Label>::max();
inline constexpr Label closed = outside - 1;  ///< A sink, or the source: no flow enters it.
inline constexpr Label sink_side = outside - 2;
inline constexpr Label unscanned = outside - 3;
inline constexpr Label unreached = outside - 4;
}  // namespace mark

/// A residual network in which flow may pile up at nodes, and ends at sinks.
///
/// Flow never enters a *sink* by an arc. Each neighbour holds the weight of its edges to sinks as
/// *sink capacity*, so most flows end a step early, and never read a sink's long list of arcs. A
/// node's `balance` is its excess if positive, and minus its sink capacity if negative.
///
/// A *weak sink* is a settled node that is too weak to be a sink for every flow. A flow may open
/// it, which lends it sink capacity for all that its edges can bring, and may close it again.
template <Capacity Cap>
class Preflow {
 public:
  explicit Preflow(ResidualNetwork<Cap> arcs) : network(std::move(arcs)) {}

  void start() {
    balance.assign(network.num_nodes(), 0);
    if (network.num_arcs() > dense_arcs_per_node * balance.size()) {
      beacon_.assign(network.num_nodes(), std::numeric_limits<ArcId>::max());
    }
    label.assign(network.num_nodes(), mark::outside);
    unopened_cut_.assign(network.num_nodes(), not_weak);
  }

  /// Adds nodes with no edges.
  void grow(Node num_nodes) {
    if (num_nodes <= network.num_nodes()) return;
    network.grow(num_nodes);
    balance.resize(num_nodes, 0);
    label.resize(num_nodes, mark::outside);
    unopened_cut_.resize(num_nodes, not_weak);
    if (!beacon_.empty()) beacon_.resize(num_nodes, std::numeric_limits<ArcId>::max());
  }

  /// Makes the node a new one, with no arcs.
  void renew(Node node) {
    network.renew(node);
    balance[node] = 0;
    label[node] = mark::outside;
    unopened_cut_[node] = not_weak;
  }

  [[nodiscard]] bool is_sink(Node node) const { return balance[node] <= bottomless; }

  /// Between flows: whether an earlier one was kept. That runs from sinks to sinks, so it changes
  /// no cut, and the next flow can start from it.
  [[nodiscard]] bool has_flow() const { return !network.used().empty(); }

  [[nodiscard]] Cap residual_back(const Arc<Cap>& arc) const { return network[arc.mate].residual; }

  /// `give_sink_capacity` must follow before the next flow.
  void make_sink(Node node) {
    if (has_flow()) take_flow_off(node);
    balance[node] = bottomless - max_total_weight<Cap>;  // it stays a sink when an edge fills it
    label[node] = mark::closed;
    unopened_cut_[node] = not_weak;
  }

  /// Gives a new sink's neighbours their sink capacity, if their ids are in [first, end).
  void give_sink_capacity(Node sink, Node first, Node end) {
    for (const Arc<Cap>& arc : network.arcs(sink)) {
      if (arc.head >= first && arc.head < end) balance[arc.head] -= arc.residual;
    }
  }

  void make_weak_sink(Node node, Cap cut) {
    unopened_cut_[node] = cut;
    if (beacon_.empty()) return;
    for (const Arc<Cap>& arc : network.arcs(node)) {
      const Arc<Cap>* const old = arc_to_weak_sink(arc.head);
      if (old == nullptr || unopened_cut_[old->head] < cut) beacon_[arc.head] = arc.mate;
    }
  }

  /// In a dense graph, an arc that is likely to lead to the node's strongest weak sink, or null.
  [[nodiscard]] const Arc<Cap>* arc_to_weak_sink(Node node) const {
    if (beacon_.empty()) return nullptr;
    const ArcRange range = network.range(node);
    return beacon_[node] - range.begin < range.size() ? &network[beacon_[node]] : nullptr;
  }

  void push(Node tail, ArcId arc, Cap amount) {
    network.push(arc, amount);
    balance[tail] -= amount;
    balance[network[arc].head] += amount;
  }

  /// Opens the node if it is a weak sink whose cut is at least `bar`, and that the flow hasn't met.
  /// While there is a `sink_test`, that alone says which nodes are opened.
  void open_if_at_least(Node node, Cap bar) {
    if (sink_test) [[unlikely]] {
      if (balance[node] > -max_total_weight<Cap> - 1 && sink_test(node)) {
        balance[node] -= unbounded_capacity;
        found_by_test_.push_back(node);
      }
      return;
    }
    const Cap cut = unopened_cut_[node];
    if (cut < bar) return;
    opened_.push_back({node, cut});
    unopened_cut_[node] = not_weak;
    balance[node] -= cut;
  }

  /// The cut of the weakest open sink that holds some flow.
  [[nodiscard]] Cap weakest_in_use() const {
    Cap weakest = unlimited<Cap>;
    for (const auto& [node, cut] : opened_) {
      if (balance[node] + cut > 0) weakest = std::min(weakest, cut);
    }
    return weakest;
  }

  /// Closes the weak sinks below `bar`. What they held is excess again: `overflowing` gets them.
  void close_below(Cap bar, std::vector<Node>& overflowing) {
    std::erase_if(opened_, [&](const WeakSink& sink) {
      if (sink.cut >= bar) return false;
      const bool had_excess = balance[sink.node] > 0;
      close(sink);
      if (!had_excess && balance[sink.node] > 0) overflowing.push_back(sink.node);
      return true;
    });
  }

  template <class Visit>
  void for_each_open(Visit visit) const {
    for (const WeakSink& sink : opened_) visit(sink.node);
  }

  /// Visits the nodes that `sink_test` opened and that hold some flow.
  template <class Visit>
  void for_each_tested_in_use(Visit visit) const {
    for (const Node node : found_by_test_) {
      if (balance[node] > -unbounded_capacity) visit(node);
    }
  }

  /// Starts a flow with all edges of the source full. No flow ever returns to it, so its arcs are
  /// never read, and need not be written.
  void fill_from(Node source) {
    label[source] = mark::closed;
    for (const Arc<Cap>& arc : network.arcs(source)) balance[arc.head] += arc.residual;
  }

  void undo_fill_from(Node source) {
    label[source] = mark::outside;
    for (const Arc<Cap>& arc : network.arcs(source)) balance[arc.head] -= arc.residual;
  }

  /// Takes off all that was pushed, as `ResidualNetwork::clear_flow` does, and closes the sinks
  /// that the flow opened.
  template <class Undone>
  [[gnu::flatten]] void clear(Undone undone) {
    network.clear_flow([&](Node tail, Node head, Cap amount, ArcId arc) {
      balance[tail] += amount;
      balance[head] -= amount;
      undone(tail, head, amount, arc);
    });
    for (const WeakSink& sink : opened_) close(sink);
    opened_.clear();
    for (const Node node : found_by_test_) balance[node] += unbounded_capacity;
    found_by_test_.clear();
  }

  ResidualNetwork<Cap> network;
  Buffer<Cap> balance;
  Buffer<Label> label;
  /// For sinks that are too many to list. It is asked about the nodes that a search meets.
  std::function<bool(Node)> sink_test;

 private:
  /// Below any other balance, since no degree passes `max_total_weight`.
  static constexpr Cap bottomless = -(unlimited<Cap> / 2);
  /// Twice any flow, so that a balance tells whether a node has it.
  static constexpr Cap unbounded_capacity = 2 * (max_total_weight<Cap> + 1);
  static constexpr Cap not_weak = -1;
  static constexpr std::size_t dense_arcs_per_node = 32;

  struct WeakSink {
    Node node;
    Cap cut;
  };

  /// The arcs of a sink carry no flow: its neighbours' balances stand for that.
  void take_flow_off(Node node) {
    const ArcRange range = network.range(node);
    for (ArcId id = range.begin; id < range.end; ++id) {
      if (const Cap amount = network.flow(network[id]); amount != 0) push(node, id, -amount);
    }
  }

  void close(const WeakSink& sink) {
    balance[sink.node] += sink.cut;
    unopened_cut_[sink.node] = sink.cut;
  }

  Buffer<Cap> unopened_cut_;
  Buffer<ArcId> beacon_;  // contraction may have moved the arc, or given its id to another
  std::vector<WeakSink> opened_;
  std::vector<Node> found_by_test_;
};

}  // namespace ghcore::detail::tuned
