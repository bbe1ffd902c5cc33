#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/oracles/approximate/cut_table.hpp"

namespace ghcore::detail::approximate {

inline constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

/// What the recursion keeps. A *placement* says where one expansion put one node. The first
/// expansion is of all nodes, so a node's first placement is the one at its place.
template <Capacity Cap>
struct StoredCuts {
  explicit StoredCuts(Node num_nodes) : place(num_nodes), cuts(num_nodes) {}

  /// The lighter of the cuts that s and t kept when they went into different groups.
  [[nodiscard]] Cut<Cap> min_cut(Node s, Node t) const {
    check_pair(s, t, count_of(place));
    std::size_t of_s = place[s];
    std::size_t of_t = place[t];
    while (kept[of_s] == kept[of_t] || (is_large[of_s] != 0 && is_large[of_t] != 0)) {
      of_s = next[of_s];
      of_t = next[of_t];
      require_sound(of_s != none && of_t != none);
    }
    std::vector<std::size_t> parting;
    for (const std::size_t cut : {kept[of_s], kept[of_t]}) {
      if (cut != none && cuts.side(cut, place[s]) != cuts.side(cut, place[t])) {
        parting.push_back(cut);
      }
    }
    require_sound(!parting.empty());
    const std::size_t best =
        std::ranges::min(parting, {}, [&](std::size_t cut) { return cuts.value(cut); });
    const bool side_of_s = cuts.side(best, place[s]);
    Cut<Cap> found{cuts.value(best), {}};
    for (Node node = 0; node < count_of(place); ++node) {
      if (cuts.side(best, place[node]) == side_of_s) found.side.push_back(node);
    }
    return found;
  }

  /// For arrays from a file: throws std::invalid_argument unless every query stays inside them.
  void check() const {
    require_sound(is_large.size() == kept.size() && next.size() == kept.size() &&
                  (place.size() < 2 || place.size() <= kept.size()));
    for (const Place own : place) require_sound(own < place.size());
    for (std::size_t i = 0; i < kept.size(); ++i) {
      require_sound(kept[i] == none || kept[i] < cuts.size());
      require_sound(next[i] == none || (i < next[i] && next[i] < kept.size()));
    }
  }

  std::vector<Place> place;  ///< For each node.
  CutTable<Cap> cuts;

  // For each placement:
  std::vector<std::size_t> kept;       ///< The node's cut, or `none` for the pivot.
  std::vector<std::uint8_t> is_large;  ///< Those that keep no small cut stay together.
  std::vector<std::size_t> next;       ///< The same node's, one level deeper, or `none`.
};

}  // namespace ghcore::detail::approximate
