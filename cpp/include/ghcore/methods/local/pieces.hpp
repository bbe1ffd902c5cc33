#pragma once

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/weights.hpp"
#include "ghcore/methods/local/context.hpp"
#include "ghcore/methods/local/flows/first_piece.hpp"
#include "ghcore/methods/local/flows/solver.hpp"
#include "ghcore/methods/local/remedies.hpp"

namespace ghcore::detail::local {

/// In an order that doesn't depend on the threads: each terminal is in one piece alone.
template <Capacity Cap>
std::vector<Task<Cap>> take_stalled(Workshop<Cap>& shop) {
  std::vector<Task<Cap>> stalled;
  for (const auto& worker : shop.workers) {
    std::ranges::move(worker->stalled, std::back_inserter(stalled));
    worker->stalled.clear();
  }
  std::ranges::sort(stalled, {}, [](const Task<Cap>& task) {
    const Piece<Cap>& piece = task.piece;
    return piece.name[std::ranges::find(piece.role, Role::waiting) - piece.role.begin()];
  });
  return stalled;
}

/// Solves the pieces that `start` hands to flows. Those that stall try the remedies that they have
/// earned, one piece at a time, and go back to their flows if none suits them.
template <Capacity Cap, Capacity Weight>
TreeEdges<Weight> solve_pieces(Workshop<Cap>& shop, Context<Weight>& context,
                               const Team::Task& start) {
  shop.team->run(start);
  for (auto stalled = take_stalled(shop); !stalled.empty(); stalled = take_stalled(shop)) {
    std::vector<Task<Cap>> resumed;
    for (Task<Cap>& waiting : stalled) {
      Task<Cap> task = std::move(waiting);
      if (!try_remedies(task, shop, context)) resumed.push_back(std::move(task));
    }
    shop.team->run(
        [&](int leader) { FlowSolver(*shop.workers[leader], std::move(resumed)).run(); });
  }
  for (const auto& worker : shop.workers) {
    context.counters.add(worker->counters);
    context.counters.add(worker->finder.counts());
  }
  return shop.assembly.template tree_edges<Weight>();
}

/// The tree of a graph that is reduced no further. `sort` is of its edges.
template <Capacity Weight>
TreeEdges<Weight> solve_graph(const EdgeList<Weight>& edges, ArcSort<Weight, Team> sort,
                              const Start& start, Weight limit, Context<Weight>& context) {
  const bool unit = edges.weights.empty();
  Tuning tuning = *context.tuning;
  if (unit) tuning.flow.waves_turn_back = false;
  return with_narrowest(degree_bound(edges, sort.ranges()), [&]<Capacity Cap>(Cap /*type*/) {
    Workshop<Cap> shop(edges.num_nodes, *context.team, tuning, wants_scaling(edges, tuning.flow),
                       static_cast<Cap>(std::min<Weight>(limit, unlimited<Cap>)),
                       context.run->random.next());
    std::vector<Task<Cap>> tasks;
    tasks.push_back({first_piece(std::move(sort).template lists<Cap>(edges.ends.size()), unit,
                                 start, *context.team),
                     start.history});
    return solve_pieces(shop, context, [&](int leader) {
      Worker<Cap>& worker = *shop.workers[leader];
      if (start.roles.empty()) take_apart(worker, tasks[0].piece, start.had_chains);
      FlowSolver(worker, std::move(tasks)).run();
    });
  });
}

}  // namespace ghcore::detail::local
