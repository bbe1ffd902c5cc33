#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "ghcore/graph/coarsening.hpp"
#include "ghcore/methods/local/pieces.hpp"
#include "ghcore/methods/local/reducers/reducer.hpp"
#include "ghcore/methods/local/reducers/refinement.hpp"

namespace ghcore::detail::local {

/// A *level* is a coarser graph. Its tree lacks only the cuts inside each merged set, and each set
/// is a small piece that shares nothing with the others.
template <Capacity Weight>
class Level final : public Reducer<Weight> {
 public:
  Level(const EdgeList<Weight>& fine, Coarsening<Weight> coarse, Context<Weight>& context)
      : fine_(&fine), coarse_(std::move(coarse)), context_(&context) {
    context.counters.add(Count::levels);
    context.counters.add(Count::merged, fine.num_nodes - coarse_.sets.count);
  }

  [[nodiscard]] const EdgeList<Weight>& smaller() const override { return coarse_.edges; }

  TreeEdges<Weight> lift(const TreeEdges<Weight>& of_smaller) override {
    coarse_.edges = {};
    const Refinement<Weight> sets(*fine_, coarse_, of_smaller, context_->run->monitor);
    return with_narrowest(sets.highest_degree(),
                          [&]<Capacity Cap>(Cap /*type*/) { return this->solve_sets<Cap>(sets); });
  }

 private:
  template <Capacity Cap>
  TreeEdges<Weight> solve_sets(const Refinement<Weight>& sets) {
    const Tuning& tuning = *context_->tuning;
    Team& team = *context_->team;
    const ArcLists<Cap> arcs = ArcSort(sets.edges, team).template lists<Cap>();
    Workshop<Cap> shop(fine_->num_nodes, team, tuning, wants_scaling(*fine_, tuning.flow),
                       unlimited<Cap>, context_->run->random.next());
    sets.record_finished_sets(shop.assembly);
    const std::size_t shares =
        1 + (arcs.arcs.size() / std::max<std::size_t>(tuning.arcs_per_task, 8));
    const auto solve_share = [&](std::size_t share, int member) {
      const auto [first, end] = part_of(sets.num_sets(), shares, share);
      std::vector<Task<Cap>> tasks;
      for (auto set = static_cast<Node>(first); set < static_cast<Node>(end); ++set) {
        if (sets.is_open(set)) tasks.push_back({sets.piece(set, arcs), {.is_merged_set = true}});
      }
      FlowSolver(*shop.workers[member], std::move(tasks)).run();
    };
    return solve_pieces(shop, *context_, [&](int /*leader*/) {
      for (std::size_t share = 0; share < shares; ++share) {
        team.post([&, share](int member) { solve_share(share, member); });
      }
    });
  }

  const EdgeList<Weight>* fine_;
  Coarsening<Weight> coarse_;
  Context<Weight>* context_;
};

}  // namespace ghcore::detail::local
