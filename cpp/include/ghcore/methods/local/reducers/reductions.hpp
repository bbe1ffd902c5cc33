#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "ghcore/flow/arc_sort.hpp"
#include "ghcore/methods/local/context.hpp"
#include "ghcore/methods/local/reducers/balls.hpp"
#include "ghcore/methods/local/reducers/cascades.hpp"
#include "ghcore/methods/local/reducers/chains.hpp"
#include "ghcore/methods/local/reducers/level.hpp"

namespace ghcore::detail::local {

/// A graph under a stack of reducers, and the rules for when each of them pays.
template <Capacity Weight>
class Reductions {
 public:
  Reductions(const EdgeList<Weight>& graph, Start start, Context<Weight>& context)
      : graph_(&graph),
        start_(std::move(start)),
        context_(&context),
        monitor_(&context.run->monitor) {}

  [[nodiscard]] bool is_empty() const { return stack_.empty(); }
  /// For the smallest graph.
  [[nodiscard]] const Start& start() const { return start_; }

  [[nodiscard]] const EdgeList<Weight>& smallest() const {
    return stack_.empty() ? *graph_ : stack_.back()->smaller();
  }

  /// Of the smallest graph.
  ArcSort<Weight, Team>& arc_sort() {
    if (!sort_) sort_.emplace(smallest(), *context_->team);
    return *sort_;
  }

  /// This comes first, if at all, since it needs edges in normal form.
  void bypass_chains() {
    if (!start_.roles.empty()) return;
    const Tuning& tuning = *context_->tuning;
    const std::size_t on_chains = std::ranges::count(arc_sort().ranges(), 2, &ArcRange::size);
    const std::size_t per_bypassed =
        graph_->weights.empty() ? tuning.unit_edges_per_bypassed : tuning.edges_per_bypassed;
    if (on_chains * per_bypassed <= graph_->ends.size()) return;
    sort_.reset();
    auto chains = std::make_unique<Chains<Weight>>(*graph_, *monitor_);
    context_->counters.add(Count::peeled, chains->num_peeled());
    context_->counters.add(Count::chained, chains->num_chained());
    monitor_->advance(graph_->num_nodes - chains->smaller().num_nodes);
    stack_.push_back(std::move(chains));
    start_.had_chains = true;
  }

  void merge_by_half_degree() {
    if (start_.has_passive_nodes()) return;
    const auto any_node = [](Node /*node*/, bool /*is_tie*/) { return true; };
    for (auto& level :
         coarsen_levels(smallest(), context_->tuning->coarsening, any_node, *monitor_)) {
      add_level(std::move(level));
    }
  }

  /// Adds levels by balls or by cascades, as long as they pay. The longer the piece's flows have
  /// run, the less a level costs beside them.
  void contract_clusters(Remedy remedy) {
    const CoarseningBudget& budget = context_->tuning->coarsening;
    const std::uint64_t reads = start_.history.work / (1 + (2 * graph_->ends.size()));
    for (std::size_t copied = 0; copied <= budget.most_copies * graph_->ends.size();) {
      const EdgeList<Weight>& fine = smallest();
      copied += 1 + fine.ends.size();
      GrowingSet<Weight> set(std::move(arc_sort()).template lists<Weight>(), *monitor_);
      sort_.reset();
      if (remedy == Remedy::cascades) merge_cascades(set);
      if (remedy == Remedy::balls)
        Balls(set, context_->tuning->flow, *monitor_)
            .merge_clusters(start_.history.work / context_->tuning->work_per_ball_work);
      auto level = set.coarsen(
          fine, 1 + static_cast<Node>(fine.num_nodes / (budget.nodes_per_moved + reads)));
      if (!level) return;
      context_->counters.add(remedy == Remedy::balls ? Count::in_balls : Count::in_cascades,
                             fine.num_nodes - level->sets.count);
      add_level(*std::move(level));
    }
  }

  /// The tree of the graph, from that of the smallest one.
  TreeEdges<Weight> lift(TreeEdges<Weight> tree) {
    for (; !stack_.empty(); stack_.pop_back()) tree = stack_.back()->lift(tree);
    return tree;
  }

 private:
  /// A set's cut is no heavier than its root's edges, so it is settled if the root is. And since
  /// the pivot can move to its root's side of any cut, its set can take its place.
  void add_level(Coarsening<Weight> coarse) {
    if (start_.pivot != no_node) {
      Buffer<Role> roles(coarse.sets.count);
      for (Node set = 0; set < coarse.sets.count; ++set)
        roles[set] = start_.roles[coarse.root[set]];
      start_.pivot = coarse.sets.labels[start_.pivot];
      roles[start_.pivot] = Role::settled;
      start_.roles = std::move(roles);
    }
    sort_.reset();
    stack_.push_back(std::make_unique<Level<Weight>>(smallest(), std::move(coarse), *context_));
  }

  const EdgeList<Weight>* graph_;
  Start start_;
  Context<Weight>* context_;
  Monitor* monitor_;
  std::vector<std::unique_ptr<Reducer<Weight>>> stack_;
  std::optional<ArcSort<Weight, Team>> sort_;
};

}  // namespace ghcore::detail::local
