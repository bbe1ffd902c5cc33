#pragma once

#include <cmath>
#include <functional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/oracles/approximate/answers.hpp"
#include "ghcore/oracles/approximate/expansions.hpp"
#include "ghcore/oracles/approximate/stored_cuts.hpp"
#include "ghcore/oracles/oracle.hpp"
#include "ghcore/queries/flow_tree.hpp"

// Abboud, Krauthgamer and Trabelsi, "Cut-Equivalent Trees are Optimal for Min-Cut Queries" (2020),
// section II. docs/algorithms/oracles.md has the rule that the paper leaves out, and why it holds.

namespace ghcore {
namespace oracles {

/// The side of s in a cut between s and t.
using MinCut = std::function<std::vector<Node>(Node s, Node t)>;

/// A cut within 1 + epsilon of the minimum for every pair, from about n log n stored ones.
template <Capacity Cap>
class ApproximateCuts {
 public:
  /// Its values are from the minimum cuts' to 1 + epsilon times those.
  [[nodiscard]] const FlowTree<Cap>& tree() const { return tree_; }

  /// The side holds s. The cut is found in logarithmic time, and listed in linear time.
  [[nodiscard]] Cut<Cap> min_cut(Node s, Node t) const { return stored_.min_cut(s, t); }

 private:
  friend detail::Access;
  ApproximateCuts(FlowTree<Cap> tree, detail::approximate::StoredCuts<Cap> stored)
      : tree_(std::move(tree)), stored_(std::move(stored)) {}

  FlowTree<Cap> tree_;
  detail::approximate::StoredCuts<Cap> stored_;
};

}  // namespace oracles

namespace detail {

template <Capacity Cap>
std::pair<FlowTree<Cap>, approximate::StoredCuts<Cap>> approximate_cuts(
    const Graph<Cap>& graph, double epsilon, oracles::MinCut min_cut, Cap infinity,
    const oracles::Options& options) {
  // Past 3, the square of the oracle's factor is above the result's.
  if (std::isnan(epsilon) || epsilon <= 0 || epsilon > 3) {
    throw std::invalid_argument("epsilon must be above 0 and at most 3");
  }
  Run run = named_run("approximate", options, graph.num_nodes());
  // Any error could make a finite cut look heavier than an infinite one.
  const double error = infinity == unlimited<Cap> ? epsilon / 3 : 0;
  approximate::Expansions<Cap> expansions(
      min_cut ? approximate::users_answers(graph, std::move(min_cut), infinity, run)
              : approximate::samples_answers(graph, error, infinity, run),
      1 + (epsilon / 3), infinity, run);
  return {Access::wrap<FlowTree<Cap>>(
              graphless_tree(graph.num_nodes(), expansions.emulator.spanning_forest(), run)),
          std::move(expansions.stored)};
}

}  // namespace detail

namespace oracles {

/// `min_cut` gives a side within 1 + epsilon / 3 of the minimum. Without it, one Gomory-Hu tree
/// of `sparsify::sample_cuts` does, and the result takes O(n log n) space. Throws
/// std::invalid_argument for an answer that can't be right.
template <Capacity Cap>
ApproximateCuts<Cap> approximate_cuts(const Graph<Cap>& graph, double epsilon, MinCut min_cut = {},
                                      const Options& options = {}) {
  auto [tree, stored] =
      detail::approximate_cuts(graph, epsilon, std::move(min_cut), detail::unlimited<Cap>, options);
  return detail::Access::wrap<ApproximateCuts<Cap>>(std::move(tree), std::move(stored));
}

}  // namespace oracles
}  // namespace ghcore
