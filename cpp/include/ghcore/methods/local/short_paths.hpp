#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "ghcore/methods/local/preflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::local {

/// Whether every neighbour has room for its edge from the vertex. That proves most leaves, and
/// writes nothing.
template <Capacity Cap>
bool neighbors_have_room(const Preflow<Cap>& flow, Node vertex) {
  return std::ranges::all_of(flow.network.arcs(vertex), [&](const Arc<Cap>& arc) {
    return flow.balance[arc.head] + arc.residual <= 0;
  });
}

/// Fills all edges of a vertex, and passes on what its neighbours have no room for to theirs.
///
/// No arc is used twice, so the pushes are first made on the balances alone. If they settle the
/// vertex, no arc is ever written.
template <Capacity Cap>
class ShortPaths {
 public:
  /// The vertex's balance has been raised by its degree. Returns true, with the pushes undone, if
  /// all of that found room. Otherwise they stay, and `overflowing` gets the nodes with excess.
  bool saturate(Preflow<Cap>& flow, Node vertex, std::vector<Node>& overflowing, Monitor& monitor) {
    pushes_.clear();
    overflowing.clear();
    const ArcRange own = flow.network.range(vertex);
    for (ArcId arc = own.begin; arc < own.end; ++arc) {
      const auto [head, mate, weight] = flow.network[arc];
      if (flow.is_sink(head)) continue;
      plan(flow, {vertex, head, arc, weight});
      if (flow.balance[head] > 0) overflowing.push_back(head);
    }
    std::erase_if(overflowing, [&](Node node) { return pass_on(flow, node, monitor); });

    if (!overflowing.empty()) {
      for (const Push& push : pushes_) flow.network.push(push.arc, push.amount);
      return false;
    }
    for (const Push& push : pushes_) {
      flow.balance[push.head] -= push.amount;
      flow.balance[push.tail] += push.amount;
    }
    return true;
  }

 private:
  struct Push {
    Node tail;
    Node head;
    ArcId arc;
    Cap amount;
  };

  void plan(Preflow<Cap>& flow, const Push& push) {
    flow.balance[push.tail] -= push.amount;
    flow.balance[push.head] += push.amount;
    pushes_.push_back(push);
  }

  /// Returns whether the node's neighbours had room for all its excess.
  bool pass_on(Preflow<Cap>& flow, Node node, Monitor& monitor) {
    const ArcRange range = flow.network.range(node);
    ArcId arc = range.begin;
    for (; arc < range.end && flow.balance[node] > 0; ++arc) {
      const auto [head, mate, weight] = flow.network[arc];
      if (flow.balance[head] >= 0 || flow.is_sink(head)) continue;
      plan(flow, {node, head, arc, std::min({flow.balance[node], -flow.balance[head], weight})});
    }
    monitor.tick(arc - range.begin);
    return flow.balance[node] == 0;
  }

  std::vector<Push> pushes_;
};

}  // namespace ghcore::detail::local
