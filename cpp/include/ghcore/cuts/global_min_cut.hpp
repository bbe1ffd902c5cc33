#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/cuts/global/capped_flows.hpp"
#include "ghcore/cuts/global/nagamochi_ibaraki.hpp"
#include "ghcore/cuts/global/padberg_rinaldi.hpp"
#include "ghcore/cuts/global/round.hpp"
#include "ghcore/graph/adjacency.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore {
namespace detail::global {

/// A round that leaves more of the nodes than this has stalled. Flows end the search at once, but
/// cost several rounds. Any share below 1 keeps the number of rounds logarithmic.
inline constexpr double most_left_by_round = 0.7;
/// A round that is down to this share skips its dearer stages, which can wait for a smaller graph.
inline constexpr double few_left = 0.5;
/// Flows on more nodes than this wait for the contraction, whose numbering saves cache misses.
inline constexpr Node nodes_in_cache = 10'000;

/// Runs the stages from the cheapest on. Each has a counter of the nodes that it took away. Returns
/// whether the round has stalled, and leaves the flows to the next.
template <Capacity Cap>
bool run_stages(Round<Cap>& round, const Graph<Cap>& graph, bool has_stalled, Run& run) {
  const auto is_enough_after = [&](const char* name, auto stage) {
    const Node before = round.num_sets();
    stage();
    run.stats.counters[name] += before - round.num_sets();
    return round.is_proved() || round.num_sets() <= few_left * round.num_nodes();
  };
  if (!has_stalled) {
    Monitor& monitor = run.monitor;
    std::vector<bool> has_moved;
    if (is_enough_after("heavy_edges", [&] { merge_heavy_edges(round, monitor); }) ||
        is_enough_after("dominant_edges",
                        [&] { has_moved = merge_dominant_edges(round, monitor); })) {
      return false;
    }
    const Adjacency edges_at(graph.num_nodes(), round.edges.ends, monitor);
    if (is_enough_after("scan", [&] { merge_by_scan(round, edges_at, monitor); }) ||
        is_enough_after("triangles",
                        [&] { merge_by_triangles(round, edges_at, has_moved, monitor); }) ||
        round.num_sets() <= most_left_by_round * round.num_nodes()) {
      return false;
    }
    if (round.num_nodes() > nodes_in_cache) return true;
  }
  is_enough_after("flows", [&] { merge_by_flows(round, graph, run); });
  return false;
}

/// The smaller side of a cut, in the first graph. `labels` has the map of each contraction.
inline std::vector<Node> smaller_side(const std::vector<Node>& side, Node num_nodes,
                                      std::span<const std::vector<Node>> labels) {
  std::vector<bool> inside(num_nodes);
  for (const Node node : side) inside[node] = true;
  for (; !labels.empty(); labels = labels.first(labels.size() - 1)) {
    std::vector<bool> finer(labels.back().size());
    for (Node node = 0; node < count_of(finer); ++node) finer[node] = inside[labels.back()[node]];
    inside = std::move(finer);
  }
  const bool is_smaller = 2 * std::count(inside.begin(), inside.end(), true) <= count_of(inside);
  std::vector<Node> smaller;
  for (Node node = 0; node < count_of(inside); ++node) {
    if (inside[node] == is_smaller) smaller.push_back(node);
  }
  return smaller;
}

template <Capacity Cap>
Cut<Cap> find_cut(Graph<Cap> graph, Run& run) {
  const Node num_nodes = graph.num_nodes();
  check_two_nodes(num_nodes);
  Cut<Cap> best{unlimited<Cap>, {}};
  std::size_t best_depth = 0;
  std::vector<std::vector<Node>> labels;
  for (bool has_stalled = false;;) {
    ++run.stats.counters["rounds"];
    Round<Cap> round(graph, best.value, run.monitor);
    if (!round.is_proved()) has_stalled = run_stages(round, graph, has_stalled, run);
    if (round.bound < best.value) {
      best = {round.bound, std::move(round.side)};
      best_depth = labels.size();
    }
    if (round.is_proved()) break;
    run.monitor.advance(round.num_nodes() - round.num_sets());
    Contraction<Cap> smaller = contract(graph, round.sets(), run.monitor);
    labels.push_back(std::move(smaller.labels));
    graph = std::move(smaller.graph);
  }
  labels.resize(best_depth);
  best.side = smaller_side(best.side, num_nodes, labels);
  return best;
}

}  // namespace detail::global

/// The lightest cut of the graph, with its smaller side. It builds no tree. Throws
/// std::invalid_argument if there are fewer than two nodes.
///
/// It contracts the graph in O(log n) rounds, by the tests of Padberg and Rinaldi and the scan of
/// Nagamochi and Ibaraki. Where those stall, as on a regular mesh, capped flows do the rest.
template <Capacity Cap>
Cut<Cap> global_min_cut(const Graph<Cap>& graph, Progress progress = {}) {
  detail::Run run(0, detail::Monitor(std::move(progress), graph.num_nodes() - 1));
  Cut<Cap> cut = detail::global::find_cut(graph, run);
  run.monitor.finish();
  return cut;
}

}  // namespace ghcore
