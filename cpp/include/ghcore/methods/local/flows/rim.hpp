#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/methods/local/tuning.hpp"

namespace ghcore::detail::local {

/// A walk along a *rim*: vertices of one degree, each with a third of it on the edge to the next.
///
/// Their flows have no choice but to follow the rim, however long it is. So each is kept for the
/// next vertex, which it passes through, and which has next to nothing left to send.
template <Capacity Cap>
class Rim {
 public:
  /// Queues the vertex's neighbours on its rim. Returns whether any vertex is queued.
  bool extend(const Piece<Cap>& piece, Node vertex) {
    const Cap degree = piece.degree[vertex];
    for (const Arc<Cap>& arc : piece.arcs(vertex)) {
      if (piece.role[arc.head] >= Role::taken || piece.degree[arc.head] != degree) continue;
      if (piece.flow.network.weight(arc) > degree / edges_per_degree) ahead_.push_back(arc.head);
    }
    return !ahead_.empty();
  }

  /// Takes the next vertex, or returns `no_node` at the end of the walk.
  Node take(Piece<Cap>& piece) {
    while (!ahead_.empty()) {
      const Node vertex = ahead_.back();
      ahead_.pop_back();
      if (piece.role[vertex] >= Role::taken) continue;
      piece.role[vertex] = Role::taken;
      return vertex;
    }
    return no_node;
  }

  /// A walk may spend what its first flow did, beyond the usual work, and then it ends.
  void start(std::uint64_t work) { credit_ = work; }

  void spend(std::uint64_t work) {
    if (work > credit_) ahead_.clear();
    credit_ -= std::min(work, credit_);
  }

 private:
  /// A lighter edge leaves a flow other ways, and keeping it gains nothing.
  static constexpr Cap edges_per_degree = 3;

  std::vector<Node> ahead_;
  std::uint64_t credit_ = 0;
};

}  // namespace ghcore::detail::local
