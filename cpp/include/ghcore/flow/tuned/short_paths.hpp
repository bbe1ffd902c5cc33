#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

/// What it took to find a vertex's cut.
enum class Proof : std::uint8_t { neighbors, short_paths, search };

/// Plans the start of a flow: fills all edges of a vertex, and passes on what its neighbours have
/// no sink capacity for to theirs. That proves most leaves.
///
/// No arc is used twice, and the sink capacity that the plan takes is noted apart. So it only reads
/// the network, and many threads can plan on one at once.
template <Capacity Cap>
class ShortPaths {
 public:
  /// Gives up, with `Proof::search`, at the first neighbour that is left with excess.
  [[gnu::noinline, gnu::flatten]] Proof prove_leaf(const Preflow<Cap>& flow, Node vertex,
                                                   Monitor& monitor) {
    hops_.clear();
    if (neighbors_absorb_all(flow, vertex)) return Proof::neighbors;
    fill_edges(flow, vertex);
    for (passed_ = 0; passed_ < spills_.size();) {
      if (!pass_on(flow, next_spill(flow), monitor)) return Proof::search;
    }
    return Proof::short_paths;
  }

  /// After a failed proof, starts the vertex's flow as planned. `overflowing` gets the nodes with
  /// excess.
  [[gnu::flatten]] void push(Preflow<Cap>& flow, Node vertex, std::vector<Node>& overflowing,
                             Monitor& monitor) {
    while (passed_ < spills_.size()) pass_on(flow, next_spill(flow), monitor);
    flow.fill_from(vertex);
    for (std::size_t i = 0; i < hops_.size(); ++i) {
      if (i + (2 * lookahead) < hops_.size()) {
        flow.network.prefetch_arcs(hops_[i + (2 * lookahead)].arc, hops_[i + lookahead].arc);
      }
      flow.push(hops_[i].tail, hops_[i].arc, hops_[i].amount);
    }
    overflowing.clear();
    for (const Spill& spill : spills_) {
      if (spill.excess > 0) overflowing.push_back(spill.node);
    }
  }

  /// After a proof: calls `visit(arc, amount)` for the flow that goes on from the neighbours.
  template <class Visit>
  void for_each_hop(Visit visit) const {
    for (const Hop& hop : hops_) visit(hop.arc, hop.amount);
  }

 private:
  struct Spill {
    Node node;
    Cap excess;
  };
  struct Hop {
    Node tail;
    ArcId arc;
    Cap amount;
  };
  /// The sink capacity that one plan has left at a node. Any other node with this slot counts as
  /// full.
  struct Slot {
    std::uint32_t plan = 0;
    Node node = no_node;
    Cap capacity = 0;
  };

  /// More slots lose less sink capacity to collisions, and take more of the cache.
  static constexpr std::size_t slots_per_arc = 8;
  static constexpr std::size_t fewest_slots = 512;
  static constexpr std::size_t lookahead = 4;

  static bool neighbors_absorb_all(const Preflow<Cap>& flow, Node vertex) {
    return std::ranges::all_of(flow.network.arcs(vertex), [&](const Arc<Cap>& arc) {
      return flow.balance[arc.head] + arc.residual <= 0;
    });
  }

  Slot& slot_of(Node node) {
    return slots_[(static_cast<std::uint32_t>(node) * 0x9e3779b1U) >> shift_];
  }

  void fill_edges(const Preflow<Cap>& flow, Node vertex) {
    const std::size_t wanted = slots_per_arc * flow.network.range(vertex).size();
    const std::size_t slots =
        std::bit_ceil(std::clamp<std::size_t>(wanted, fewest_slots, 1U << 18U));
    if (slots_.size() < slots) slots_.resize(slots);
    shift_ = 32 - std::countr_zero(slots);
    if (++plan_ == 0) std::ranges::fill(slots_, Slot{plan_++});
    spills_.clear();
    slot_of(vertex) = {plan_, vertex, 0};
    for (const Arc<Cap>& arc : flow.network.arcs(vertex)) {
      if (flow.is_sink(arc.head)) continue;
      const Cap left = -flow.balance[arc.head] - arc.residual;
      slot_of(arc.head) = {plan_, arc.head, left};
      if (left >= 0) continue;
      flow.network.prefetch_range(arc.head);
      spills_.push_back({arc.head, -left});
    }
  }

  Spill& next_spill(const Preflow<Cap>& flow) {
    if (passed_ + lookahead < spills_.size()) {
      prefetch(flow.network.arcs(spills_[passed_ + lookahead].node).data());
    }
    return spills_[passed_++];
  }

  /// Returns whether the node's neighbours had sink capacity for all its excess.
  bool pass_on(const Preflow<Cap>& flow, Spill& spill, Monitor& monitor) {
    const ArcRange range = flow.network.range(spill.node);
    ArcId id = range.begin;
    while (id < range.end) {
      const Arc<Cap>& arc = flow.network[id++];
      if (flow.balance[arc.head] >= 0 || flow.is_sink(arc.head)) continue;
      Slot& slot = slot_of(arc.head);
      if (slot.plan != plan_) slot = {plan_, arc.head, -flow.balance[arc.head]};
      if (slot.node != arc.head || slot.capacity <= 0) continue;
      const Cap amount = std::min({spill.excess, slot.capacity, arc.residual});
      hops_.push_back({spill.node, id - 1, amount});
      slot.capacity -= amount;
      spill.excess -= amount;
      if (spill.excess == 0) break;
    }
    monitor.tick(id - range.begin);
    return spill.excess == 0;
  }

  std::vector<Slot> slots_;
  std::vector<Spill> spills_;
  std::vector<Hop> hops_;
  std::size_t passed_ = 0;
  std::uint32_t plan_ = 0;
  int shift_ = 0;
};

}  // namespace ghcore::detail::tuned
