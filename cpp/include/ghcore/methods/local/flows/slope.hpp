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

  /// Before the schedule hands out its next vertex.
  void look_ahead(const Piece<Cap>& piece, std::span<const Node> ahead) {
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
    if (std::ranges::any_of(piece.arcs(vertex), leads_down)) turns_left_ = soon;
  }

 private:
  /// In turns. Light edges shuffle the order of the degrees a little.
  static constexpr std::size_t soon = 16;
  /// A step down takes at most this share of the degree, and its edge holds more than the next
  /// share. Looser bounds also find neighbours that are close in the order by chance.
  static constexpr Cap degree_per_step = 256;
  static constexpr Cap edges_per_degree = 5;

  std::size_t turns_left_ = 0;
};

}  // namespace ghcore::detail::local
