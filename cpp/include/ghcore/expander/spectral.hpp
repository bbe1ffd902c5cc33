#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::expander {

using Vector = Buffer<double>;

/// An edge that is not in the cluster.
struct Link {
  Node u;
  Node v;
  double weight;
};

/// Compares two quadratic forms on the vertices of a connected graph: the *energy* of x, the sum of
/// weight * (x[u] - x[v])^2 over the edges, and its *spread*, the sum of demand * (x[v] - mean)^2.
///
/// The least ratio of the two is the second eigenvalue. On the indicator of a set, the energy is
/// the cut's weight and the spread is at least half of the lighter side's demand. So a second
/// eigenvalue of at least 2 makes the graph an expander.
class Spectrum {
 public:
  /// The graph has the cluster's arcs with the given weights, and the links with theirs times
  /// `link_scale`. Some demand is positive. The arguments outlive this object.
  Spectrum(const Cluster& cluster, std::span<const double> weight, std::span<const double> demand,
           Run& run, std::span<const Link> links = {}, double link_scale = 1)
      : cluster_(&cluster),
        weight_(weight),
        unit_(std::ranges::all_of(weight, [](double one) { return one == 1; })),
        demand_(demand),
        links_(links),
        link_scale_(link_scale),
        total_demand_(sum(demand)),
        scale_(demand.size(), 0),
        run_(&run) {
    for (const auto [u, v, amount] : links) {
      scale_[u] += link_scale * amount;
      scale_[v] += link_scale * amount;
    }
    for (Node vertex = 0; vertex < cluster.size(); ++vertex) {
      double degree = scale_[vertex] + demand[vertex];
      cluster.for_each_arc(vertex, run.monitor, [&](ArcId arc) { degree += weight[arc]; });
      scale_[vertex] = 1 / degree;
      total_degree_ += degree;
    }
  }

  /// Nothing if the second eigenvalue is shown to be at least 2; else a vector of low energy.
  ///
  /// Runs conjugate gradients on the form energy - 2 spread, from a random residual. While every
  /// step has positive curvature, the residual's part along an eigenvector of a negative eigenvalue
  /// can only grow. So if the residual vanishes, either the form has no such eigenvalue or the
  /// start was all but orthogonal to it, which has a probability below 2 * `vanished`.
  std::optional<Vector> find_obstacle() {
    Vector residual = random_residual();
    Vector direction(residual.size(), 0);
    Vector image(residual.size());
    Vector pull(residual.size());
    double last_norm = 1;
    for (std::int64_t left = max_test_steps(); left > 0; --left) {
      const double norm = scaled_dot(residual, residual);
      if (norm < vanished * vanished) return std::nullopt;
      turn(direction, norm / last_norm, residual);
      last_norm = norm;
      apply_energy(direction, image);
      apply_spread(direction, pull);
      add(image, -needed, pull);
      const double curvature = dot(direction, image);
      if (curvature <= 0) break;
      add(residual, -norm / curvature, image);
    }
    return direction;
  }

  /// Moves `x` towards the second eigenvector, by nonlinear conjugate gradients on the ratio.
  void smooth(Vector& x) {
    Vector image(x.size());
    Vector pull(x.size());
    Vector descent(x.size());
    Vector direction(x.size(), 0);
    Vector direction_image(x.size());
    Vector direction_pull(x.size());
    apply_energy(x, image);
    apply_spread(x, pull);
    double last_norm = 1;
    double last_ratio = 0;
    for (int step = 0; step < max_smoothing_steps; ++step) {
      Along energy{dot(x, image)};
      Along spread{dot(x, pull)};
      if (spread.constant <= 0) return;
      const double ratio = energy.constant / spread.constant;
      if (step > 0 && ratio > stalled * last_ratio) return;
      last_ratio = ratio;
      for (std::size_t i = 0; i < x.size(); ++i) descent[i] = (ratio * pull[i]) - image[i];
      const double norm = scaled_dot(descent, descent);
      if (norm <= 0) return;
      turn(direction, norm / last_norm, descent);
      last_norm = norm;
      apply_energy(direction, direction_image);
      apply_spread(direction, direction_pull);
      energy = {energy.constant, dot(direction, image), dot(direction, direction_image)};
      spread = {spread.constant, dot(direction, pull), dot(direction, direction_pull)};
      const double length = best_step(energy, spread);
      if (!std::isfinite(length)) return;
      add(x, length, direction);
      add(image, length, direction_image);
      add(pull, length, direction_pull);
    }
  }

 private:
  /// 2, and a margin for rounding.
  static constexpr double needed = 2 * (1 + 1e-9);
  /// Each factor of ten off the chance of a wrong answer costs a tenth more steps.
  static constexpr double vanished = 1e-10;
  /// Smoothing ends after this many steps, or at one that leaves more than this share of the
  /// ratio. Going on gives sparser cuts, for one pass over the edges a step.
  static constexpr int max_smoothing_steps = 100;
  static constexpr double stalled = 0.99;
  /// A longer vector leaves the cache, and then it pays to fetch its entries this many arcs ahead.
  static constexpr Node cached_size = 1 << 15;
  static constexpr std::size_t lookahead = 48;

  /// A form along a line: constant + 2 * linear * t + square * t^2.
  struct Along {
    double constant = 0;
    double linear = 0;
    double square = 0;
  };

  /// A test that takes longer fails. More steps pass more clusters that are close to the line. The
  /// number needed follows the root of the condition number, but never far exceeds the size.
  [[nodiscard]] std::int64_t max_test_steps() const {
    constexpr double least = 200;
    constexpr double per_root = 30;
    constexpr double per_vertex = 4;
    const double by_condition = per_root * std::sqrt(total_degree_ / total_demand_);
    return static_cast<std::int64_t>(least + std::min(by_condition, per_vertex * cluster_->size()));
  }

  /// The t at which the ratio of two forms is least: a root of its derivative's numerator.
  static double best_step(Along top, Along bottom) {
    const double unit = 1 / bottom.constant;  // keeps the products in range
    const double a = unit * ((top.square * bottom.linear) - (top.linear * bottom.square));
    const double b = top.square - (unit * top.constant * bottom.square);
    const double c = top.linear - (unit * top.constant * bottom.linear);
    const double root = std::sqrt((b * b) - (4 * a * c));
    return b > 0 ? -2 * c / (b + root) : (root - b) / (2 * a);
  }

  static double dot(std::span<const double> a, std::span<const double> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  }

  static void add(Vector& to, double factor, const Vector& from) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * from[i];
  }

  [[nodiscard]] double scaled_dot(const Vector& a, const Vector& b) const {
    double total = 0;
    for (std::size_t i = 0; i < a.size(); ++i) total += a[i] * scale_[i] * b[i];
    return total;
  }

  void turn(Vector& direction, double kept, const Vector& descent) const {
    for (std::size_t i = 0; i < direction.size(); ++i) {
      direction[i] = (kept * direction[i]) + (scale_[i] * descent[i]);
    }
  }

  /// Uniform in a cube in the scaled coordinates, less its part along the constants, on which both
  /// forms vanish.
  Vector random_residual() {
    Vector residual(scale_.size());
    for (std::size_t i = 0; i < residual.size(); ++i) {
      residual[i] = ((2 * run_->random.fraction()) - 1) / std::sqrt(scale_[i]);
    }
    const double shift = sum(residual) / total_degree_;
    for (std::size_t i = 0; i < residual.size(); ++i) residual[i] -= shift / scale_[i];
    return residual;
  }

  template <class WeightAt>
  void apply_arcs(const Vector& x, Vector& image, WeightAt weight_at) const {
    const std::span<const Node> head = cluster_->head;
    const std::size_t prefetch_end = cluster_->size() > cached_size ? head.size() : 0;
    for (Node vertex = 0; vertex < cluster_->size(); ++vertex) {
      run_->monitor.tick(1 + cluster_->num_arcs(vertex));
      const auto term = [&](ArcId arc) {
        if (arc + lookahead < prefetch_end) __builtin_prefetch(&x[head[arc + lookahead]]);
        return weight_at(arc) * (x[vertex] - x[head[arc]]);
      };
      const ArcId end = cluster_->first[vertex + 1];
      ArcId arc = cluster_->first[vertex];
      double total = 0;
      // In pairs, since one chain of additions would set the pace.
      for (; arc + 1 < end; arc += 2) total += term(arc) + term(arc + 1);
      image[vertex] = arc < end ? total + term(arc) : total;
    }
  }

  void apply_energy(const Vector& x, Vector& image) const {
    if (unit_) {
      apply_arcs(x, image, [](ArcId /*arc*/) { return 1.0; });
    } else {
      apply_arcs(x, image, [&](ArcId arc) { return weight_[arc]; });
    }
    run_->monitor.for_each_index(links_.size(), [&](std::size_t index) {
      const auto [u, v, amount] = links_[index];
      const double force = link_scale_ * amount * (x[u] - x[v]);
      image[u] += force;
      image[v] -= force;
    });
  }

  void apply_spread(const Vector& x, Vector& image) const {
    const double mean = dot(demand_, x) / total_demand_;
    for (std::size_t i = 0; i < x.size(); ++i) image[i] = demand_[i] * (x[i] - mean);
  }

  const Cluster* cluster_;
  std::span<const double> weight_;
  bool unit_;  // every weight is 1, so a pass over the arcs reads a third of the memory
  std::span<const double> demand_;
  std::span<const Link> links_;
  double link_scale_;
  double total_demand_;
  double total_degree_ = 0;  // with the demands
  Vector scale_;             // the preconditioner: one over a vertex's degree plus demand
  Run* run_;
};

}  // namespace ghcore::detail::expander
