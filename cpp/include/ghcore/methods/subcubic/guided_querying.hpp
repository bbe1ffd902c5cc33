#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/methods/estimates.hpp"
#include "ghcore/methods/subcubic/level_graph.hpp"
#include "ghcore/methods/subcubic/levels.hpp"
#include "ghcore/methods/subcubic/plan.hpp"
#include "ghcore/sparsify/forest_contraction.hpp"

namespace ghcore::detail::subcubic {

/// Expanders-Guided Querying (section 5), for one part and its pivot.
///
/// A minimum cut of value below 2w can't split an expander evenly. So a vertex whose estimate is
/// too high is in a small expander, or its cut holds few of its expander's relevant vertices, or
/// nearly all. One case serves each, and every cut that they find has the smallest side.
template <Capacity Cap>
class GuidedQuerying {
 public:
  using ExpandersAt = std::function<const Expanders&(Cap level)>;

  /// No two terminals of the part have a cut of `plan.k` or less.
  GuidedQuerying(const Part<Cap>& part, Estimates<Cap>& estimates, ExpandersAt expanders_at,
                 const Plan& plan, Run& run)
      : part_(&part),
        estimates_(&estimates),
        expanders_at_(std::move(expanders_at)),
        proved_(part.graph.num_nodes(), 0),
        plan_(&plan),
        run_(&run) {}

  /// Makes exact the estimate of every vertex whose minimum cut to the pivot holds at most `room`
  /// vertices with inexact ones (Claim 5.2). Returns whether it lowered any. If not, all are exact.
  /// Both can fail if no random partition isolates some vertex.
  bool run_round() {
    const std::int64_t before = improved_;
    if (std::exchange(is_first_round_, false)) {
      for (auto& [width, coarse] : contract_for_levels()) start_level(width, std::move(coarse));
    } else {
      // Only this case reads the estimates, so the others have nothing to add.
      for (Level& level : levels_) query_top(level);
    }
    return improved_ > before;
  }

 private:
  /// Where 2w is close to a dense cluster's degrees, the first scans merge little and later ones
  /// all of it. More patience spares such levels their flows, and wastes scans on the others.
  static constexpr ScanBudget patient_scans{.weight_per_removed = 64};

  /// A large expander's *relevant* vertices: the part's terminals in it that may have a cut of the
  /// level below their estimate.
  struct LargeExpander {
    std::vector<Node> relevant;
    std::size_t lesser;  // the most of them that the lesser side of such a cut can hold
  };

  struct Level {
    Level(Cap level, Contraction<Cap> coarse, Node pivot, const Expanders& decomposition, Run& run)
        : width(level), graph(std::move(coarse), pivot, run), expanders(&decomposition) {}

    Cap width;  // the paper's w
    LevelGraph<Cap> graph;
    const Expanders* expanders;
    std::vector<LargeExpander> large;
  };

  /// Step 1, for each w. A level keeps fewer cuts than the one above, so it starts from that graph.
  [[nodiscard]] std::map<Cap, Contraction<Cap>> contract_for_levels() const {
    Cap highest = 0;
    for (const Node node : part_->terminals) {
      if (node != estimates_->pivot()) highest = std::max(highest, estimates_->value(node));
    }
    // No minimum cut to the pivot is heavier than the pivot's own edges.
    highest = std::min(highest - 1, estimates_->value(estimates_->pivot()));
    const auto level_of = [](Cap value) {
      return static_cast<Cap>(std::bit_floor(static_cast<std::uint64_t>(value)));
    };
    std::map<Cap, Contraction<Cap>> graphs;
    Contraction<Cap> coarse = uncontracted(part_->graph);
    for (Cap width = level_of(highest); width >= level_of(plan_->k + 1); width /= 2) {
      coarse = contract_connected(std::move(coarse), 2 * width, run_->monitor, patient_scans);
      graphs.emplace(width, coarse);
    }
    return graphs;
  }

  /// Step 2, and step 3 for the first time.
  void start_level(Cap width, Contraction<Cap> coarse) {
    const Node pivot = estimates_->pivot();
    std::vector<Node> relevant = part_->terminals;
    std::erase_if(relevant, [&](Node node) {
      return coarse.labels[node] == coarse.labels[pivot] || !is_open(node, width);
    });
    if (relevant.empty()) return;
    const Expanders& expanders = expanders_at_(width);
    Level& level = levels_.emplace_back(width, std::move(coarse), pivot, expanders, *run_);
    std::map<Node, std::vector<Node>> by_expander;
    for (const Node node : relevant) {
      by_expander[expanders.label(part_->elements[node])].push_back(node);
    }
    for (auto& [label, members] : by_expander) {
      if (!plan_->is_small(expanders.size(label), width)) {
        const std::size_t lesser = most_on_lesser_side(members, level);
        level.large.push_back({std::move(members), lesser});
      } else if (plan_->query_small) {
        for (const Node vertex : members) query(vertex, level, "improved_small");
      }
    }
    // With the highest estimates settled, the cuts left to find are lighter and need fewer classes.
    query_top(level);
    if (!plan_->query_isolating) return;
    for (const LargeExpander& expander : level.large) isolate(expander.relevant, level);
  }

  /// Whether the vertex's minimum cut may be in [w, 2w) and below its estimate.
  [[nodiscard]] bool is_open(Node vertex, Cap width) const {
    return std::max(width, proved_[vertex]) < std::min(2 * width, estimates_->value(vertex));
  }

  /// A cut that is worth finding is lighter than 2w, and than the estimate of one of the members.
  [[nodiscard]] std::size_t most_on_lesser_side(std::vector<Node> members,
                                                const Level& level) const {
    Cap highest = 0;
    for (Node& node : members) {
      highest = std::max(highest, estimates_->value(node));
      node = part_->elements[node];
    }
    const auto weight = static_cast<double>(std::min(highest, 2 * level.width));
    return level.expanders->most_on_lesser_side(std::move(members), weight);
  }

  /// Step 3(b)ii, for a cut that holds all of an expander's relevant vertices but `lesser`. Each
  /// estimate above its vertex's is outside the cut or too high. So once more than `lesser` of the
  /// highest have stood, no such cut is left.
  void query_top(Level& level) {
    if (!plan_->query_top) return;
    for (const auto& [relevant, lesser] : level.large) {
      std::vector<std::pair<Node, Cap>> ranked;
      for (const Node vertex : estimates_->highest(relevant, plan_->top(lesser))) {
        ranked.emplace_back(vertex, estimates_->value(vertex));
      }
      std::size_t stood = 0;
      for (const auto& [vertex, estimate] : ranked) {
        query(vertex, level, "improved_top");
        if (estimates_->value(vertex) == estimate && ++stood > lesser) break;
      }
    }
  }

  /// A flow to the pivot, capped at 2w, unless earlier ones have settled the vertex for this level.
  void query(Node vertex, Level& level, const char* counter) {
    if (!is_open(vertex, level.width)) return;
    Cut<Cap> cut = level.graph.min_cut(vertex, 2 * level.width);
    for (const Node node : level.graph.merged_with(vertex)) {
      proved_[node] = std::max(proved_[node], cut.value);
    }
    offer(vertex, std::move(cut), level, counter);
  }

  /// Step 3(b)i: isolating cuts for each class of a few random partitions. A vertex gets its
  /// minimum cut whenever no other vertex of that cut is in its class.
  void isolate(std::vector<Node> open, Level& level) {
    std::erase_if(open, [&](Node node) { return !is_open(node, level.width); });
    const auto [partitions, classes] = plan_->partitions(most_on_lesser_side(open, level));
    std::vector<Node> vertices = level.graph.distinct(open);
    const std::size_t flows = partitions * classes * IsolatingCuts<Cap>::num_thirds;
    if (plan_->query_few_directly && vertices.size() <= flows) {
      // A class for each vertex takes no more flows, and leaves nothing to chance.
      for (const Node vertex : vertices) query(vertex, level, "improved_direct");
      return;
    }
    for (std::size_t partition = 0; partition < partitions; ++partition) {
      run_->random.shuffle(vertices);
      for (std::size_t index = 0; index < classes; ++index) {
        const std::span<const Node> sample(
            vertices.data() + (index * vertices.size() / classes),
            vertices.data() + ((index + 1) * vertices.size() / classes));
        std::vector<Cut<Cap>> cuts = level.graph.isolating_cuts(sample);
        for (std::size_t i = 0; i < sample.size(); ++i) {
          offer(sample[i], std::move(cuts[i]), level, "improved_isolating");
        }
      }
    }
  }

  /// To the vertex, and to the terminals that are merged with it.
  void offer(Node vertex, Cut<Cap> cut, const Level& level, const char* counter) {
    // From 2w on, the level's graph may have lost a lighter cut or a smaller side.
    if (cut.value >= 2 * level.width) return;
    std::vector<Node> gaining = level.graph.merged_with(vertex);
    std::erase_if(gaining, [&](Node node) {
      return !estimates_->is_terminal(node) || estimates_->value(node) <= cut.value;
    });
    if (!estimates_->offer(gaining, std::move(cut))) return;
    improved_ += std::ssize(gaining);
    run_->stats.counters[counter] += std::ssize(gaining);
  }

  const Part<Cap>* part_;
  Estimates<Cap>* estimates_;
  ExpandersAt expanders_at_;
  std::vector<Cap> proved_;  // for each node, the most flow that it has sent to the pivot
  const Plan* plan_;
  Run* run_;
  std::deque<Level> levels_;
  bool is_first_round_ = true;
  std::int64_t improved_ = 0;
};

}  // namespace ghcore::detail::subcubic
