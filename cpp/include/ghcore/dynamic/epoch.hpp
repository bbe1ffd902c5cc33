#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "ghcore/sparsify/friendly_sets.hpp"
#include "ghcore/sparsify/stars.hpp"

namespace ghcore::detail::dynamic {

/// The graph that flows run on, for some number of updates. For a dense simple graph it is the star
/// transform of sets that were certified with that much slack (Kenneth-Mordoch and Krauthgamer
/// 2025, section 5.3). For any other, it is the graph itself.
class Epoch {
 public:
  /// One without stars, which is over at once.
  Epoch() = default;

  template <Capacity Cap>
  Epoch(const Graph<Cap>& graph, Run& run) {
    const auto edges = static_cast<std::int64_t>(graph.num_edges());
    updates_left_ = edges / 8;  // until a graph that gets no stars is looked at again
    const std::int64_t degree = 2 * edges / (graph.num_nodes() + 1);
    if (degree < fewest_edges || degree * degree < graph.num_nodes() || !is_simple(graph)) return;
    const std::int64_t slack = degree / degree_per_update;
    const auto w = static_cast<std::int64_t>(min_cut_bound(graph, run.monitor)) + slack;
    const Clustering sets = FriendlySets(graph, {w, minimum_cut_share, slack, {}}, run).find(w);
    // Each update may bring two nodes, whose ids come before the proxies'.
    const auto first = static_cast<Node>(graph.num_nodes() + (2 * slack));
    Proxies proxies = useful_proxies(graph, sets, first, run.monitor);
    if (2 * star_transform(graph, proxies, run.monitor).num_edges() > graph.num_edges()) return;
    proxies_ = std::move(proxies);
    first_proxy_ = first;
    updates_left_ = slack;
  }

  [[nodiscard]] bool has_stars() const { return !proxies_.of.empty(); }
  [[nodiscard]] bool is_over(Node num_nodes) const {
    return updates_left_ < 0 || (has_stars() && num_nodes > first_proxy_);
  }

  void count_update(bool stays_simple) {
    updates_left_ = has_stars() && !stays_simple ? -1 : updates_left_ - 1;
  }

  template <Capacity Cap>
  [[nodiscard]] Graph<Cap> working_graph(const Graph<Cap>& graph, Monitor& monitor) const {
    return has_stars() ? star_transform(graph, proxies_, monitor) : graph;
  }

  /// Calls `visit(u, v)` for the one or two edges of the working graph that stand for an edge.
  template <class Visit>
  void for_each_image(Node u, Node v, Visit visit) const {
    if (!proxies_.cover(u, v)) return visit(u, v);
    visit(u, proxies_.of[u]);
    visit(v, proxies_.of[v]);
  }

 private:
  /// For the average node. Below this, no slack is left to certify anything.
  static constexpr std::int64_t fewest_edges = 16;
  /// More slack makes epochs longer, and certifies fewer nodes.
  static constexpr std::int64_t degree_per_update = 8;

  Proxies proxies_;
  std::int64_t updates_left_ = -1;
  Node first_proxy_ = 0;
};

}  // namespace ghcore::detail::dynamic
