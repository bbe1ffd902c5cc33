#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/cuts.hpp"

// Evidence of flows has a tree of its own, and proves that a Gomory-Hu tree.
//
// The *star* of a tree node b is the graph with each side S of a tree edge at b contracted. Say
// that S is *tight* if no set that holds S and lacks b has a lighter cut. A flow to b that fills
// S's edges in the star shows that, by induction on the nodes outside S: each other side is
// smaller, its complement is tight, and so by submodularity no cut gains from splitting it. An edge
// whose two sides are both tight is a minimum cut.

namespace ghcore::detail::checker {

template <class Cap>
struct StarEdge {
  int u;
  int v;
  Cap weight;
};

/// A stable counting sort. Returns where the items of each key start, and then their end.
template <class Item, class Key>
std::vector<std::uint32_t> sort_by_key(std::vector<Item>& items, int num_keys, Key key) {
  std::vector<std::uint32_t> start(static_cast<std::size_t>(num_keys) + 2, 0);
  for (const Item& item : items) ++start[key(item) + 2];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<Item> sorted(items.size());
  for (const Item& item : items) sorted[start[key(item) + 1]++] = item;
  items = std::move(sorted);
  return start;
}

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
template <class Cap, class Given, class Poll>
Flaw prove_tight(const std::vector<StarEdge<Cap>>& edges, int count, const Given& evidence,
                 std::vector<Cap>& proved, Poll poll) {
  if (evidence.amounts.size() != evidence.items.size()) return "is malformed";
  const auto num_steps = static_cast<int>(std::min<std::size_t>(evidence.steps.size(), 2 * count));
  std::vector<int> turn(2 * count, num_steps + 1);
  turn.resize(3 * count, 0);  // the centers come first
  for (int step = 0; step < num_steps; ++step) {
    const int source = evidence.steps[step].from;
    if (source < 0 || source >= 2 * count || turn[source] <= step) return "is malformed";
    turn[source] = step + 1;
  }
  std::vector<StarEdge<Cap>> onward = edges;  // each from its earlier end
  std::vector<int> num_edges(3 * count, 0);
  for (StarEdge<Cap>& edge : onward) {
    if (turn[edge.u] > turn[edge.v]) std::swap(edge.u, edge.v);
    ++num_edges[edge.u];
    ++num_edges[edge.v];
  }
  const auto start =
      sort_by_key(onward, num_steps + 2, [&](const auto& edge) { return turn[edge.u]; });
  std::vector<Cap> to_sinks(3 * count, 0);
  std::vector<Cap> gain(3 * count, 0);
  std::vector<int> last_use(edges.size(), 0);
  for (std::size_t at = 0; at < start[1]; ++at) to_sinks[onward[at].v] += onward[at].weight;
  std::vector<int> touched;
  const auto bring = [&](int node, Cap amount) {
    gain[node] += amount;
    touched.push_back(node);
  };
  std::size_t item = 0;
  for (int now = 1; now <= num_steps; ++now) {
    const Step& step = evidence.steps[now - 1];
    if (!step.fits(3 * count, item, evidence.items.size())) return "is malformed";
    if (step.to != num_edges[step.from]) return "only shows flows in another graph";
    Cap degree = to_sinks[step.from];
    for (std::size_t at = start[now]; at < start[now + 1]; ++at) {
      bring(onward[at].v, onward[at].weight);
      degree += onward[at].weight;
    }
    if (now > 1 && degree > proved[evidence.steps[now - 2].from]) return "is out of order";
    for (; item < step.end; ++item) {
      const std::size_t edge = evidence.items[item];
      const Cap amount = evidence.amounts[item];
      if (edge >= edges.size()) return "names an edge that the graph lacks";
      const auto [u, v, weight] = edges[edge];
      if (amount > weight || amount < -weight) return "overfills an edge";
      if (std::exchange(last_use[edge], now) == now || std::min(turn[u], turn[v]) <= now) {
        return "uses an edge twice";
      }
      bring(u, -amount);
      bring(v, amount);
    }
    poll(1 + touched.size());
    for (; !touched.empty(); touched.pop_back()) {
      const int node = touched.back();
      if (std::exchange(gain[node], 0) > to_sinks[node]) return "has a flow that leaks";
    }
    for (std::size_t at = start[now]; at < start[now + 1]; ++at) {
      to_sinks[onward[at].v] += onward[at].weight;
    }
    proved[step.from] = degree;
  }
  return nullptr;
}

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
  std::vector<Cap> proved(3 * count, 0);
  if (const Flaw flaw = prove_tight(edges, count, evidence, proved, poll)) return flaw;
  // A leaf contracts nothing, so it may go unproved, as one that is no terminal does.
  const auto is_done = [&](int node) {
    return node >= 2 * count || proved[node] > 0 ||
           (node < count && own.size_below(own.place[node]) == 1);
  };
  for (const StarEdge<Cap>& edge : edges) {
    if (!is_done(edge.u) || !is_done(edge.v)) return "lacks a flow";
  }
  ProvedSets<Cap> sets(count);
  for (std::size_t step = 0; step < std::min<std::size_t>(evidence.steps.size(), 2 * count);
       ++step) {
    const int node = evidence.steps[step].from;
    if (node >= count || parents[node] < 0) continue;
    sets.join(sets.find(node), sets.find(parents[node]), proved[node]);
  }
  sets.bound_edges(tree, lower);
  return nullptr;
}

}  // namespace ghcore::detail::checker
