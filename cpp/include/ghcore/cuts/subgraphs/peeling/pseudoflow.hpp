#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "ghcore/cuts/subgraphs/peeling/lineup.hpp"
#include "ghcore/flow/residual_network.hpp"
#include "ghcore/support/ranges.hpp"

namespace ghcore::detail::subgraphs {

template <Capacity Cap>
struct ArcFlow {
  Cap amount;
  ArcId arc;
};

/// A flow from one node to all earlier ones, of which removals may have taken parts.
///
/// A broken path leaves an excess before the gap and a deficit after it. The flow's value is what
/// leaves the source, less all excess, and no cut between the source and the earlier nodes is
/// lighter. Any path from the source or an excess, to an earlier node or a deficit, adds to the
/// value. So a short detour mends a long flow.
template <Capacity Cap>
class Pseudoflow {
 public:
  Pseudoflow(ResidualNetwork<Cap>& network, const Lineup& lineup)
      : network_(&network), lineup_(&lineup), balance_(network.num_nodes(), 0) {}

  /// Puts on the network those of the arcs whose ends are both left.
  void load(Node source, std::span<const ArcFlow<Cap>> arcs) {
    source_ = source;
    unbalanced_.assign(1, source);
    for (const auto [amount, arc] : arcs) {
      const Node head = (*network_)[arc].head;
      const Node tail = (*network_)[(*network_)[arc].mate].head;
      if (!lineup_->contains(tail) || !lineup_->contains(head)) continue;
      network_->push(arc, amount);
      add_balance(tail, -amount);
      add_balance(head, amount);
    }
    std::erase_if(unbalanced_, [&](Node node) { return node != source && balance_[node] == 0; });
    std::ranges::sort(unbalanced_);
    erase_repeats(unbalanced_);
    value_ = -balance_[source];
    for (const Node node : unbalanced_) value_ -= node == source ? 0 : supply(node);
  }

  /// Takes the flow off the network.
  std::vector<ArcFlow<Cap>> unload() {
    for (const Node node : unbalanced_) balance_[node] = 0;
    std::vector<ArcFlow<Cap>> arcs;
    arcs.reserve(network_->used().size());
    network_->clear_flow([&](Node /*tail*/, Node /*head*/, Cap amount, ArcId arc) {
      if (amount > 0) arcs.push_back({amount, arc});
      if (amount < 0) arcs.push_back({-amount, (*network_)[arc].mate});
    });
    return arcs;
  }

  [[nodiscard]] Cap value() const { return value_; }
  [[nodiscard]] const ResidualNetwork<Cap>& network() const { return *network_; }

  /// Every node with a supply is among these.
  [[nodiscard]] std::span<const Node> unbalanced() const { return unbalanced_; }

  [[nodiscard]] Cap supply(Node node) const {
    return node == source_ ? unlimited<Cap> : std::max<Cap>(0, balance_[node]);
  }

  [[nodiscard]] Cap demand(Node node) const {
    if (lineup_->precedes(node, source_)) return unlimited<Cap>;
    return node == source_ ? 0 : std::max<Cap>(0, -balance_[node]);
  }

  /// The residual of an arc, or 0 if its head is removed.
  [[nodiscard]] Cap room(const Arc<Cap>& arc) const {
    return lineup_->contains(arc.head) ? arc.residual : 0;
  }

  /// Sends as much as fits along a path from a supply to a demand.
  void augment(Node start, std::span<const ArcId> path) {
    const Node end = (*network_)[path.back()].head;
    Cap amount = std::min(supply(start), demand(end));
    for (const ArcId arc : path) amount = std::min(amount, (*network_)[arc].residual);
    for (const ArcId arc : path) network_->push(arc, amount);
    add_balance(start, -amount);
    add_balance(end, amount);
    value_ += amount;
  }

 private:
  /// Earlier nodes take and give any amount, so they keep no balance.
  void add_balance(Node node, Cap amount) {
    if (lineup_->precedes(node, source_)) return;
    if (balance_[node] == 0 && node != source_) unbalanced_.push_back(node);
    balance_[node] += amount;
  }

  ResidualNetwork<Cap>* network_;
  const Lineup* lineup_;
  std::vector<Cap> balance_;  // what enters a node, less what leaves it
  std::vector<Node> unbalanced_;
  Node source_ = no_node;
  Cap value_ = 0;
};

}  // namespace ghcore::detail::subgraphs
