#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::friendly {

/// The lower ends of the *levels* of cut values, up to the one that holds `value`. Any value in a
/// level, times 0.8, is at most its lower end.
template <Capacity Cap>
std::vector<Cap> levels_up_to(Cap value) {
  std::vector<Cap> levels;
  for (Cap level = 0; level <= value; level += std::max<Cap>(level / 4, 1)) levels.push_back(level);
  return levels;
}

/// How hard `Approximation` tries.
struct Sampling {
  /// A level ends after this many sweeps in a row that find nothing. Each misses a cut with a
  /// chance of about 1/5.
  int silent_sweeps = 12;
  /// Up to this many terminals in a level, a flow from each costs less than the sweeps.
  std::size_t few = 64;
};

/// Approximate single-source minimum cuts (Li and Panigrahi 2021): for each terminal, the value of
/// a cut from the pivot that lies, with high probability, in the same level as the minimum.
///
/// Levels go from the highest down. Take the smallest latest cut below a level that holds some of
/// its terminals. It is the minimum cut of each of those, so any sample with just one isolates it.
/// A *sweep* draws a sample at each rate 2^-i.
template <Capacity Cap>
class Approximation {
 public:
  /// The pivot is not among the terminals.
  Approximation(const Graph<Cap>& graph, Node pivot, Sampling sampling, Run& run)
      : graph_(&graph), pivot_(pivot), sampling_(sampling), run_(&run) {}

  /// By node; only the values of terminals mean anything.
  Buffer<Cap> estimate(std::vector<Node> open) {
    value_ = degrees(*graph_, run_->monitor);
    is_sink_.assign(value_.size(), false);
    Cap highest = 0;
    for (const Node node : open) {
      value_[node] = std::min(value_[node], value_[pivot_]);
      highest = std::max(highest, value_[node]);
    }
    for (std::vector<Cap> levels = levels_up_to(highest); levels.size() > 1; levels.pop_back()) {
      const auto reaches = [&](Node node) { return value_[node] >= levels.back(); };
      std::vector<Node> members;
      std::ranges::copy_if(open, std::back_inserter(members), reaches);
      if (members.empty()) continue;
      lower_those_below(levels.back(), members);
      for (const Node node : members) is_sink_[node] = reaches(node);
      std::erase_if(open, reaches);
    }
    return std::move(value_);
  }

 private:
  /// The paper's cut threshold.
  void lower_those_below(Cap level, std::vector<Node> members) {
    // No cut below the level holds a terminal of a higher one, so those can join the pivot.
    const auto merged = [&](Node node) { return is_sink_[node] ? pivot_ : node; };
    const Graph<Cap> graph =
        map_edges<Cap>(*graph_, graph_->num_nodes(), merged, every_edge, run_->monitor);
    TunedFlow<Cap> flow(graph, *run_);
    IsolatingCuts isolating(graph, flow, *run_);
    for (int silent = 0; members.size() > sampling_.few; ++silent) {
      if (silent == sampling_.silent_sweeps) return;
      for (std::size_t step = 1; step < 2 * members.size(); step *= 2) {
        run_->random.shuffle(members);
        const auto sample = std::span(members).first((members.size() + step - 1) / step);
        ++run_->stats.counters["estimate_samples"];
        for (const Cut<Cap>& cut : isolating.find(sample, pivot_)) lower(cut.side, cut.value);
        if (std::erase_if(members, [&](Node node) { return value_[node] < level; }) > 0)
          silent = -1;
      }
    }
    for (const Node node : members) {
      if (value_[node] < level) continue;
      ++run_->stats.counters["estimate_flows"];
      const Cap value = flow.solve(node, pivot_, level);
      if (value < level) lower(flow.source_side(), value);
    }
  }

  void lower(const std::vector<Node>& side, Cap value) {
    for (const Node node : side) value_[node] = std::min(value_[node], value);
  }

  const Graph<Cap>* graph_;
  Node pivot_;
  Sampling sampling_;
  Run* run_;
  Buffer<Cap> value_;
  std::vector<bool> is_sink_;
};

}  // namespace ghcore::detail::friendly
