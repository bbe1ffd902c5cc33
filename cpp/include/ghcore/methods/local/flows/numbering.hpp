#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::local {

inline constexpr std::size_t patch_size = 256;  ///< Its labels and balances fill a few pages.

/// A hub's neighbours may lie anywhere, so no patch grows through it.
template <Capacity Cap>
std::span<const Arc<Cap>> arcs_unless_hub(const Piece<Cap>& piece, Node node) {
  const std::span<const Arc<Cap>> arcs = piece.arcs(node);
  const bool is_hub =
      arcs.size() > patch_size && arcs.size() / patch_size > 1 + (piece.live_arcs() / piece.size());
  return is_hub ? arcs.first(0) : arcs;
}

/// The nodes of a piece in an order that keeps neighbours close, with the pivot first.
///
/// They come in patches, each a breadth-first search from the rim of an earlier one. A single
/// search would give thin rings, of which a flow's region meets a few nodes each.
template <Capacity Cap>
std::vector<Node> nodes_in_patches(const Piece<Cap>& piece, Monitor& monitor) {
  enum class State : std::uint8_t { unseen, on_rim, placed };
  std::vector<State> state(piece.size(), State::unseen);
  std::vector<Node> order;
  std::vector<Node> rim;
  const auto grow_patch = [&](Node seed) {
    if (state[seed] == State::placed || piece.role[seed] == Role::gone) return;
    const std::size_t first = order.size();
    state[seed] = State::placed;
    order.push_back(seed);
    for (std::size_t done = first; done < order.size(); ++done) {
      const auto arcs = arcs_unless_hub(piece, order[done]);
      monitor.tick(1 + arcs.size());
      for (const Arc<Cap>& arc : arcs) {
        const bool fits = order.size() < first + patch_size;
        const State next = fits ? State::placed : State::on_rim;
        if (state[arc.head] >= next) continue;
        state[arc.head] = next;
        (fits ? order : rim).push_back(arc.head);
      }
    }
  };
  grow_patch(piece.pivot);
  std::size_t next_on_rim = 0;
  for (Node node = 0; node < piece.size(); ++node) {
    while (next_on_rim < rim.size()) grow_patch(rim[next_on_rim++]);
    grow_patch(node);
  }
  return order;
}

}  // namespace ghcore::detail::local
