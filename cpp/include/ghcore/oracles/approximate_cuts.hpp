#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

#include "ghcore/flow/dinic.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/oracles/oracle.hpp"
#include "ghcore/sparsify/sampling.hpp"
#include "ghcore/tree/flow_tree.hpp"

// Abboud, Krauthgamer and Trabelsi, "Cut-Equivalent Trees are Optimal for Min-Cut Queries" (2020),
// section II. docs/oracles.md has the rule that the paper leaves out, and why it holds.

namespace ghcore {
namespace oracles {

/// The side of s in a cut between s and t.
using MinCut = std::function<std::vector<Node>(Node s, Node t)>;

}  // namespace oracles

namespace detail {

template <Capacity Cap>
struct StoredCut {
  Cap value;
  std::vector<bool> holds;  ///< The side away from the pivot.
};

/// Where one expansion put a node.
template <Capacity Cap>
struct Placement {
  [[nodiscard]] bool is_with(const Placement& other) const {
    return is_large == other.is_large && (is_large || cut == other.cut);
  }

  std::shared_ptr<const StoredCut<Cap>> cut;  ///< None for the pivot.
  bool is_large = false;  ///< All nodes whose cut holds most of the group stay together.
};

/// The recursion. It asks only about the graph itself, never a contraction, so errors don't add up.
template <Capacity Cap>
class Expansions {
 public:
  /// Cuts from `infinity` on count as equal.
  Expansions(const Graph<Cap>& graph, double factor, Cap infinity, oracles::MinCut min_cut,
             Run& run)
      : placements(graph.num_nodes()),
        graph_(graph),
        min_cut_(std::move(min_cut)),
        factor_(factor),
        infinity_(infinity),
        run_(&run) {
    for (const char* name : {"queries", "stored_cuts", "depth"}) run.stats.counters[name] = 0;
    std::vector<std::vector<Node>> open{Terminals(graph.num_nodes()).nodes()};
    while (!open.empty()) {
      std::vector<Node> group = std::move(open.back());
      open.pop_back();
      if (group.size() > 1) expand(std::move(group), open);
    }
  }

  /// A maximum spanning tree of the edges from each pivot to its group.
  TreeEdges<Cap> spanning_tree() {
    std::ranges::sort(emulator_, {},
                      [](Edge<Cap> edge) { return std::tuple(-edge.weight, edge.u, edge.v); });
    DisjointSets sets(graph_.num_nodes());
    TreeEdges<Cap> edges;
    for (const Edge<Cap>& edge : emulator_) {
      if (sets.find(edge.u) == sets.find(edge.v)) continue;
      sets.join(sets.find(edge.u), sets.find(edge.v));
      edges.push_back(edge);
    }
    return edges;
  }

  std::vector<std::vector<Placement<Cap>>> placements;  ///< For each node and depth.

 private:
  using Shared = std::shared_ptr<const StoredCut<Cap>>;
  /// Rounding that a user's oracle may have, as in `verify`.
  static constexpr double rounding = 1 + 1e-9;

  struct Member {
    Node node;
    Cap own = 0;
    bool has_small_cut = false;
    Shared lightest;        // of all cuts that hold it
    Shared lightest_small;  // of those that hold at most half of the group
  };

  [[nodiscard]] double ratio(Cap heavier, Cap lighter) const {
    if (heavier == lighter) return 1;
    if (heavier >= infinity_ || lighter == 0) return std::numeric_limits<double>::infinity();
    return static_cast<double>(heavier) / static_cast<double>(lighter);
  }

  /// A pair is always asked the same way round, so one of the two has the smaller side.
  Shared ask(Node node, Node pivot) {
    const Ends pair{std::min(node, pivot), std::max(node, pivot)};
    const std::vector<Node> side = checked_side(min_cut_(pair.u, pair.v), pair, graph_.num_nodes());
    ++run_->stats.counters["queries"];
    run_->monitor.tick(graph_.num_nodes());
    std::vector<bool> holds(graph_.num_nodes(), pair.u != node);
    for (const Node member : side) holds[member] = pair.u == node;
    return std::make_shared<const StoredCut<Cap>>(
        StoredCut<Cap>{std::min(cut_value(graph_, side), infinity_), std::move(holds)});
  }

  std::vector<Member> survey(const std::vector<Node>& others, Node pivot) {
    std::vector<Member> members(others.size());
    for (std::size_t i = 0; i < others.size(); ++i) members[i].node = others[i];
    for (Member& asked : members) {
      const Shared cut = ask(asked.node, pivot);
      const auto inside = std::ranges::count_if(others, [&](Node v) { return cut->holds[v]; });
      asked.own = cut->value;
      asked.has_small_cut = 2 * inside <= count_of(others) + 1;
      const auto offer = [&](Shared& best) {
        if (!best || cut->value < best->value) best = cut;
      };
      for (Member& member : members) {
        if (!cut->holds[member.node]) continue;
        offer(member.lightest);
        if (asked.has_small_cut) offer(member.lightest_small);
      }
    }
    return members;
  }

  /// The least ratio to the lightest cut at which all nodes with a small cut can join one.
  [[nodiscard]] double slack(const std::vector<Member>& members, Node pivot) const {
    double most = 1;
    for (const Member& member : members) {
      if (ratio(member.own, member.lightest->value) > factor_ * rounding) {
        throw WrongAnswer({std::min(member.node, pivot), std::max(member.node, pivot)},
                          "is over 1 + epsilon / 3 times as heavy as another cut between them");
      }
      if (!member.has_small_cut) continue;
      most = std::max(most, ratio(member.lightest_small->value, member.lightest->value));
    }
    return most;
  }

  void expand(std::vector<Node> group, std::vector<std::vector<Node>>& open) {
    std::swap(group[run_->random.below(group.size())], group.back());
    const Node pivot = group.back();
    group.pop_back();
    const std::vector<Member> members = survey(group, pivot);
    const double allowed = slack(members, pivot);
    placements[pivot].emplace_back();
    std::map<const StoredCut<Cap>*, std::size_t> index_of;  // the large group's is under null
    for (const auto& [node, own, has_small_cut, lightest, small] : members) {
      const bool is_large = !small || ratio(small->value, lightest->value) > allowed;
      placements[node].push_back({is_large ? lightest : small, is_large});
      const auto [entry, is_new] = index_of.emplace(is_large ? nullptr : small.get(), open.size());
      if (is_new) open.emplace_back();
      open[entry->second].push_back(node);
    }
    add_to_emulator(group, pivot);
    std::int64_t& depth = run_->stats.counters["depth"];
    depth = std::max<std::int64_t>(depth, std::ssize(placements[pivot]));
    run_->monitor.advance();
  }

  /// A large cut's edge is no lighter than those of the small groups inside it, or the tree could
  /// give those pairs less than their minimum cut.
  void add_to_emulator(const std::vector<Node>& group, Node pivot) {
    std::map<const StoredCut<Cap>*, Cap> weight_of;
    for (const Node node : group) {
      const auto& [cut, is_large] = placements[node].back();
      const auto [entry, is_new] = weight_of.emplace(cut.get(), cut->value);
      for (std::size_t i = 0; is_new && is_large && i < group.size(); ++i) {
        const Placement<Cap>& other = placements[group[i]].back();
        if (other.is_large || !cut->holds[group[i]]) continue;
        entry->second = std::max(entry->second, other.cut->value);
      }
      emulator_.push_back({node, pivot, entry->second});
    }
    run_->stats.counters["stored_cuts"] += std::ssize(weight_of);
  }

  Graph<Cap> graph_;
  oracles::MinCut min_cut_;
  std::vector<Edge<Cap>> emulator_;
  double factor_;
  Cap infinity_;
  Run* run_;
};

/// Flows on a sample whose cuts are so close that its minimum ones are within `1 + error`.
template <Capacity Cap>
oracles::MinCut sampled_min_cut(const Graph<Cap>& graph, double error, Run& run) {
  const std::vector<Edge<Cap>> edges = sampled_edges(graph, error / (2 + error), run);
  run.stats.counters["sampled_edges"] = std::ssize(edges);
  const Graph<Cap> sample = make_graph<Cap>(
      graph.num_nodes(), edges.size(), [&](std::size_t index) { return edges[index]; }, run.monitor,
      Repeats::sum, 2 * max_total_weight<Cap>);
  return [dinic = std::make_shared<Dinic<Cap>>(sample, run)](Node s, Node t) {
    dinic->solve(s, t);
    return dinic->source_side();
  };
}

}  // namespace detail

namespace oracles {

/// A cut within 1 + epsilon of the minimum for every pair, from about n log n stored ones.
template <Capacity Cap>
class ApproximateCuts {
 public:
  /// Its values are from the minimum cuts' to 1 + epsilon times those.
  [[nodiscard]] const FlowTree<Cap>& tree() const { return tree_; }

  /// The side holds s. The cut is found in logarithmic time, and listed in linear time.
  [[nodiscard]] Cut<Cap> min_cut(Node s, Node t) const {
    detail::check_pair(s, t, detail::count_of(placements_));
    std::size_t depth = 0;
    while (placements_[s][depth].is_with(placements_[t][depth])) ++depth;
    std::vector<const detail::StoredCut<Cap>*> parting;
    for (const Node end : {s, t}) {
      const auto* const cut = placements_[end][depth].cut.get();
      if (cut != nullptr && cut->holds[s] != cut->holds[t]) parting.push_back(cut);
    }
    const auto* const best = std::ranges::min(parting, {}, &detail::StoredCut<Cap>::value);
    Cut<Cap> cut{best->value, {}};
    for (const Node node : tree_.nodes()) {
      if (best->holds[node] == best->holds[s]) cut.side.push_back(node);
    }
    return cut;
  }

 private:
  friend detail::Access;
  using Placements = std::vector<std::vector<detail::Placement<Cap>>>;
  ApproximateCuts(FlowTree<Cap> tree, Placements placements)
      : tree_(std::move(tree)), placements_(std::move(placements)) {}

  FlowTree<Cap> tree_;
  Placements placements_;
};

}  // namespace oracles

namespace detail {

template <Capacity Cap>
oracles::ApproximateCuts<Cap> approximate_cuts(const Graph<Cap>& graph, double epsilon,
                                               oracles::MinCut min_cut, Cap infinity,
                                               const oracles::Options& options) {
  // Past 3, the square of the oracle's factor is above the result's.
  if (std::isnan(epsilon) || epsilon <= 0 || epsilon > 3) {
    throw std::invalid_argument("epsilon must be above 0 and at most 3");
  }
  Run run = named_run("approximate", options, graph.num_nodes());
  // Any error could make a finite cut look heavier than an infinite one.
  const double error = infinity == unlimited<Cap> ? epsilon / 3 : 0;
  if (!min_cut) min_cut = sampled_min_cut(graph, error, run);
  Expansions<Cap> expansions(graph, 1 + (epsilon / 3), infinity, std::move(min_cut), run);
  return Access::wrap<oracles::ApproximateCuts<Cap>>(
      Access::wrap<FlowTree<Cap>>(
          graphless_tree(graph.num_nodes(), expansions.spanning_tree(), run)),
      std::move(expansions.placements));
}

}  // namespace detail

namespace oracles {

/// `min_cut` gives a side within 1 + epsilon / 3 of the minimum. Without it, flows on
/// `sparsify::sample_cuts` do. Throws std::invalid_argument for an answer that can't be right.
template <Capacity Cap>
ApproximateCuts<Cap> approximate_cuts(const Graph<Cap>& graph, double epsilon, MinCut min_cut = {},
                                      const Options& options = {}) {
  return detail::approximate_cuts(graph, epsilon, std::move(min_cut), detail::unlimited<Cap>,
                                  options);
}

}  // namespace oracles
}  // namespace ghcore
