#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/cuts.hpp"

namespace ghcore::detail::checker {

/// Sets of nodes, each with a *level*: no lighter cut splits it. Levels only fall.
template <class Cap>
class ProvedSets {
 public:
  explicit ProvedSets(int count) : set_(count), size_(count, 1), time_(count, count) {
    std::iota(set_.begin(), set_.end(), 0);
    up_ = next_ = set_;
  }

  [[nodiscard]] int find(int node) const { return set_[node]; }

  /// For two sets with a flow of `value` between them. A cut that splits their union splits one of
  /// them, or some other set, or else the whole flow crosses it.
  void join(int set, int other, Cap value) {
    if (size_[set] > size_[other]) std::swap(set, other);
    for (int node = set; set_[node] != other; node = next_[node]) set_[node] = other;
    std::swap(next_[set], next_[other]);
    up_[set] = other;
    size_[other] += size_[set];
    time_[set] = static_cast<int>(levels_.size());
    levels_.push_back(levels_.empty() ? value : std::min(value, levels_.back()));
  }

  /// The level at which two different nodes came into one set, or 0.
  [[nodiscard]] Cap level(int u, int v) const {
    int last = 0;
    for (; u != v; u = up_[u]) {
      if (time_[u] > time_[v]) std::swap(u, v);
      if (up_[u] == u) return 0;
      last = time_[u];
    }
    return levels_[last];
  }

 private:
  std::vector<int> set_;
  std::vector<int> next_;  // each set is a circular list
  std::vector<int> size_;
  std::vector<int> up_;    // the set that took it in
  std::vector<int> time_;  // when that was; or later than all
  std::vector<Cap> levels_;
};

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
Flaw bound_by_flows(const Graph& graph, const Tree& tree, const Given& evidence,
                    std::vector<Cap>& lower, Poll poll) {
  ProvedSets<Cap> sets(graph.num_nodes());
  const Flaw flaw = join_by_flows(graph, evidence, sets, poll);
  for (int place = 1; place < tree.size(); ++place) {
    lower[tree.node[place]] = sets.level(tree.node[place], tree.node[tree.parent[place]]);
  }
  return flaw;
}

}  // namespace ghcore::detail::checker
