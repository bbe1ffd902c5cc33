#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/sparsify/friendly_sets.hpp"
#include "ghcore/support/options.hpp"

// Contractions of simple graphs. Each rests on spectral tests, one of which errs with a probability
// below 10^-9.

namespace ghcore {
namespace sparsify {

// NOLINTBEGIN(readability-redundant-member-init): see ghcore::Options
struct FriendlyOptions {
  /// The share of its edges that each vertex has on its own side of a friendly cut, from 0 to 1.
  double alpha = detail::friendly_share;
  /// The same sets may be contracted after this many insertions and deletions of edges.
  std::int64_t slack = 0;
  std::uint64_t seed = 0;
  Progress progress{};
};
// NOLINTEND(readability-redundant-member-init)

}  // namespace sparsify

namespace detail {

template <Capacity Cap>
Contraction<Cap> contract_keeping(const Graph<Cap>& graph, KeptCuts kept, Run run) {
  require_simple(graph, "this sparsifier", "nagamochi_ibaraki");
  if (kept.w < 0 || kept.slack < 0) throw std::invalid_argument("w or the slack is negative");
  // Past these, nothing changes; and their sum can't overflow.
  const std::int64_t w = std::min<std::int64_t>(kept.w, max_edges);
  kept.slack = std::min<std::int64_t>(kept.slack, max_edges);
  return contract(graph, FriendlySets(graph, std::move(kept), run).find(w), run.monitor);
}

}  // namespace detail

namespace sparsify {

/// Keeps every friendly cut of at most w edges (Abboud, Krauthgamer and Trabelsi 2022, section 2).
template <Capacity Cap>
Contraction<Cap> friendly(const Graph<Cap>& graph, std::int64_t w,
                          const FriendlyOptions& options = {}) {
  if (std::isnan(options.alpha) || options.alpha < 0 || options.alpha > 1) {
    throw std::invalid_argument("alpha must be from 0 to 1");
  }
  return detail::contract_keeping(graph, {w, options.alpha, options.slack, {}},
                                  detail::Run(options.seed, detail::Monitor(options.progress)));
}

/// Keeps every minimum cut of at most w edges between two terminals (the same paper, section 6).
template <Capacity Cap>
Contraction<Cap> terminal(const Graph<Cap>& graph, const std::vector<Node>& terminals,
                          std::int64_t w, const Options& options = {}) {
  detail::KeptCuts kept{w, detail::minimum_cut_share, 0,
                        std::vector<bool>(graph.num_nodes(), false)};
  for (const Node node : terminals) {
    detail::check_node(node, graph.num_nodes());
    kept.is_terminal[node] = true;
  }
  return detail::contract_keeping(graph, std::move(kept),
                                  detail::Run(options.seed, detail::Monitor(options.progress)));
}

}  // namespace sparsify
}  // namespace ghcore
