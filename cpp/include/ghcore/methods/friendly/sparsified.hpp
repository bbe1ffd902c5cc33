#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned_flow.hpp"
#include "ghcore/methods/estimates.hpp"
#include "ghcore/sparsify/friendly_sets.hpp"
#include "ghcore/support/radix_sort.hpp"

namespace ghcore::detail::friendly {

/// Finds the friendly minimum cuts to a pivot, on sparsified auxiliary graphs (Abboud, Krauthgamer
/// and Trabelsi 2022, sections 5.2 and 5.3).
///
/// An auxiliary graph is not simple, so the sparsifiers are those of the whole graph, projected
/// onto it. Stage i keeps the cuts below 2^i, and serves the terminals whose estimate is up to
/// that.
template <Capacity Cap>
class SparsifiedQuerying {
 public:
  SparsifiedQuerying(const Graph<Cap>& graph, const PartitionTree<Cap>& tree, Run& run)
      : sets_(graph, {0, friendly_share, 0, {}}, run),
        heaviest_(static_cast<std::int64_t>(min_cut_bound(graph, run.monitor))),
        tree_(&tree),
        run_(&run) {}

  /// Given the unfriendly cuts, makes exact the estimates of the terminals that it returns. Any
  /// other lies in the side of one of those, with which it will be cut off.
  std::vector<Node> query(const Part<Cap>& part, Estimates<Cap>& estimates) {
    Buffer<Node> order(part.terminals.begin(), part.terminals.end());
    std::erase(order, estimates.pivot());
    run_->random.shuffle(order);  // so that few of many nested sides are found before the largest
    sort_by_falling_key(order, [&](Node v) { return estimates.value(v); }, run_->monitor);
    is_covered_.assign(part.graph.num_nodes(), false);
    for (std::size_t done = 0; done < order.size();) {
      const std::size_t stage = stage_of(estimates.value(order[done]));
      std::size_t end = done;
      while (end < order.size() && stage_of(estimates.value(order[end])) == stage) ++end;
      query_stage(project(part, sparsifier(stage)), std::span(order).first(end), done, estimates);
      done = end;
    }
    std::erase_if(order, [&](Node node) -> bool { return is_covered_[node]; });
    return {order.begin(), order.end()};
  }

 private:
  /// The terminals before `first` are done.
  void query_stage(const Contraction<Cap>& small, std::span<const Node> terminals,
                   std::size_t first, Estimates<Cap>& estimates) {
    std::vector<std::vector<Node>> members(small.graph.num_nodes());
    for (Node node = 0; node < count_of(small.labels); ++node) {
      members[small.labels[node]].push_back(node);
    }
    std::vector<std::vector<Node>> waiting(members.size());
    for (const Node node : terminals.subspan(first)) waiting[small.labels[node]].push_back(node);
    // A minimum cut holds no terminal with a heavier one, so a flow may end at the set of any such.
    std::vector<Cap> best_cut(members.size(), 0);
    best_cut[small.labels[estimates.pivot()]] = unlimited<Cap>;

    TunedFlow<Cap> flow(small.graph, *run_);
    for (std::size_t index = 0; index < terminals.size(); ++index) {
      const Node node = terminals[index];
      if (is_covered_[node]) continue;
      const Node set = small.labels[node];
      const Cap limit = estimates.value(node);
      if (index >= first && best_cut[set] < limit) {
        const auto is_sink = [&](Node other) { return best_cut[other] >= limit; };
        Cut<Cap> cut{flow.solve_to_any(set, is_sink, limit), {}};
        if (cut.value < limit) {
          for (const Node inside : flow.source_side()) {
            cut.side.insert(cut.side.end(), members[inside].begin(), members[inside].end());
          }
          estimates.offer(waiting[set], std::move(cut));
        }
      }
      best_cut[set] = std::max(best_cut[set], estimates.value(node));
      if (index < first) continue;
      for (const Node inside : estimates.side(node)) is_covered_[inside] = inside != node;
    }
  }

  [[nodiscard]] std::size_t stage_of(Cap estimate) const {
    const auto lighter = std::max<std::int64_t>(estimate - 1, 0);
    return std::bit_width(static_cast<std::uint64_t>(std::min(lighter, heaviest_)));
  }

  /// For each vertex, its set. Each stage is made when first needed, from the one above.
  const std::vector<Node>& sparsifier(std::size_t stage) {
    const std::size_t top = std::bit_width(static_cast<std::uint64_t>(heaviest_));
    while (from_top_.size() <= top - stage) {
      const std::int64_t below = std::int64_t{1} << (top - from_top_.size());
      from_top_.push_back(sets_.find(std::min(below - 1, heaviest_)).labels);
    }
    return from_top_[top - stage];
  }

  /// A contracted node joins the set of one vertex behind it. The paper's joins the sets of all.
  Contraction<Cap> project(const Part<Cap>& part, const std::vector<Node>& set_of) {
    std::unordered_map<Node, Node> number;
    Clustering sets;
    for (const Node element : part.elements) {
      const auto found = number.try_emplace(set_of[tree_->vertex_of(element)], sets.count).first;
      sets.labels.push_back(found->second);
      sets.count = count_of(number);
    }
    Contraction<Cap> small = contract(part.graph, std::move(sets), run_->monitor);
    run_->stats.counters["auxiliary_edges"] += static_cast<std::int64_t>(part.graph.num_edges());
    run_->stats.counters["sparsified_edges"] += static_cast<std::int64_t>(small.graph.num_edges());
    return small;
  }

  FriendlySets sets_;
  std::int64_t heaviest_;
  std::vector<std::vector<Node>> from_top_;
  std::vector<bool> is_covered_;
  const PartitionTree<Cap>* tree_;
  Run* run_;
};

}  // namespace ghcore::detail::friendly
