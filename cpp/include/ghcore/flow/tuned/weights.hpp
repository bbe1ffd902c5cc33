#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <type_traits>
#include <utility>

#include "ghcore/flow/arc_sort.hpp"
#include "ghcore/flow/tuned/budgets.hpp"
#include "ghcore/graph/graph.hpp"

namespace ghcore::detail::tuned {

/// No weighted degree is higher.
template <Capacity Weight>
Weight degree_bound(const EdgeList<Weight>& edges, const Buffer<ArcRange>& ranges) {
  const auto most_arcs = static_cast<Weight>(std::ranges::max(ranges, {}, &ArcRange::size).size());
  if (edges.weights.empty() || most_arcs == 0) return most_arcs;
  const Weight total = std::accumulate(edges.weights.begin(), edges.weights.end(), Weight{0});
  const Weight heaviest = std::ranges::max(edges.weights);
  return heaviest > total / most_arcs ? total : heaviest * most_arcs;
}

/// Whether many powers of two each hold a hundredth of the weights, judged by a sample.
template <Capacity Weight>
bool wants_scaling(const EdgeList<Weight>& edges, const Budgets& budgets) {
  constexpr std::size_t sample_size = 2000;
  std::array<std::size_t, 8 * sizeof(Weight)> count{};
  const std::size_t stride = 1 + (edges.weights.size() / sample_size);
  for (std::size_t edge = 0; edge < edges.weights.size(); edge += stride) {
    if (edges.weights[edge] > 0) ++count[std::ilogb(static_cast<double>(edges.weights[edge]))];
  }
  const std::size_t hundredth = edges.weights.size() / stride / 100;
  const std::size_t octaves =
      std::ranges::count_if(count, [&](std::size_t found) { return found > hundredth; });
  return octaves >= budgets.octaves_for_scaling;
}

/// Calls `visit(Cap{})` with the narrowest type that holds eight times `highest`, since arcs are
/// most of the memory that a flow reads.
template <Capacity Weight, class Visit>
auto with_narrowest(Weight highest, Visit visit) {
  if constexpr (sizeof(Weight) > 4) {
    if (highest <= max_total_weight<std::int32_t>) return visit(std::int32_t{});
  }
  if constexpr (sizeof(Weight) > 8) {
    if (highest <= max_total_weight<std::int64_t>) return visit(std::int64_t{});
  }
  return visit(Weight{});
}

/// Calls `visit(lists, with_scaling)` with the graph's arcs, in the narrowest type that holds eight
/// times `highest`. Without that, it takes a bound on the degrees.
template <Capacity Weight, class Visit>
auto with_arcs(const Graph<Weight>& graph, Monitor& monitor, Visit visit,
               std::optional<std::type_identity_t<Weight>> highest = {}) {
  const EdgeList<Weight>& edges = edge_list(graph);
  Alone crew{&monitor};
  ArcSort sort(edges, crew);
  return with_narrowest(
      highest ? *highest : degree_bound(edges, sort.ranges()), [&]<Capacity Cap>(Cap /*type*/) {
        return visit(std::move(sort).template lists<Cap>(), wants_scaling(edges, {}));
      });
}

}  // namespace ghcore::detail::tuned
