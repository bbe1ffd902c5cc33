#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "ghcore/graph/graph.hpp"
#include "ghcore/methods/simple_graphs.hpp"

namespace ghcore {
namespace methods {

// NOLINTBEGIN(readability-redundant-member-init): see Options
/// Abboud, Krauthgamer and Trabelsi, "Subcubic Algorithms for Gomory-Hu Tree in Unweighted Graphs"
/// (2021). For simple graphs. Its flows run on about n^2.5 edges in all.
struct Subcubic {
  static constexpr std::string_view name = "subcubic";
  static constexpr bool needs_simple_graph = true;

  enum class Constants : std::uint8_t {
    practical,  ///< Small enough that guided querying does the work at sizes that fit a machine.
    paper,      ///< The paper's own, with gamma = 1.
  };

  /// The paper's r: one terminal in about this many is sampled, and smaller parts are not.
  std::optional<std::int64_t> room{};
  /// Cuts up to this value are left to the partial tree.
  std::optional<std::int64_t> k{};
  /// The least conductance of the expanders, in (0, 1].
  std::optional<double> phi{};
  Constants constants = Constants::practical;
  /// Verify the tree, and start again if it is wrong. Without this, it can be wrong. That is proved
  /// to be unlikely for the paper's constants, and only measured for the practical ones.
  bool check = true;
};
// NOLINTEND(readability-redundant-member-init)

}  // namespace methods

namespace detail::subcubic {

/// The random partitions of an expander's relevant vertices.
struct Partitions {
  std::size_t count;
  std::size_t classes;
};

/// The numbers that the algorithm runs with, for one graph on N nodes and M edges.
struct Plan {
  template <Capacity Cap>
  Plan(const methods::Subcubic& method, const Graph<Cap>& graph)
      : by_paper(method.constants == methods::Subcubic::Constants::paper),
        log_nodes(std::log(std::max(graph.num_nodes(), 3))),
        k(static_cast<Node>(partial_tree_depth(graph, method.k, std::sqrt(graph.num_nodes())))) {
    const double density = static_cast<double>(graph.num_edges()) / graph.num_nodes();
    const double root = std::sqrt(std::max(density, 1.0));  // of M / N
    phi = method.phi.value_or(1 / root);
    if (std::isnan(phi) || phi <= 0 || phi > 1) {
      throw std::invalid_argument("phi must be above 0 and at most 1");
    }
    const auto usual = static_cast<std::int64_t>(std::ceil(by_paper ? root : room_factor * root));
    if (method.room.value_or(1) < 1) throw std::invalid_argument("room must be at least 1");
    room = static_cast<std::size_t>(std::min<std::int64_t>(method.room.value_or(usual), max_nodes));
  }

  /// Step 2: how many terminals of a part to draw, with repeats.
  [[nodiscard]] std::size_t draws(std::size_t terminals) const {
    const double share = static_cast<double>(terminals) / static_cast<double>(room);
    return 1 + static_cast<std::size_t>(std::ceil(by_paper ? share * 3 * log_nodes : share));
  }

  /// Whether most edges of a relevant vertex must leave an expander of this size.
  [[nodiscard]] bool is_small(std::int64_t size, std::int64_t level) const {
    return size * (by_paper ? 8 : 2) < level;
  }

  /// Step 3(b)i. `lesser` bounds the relevant vertices on the lesser side of a cut through the
  /// expander, and is at most 2 / phi. With twice as many classes, a partition isolates one of them
  /// with a chance above 0.6.
  [[nodiscard]] Partitions partitions(std::size_t lesser) const {
    const auto whole = [](double amount) {
      return static_cast<std::size_t>(std::min<double>(std::ceil(amount), max_nodes));
    };
    if (by_paper) return {.count = whole(2 * log_nodes), .classes = whole(4 / phi)};
    // A vertex that is alone on its side is isolated in any class.
    if (lesser <= 1) return {.count = lesser, .classes = 1};
    return {.count = whole(log_nodes), .classes = std::max(2 * lesser, fewest_classes)};
  }

  /// Step 3(b)ii: the most of the highest estimates to query in one round.
  [[nodiscard]] std::size_t top(std::size_t lesser) const {
    return std::max(lesser + room, by_paper ? 5 * room : 0);
  }

  /// The practical r over the paper's. More spares flows for the sample, which run on a whole part,
  /// and leaves guided querying a deeper tree, with more cuts to find one by one.
  static constexpr double room_factor = 4;
  /// Fewer classes take fewer flows, but miss a vertex more often, above all on small graphs.
  static constexpr std::size_t fewest_classes = 8;

  bool by_paper;
  double log_nodes;
  Node k;
  double phi;
  std::size_t room;

  // The cases of guided querying. Tests leave one out, to show that it is needed.
  bool query_small = true;
  bool query_isolating = true;
  bool query_top = true;
  /// Tests turn this off, so that small graphs get random partitions too.
  bool query_few_directly = true;
};

}  // namespace detail::subcubic
}  // namespace ghcore
