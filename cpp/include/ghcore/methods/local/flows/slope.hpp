#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/methods/local/tuning.hpp"

namespace ghcore::detail::local {

/// Tells when the order of degrees runs down a *slope*: a chain of heavy edges whose weights fall
/// steadily, so that each vertex has its turn soon after its neighbour.
///
/// As on a rim, each flow passes through the next vertices, and is worth keeping for them. Unlike
/// those of a rim, they need no walk of their own, only to be taken one at a time.
template <Capacity Cap>
class Slope {
 public:
  [[nodiscard]] bool is_followed() const { return turns_left_ > 0; }

  /// Before the schedule hands out its next vertex. In a mesh with a grain, the flows that are kept
  /// on one fibre are in the way of those on the next. So there, most turns must lead down.
  void look_ahead(const Piece<Cap>& piece, std::span<const Node> ahead, bool has_grain) {
    turns_left_ -= is_followed() ? 1 : 0;
    if (ahead.empty()) return;
    const Node vertex = ahead.front();
    const Cap degree = piece.degree[vertex];
    const Cap lowest = std::max(soon < ahead.size() ? piece.degree[ahead[soon]] : 0,
                                degree - (degree / degree_per_step));
    const auto leads_down = [&](const Arc<Cap>& arc) {
      const Cap next = piece.degree[arc.head];
      return piece.role[arc.head] < Role::taken && lowest <= next && next < degree &&
             piece.flow.network.weight(arc) > degree / edges_per_degree;
    };
    const bool is_down = std::ranges::any_of(piece.arcs(vertex), leads_down);
    lead_ = is_down ? std::min(lead_ + 1, soon) : std::max<std::size_t>(lead_, 1) - 1;
    if (is_down && (!has_grain || lead_ >= soon / 4)) turns_left_ = soon;
  }

 private:
  /// In turns. Light edges shuffle the order of the degrees a little.
  static constexpr std::size_t soon = 16;
  /// A step down takes at most this share of the degree, and its edge holds more than the next
  /// share. Looser bounds also find neighbours that are close in the order by chance.
  static constexpr Cap degree_per_step = 256;
  static constexpr Cap edges_per_degree = 5;

  std::size_t turns_left_ = 0;
  std::size_t lead_ = 0;  // of the recent turns that led down, over those that did not
};

}  // namespace ghcore::detail::local
