#pragma once

#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/flow/tuned_flow.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::subcubic {

/// Step 1 of section 5: the graph in which one level looks for cuts to the pivot. It is a
/// contraction of a part's graph that keeps all cuts below 2w. Callers name the part's nodes.
template <Capacity Cap>
class LevelGraph {
 public:
  LevelGraph(Contraction<Cap> coarse, Node pivot, Run& run)
      : coarse_(std::move(coarse)),
        members_(members_of(coarse_.labels, coarse_.graph.num_nodes())),
        pivot_(coarse_.labels[pivot]),
        flow_(coarse_.graph, run),
        run_(&run) {}

  /// The nodes that are merged with this one, and itself. They share each cut of the level.
  [[nodiscard]] const std::vector<Node>& merged_with(Node node) const {
    return members_[coarse_.labels[node]];
  }

  /// One of the nodes from each merged set.
  [[nodiscard]] std::vector<Node> distinct(const std::vector<Node>& nodes) const {
    std::vector<bool> seen(members_.size());
    std::vector<Node> kept;
    for (const Node node : nodes) {
      if (!seen[coarse_.labels[node]]) kept.push_back(node);
      seen[coarse_.labels[node]] = true;
    }
    return kept;
  }

  /// The latest minimum cut to the pivot, or `limit` with no side if it is not lighter than that.
  Cut<Cap> min_cut(Node node, Cap limit) {
    const Cap value = flow_.solve(coarse_.labels[node], pivot_, limit);
    if (value == limit) return {limit, {}};
    return {value, expand(flow_.source_side())};
  }

  /// For nodes that are merged neither with each other nor with the pivot.
  std::vector<Cut<Cap>> isolating_cuts(std::span<const Node> nodes) {
    std::vector<Node> terminals;
    for (const Node node : nodes) terminals.push_back(coarse_.labels[node]);
    std::vector<Cut<Cap>> cuts = IsolatingCuts(coarse_.graph, flow_, *run_).find(terminals, pivot_);
    for (Cut<Cap>& cut : cuts) cut.side = expand(cut.side);
    return cuts;
  }

 private:
  [[nodiscard]] std::vector<Node> expand(const std::vector<Node>& side) const {
    std::vector<Node> nodes;
    for (const Node set : side)
      nodes.insert(nodes.end(), members_[set].begin(), members_[set].end());
    return nodes;
  }

  Contraction<Cap> coarse_;
  std::vector<std::vector<Node>> members_;
  Node pivot_;
  TunedFlow<Cap> flow_;
  Run* run_;
};

}  // namespace ghcore::detail::subcubic
