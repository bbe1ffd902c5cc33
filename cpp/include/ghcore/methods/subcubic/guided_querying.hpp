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

#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/methods/estimates.hpp"
#include "ghcore/methods/subcubic/levels.hpp"
#include "ghcore/methods/subcubic/plan.hpp"

namespace ghcore::detail::subcubic {

/// Expanders-Guided Querying (section 5), for one part and its pivot.
///
/// A minimum cut of value below 2w can't split an expander evenly. So a vertex whose estimate is
/// too high is in a small expander, or its cut holds few of its expander's relevant vertices, or
/// nearly all. One case serves each, and every cut that they find has the smallest side.
template <Capacity Cap>
class GuidedQuerying {
 public:
  using ExpandersAt = std::function<const Expanders<Cap>&(Cap level)>;

  /// No two terminals of the part have a cut of `plan.k` or less.
  GuidedQuerying(const Part<Cap>& part, Estimates<Cap>& estimates, ExpandersAt expanders_at,
                 const Plan& plan, Run& run)
      : part_(&part),
        estimates_(&estimates),
        expanders_at_(std::move(expanders_at)),
        forests_(part.graph, run.monitor),
        plan_(&plan),
        run_(&run) {}

  /// Makes exact, with high probability, the estimate of every vertex whose minimum cut to the
  /// pivot holds at most `room` vertices with inexact ones (Claim 5.2). Returns whether it lowered
  /// any. If not, then with the same probability all are exact.
  bool run_round() {
    const std::int64_t before = improved_;
    auto width = static_cast<Cap>(std::bit_floor(static_cast<std::uint32_t>(plan_->k) + 1));
    for (std::size_t index = 0; index < levels_.size() || add_level(width); ++index, width *= 2) {
      query_level(levels_[index]);
    }
    return improved_ > before;
  }

 private:
  /// An expander's *relevant* vertices: the part's terminals in it with an estimate above w.
  struct Expander {
    std::vector<Node> relevant;
    bool is_small;
    std::size_t lesser;  // the most of them that the lesser side of a cut below 2w can hold
  };

  struct Level {
    Level(Cap level, Graph<Cap> graph, Run& run)
        : width(level), sparsifier(std::move(graph)), flow(sparsifier, run) {
      queried.resize(sparsifier.num_nodes());
    }

    Cap width;  // the paper's w
    Graph<Cap> sparsifier;
    TunedFlow<Cap> flow;
    std::vector<Expander> expanders;
    std::vector<bool> queried;
    bool is_new = true;
  };

  void query_level(Level& level) {
    for (const Expander& expander : level.expanders) {
      if (expander.is_small) {
        if (plan_->query_small) query_each(expander.relevant, level, "improved_small");
        continue;
      }
      // This step doesn't read the estimates, so once is enough.
      if (plan_->query_isolating && level.is_new) isolate_samples(expander, level);
      if (plan_->query_top) {
        query_each(estimates_->highest(expander.relevant, plan_->top(expander.lesser)), level,
                   "improved_top");
      }
    }
    level.is_new = false;
  }

  /// Steps 3(c) and 3(b)ii: a flow to the pivot from each vertex, capped at 2w.
  void query_each(const std::vector<Node>& vertices, Level& level, const char* counter) {
    for (const Node vertex : vertices) {
      if (level.queried[vertex]) continue;
      level.queried[vertex] = true;
      const Cap limit = std::min(2 * level.width, estimates_->value(vertex));
      const Cap value = level.flow.solve(vertex, estimates_->pivot(), limit);
      if (value < limit) offer(vertex, {value, level.flow.source_side()}, counter);
    }
  }

  /// Step 3(b)i: isolating cuts for each class of a few random partitions. A vertex gets its
  /// minimum cut whenever no other vertex of that cut is in its class.
  void isolate_samples(const Expander& expander, Level& level) {
    IsolatingCuts isolating(level.sparsifier, level.flow, *run_);
    std::vector<Node> vertices = expander.relevant;
    const std::size_t classes = std::min(plan_->classes(expander.lesser), vertices.size());
    const int partitions = classes == vertices.size() ? 1 : plan_->partitions;
    for (int partition = 0; partition < partitions; ++partition) {
      run_->random.shuffle(vertices);
      for (std::size_t index = 0; index < classes; ++index) {
        const std::span<const Node> sample(
            vertices.data() + (index * vertices.size() / classes),
            vertices.data() + ((index + 1) * vertices.size() / classes));
        std::vector<Cut<Cap>> cuts = isolating.find(sample, estimates_->pivot());
        for (std::size_t i = 0; i < sample.size(); ++i) {
          // From 2w on, the sparsifier's values are not the graph's.
          if (cuts[i].value >= 2 * level.width) continue;
          offer(sample[i], std::move(cuts[i]), "improved_isolating");
        }
      }
    }
  }

  void offer(Node vertex, Cut<Cap> cut, const char* counter) {
    if (!estimates_->offer(vertex, std::move(cut))) return;
    ++improved_;
    ++run_->stats.counters[counter];
  }

  /// Steps 1 and 2. Returns false if no vertex is relevant at this level, nor so at any above.
  bool add_level(Cap width) {
    std::vector<Node> relevant;
    for (const Node node : part_->terminals) {
      if (node != estimates_->pivot() && estimates_->value(node) > width) relevant.push_back(node);
    }
    if (relevant.empty()) return false;
    const Expanders<Cap>& whole = expanders_at_(width);
    std::map<Node, std::vector<Node>> by_expander;
    for (const Node node : relevant)
      by_expander[whole.label[part_->elements[node]]].push_back(node);
    Level& level = levels_.emplace_back(width, forests_.first(2 * width), *run_);
    for (auto& [label, members] : by_expander) {
      const std::size_t lesser = most_on_lesser_side(members, whole, width);
      level.expanders.push_back({std::move(members),
                                 plan_->is_small(whole.size[label], static_cast<Node>(width)),
                                 lesser});
    }
    return true;
  }

  /// The lesser side has a volume below 2w / phi, so it holds no more than the lightest that fit.
  [[nodiscard]] std::size_t most_on_lesser_side(const std::vector<Node>& members,
                                                const Expanders<Cap>& whole, Cap width) const {
    std::vector<double> volumes;
    volumes.reserve(members.size());
    for (const Node node : members) {
      volumes.push_back(static_cast<double>(whole.degree[part_->elements[node]]));
    }
    std::ranges::sort(volumes);
    double left = 2 * static_cast<double>(width) / plan_->phi;
    std::size_t count = 0;
    for (; count < volumes.size() && volumes[count] <= left; ++count) left -= volumes[count];
    return count;
  }

  const Part<Cap>* part_;
  Estimates<Cap>* estimates_;
  ExpandersAt expanders_at_;
  Forests<Cap> forests_;
  const Plan* plan_;
  Run* run_;
  std::deque<Level> levels_;
  std::int64_t improved_ = 0;
};

}  // namespace ghcore::detail::subcubic
