#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/graph/edge_list.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore {
namespace oracles {

/// The number of edges that leave the nodes of a mask.
using CutValue = std::function<std::int64_t(const std::vector<bool>& mask)>;

}  // namespace oracles

namespace detail {

/// A simple graph that is known only by the values of its cuts. All queries are counted here.
class CutQueries {
 public:
  CutQueries(Node num_nodes, oracles::CutValue cut_value, Run& run)
      : cut_value_(std::move(cut_value)),
        mask_(num_nodes),
        queries_(&run.stats.counters["queries"]),
        monitor_(&run.monitor) {
    for (Node node = 0; node < num_nodes; ++node) {
      degrees_.push_back(ask({&node, 1}, no_node));
      require(degrees_.back() < num_nodes);
    }
  }

  static void require(bool holds) {
    if (!holds)
      throw std::invalid_argument(
          "the values are not the cuts of a graph without weights or repeated edges");
  }

  [[nodiscard]] const std::vector<std::int64_t>& degrees() const { return degrees_; }

  std::int64_t value(std::span<const Node> set) {
    return set.size() == 1 ? degrees_[set[0]] : ask(set, no_node);
  }

  /// The edges from a node to the others of a set whose value is known, by one query.
  std::int64_t edges_between(Node node, std::span<const Node> set, std::int64_t set_value) {
    const bool is_inside = std::ranges::find(set, node) != set.end();
    const std::int64_t change = ask(set, node) - set_value;
    const std::int64_t twice = degrees_[node] + (is_inside ? change : -change);
    require(twice >= 0 && twice % 2 == 0 &&
            twice / 2 <= std::min<std::int64_t>(std::ssize(set), degrees_[node]));
    return twice / 2;
  }

  std::vector<std::int64_t> inner_degrees(std::span<const Node> set) {
    const std::int64_t set_value = value(set);
    std::vector<std::int64_t> inner(set.size());
    std::ranges::transform(set, inner.begin(),
                           [&](Node node) { return edges_between(node, set, set_value); });
    return inner;
  }

 private:
  std::int64_t ask(std::span<const Node> set, Node flipped) {
    mask_.assign(mask_.size(), false);
    for (const Node node : set) mask_[node] = true;
    std::size_t size = set.size();
    if (flipped != no_node) {
      mask_[flipped].flip();
      size = mask_[flipped] ? size + 1 : size - 1;
    }
    if (size == 0 || size == mask_.size()) return 0;
    ++*queries_;
    monitor_->tick(64 + set.size());
    const std::int64_t answer = cut_value_(mask_);
    require(answer >= 0 && std::cmp_less_equal(answer, size * (mask_.size() - size)));
    return answer;
  }

  oracles::CutValue cut_value_;
  std::vector<bool> mask_;
  std::vector<std::int64_t> degrees_;
  std::int64_t* queries_;
  Monitor* monitor_;
};

/// Learns edges by halving sets of candidates: O(log n) queries for each, and fewer where they are
/// dense.
class EdgeSearch {
 public:
  /// `missing` is the number of edges to find at each node.
  EdgeSearch(CutQueries& queries, std::vector<std::int64_t> missing)
      : queries_(&queries),
        missing_(std::move(missing)),
        neighbors_(missing_.size()),
        is_known_(missing_.size()) {}

  /// Finds all that is missing at some nodes. Those edges lead to nodes that are `is_candidate`.
  template <class IsCandidate>
  void complete(const std::vector<Node>& nodes, IsCandidate is_candidate) {
    std::vector<Node> open;
    std::vector<bool> is_wanted(missing_.size());
    for (const Node node : nodes) is_wanted[node] = true;
    for (Node node = 0; node < count_of(missing_); ++node) {
      if (missing_[node] > 0 && is_candidate(node)) open.push_back(node);
    }
    Pool all(std::move(open));
    for (const Node node : nodes) {
      if (missing_[node] == 0) continue;
      search(node, all, true);
      // In a cluster, a neighbour's neighbours are mostly the same, and come in a few queries.
      Pool near(neighbors_[node]);
      std::erase_if(near.nodes, [&](Node other) { return !is_candidate(other); });
      for (const Node neighbor : near.nodes) {
        if (!is_wanted[neighbor]) continue;
        search(neighbor, near, false);
        search(neighbor, all, true);
      }
    }
  }

  std::vector<Edge<std::int64_t>> edges() && { return std::move(edges_); }

 private:
  /// Candidates, with the values of the halves that have been asked about.
  struct Pool {
    explicit Pool(std::vector<Node> members)
        : nodes(std::move(members)), values((4 * nodes.size()) + 2, -1) {}

    std::vector<Node> nodes;
    std::vector<std::int64_t> values;  // the halves of stretch i are 2 i and 2 i + 1
  };
  struct Stretch {
    std::size_t id;
    std::size_t begin;
    std::size_t end;
    std::int64_t edges;  // that are still to find
  };
  struct Before {
    std::int64_t known = 0;
    std::int64_t possible = 0;
  };

  [[nodiscard]] bool is_possible(Node node, Node other) const {
    return other != node && !is_known_[other] && missing_[other] > 0;
  }

  [[nodiscard]] std::int64_t possible(Stretch stretch) const {
    return before_[stretch.end].possible - before_[stretch.begin].possible;
  }

  std::int64_t unknown_edges(Node node, Pool& pool, Stretch stretch) {
    if (possible(stretch) == 0) return 0;
    const auto set = std::span(pool.nodes).subspan(stretch.begin, stretch.end - stretch.begin);
    std::int64_t& value = pool.values[stretch.id];
    if (value < 0) value = queries_->value(set);
    return queries_->edges_between(node, set, value) -
           (before_[stretch.end].known - before_[stretch.begin].known);
  }

  void search(Node node, Pool& pool, bool holds_all) {
    if (missing_[node] == 0) return;
    for (const Node other : neighbors_[node]) is_known_[other] = true;
    before_.assign(1, {});
    for (const Node other : pool.nodes) {
      before_.push_back({before_.back().known + (is_known_[other] ? 1 : 0),
                         before_.back().possible + (is_possible(node, other) ? 1 : 0)});
    }
    std::vector<Stretch> open{{1, 0, pool.nodes.size(), missing_[node]}};
    if (!holds_all) open[0].edges = unknown_edges(node, pool, open[0]);
    while (!open.empty()) {
      const Stretch whole = open.back();
      open.pop_back();
      CutQueries::require(whole.edges >= 0 &&
                          whole.edges <= std::min(possible(whole), missing_[node]));
      if (whole.edges == 0) continue;
      if (whole.edges == possible(whole)) {
        for (std::size_t i = whole.begin; i < whole.end; ++i) {
          if (is_possible(node, pool.nodes[i])) join(node, pool.nodes[i]);
        }
        continue;
      }
      Stretch left{2 * whole.id, whole.begin, (whole.begin + whole.end) / 2, whole.edges};
      if (possible(left) < possible(whole)) left.edges = unknown_edges(node, pool, left);
      open.push_back({left.id + 1, left.end, whole.end, whole.edges - left.edges});
      open.push_back(left);
    }
    for (const Node other : neighbors_[node]) is_known_[other] = false;
  }

  void join(Node node, Node other) {
    edges_.push_back({node, other});
    neighbors_[node].push_back(other);
    neighbors_[other].push_back(node);
    --missing_[node];
    --missing_[other];
  }

  CutQueries* queries_;
  std::vector<std::int64_t> missing_;
  std::vector<std::vector<Node>> neighbors_;
  std::vector<Edge<std::int64_t>> edges_;
  std::vector<bool> is_known_;  // as a neighbour of the node at hand
  std::vector<Before> before_;  // for each place in its pool
};

}  // namespace detail
}  // namespace ghcore
