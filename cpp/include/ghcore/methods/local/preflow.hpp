#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::local {

/// Within a round's region, a lower bound on a node's distance to room. Otherwise a `mark`.
using Label = std::uint32_t;

namespace mark {
inline constexpr Label sink = std::numeric_limits<Label>::max();
inline constexpr Label sink_side = sink - 1;
inline constexpr Label outside = sink - 2;
inline constexpr Label unscanned = sink - 3;
inline constexpr Label unreached = sink - 4;
}  // namespace mark

/// A residual network in which flow may pile up at nodes, and ends at sinks.
///
/// Flow never enters a *sink* by an arc. Each neighbour holds the weight of its edges to sinks as
/// *room*, so most flows end a step early, and never read a sink's long list of arcs. A node's
/// `balance` is its excess if positive, and minus its room if negative.
///
/// A *weak sink* is a settled node that is too weak to be a sink for every flow. A flow may open
/// it, which lends it room for all that its edges can bring, and may close it again.
template <Capacity Cap>
class Preflow {
 public:
  explicit Preflow(ResidualNetwork<Cap> arcs) : network(std::move(arcs)) {
    balance.assign(network.num_nodes(), 0);
    label.assign(network.num_nodes(), mark::outside);
    unopened_strength_.assign(network.num_nodes(), not_weak);
  }

  Node add_node() {
    balance.push_back(0);
    label.push_back(mark::outside);
    unopened_strength_.push_back(not_weak);
    return network.add_node();
  }

  [[nodiscard]] bool is_sink(Node node) const { return balance[node] <= bottomless; }

  [[nodiscard]] Cap residual_back(const Arc<Cap>& arc) const { return network[arc.mate].residual; }

  void prefetch_node(Node node) const {
    network.prefetch_range(node);
    prefetch(&balance[node]);
    prefetch(&label[node]);
    prefetch(&unopened_strength_[node]);
  }

  void make_sink(Node node) {
    balance[node] = bottomless;
    label[node] = mark::sink;
    unopened_strength_[node] = not_weak;
    for (const Arc<Cap>& arc : network.arcs(node)) balance[arc.head] -= arc.residual;
  }

  void make_weak_sink(Node node, Cap strength) { unopened_strength_[node] = strength; }

  void push(Node tail, ArcId arc, Cap amount) {
    network.push(arc, amount);
    balance[tail] -= amount;
    balance[network[arc].head] += amount;
  }

  /// Opens the node if it is a weak sink of at least this strength that the flow hasn't met.
  void open_if_at_least(Node node, Cap bar) {
    const Cap strength = unopened_strength_[node];
    if (strength < bar) return;
    opened_.push_back({node, strength});
    unopened_strength_[node] = not_weak;
    balance[node] -= strength;
  }

  /// The strength of the weakest open sink that holds some flow.
  [[nodiscard]] Cap weakest_in_use() const {
    Cap weakest = unlimited<Cap>;
    for (const auto& [node, strength] : opened_) {
      if (balance[node] + strength > 0) weakest = std::min(weakest, strength);
    }
    return weakest;
  }

  /// Closes the weak sinks below `bar`. What they held is excess again: `overflowing` gets them.
  void close_below(Cap bar, std::vector<Node>& overflowing) {
    std::erase_if(opened_, [&](const WeakSink& sink) {
      if (sink.strength >= bar) return false;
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

  /// Takes all flow off, back to where it started, and closes the weak sinks.
  void clear() {
    network.clear_flow([&](Node tail, Node head, Cap amount) {
      balance[tail] += amount;
      balance[head] -= amount;
    });
    for (const WeakSink& sink : opened_) close(sink);
    opened_.clear();
  }

  ResidualNetwork<Cap> network;
  Buffer<Cap> balance;
  Buffer<Label> label;

 private:
  /// Below any other balance, since no degree passes `max_total_weight`.
  static constexpr Cap bottomless = -(unlimited<Cap> / 2);
  static constexpr Cap not_weak = -1;

  struct WeakSink {
    Node node;
    Cap strength;
  };

  void close(const WeakSink& sink) {
    balance[sink.node] += sink.strength;
    unopened_strength_[sink.node] = sink.strength;
  }

  Buffer<Cap> unopened_strength_;
  std::vector<WeakSink> opened_;
};

}  // namespace ghcore::detail::local
