#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "ghcore/graph/plane_graph.hpp"
#include "ghcore/methods/planar/job.hpp"
#include "ghcore/methods/planar/solver.hpp"

namespace ghcore {
namespace methods {

/// For planar graphs, such as grids and meshes. Each cut is a shortest cycle of the dual graph, so
/// it runs no flow. Edges of weight 0 don't count.
///
/// Throws std::invalid_argument, in linear time, if the graph is not planar.
struct Planar {
  static constexpr std::string_view name = "planar";
};

}  // namespace methods

namespace detail {
namespace planar {

/// A side that is cut off is solved at once, so that few pieces exist at a time.
template <Capacity Cap>
void solve_pieces(PlaneGraph<Cap> plane, Job<Cap>& job) {
  std::vector<std::unique_ptr<Solver<Cap>>> solvers;  // one for each depth
  std::size_t depth = 0;
  do {
    if (depth == solvers.size()) solvers.push_back(std::make_unique<Solver<Cap>>(job));
    solvers[depth]->load(plane, depth == 0);
    if (depth++ == 0) plane = {};
    while (depth > 0 && !solvers[depth - 1]->next_side(plane)) --depth;
  } while (depth > 0);
}

/// The tree, or nothing if the graph is not planar or the work passes `most_steps`. The counter
/// "planar" tells which. It adds to the run's other counters, but for "steps".
///
/// With a limit, progress advances only when the tree is complete.
template <Capacity Cap>
std::optional<TreeEdges<Cap>> try_build(const Graph<Cap>& graph, const Terminals& terminals,
                                        std::uint64_t most_steps, Run& run) {
  Job<Cap> job(graph.num_nodes(), terminals, most_steps, run);
  std::int64_t& is_planar = run.stats.counters["planar"];
  std::optional<PlaneGraph<Cap>> plane = draw_in_plane(graph, run.monitor);
  if (!plane) return std::nullopt;
  is_planar = 1;
  if (!job.is_over_budget()) solve_pieces(std::move(*plane), job);
  job.counts.add_to(run.stats);
  if (job.is_over_budget()) return std::nullopt;
  return job.finish();
}

}  // namespace planar

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Planar& /*method*/, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  const std::uint64_t first_step = run.monitor.work();
  std::optional<TreeEdges<Cap>> edges =
      planar::try_build(graph, terminals, planar::no_step_limit, run);
  if (!edges)
    throw std::invalid_argument("the graph is not planar; the method auto takes any graph");
  run.stats.counters["steps"] = static_cast<std::int64_t>(run.monitor.work() - first_step);
  return std::move(*edges);
}

}  // namespace detail
}  // namespace ghcore
