#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "ghcore/expander/decomposition.hpp"
#include "ghcore/expander/expansion.hpp"
#include "ghcore/methods/subcubic/plan.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::subcubic {

/// An expander decomposition of the sparsifier of the whole graph for one level.
class Expanders {
 public:
  /// A vertex's volume is its degree in the sparsifier.
  template <Capacity Cap>
  Expanders(const Graph<Cap>& graph, const Buffer<Cap>& volumes, const Plan& plan, Run& run)
      : label_(graph.num_nodes()), volume_(volumes.begin(), volumes.end()) {
    for_each_expander(graph, plan.phi, volume_, run, expander::Sweeps::on,
                      [&](const expander::Cluster& cluster) { add(cluster, plan, run); });
  }

  [[nodiscard]] Node label(Node vertex) const { return label_[vertex]; }
  [[nodiscard]] Node size(Node label) const { return size_[label]; }

  /// The most of some vertices of one expander that lie on the lesser side of a cut lighter than
  /// `weight`: as many of the lightest as its certified expansion allows.
  [[nodiscard]] std::size_t most_on_lesser_side(std::vector<Node> vertices, double weight) const {
    std::ranges::sort(vertices, {}, [&](Node vertex) { return volume_[vertex]; });
    std::size_t count = 0;
    double volume = 0;
    for (const Node vertex : vertices) {
      volume += volume_[vertex];
      if (!expansion_[label_[vertex]].allows(volume, weight)) break;
      ++count;
    }
    return count;
  }

 private:
  void add(const expander::Cluster& cluster, const Plan& plan, Run& run) {
    std::vector<double> volumes;
    for (const Node vertex : cluster.nodes) {
      label_[vertex] = count_of(size_);
      volumes.push_back(volume_[vertex]);
    }
    size_.push_back(cluster.size());
    expansion_.push_back({.volume = expander::sum(volumes), .phi = plan.phi});
    if (plan.by_paper || cluster.size() == 1) return;
    expansion_.back().gap = certified_gap(cluster, volumes, plan.phi, run);
  }

  std::vector<Node> label_;
  std::vector<double> volume_;
  std::vector<Node> size_;  // of each expander, in vertices of the whole graph
  std::vector<expander::Expansion> expansion_;
};

/// The preprocessing of section 4. Level w serves the cuts of value in [w, 2w), and decomposes the
/// first 2w forests. Each is made when a part first needs it.
template <Capacity Cap>
class Levels {
 public:
  Levels(const Graph<Cap>& graph, const Plan& plan, Run& run)
      : forests_(graph, run.monitor), plan_(&plan), run_(&run) {}

  const Expanders& operator()(Cap level) {
    const Cap count = std::min(2 * level, forests_.count());  // the top levels have one graph
    auto found = by_forests_.find(count);
    if (found == by_forests_.end()) {
      const Graph<Cap> sparsifier = forests_.first(count);
      const Buffer<Cap> volumes = degrees(sparsifier, run_->monitor);
      found = by_forests_.try_emplace(count, sparsifier, volumes, *plan_, *run_).first;
    }
    return found->second;
  }

 private:
  Forests<Cap> forests_;
  const Plan* plan_;
  Run* run_;
  std::map<Cap, Expanders> by_forests_;
};

}  // namespace ghcore::detail::subcubic
