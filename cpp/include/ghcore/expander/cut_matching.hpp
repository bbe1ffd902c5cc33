#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/expander/embedding.hpp"
#include "ghcore/expander/local_flow.hpp"
#include "ghcore/expander/spectral.hpp"
#include "ghcore/expander/sweep.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::expander {

/// The cut-matching game on a connected cluster in which two or more vertices have demand.
///
/// In a round, the cut player halves the demand along a vector that the matchings so far mix badly,
/// and the matching player routes one half to the other. Where that fails there is a sparse cut.
/// Its lighter side is set aside, and the game goes on with the matchings that it has. It ends when
/// much is set aside, or when the matchings, at their measured congestion, mix the rest well
/// enough.
class CutMatching {
 public:
  /// The cluster outlives this object.
  CutMatching(const Cluster& cluster, Run& run)
      : cluster_(&cluster),
        demand_(cluster.demand),
        aside_(cluster.size(), 0),
        network_(cluster, run.monitor),
        embedding_(cluster, run.monitor),
        run_(&run) {}

  /// A cut of sparsity below `slack()`, or nothing if the cluster is an expander (with the high
  /// probability of `Spectrum::find_obstacle`). `unmixed` is the cut player's first vector.
  std::optional<Side> play(Vector unmixed) {
    const double total = sum(demand_);
    for (;;) {
      play_round(unmixed);
      if (sum(demand_) < (1 - balanced) * total) return aside_;
      std::optional<Vector> next = find_unmixed();
      if (!next) break;
      unmixed = std::move(*next);
    }
    if (std::ranges::count(aside_, 1) == 0) return std::nullopt;
    return aside_;
  }

  /// The matching player may use 1 / slack of each edge in a round.
  [[nodiscard]] double slack() const { return slack_; }

 private:
  /// Less slack cuts fewer edges, but then the matchings have to mix better, in more rounds.
  static constexpr double first_slack = 2;
  /// The slack grows by this factor after a round without a cut, so every game ends. Faster growth
  /// means fewer rounds and denser cuts.
  static constexpr double slack_growth = 1.1;
  /// The game ends once this share of the demand is set aside. More makes the decomposition
  /// shallower, and each game longer.
  static constexpr double balanced = 0.05;

  void play_round(const Vector& unmixed) {
    ++run_->stats.counters["expander_game_rounds"];
    const std::vector<double> supply = bisect(falling_order(unmixed, run_->monitor));
    const Node ceiling = network_.ceiling_for(1 / slack_, sum(demand_));
    const bool routed = network_.route(supply, 1 / slack_, ceiling);
    embedding_.add_matching(network_, supply);
    if (routed || !set_aside_level_cut()) slack_ *= slack_growth;
  }

  /// The first half of the demand as supply, and the second as sink capacity. Both halves are
  /// summed from their own end, so that a vertex with nearly all of the demand doesn't drown the
  /// others.
  [[nodiscard]] std::vector<double> bisect(std::span<const Node> order) const {
    std::vector<double> supply(order.size(), 0);
    double surplus = 0;
    while (order.size() > 1) {
      const bool sends = surplus + demand_[order.front()] <= demand_[order.back()];
      const Node vertex = sends ? order.front() : order.back();
      supply[vertex] = sends ? demand_[vertex] : -demand_[vertex];
      surplus += supply[vertex];
      order = order.subspan(sends ? 1 : 0, order.size() - 1);
    }
    supply[order[0]] = std::clamp(-surplus, -demand_[order[0]], demand_[order[0]]);
    return supply;
  }

  bool set_aside_level_cut() {
    const std::vector<Node> order = falling_order(network_.heights(), run_->monitor);
    const std::optional<Side> side = sweep(*cluster_, demand_, order, slack_, run_->monitor);
    if (!side) return false;
    for (Node vertex = 0; vertex < cluster_->size(); ++vertex) {
      if ((*side)[vertex] == 0) continue;
      aside_[vertex] = 1;
      demand_[vertex] = 0;
    }
    return true;
  }

  /// Tests the matchings together with the weight that their paths leave unused.
  std::optional<Vector> find_unmixed() {
    // Just short of the most that fits, so that every arc keeps some weight.
    const double scale = embedding_.congestion() > 0 ? 0.99 / embedding_.congestion() : 0;
    Buffer<double> spare = embedding_.spare_weights(network_, scale);
    // No cut needs more of an edge than this, and more would slow the test down.
    const double enough = sum(demand_);
    for (double& weight : spare) weight = std::min(weight, enough);
    Spectrum spectrum(*cluster_, spare, demand_, *run_, embedding_.links(), scale);
    std::optional<Vector> obstacle = spectrum.find_obstacle();
    if (obstacle) spectrum.smooth(*obstacle);
    return obstacle;
  }

  const Cluster* cluster_;
  std::vector<double> demand_;  // 0 for the vertices set aside, through which paths may still run
  Side aside_;
  LocalFlow network_;
  Embedding embedding_;
  double slack_ = first_slack;
  Run* run_;
};

}  // namespace ghcore::detail::expander
