#pragma once

#include <cstdint>

#include "ghcore/support/types.hpp"

namespace ghcore::detail::planar {

/// What the searches of a piece have cost, through light edges and through the others. In a wheel,
/// a search through a light spoke reads the whole graph, and one through the rim reads a few arcs.
class SearchCosts {
 public:
  /// An edge is *light* below this share of the bound on its cut. With a smaller share, more costly
  /// edges pass for heavy, and with a larger one, more paths bend around harmless edges.
  template <Capacity Cap>
  static Cap light_below(Cap bound) {
    return bound / 256;
  }

  void add(bool is_light, std::uint64_t steps) {
    Total& total = is_light ? light_ : heavy_;
    ++total.searches;
    total.steps += steps;
  }

  /// The ratio of the two means, rounded down.
  [[nodiscard]] std::uint64_t light_over_heavy() const { return light_.mean() / heavy_.mean(); }

 private:
  struct Total {
    std::uint64_t searches = 0;
    std::uint64_t steps = 0;

    [[nodiscard]] std::uint64_t mean() const { return 1 + (steps / (1 + searches)); }
  };

  Total light_;
  Total heavy_;
};

}  // namespace ghcore::detail::planar
