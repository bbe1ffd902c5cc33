#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore::detail::local {

/// The order in which terminals are taken: by falling degree, so that every leaf is a sink for all
/// that follow.
///
/// Among equal degrees it sweeps from neighbour to neighbour, which keeps flows on a mesh short.
/// Any fixed order has graphs on which every flow is long, such as a sweep round a cycle. So a
/// share of the work on long flows is matched by vertices drawn at random, which spread sinks
/// evenly and split pieces in the middle.
template <Capacity Cap>
class Schedule {
 public:
  Schedule(Buffer<Cap> degrees, const Terminals& terminals, const Tuning& tuning, Run& run)
      : degree_(std::move(degrees)),
        order_(terminals.nodes().begin(), terminals.nodes().end()),
        state_(degree_.size(), State::taken),
        left_(order_.size()),
        tuning_(tuning),
        random_(&run.random) {
    for (const Node node : order_) state_[node] = State::waiting;
    sort_by_falling_key(order_, [&](Node node) { return degree_[node]; }, run.monitor);
  }

  [[nodiscard]] bool empty() const { return left_ == 0; }
  [[nodiscard]] Cap degree(Node node) const { return degree_[node]; }

  /// No vertex that is left, nor the one last taken, has a higher degree.
  [[nodiscard]] Cap level() const { return degree_[order_[first_]]; }

  /// The vertex that will likely come this many turns from now, or else the last.
  [[nodiscard]] Node upcoming(std::size_t turns) const {
    const Node vertex = order_[std::min(first_ + turns, order_.size() - 1)];
    prefetch(&degree_[vertex]);
    prefetch(&state_[vertex]);
    return vertex;
  }

  Node take() {
    while (state_[order_[first_]] == State::taken) ++first_;
    const Node vertex = choose();
    state_[vertex] = State::taken;
    --left_;
    return vertex;
  }

  /// Takes note of the work that the last vertex's flow and split cost.
  void record(std::uint64_t work, std::size_t num_arcs) {
    const std::uint64_t usual = tuning_.usual_work + (tuning_.usual_work_per_arc * num_arcs);
    if (drawn_from_ != nullptr) {
      *drawn_from_ -= static_cast<std::int64_t>(work);
    } else if (work > usual) {
      if (ties_end_ - first_ > 1) tie_credit_ += static_cast<std::int64_t>(work - usual);
      any_credit_ += static_cast<std::int64_t>((work - usual) / work_per_draw_work);
    }
  }

  /// Queues the neighbours that tie with the highest degree left.
  void sweep_on(std::span<const Arc<Cap>> arcs) {
    if (ties_end_ - first_ < 2) return;
    const Cap tie = level();
    for (const Arc<Cap>& arc : arcs) {
      if (arc.head < count_of(state_) && state_[arc.head] == State::waiting &&
          degree_[arc.head] == tie) {
        state_[arc.head] = State::queued;
        sweep_.push_back(arc.head);
      }
    }
  }

  std::int64_t drawn = 0;

 private:
  enum class State : std::uint8_t { waiting, queued, taken };

  /// A draw among ties costs nothing extra, so those get as much work as the sweep. Any other draw
  /// has fewer sinks than in its turn, and gets this small a share.
  static constexpr std::uint64_t work_per_draw_work = 16;
  static constexpr std::int64_t cost_of_miss = 16;

  Node choose() {
    if (first_ >= ties_end_) {
      ties_end_ = first_;
      while (ties_end_ < order_.size() && degree_[order_[ties_end_]] == level()) ++ties_end_;
      tie_credit_ = 0;
      sweep_.clear();
      swept_ = 0;
    }
    if (const Node vertex = draw(tie_credit_, ties_end_); vertex != no_node) return vertex;
    if (const Node vertex = draw(any_credit_, order_.size()); vertex != no_node) return vertex;
    drawn_from_ = nullptr;
    while (swept_ < sweep_.size()) {
      const Node vertex = sweep_[swept_++];
      if (state_[vertex] != State::taken) return vertex;
    }
    return order_[first_];
  }

  /// A random vertex from before `end` in the order, while there is credit.
  Node draw(std::int64_t& credit, std::size_t end) {
    for (; credit > 0; credit -= cost_of_miss) {
      const Node vertex = order_[first_ + random_->below(end - first_)];
      if (state_[vertex] == State::taken) continue;
      drawn_from_ = &credit;
      ++drawn;
      return vertex;
    }
    return no_node;
  }

  Buffer<Cap> degree_;
  Buffer<Node> order_;
  Buffer<State> state_;
  std::vector<Node> sweep_;
  std::size_t swept_ = 0;
  std::size_t left_;
  std::size_t first_ = 0;     // all vertices before it in the order are taken
  std::size_t ties_end_ = 0;  // the end of the vertices that tie with the first
  std::int64_t tie_credit_ = 0;
  std::int64_t any_credit_ = 0;
  std::int64_t* drawn_from_ = nullptr;
  Tuning tuning_;
  Random* random_;
};

}  // namespace ghcore::detail::local
