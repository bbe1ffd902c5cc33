#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/cuts.hpp"

// Evidence of flows that has no tree of its own, as in pickles of version 2. Nothing makes it now.

namespace ghcore::detail::checker {

template <class Cap>
struct Move {
  int from;
  int to;
  Cap amount;
};

/// Replays the steps. Each sets the flow on some edges, and then the flow must balance at every
/// set but two, which are joined. So it balances everywhere again, and stays for the next step.
template <class Cap, class Graph, class Given, class Poll>
[[gnu::noinline]] Flaw join_by_flows(const Graph& graph, const Given& evidence,
                                     ProvedSets<Cap>& sets, Poll poll) {
  if (evidence.amounts.size() != evidence.items.size()) return "is malformed";
  std::vector<Cap> flow(graph.num_edges(), 0);
  std::vector<Cap> gain(graph.num_nodes(), 0);
  std::vector<Move<Cap>> moves;
  std::size_t item = 0;
  for (const Step& step : evidence.steps) {
    if (!step.fits(graph.num_nodes(), item, evidence.items.size())) return "is malformed";
    moves.resize(step.end - item);
    poll(1 + moves.size());
    for (Move<Cap>& move : moves) {
      const std::size_t edge = evidence.items[item];
      const Cap amount = evidence.amounts[item++];
      if (edge >= flow.size()) return "names an edge that the graph lacks";
      const auto [u, v, capacity] = graph.edge(edge);
      if (amount > capacity || amount < -capacity) return "overfills an edge";
      move = {u, v, amount - std::exchange(flow[edge], amount)};
    }
    for (Move<Cap>& move : moves) {
      move = {sets.find(move.from), sets.find(move.to), move.amount};
      gain[move.from] -= move.amount;
      gain[move.to] += move.amount;
    }
    const int from = sets.find(step.from);
    const int to = sets.find(step.to);
    if (from == to) return "has a flow from a set to itself";
    const Cap value = gain[to];
    gain[from] = gain[to] = 0;
    const auto leaks = [&](const Move<Cap>& move) {
      return (gain[move.from] | gain[move.to]) != 0;
    };
    if (std::ranges::any_of(moves, leaks)) return "has a flow that leaks";
    sets.join(from, to, value);
  }
  return nullptr;
}

template <class Cap, class Graph, class Given, class Poll>
Flaw bound_by_circulation(const Graph& graph, const Tree& tree, const Given& evidence,
                          std::vector<Cap>& lower, Poll poll) {
  ProvedSets<Cap> sets(graph.num_nodes());
  const Flaw flaw = join_by_flows(graph, evidence, sets, poll);
  sets.bound_edges(tree, lower);
  return flaw;
}

}  // namespace ghcore::detail::checker
