#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "ghcore/methods/checked.hpp"
#include "ghcore/methods/estimates.hpp"
#include "ghcore/methods/subcubic/guided_querying.hpp"
#include "ghcore/methods/subcubic/levels.hpp"
#include "ghcore/methods/subcubic/plan.hpp"
#include "ghcore/partition/halving.hpp"
#include "ghcore/partition/k_partial_tree.hpp"
#include "ghcore/partition/recursion.hpp"
#include "ghcore/sparsify/forest_contraction.hpp"

namespace ghcore::detail {
namespace subcubic {

/// One run of the algorithm of section 4.
template <Capacity Cap>
class Attempt {
 public:
  Attempt(const Graph<Cap>& graph, const Plan& plan, Run& run)
      : graph_(&graph),
        plan_(&plan),
        run_(&run),
        tree_(graph, run.monitor),
        levels_(graph, plan, run) {}

  TreeEdges<Cap> build(const Terminals& terminals) {
    const Division low_cuts = find_low_cuts(terminals);
    counter("partial_cuts") += low_cuts.size() - 1;
    const std::int64_t depth =
        refine_recursively(tree_.split(tree_.whole(terminals), low_cuts),
                           [&](const Part<Cap>& part) { return refine(part); });
    counter("depth") = std::max(counter("depth"), depth);
    return tree_.edges();
  }

 private:
  std::int64_t& counter(const char* name) { return run_->stats.counters[name]; }

  /// The k-partial tree. Terminals that no cut of k or less parts need only one flow between them.
  Division find_low_cuts(const Terminals& terminals) {
    const auto k = static_cast<Cap>(plan_->k);
    auto [coarse, labels] = contract_connected(uncontracted(*graph_), k + 1, run_->monitor);
    std::vector<Node> merged = terminals.nodes();
    for (Node& node : merged) node = labels[node];
    Division division(k_partial_tree(coarse, Forests<Cap>(coarse, run_->monitor),
                                     sorted_nodes(std::move(merged), coarse.num_nodes()), k,
                                     *run_));
    for (Node& label : labels) label = division.cell_of[label];
    division.cell_of = std::move(labels);
    return division;
  }

  std::vector<Part<Cap>> split_by_subset(const Part<Cap>& part, const std::vector<Node>& subset) {
    return tree_.split(part, Division(tree_for_subset(part.graph, subset, *run_, [] {})));
  }

  /// Steps 1 to 5. Only after an unlucky sample does a new part have over half of the terminals.
  std::vector<Part<Cap>> refine(const Part<Cap>& part) {
    if (part.terminals.size() < plan_->room) {
      counter("classic_cuts") += std::ssize(part.terminals) - 1;
      return split_by_subset(part, part.terminals);
    }
    const std::vector<Node> sample = draw_sample(part);
    counter("sampled") += std::ssize(sample);
    std::vector<Part<Cap>> parts = split_by_subset(part, sample);

    const auto large = std::ranges::find_if(parts, [&](const Part<Cap>& piece) {
      return 2 * piece.terminals.size() > part.terminals.size();
    });
    if (large == parts.end()) return parts;
    const Part<Cap> around_pivot = std::move(*large);
    parts.erase(large);
    const Division sides = find_cuts_to_pivot(around_pivot, pivot_of(around_pivot, part, sample));
    for (Part<Cap>& piece : tree_.split(around_pivot, sides)) parts.push_back(std::move(piece));
    return parts;
  }

  /// Distinct terminals, and two at least, so that every call makes progress.
  std::vector<Node> draw_sample(const Part<Cap>& part) {
    std::vector<Node> sample;
    std::vector<bool> drawn(part.graph.num_nodes());
    if (!plan_->by_paper) {
      // Each terminal of higher degree than the pivot can stay in the pivot's part, and with it
      // nearly all edges. One more in the sample takes nothing from Claims 4.2 and 4.4.
      sample.push_back(choose_pivot(part, FirstPivot::highest_degree, *run_));
      drawn[sample.back()] = true;
    }
    const std::size_t draws = plan_->draws(part.terminals.size());
    for (std::size_t draw = 0; draw < draws || sample.size() < 2; ++draw) {
      const Node node = part.terminals[run_->random.below(part.terminals.size())];
      if (!drawn[node]) sample.push_back(node);
      drawn[node] = true;
    }
    return sample;
  }

  /// The one terminal of `piece` that was drawn from `part`.
  static Node pivot_of(const Part<Cap>& piece, const Part<Cap>& part, std::vector<Node> sample) {
    for (Node& node : sample) node = part.elements[node];
    std::ranges::sort(sample);
    return *std::ranges::find_if(piece.terminals, [&](Node node) {
      return std::ranges::binary_search(sample, piece.elements[node]);
    });
  }

  Division find_cuts_to_pivot(const Part<Cap>& part, Node pivot) {
    Estimates<Cap> estimates(part, pivot, run_->monitor);
    GuidedQuerying<Cap> querying(part, estimates, std::ref(levels_), *plan_, *run_);
    for (bool lowered = true; lowered; lowered = querying.run_round()) ++counter("rounds");
    counter("stored") = std::max(counter("stored"), static_cast<std::int64_t>(estimates.stored()));
    return estimates.largest_sides();
  }

  const Graph<Cap>* graph_;
  const Plan* plan_;
  Run* run_;
  PartitionTree<Cap> tree_;
  Levels<Cap> levels_;
};

template <Capacity Cap>
TreeEdges<Cap> build(const Graph<Cap>& graph, const Terminals& terminals, const Plan& plan,
                     bool check, Run& run) {
  for (const char* name :
       {"partial_cuts", "classic_cuts", "sampled", "rounds", "depth", "stored", "improved_small",
        "improved_isolating", "improved_top", "improved_direct"}) {
    run.stats.counters[name] = 0;
  }
  return build_checked(graph, terminals, check, run,
                       [&] { return Attempt<Cap>(graph, plan, run).build(terminals); });
}

}  // namespace subcubic

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Subcubic& method, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  return subcubic::build(graph, terminals, subcubic::Plan(method, graph), method.check, run);
}

}  // namespace ghcore::detail
