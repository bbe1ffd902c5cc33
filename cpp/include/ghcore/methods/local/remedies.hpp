#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "ghcore/methods/local/context.hpp"
#include "ghcore/methods/local/flows/worker.hpp"
#include "ghcore/methods/planar/planar.hpp"
#include "ghcore/methods/treewidth/treewidth.hpp"
#include "ghcore/tree/terminal_tree.hpp"
#include "ghcore/tree/tree_assembly.hpp"

// What a piece tries when its flows have stalled. The table is in tuning.hpp.

namespace ghcore::detail::local {

/// A stalled piece as a problem of its own, which any method can solve.
template <Capacity Weight>
struct StalledPiece {
  EdgeList<Weight> edges;  ///< In no order.
  Terminals terminals;     ///< The pivot, and then all that are not settled.
  Start start;             ///< For a tree on all its nodes.
  Node num_passive = 0;
};

/// For a piece that has just been compacted.
template <Capacity Weight, Capacity Cap>
StalledPiece<Weight> as_stalled(const Task<Cap>& task, Cap limit, Monitor& monitor) {
  const Piece<Cap>& piece = task.piece;
  EdgeList<Weight> edges{piece.size(), {}, {}};
  edges.ends.reserve(piece.live_arcs() / 2);
  edges.weights.reserve(piece.live_arcs() / 2);
  std::vector<Node> terminals{piece.pivot};
  Start start{Buffer<Role>(piece.size(), Role::waiting), piece.pivot};
  for (Node node = 0; node < piece.size(); ++node) {
    if (piece.is_unsettled(node)) terminals.push_back(node);
    // A flow that stopped at the limit has proved no more than that.
    const bool is_proved = piece.role[node] == Role::settled && piece.degree[node] <= limit;
    if (is_proved || node == piece.pivot) start.roles[node] = Role::settled;
    monitor.tick(1 + piece.arcs(node).size());
    for (const Arc<Cap>& arc : piece.arcs(node)) {
      if (arc.head < node) continue;
      edges.ends.push_back({node, arc.head});
      edges.weights.push_back(arc.residual);
    }
  }
  return {std::move(edges), Terminals(piece.size(), terminals), std::move(start),
          static_cast<Node>(std::ranges::count(piece.role, Role::passive))};
}

/// Builds the tree on all the piece's nodes, since the reducers take no other.
template <Capacity Weight>
std::optional<TreeEdges<Weight>> solve_nested(const StalledPiece<Weight>& piece, Remedy remedy,
                                              Context<Weight>& context) {
  Monitor& monitor = context.run->monitor;
  monitor.advance(-piece.num_passive);
  const auto tree = context.build_nested(piece.edges, piece.start, remedy, context);
  if (tree) return terminal_tree(*tree, piece.terminals, monitor);
  monitor.advance(piece.num_passive);
  return std::nullopt;
}

/// Calls `solve(graph, run)`, a method that may decline, and keeps its counters out of ours.
template <Capacity Weight, class Solve>
std::optional<TreeEdges<Weight>> hand_over(const StalledPiece<Weight>& piece, Count handed,
                                           Context<Weight>& context, Solve solve) {
  if (!context.tuning->hands_over) return std::nullopt;
  Run& run = *context.run;
  const std::int64_t done = run.monitor.done();
  Stats ours = std::exchange(run.stats, {});
  std::optional<TreeEdges<Weight>> tree = solve(sorted_graph(piece.edges, run.monitor), run);
  run.stats = std::move(ours);
  if (tree) context.counters.add(handed, piece.terminals.nodes().size());
  if (!tree) run.monitor.advance(done - run.monitor.done());
  return tree;
}

/// The tree on the piece's terminals, unless the remedy doesn't suit it.
template <Capacity Weight>
std::optional<TreeEdges<Weight>> solve_by(Remedy remedy, const StalledPiece<Weight>& piece,
                                          Context<Weight>& context) {
  const History& history = piece.start.history;
  switch (remedy) {
    case Remedy::balls:
    case Remedy::cascades:
      if (piece.num_passive > 0) break;
      return solve_nested(piece, remedy, context);
    case Remedy::treewidth:
      return hand_over(piece, Count::to_treewidth, context, [&](const auto& graph, Run& run) {
        return treewidth::try_build(graph, piece.terminals, history.work / 2, run);
      });
    case Remedy::planar:
      if (piece.edges.ends.size() > 3 * static_cast<std::size_t>(piece.edges.num_nodes)) break;
      return hand_over(piece, Count::to_planar, context, [&](const auto& graph, Run& run) {
        const auto most_steps = context.tuning->remedies.back().reads * history.one_read;
        return planar::try_build(graph, piece.terminals, most_steps, run);
      });
    case Remedy::all_nodes:
      if (piece.num_passive == 0) break;
      context.counters.add(Count::widened);
      return solve_nested(piece, remedy, context);
    case Remedy::by_weight:
      break;
  }
  return std::nullopt;
}

/// Each settled node hangs on the terminal whose side it shares, by its own edges.
template <Capacity Cap, Capacity Weight>
void record(const Piece<Cap>& piece, const TreeEdges<Weight>& edges, TreeAssembly<Cap>& assembly,
            Monitor& monitor) {
  const RootedTree<Weight> tree = root_tree(piece.size(), edges, piece.pivot, monitor);
  for (const Node node : tree.bottom_up) {
    const bool is_settled = piece.role[node] == Role::settled;
    assembly.record(piece.name[node], TreeAssembly<Cap>::vertex_of(piece.name[tree.parent[node]]),
                    is_settled ? piece.degree[node] : static_cast<Cap>(tree.weight[node]));
  }
}

/// Tries each row of the table that is due. Returns whether one has finished the piece.
template <Capacity Cap, Capacity Weight>
bool try_remedies(Task<Cap>& task, Workshop<Cap>& shop, Context<Weight>& context) {
  Monitor& monitor = context.run->monitor;
  std::optional<StalledPiece<Weight>> stalled;
  while (const auto row = task.history.due_row(*context.tuning)) {
    task.history.tried_rows |= 1U << *row;
    const Remedy remedy = context.tuning->remedies[*row].remedy;
    if (remedy == Remedy::by_weight) {
      task.history.searches_by_weight = has_grain(task.piece.flow.network, monitor);
      if (task.history.searches_by_weight) context.counters.add(Count::by_weight);
      continue;
    }
    if (!stalled) stalled = as_stalled<Weight>(task, shop.limit, monitor);
    stalled->start.history = task.history;
    if (const auto tree = solve_by(remedy, *stalled, context)) {
      record(task.piece, *tree, shop.assembly, monitor);
      return true;
    }
  }
  return false;
}

}  // namespace ghcore::detail::local
