#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/oracles/submodular/min_norm_point.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// A symmetric submodular function, whose values are `whole` numbers below 2^53, or else floats.
class SetFunction {
 public:
  SetFunction(std::function<double(const std::vector<Node>&)> function, Node num_nodes, bool whole,
              Run& run)
      : function_(std::move(function)),
        evaluations_(&run.stats.counters["evaluations"]),
        monitor_(&run.monitor),
        num_nodes_(num_nodes),
        whole_(whole) {}

  double operator()(const std::vector<Node>& set) {
    const double value = function_(set);
    if (!std::isfinite(value) || value < 0) {
      throw std::invalid_argument("the function's values must be finite and at least 0");
    }
    if (whole_ && value >= 0x1p53) throw std::overflow_error("an integer value is 2^53 or more");
    largest_ = std::max(largest_, value);
    ++*evaluations_;
    monitor_->tick(64 + set.size());
    return value;
  }

  using Real = MinNormPoint::Real;

  /// What rounding may have moved a sum of its values by.
  [[nodiscard]] Real noise() const { return rounding(largest_); }

  /// Whether a lower bound proves a value the least. A float gets only its own rounding, since a
  /// contracted cut passes its error on to far lighter ones.
  [[nodiscard]] bool proves(Real bound, double value) const {
    return value == 0 || (whole_ ? value - bound < 1 - noise() : value - bound <= rounding(value));
  }

  /// The same, once no better bound is to be had.
  [[nodiscard]] bool nearly_proves(Real bound, double value) const {
    return !whole_ && value - bound <= noise() + (value * 1e-9);
  }

  /// Whether one number is above another by more than any rounding in the function.
  [[nodiscard]] bool is_above(Real one, double other) const {
    return one - other > (whole_ ? noise() + 0.5 : largest_ * 1e-9);
  }

 private:
  [[nodiscard]] Real rounding(double size) const {
    const Real unit =
        whole_ ? std::numeric_limits<Real>::epsilon() : std::numeric_limits<double>::epsilon();
    return 4 * (num_nodes_ + 4) * size * unit;
  }

  std::function<double(const std::vector<Node>&)> function_;
  std::int64_t* evaluations_;
  Monitor* monitor_;
  double num_nodes_;
  double largest_ = 0;
  bool whole_;
};

/// A node that waits for its cut; or all that lies behind one end of a link.
struct NodeBlock {
  std::vector<Node> nodes;
  double value;
  Node link = no_node;
  bool is_first_end = false;
};

/// Minimises a function over the unions of one node and some blocks (Fujishige 1980).
///
/// Any order of the blocks gives a vertex of the base polytope, and its prefixes are candidates.
/// The negative coordinates of any point in that polytope bound the minimum from below, and at the
/// point of least norm the bound is tight. So the result is proved, and not only converged to.
class Minimiser {
 public:
  Minimiser(SetFunction& function, Node node, double alone, std::vector<NodeBlock*> blocks)
      : value(alone),
        function_(&function),
        free_(std::move(blocks)),
        fixed_nodes_{node},
        fixed_value_(alone) {}

  /// Returns the number of rounds.
  std::int64_t solve() {
    constexpr int most_stalls = 20;  // in a row, each from where the last one ended
    std::int64_t rounds = 0;
    Vector point(free_.size(), 0);
    for (int stalls = 0; stalls < most_stalls; ++stalls) {
      MinNormPoint nearest(vertex_against(point));
      do {
        ++rounds;
        if (is_proved(nearest.point())) return rounds;
      } while (nearest.add(vertex_against(nearest.point())));
      point = nearest.point();
      if (is_proved(point)) return rounds;
      if (fix_clear_blocks(point)) {
        stalls = 0;
      } else if (function_->nearly_proves(lower_bound(point), value)) {
        return rounds;
      }
    }
    throw std::invalid_argument(
        "no minimum could be proved: the function is not submodular, or its values span too many "
        "digits");
  }

  double value;
  std::vector<NodeBlock*> chosen;  ///< The blocks of the best union.

 private:
  using Real = MinNormPoint::Real;
  using Vector = MinNormPoint::Vector;

  /// Edmonds' greedy vertex, whose product with the point is least.
  Vector vertex_against(const Vector& point) {
    std::vector<std::size_t> order(free_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t index) { return std::pair(point[index], index); });
    Vector vertex(order.size());
    std::vector<NodeBlock*> blocks = fixed_;
    std::vector<Node> set = fixed_nodes_;
    Real before = fixed_value_;
    for (const std::size_t index : order) {
      const NodeBlock& block = *blocks.emplace_back(free_[index]);
      set.insert(set.end(), block.nodes.begin(), block.nodes.end());
      const double now = offer(set, blocks);
      vertex[index] = now - std::exchange(before, now);
      require_within(std::abs(vertex[index]), block.value);
    }
    return vertex;
  }

  double offer(const std::vector<Node>& set, const std::vector<NodeBlock*>& blocks) {
    const double now = (*function_)(set);
    if (now < value) {
      value = now;
      chosen = blocks;
    }
    return now;
  }

  [[nodiscard]] Real lower_bound(const Vector& point) const {
    Real bound = fixed_value_;
    for (const Real coordinate : point) bound += std::min<Real>(coordinate, 0);
    return bound;
  }

  [[nodiscard]] bool is_proved(const Vector& point) const {
    const Real bound = lower_bound(point);
    require_within(bound, value);
    return function_->proves(bound, value);
  }

  /// For when large coordinates drown the others in rounding. A block whose coordinate is beyond
  /// the gap is in every minimum, or in none, so the search can start again without it. Returns
  /// whether there was one.
  bool fix_clear_blocks(Vector& point) {
    const Real gap = value - lower_bound(point) + function_->noise();
    std::size_t unclear = 0;
    for (std::size_t index = 0; index < point.size(); ++index) {
      NodeBlock* const block = free_[index];
      if (std::abs(point[index]) <= std::abs(gap)) {
        free_[unclear] = block;
        point[unclear++] = point[index];
      } else if (point[index] < 0) {
        fixed_.push_back(block);
        fixed_nodes_.insert(fixed_nodes_.end(), block->nodes.begin(), block->nodes.end());
      }
    }
    if (unclear == free_.size()) return false;
    free_.resize(unclear);
    point.resize(unclear);
    fixed_value_ = offer(fixed_nodes_, fixed_);
    return true;
  }

  /// For the inequalities that submodularity implies.
  void require_within(Real lower, double upper) const {
    if (function_->is_above(lower, upper))
      throw std::invalid_argument("the function is not submodular");
  }

  SetFunction* function_;
  std::vector<NodeBlock*> free_;
  std::vector<NodeBlock*> fixed_;
  std::vector<Node> fixed_nodes_;  // of those blocks, and the one node
  double fixed_value_;
};

}  // namespace ghcore::detail
