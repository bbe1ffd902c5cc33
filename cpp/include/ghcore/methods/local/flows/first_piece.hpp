#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "ghcore/methods/local/context.hpp"
#include "ghcore/methods/local/flows/blocks.hpp"
#include "ghcore/methods/local/flows/worker.hpp"

namespace ghcore::detail::local {

/// The whole graph as a piece, with a terminal of the highest degree as its pivot unless it has
/// one.
template <Capacity Cap>
Piece<Cap> first_piece(ArcLists<Cap> lists, bool unit, const Start& start, Team& team) {
  Piece<Cap> piece(std::move(lists));
  share_each_index(team, piece.size(), [&](Node node) {
    piece.degree[node] = unit ? count_of(piece.arcs(node)) : piece.flow.network.weight_at(node);
    piece.role[node] = start.roles.empty() ? Role::waiting : start.roles[node];
    piece.name[node] = TreeAssembly<Cap>::name_of(node);
  });
  piece.pivot = start.pivot;
  if (start.pivot == no_node) piece.choose_pivot();
  return piece;
}

/// Gives each block its own piece, but for one at the pivot that holds most of the `num_nodes`.
template <Capacity Cap>
void detach_blocks(Worker<Cap>& worker, Piece<Cap>& piece, std::size_t num_nodes) {
  const Blocks found = find_blocks(piece.flow.network, piece.pivot, *worker.monitor);
  Node begin = 0;
  for (const auto [hinge, end] : found.blocks) {
    const auto block = std::span(found.nodes).subspan(begin, end - begin);
    begin = end;
    const bool stays = hinge == piece.pivot && 2 * block.size() > num_nodes;
    if (stays || piece.role[block[0]] == Role::gone) continue;
    worker.counters.add(Count::blocks);
    worker.split_off.push_back({worker.splitter.detach(piece, block, hinge)});
  }
}

/// The splits that need no flow, in a first piece of terminals alone: hanging trees, and blocks.
/// They work in place, since on an easy graph a smaller copy would cost as much as all the flows.
template <Capacity Cap>
void take_apart(Worker<Cap>& worker, Piece<Cap>& piece, bool had_chains) {
  const Tuning& tuning = worker.shop->tuning;
  const std::uint64_t start = worker.monitor->work();
  const Node peeled = worker.splitter.peel(piece);
  worker.counters.add(Count::peeled, peeled);
  worker.monitor->advance(peeled);
  const std::size_t left = piece.size() - peeled;
  const bool is_frayed = had_chains || peeled * tuning.nodes_per_peeled >= left;
  if (is_frayed && piece.live_arcs() <= tuning.arcs_per_node_for_blocks * left) {
    detach_blocks(worker, piece, left);
  }
  piece.choose_pivot();
  worker.counters.add(Count::steps, worker.monitor->work() - start);
}

}  // namespace ghcore::detail::local
