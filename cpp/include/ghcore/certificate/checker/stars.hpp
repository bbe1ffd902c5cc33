#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/cuts.hpp"
#include "ghcore/certificate/checker/orders.hpp"

// Evidence of flows has a tree of its own, and proves that a Gomory-Hu tree.
//
// The *star* of a tree node b is the graph with each side S of a tree edge at b contracted. Say
// that S is *tight* if no set that holds S and lacks b has a lighter cut. A flow to b that fills
// S's edges in the star shows that, by induction on the nodes outside S: each other side is
// smaller, its complement is tight, and so by submodularity no cut gains from splitting it. An edge
// whose two sides are both tight is a minimum cut.
//
// Such a flow exists just when those edges are a minimum cut between S and b in the star. For a
// narrow star, orders.hpp computes that cut instead.

namespace ghcore::detail::checker {

/// The edges of all stars but the leaves', ascending and with repeats summed. Node v is v's subtree
/// in its parent's star. In v's own, n + v is all above v, and 2n + v is v.
template <class Cap, class Graph, class Poll>
std::vector<StarEdge<Cap>> star_edges(const Graph& graph, const Tree& tree, Poll poll) {
  const int count = tree.size();
  std::vector<StarEdge<Cap>> edges;
  edges.reserve(graph.num_edges() + count);
  const auto add = [&](int u, int v, Cap weight) {
    if (weight > 0) edges.push_back({std::min(u, v), std::max(u, v), weight});
  };
  std::vector<Cap> own(count, 0);      // from a node, out of its subtree
  std::vector<Cap> passing(count, 0);  // from a subtree, out of its parent's, once it is summed
  for (std::size_t edge = 0; edge < graph.num_edges(); ++edge) {
    poll(4);
    const auto [u, v, weight] = graph.edge(edge);
    const Tree::Turn turn = tree.turn(tree.place[u], tree.place[v]);
    const auto end_in_star = [&, amount = weight](int end, int child) {
      if (child < 0) return (2 * count) + tree.node[turn.top];
      own[end] += amount;
      passing[end] += amount;
      passing[child] -= amount;
      return tree.node[child];
    };
    add(end_in_star(tree.place[u], turn.towards_one),
        end_in_star(tree.place[v], turn.towards_other), weight);
  }
  for (int at = count - 1; at > 0; --at) {
    passing[tree.parent[at]] += passing[at];
    add(tree.node[at], count + tree.node[tree.parent[at]], passing[at]);
    if (tree.size_below(at) > 1) add(count + tree.node[at], (2 * count) + tree.node[at], own[at]);
  }
  sort_by_key(edges, 3 * count, [](const StarEdge<Cap>& edge) { return edge.v; });
  poll(edges.size());
  sort_by_key(edges, 3 * count, [](const StarEdge<Cap>& edge) { return edge.u; });
  std::size_t kept = 0;
  for (const StarEdge<Cap> edge : edges) {
    const bool repeats = kept > 0 && edges[kept - 1].u == edge.u && edges[kept - 1].v == edge.v;
    repeats ? void(edges[kept - 1].weight += edge.weight) : void(edges[kept++] = edge);
  }
  edges.resize(kept);
  return edges;
}

/// Replays the steps, and gives each node of the stars its degree once it is proved tight.
///
/// A step fills the edges of its node. What arrives at another node must go on, or fit into that
/// node's edges to the center and to the nodes before, which are no lighter.
template <class Cap, class Given>
class Replay {
 public:
  Replay(const std::vector<StarEdge<Cap>>& edges, int count, const Given& evidence)
      : proved(std::size_t{3} * count, 0),
        edges_(&edges),
        evidence_(&evidence),
        num_sides_(2 * count),
        num_steps_(static_cast<int>(std::min<std::size_t>(evidence.steps.size(), num_sides_))),
        turn_(num_sides_, num_steps_ + 1),
        num_edges_(proved.size(), 0),
        last_use_(edges.size(), 0),
        to_sinks_(proved),
        gain_(proved) {
    turn_.resize(proved.size(), 0);  // the centers come first
  }

  template <class Poll>
  Flaw run(Poll poll) {
    if (evidence_->amounts.size() != evidence_->items.size() || !order_edges()) {
      return "is malformed";
    }
    make_sink(0);
    for (int now = 1; now <= num_steps_; ++now) {
      if (const Flaw flaw = send(now)) return flaw;
      poll(1 + touched_.size());
      for (; !touched_.empty(); touched_.pop_back()) {
        const int node = touched_.back();
        if (std::exchange(gain_[node], 0) > to_sinks_[node]) return "has a flow that leaks";
      }
      make_sink(now);
    }
    return nullptr;
  }

  std::vector<Cap> proved;

 private:
  /// Returns false unless each step has a side of its own.
  bool order_edges() {
    for (int step = 0; step < num_steps_; ++step) {
      const int source = evidence_->steps[step].from;
      if (source < 0 || source >= num_sides_ || turn_[source] <= step) return false;
      turn_[source] = step + 1;
    }
    onward_ = *edges_;
    for (StarEdge<Cap>& edge : onward_) {
      if (turn_[edge.u] > turn_[edge.v]) std::swap(edge.u, edge.v);
      ++num_edges_[edge.u];
      ++num_edges_[edge.v];
    }
    start_ = sort_by_key(onward_, num_steps_ + 2, [&](const auto& edge) { return turn_[edge.u]; });
    return true;
  }

  Flaw send(int now) {
    const Step& step = evidence_->steps[now - 1];
    if (!step.fits(static_cast<int>(proved.size()), item_, evidence_->items.size())) {
      return "is malformed";
    }
    if (step.to != num_edges_[step.from]) return "only shows flows in another graph";
    Cap& degree = proved[step.from] = to_sinks_[step.from];
    for (std::size_t at = start_[now]; at < start_[now + 1]; ++at) {
      bring(onward_[at].v, onward_[at].weight);
      degree += onward_[at].weight;
    }
    if (now > 1 && degree > proved[evidence_->steps[now - 2].from]) return "is out of order";
    for (; item_ < step.end; ++item_) {
      const std::size_t edge = evidence_->items[item_];
      const Cap amount = evidence_->amounts[item_];
      if (edge >= edges_->size()) return "names an edge that the graph lacks";
      const auto [u, v, weight] = (*edges_)[edge];
      if (amount > weight || amount < -weight) return "overfills an edge";
      if (std::exchange(last_use_[edge], now) == now || std::min(turn_[u], turn_[v]) <= now) {
        return "uses an edge twice";
      }
      bring(u, -amount);
      bring(v, amount);
    }
    return nullptr;
  }

  void bring(int node, Cap amount) {
    gain_[node] += amount;
    touched_.push_back(node);
  }

  void make_sink(int turn) {
    for (std::size_t at = start_[turn]; at < start_[turn + 1]; ++at) {
      to_sinks_[onward_[at].v] += onward_[at].weight;
    }
  }

  const std::vector<StarEdge<Cap>>* edges_;
  const Given* evidence_;
  int num_sides_;
  int num_steps_;
  std::size_t item_ = 0;
  std::vector<int> turn_;
  std::vector<int> num_edges_;
  std::vector<int> last_use_;
  std::vector<StarEdge<Cap>> onward_;  // each from its earlier end, by that end's turn
  std::vector<std::uint32_t> start_;
  std::vector<Cap> to_sinks_;
  std::vector<Cap> gain_;
  std::vector<int> touched_;
};

/// Bounds each edge of `tree` by the minimum cuts that the evidence's own tree is proved to hold.
template <class Cap, class Graph, class Given, class Poll>
Flaw bound_by_stars(const Graph& graph, const Tree& tree, const Given& evidence,
                    std::vector<Cap>& lower, Poll poll) {
  const int count = tree.size();
  const std::vector<int> parents(evidence.parents.begin(), evidence.parents.end());
  if (std::cmp_not_equal(parents.size(), count)) return "is for another number of nodes";
  const Tree own(parents);
  if (own.size() != count) return "has no tree";
  const std::vector<StarEdge<Cap>> edges = star_edges<Cap>(graph, own, poll);
  Replay<Cap, Given> replay(edges, count, evidence);
  if (const Flaw flaw = replay.run(poll)) return flaw;
  std::vector<Cap>& proved = replay.proved;
  if (!evidence.order.empty()) {
    const Flaw flaw = CutTables<Cap, Poll>(poll).prove(edges, 2 * count, evidence.order, proved);
    if (flaw != nullptr) return flaw;
  }
  // A leaf contracts nothing, so it may go unproved, as one that is no terminal does.
  const auto is_done = [&](int node) {
    return node >= 2 * count || proved[node] > 0 ||
           (node < count && own.size_below(own.place[node]) == 1);
  };
  for (const StarEdge<Cap>& edge : edges) {
    if (!is_done(edge.u) || !is_done(edge.v)) return "lacks a flow";
  }
  std::vector<std::pair<Cap, int>> tight;
  for (int node = 0; node < count; ++node) {
    if (parents[node] >= 0 && proved[node] > 0) tight.emplace_back(-proved[node], node);
  }
  std::ranges::sort(tight);  // the heaviest first
  ProvedSets<Cap> sets(count);
  for (const auto& [key, node] : tight) {
    poll(1);
    sets.join(sets.find(node), sets.find(parents[node]), proved[node]);
  }
  sets.bound_edges(tree, lower);
  return nullptr;
}

}  // namespace ghcore::detail::checker
