#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/cuts/global_min_cut.hpp"
#include "ghcore/cuts/partial_tree.hpp"
#include "ghcore/flow/closed_sets.hpp"
#include "ghcore/flow/tuned_flow.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/cut.hpp"

namespace ghcore {
namespace detail {

/// Lists the minimum cuts of one pair, or the global ones.
///
/// For the global ones, it contracts the nodes that no such cut parts. Each cut then has a first
/// node that it parts from all before it, so a flow from each node to those before finds each once.
template <Capacity Cap>
class MinCutSearch {
 public:
  MinCutSearch(const Graph<Cap>& graph, Node s, Node t, Progress progress)
      : run_(0, Monitor(std::move(progress))) {
    check_pair(s, t, graph.num_nodes());
    flow_ = std::make_unique<TunedFlow<Cap>>(graph, run_);
    value_ = flow_->solve(s, t);
    start_sets(s, {&t, 1});
  }

  MinCutSearch(const Graph<Cap>& graph, const Progress& progress) : run_(0, Monitor(progress)) {
    if (graph.num_nodes() < 2) return;
    value_ = global::find_cut(graph, run_).value;
    std::vector<Node> groups = partial_tree(graph, value_, progress).groups();
    members_ = members_of(groups, std::ranges::max(groups) + 1);
    flow_ = std::make_unique<TunedFlow<Cap>>(
        contract(graph, Clustering{std::move(groups), count_of(members_)}, run_.monitor).graph,
        run_);
    earlier_.push_back(0);
    num_nodes_ = graph.num_nodes();
  }

  [[nodiscard]] Cap value() const { return value_; }

  std::optional<Cut<Cap>> next() {
    if (sets_ && !is_first_ && !sets_->advance()) sets_.reset();
    while (!sets_ && count_of(earlier_) < count_of(members_)) {
      const Node node = count_of(earlier_);
      if (flow_->solve({&node, 1}, earlier_, value_ + 1) == value_) start_sets(node, earlier_);
      earlier_.push_back(node);
    }
    if (!sets_) return std::nullopt;
    is_first_ = false;
    run_.monitor.tick(flow_->network().num_nodes());
    return Cut<Cap>{value_, members_.empty() ? source_side() : smaller_side()};
  }

 private:
  void start_sets(Node source, std::span<const Node> sinks) {
    flow_->make_flow();
    sets_ = std::make_unique<ClosedSets<Cap>>(flow_->network(), source, sinks, run_.monitor);
    is_first_ = true;
  }

  [[nodiscard]] std::vector<Node> source_side() const {
    std::vector<Node> side;
    for (Node node = 0; node < flow_->network().num_nodes(); ++node) {
      if (sets_->contains(node)) side.push_back(node);
    }
    return side;
  }

  [[nodiscard]] std::vector<Node> smaller_side() const {
    Node size = 0;
    for (const Node group : source_side()) size += count_of(members_[group]);
    std::vector<Node> side;
    for (Node group = 0; group < count_of(members_); ++group) {
      if (sets_->contains(group) != (2 * size <= num_nodes_)) continue;
      side.insert(side.end(), members_[group].begin(), members_[group].end());
    }
    return side;
  }

  Run run_;
  std::unique_ptr<TunedFlow<Cap>> flow_;
  std::unique_ptr<ClosedSets<Cap>> sets_;
  bool is_first_ = true;  // of `sets_`, and not yet given out
  Cap value_ = 0;
  // For global cuts alone:
  std::vector<std::vector<Node>> members_;  // of each contracted node
  std::vector<Node> earlier_;
  Node num_nodes_ = 0;
};

}  // namespace detail

namespace cuts {

/// Minimum cuts, each found when it is asked for. It is for one thread at a time, and of no more
/// use after an exception.
template <Capacity Cap>
class MinCuts {
 public:
  /// The value that all of them have.
  [[nodiscard]] Cap value() const { return search_->value(); }

  /// Empty once all have been given.
  std::optional<Cut<Cap>> next() { return search_->next(); }

 private:
  friend detail::Access;
  explicit MinCuts(std::unique_ptr<detail::MinCutSearch<Cap>> search)
      : search_(std::move(search)) {}

  std::unique_ptr<detail::MinCutSearch<Cap>> search_;
};

/// Every minimum cut between s and t, with s in its side. It takes one flow, and O(n + m) for each
/// cut. The first has the smallest side. `progress` only serves to cancel, and is kept.
template <Capacity Cap>
MinCuts<Cap> all_min_cuts(const Graph<Cap>& graph, Node s, Node t, Progress progress = {}) {
  return detail::Access::wrap<MinCuts<Cap>>(
      std::make_unique<detail::MinCutSearch<Cap>>(graph, s, t, std::move(progress)));
}

/// Every global minimum cut once, with its smaller side. It takes a partial tree, a flow for each
/// of that tree's groups, and O(n + m) for each cut.
template <Capacity Cap>
MinCuts<Cap> all_min_cuts(const Graph<Cap>& graph, const Progress& progress = {}) {
  return detail::Access::wrap<MinCuts<Cap>>(
      std::make_unique<detail::MinCutSearch<Cap>>(graph, progress));
}

}  // namespace cuts
}  // namespace ghcore
