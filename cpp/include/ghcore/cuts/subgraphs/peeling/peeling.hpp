#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/cuts/subgraphs/peeling/augmenter.hpp"
#include "ghcore/cuts/subgraphs/peeling/floors.hpp"
#include "ghcore/cuts/subgraphs/peeling/forecast.hpp"
#include "ghcore/cuts/subgraphs/peeling/lineup.hpp"
#include "ghcore/cuts/subgraphs/peeling/pseudoflow.hpp"
#include "ghcore/flow/residual_network.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/support/indexed_heap.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::subgraphs {

/// What is left of a graph while sides of minimum cuts are taken off in many small steps.
///
/// Line the nodes up in any order. Every cut parts some node from all before it, so the minimum cut
/// is the least of the maximum flows from a node to the earlier ones. Each node keeps its flow, and
/// mends it only when removals have brought it below the lightest known cut.
///
/// The nodes that should go first come last. So most of a flow takes single edges to nodes that
/// outlast its source, and a removal harms only a few flows.
template <Capacity Cap>
class Peeling {
 public:
  /// Flows may take `budget` steps before anything is done about their cost.
  Peeling(const Graph<Cap>& graph, std::size_t budget, Run& run)
      : places_(forecast_places(graph, run.monitor)),
        node_at_(graph.num_nodes()),
        network_(renumbered(graph, run.monitor), run.monitor),
        lineup_(graph.num_nodes()),
        degrees_(graph.num_nodes()),
        floors_(graph.num_nodes()),
        kept_flows_(graph.num_nodes()),
        flow_(network_, lineup_),
        augmenter_(flow_, run.monitor),
        draw_credit_(-static_cast<std::int64_t>(budget)),
        mending_credit_(static_cast<std::int64_t>(budget)),
        run_(&run) {
    for (Node node = 0; node < graph.num_nodes(); ++node) {
      run.monitor.tick(8 + network_.range(node).size());
      node_at_[places_[node]] = node;
      degrees_.set(node, network_.weight_at(node));
      start_with_own_edges(node);
    }
  }

  [[nodiscard]] bool contains(Node node) const { return lineup_.contains(places_[node]); }

  /// Whether `take_side` stopped because mending has become dearer than a new forecast.
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

  /// Removes and returns the smaller side of a minimum cut. It is empty if none is below `bound`.
  std::vector<Node> take_side(Cap bound) {
    has_given_up_ = mending_credit_ < 0 && degrees_.size() < network_.num_nodes();
    if (has_given_up_ || degrees_.size() < 2) return {};
    std::vector<Node> side = smaller_side(lightest_side(bound));
    for (Node& node : side) {
      remove(node);
      node = node_at_[node];
    }
    return side;
  }

 private:
  /// A flow is long if it takes more steps than this for each arc of its source.
  static constexpr std::int64_t usual_steps_per_arc = 32;
  /// Mending may cost this many times what the first flows did, which a new forecast repeats.
  static constexpr std::int64_t mending_per_first_step = 2;

  Graph<Cap> renumbered(const Graph<Cap>& graph, Monitor& monitor) const {
    const auto place = [&](Node node) { return places_[node]; };
    return map_edges<Cap>(graph, graph.num_nodes(), place, every_edge, monitor);
  }

  void start_with_own_edges(Node node) {
    Cap value = 0;
    for (const Arc<Cap>& arc : network_.arcs(node)) value += arc.head < node ? arc.residual : 0;
    floors_.renew(node, value);
    for (const Arc<Cap>& arc : network_.arcs(node)) {
      if (arc.head < node) floors_.add_use(node, arc.head, arc.residual);
    }
  }

  std::vector<Node> lightest_side(Cap bound) {
    Cut<Cap> lightest{bound, {}};
    if (const Node node = degrees_.top(); degrees_.key(node) < bound) {
      lightest = {degrees_.key(node), {node}};
    }
    floors_.renew(lineup_.first(), unlimited<Cap>);
    while (floors_.of(floors_.lowest()) < lightest.value) {
      Cut<Cap> cut = raise_flow(floors_.lowest(), lightest.value);
      if (!cut.side.empty()) lightest = std::move(cut);
      if (draw_credit_ > 0) draw();
    }
    return std::move(lightest.side);
  }

  /// The source's minimum cut from the earlier nodes. It has no side if it reaches `needed`.
  Cut<Cap> raise_flow(Node source, Cap needed) {
    const std::uint64_t start = run_->monitor.work();
    std::vector<ArcFlow<Cap>>& kept = kept_flows_[source];
    const bool is_first = kept.empty();
    run_->monitor.tick(8 + (2 * kept.size()));
    flow_.load(source, kept);
    std::vector<Node> side = augmenter_.raise(needed, start);
    kept = flow_.unload();
    floors_.renew(source, flow_.value());
    for (const auto [amount, arc] : kept) floors_.add_use(source, network_[arc].head, amount);
    charge(source, static_cast<std::int64_t>(run_->monitor.work() - start), is_first);
    return {flow_.value(), std::move(side)};
  }

  void charge(Node source, std::int64_t steps, bool is_first) {
    ++run_->stats.counters[is_first ? "first_flows" : "mended_flows"];
    mending_credit_ += is_first ? mending_per_first_step * steps : -steps;
    if (lineup_.is_ahead(source)) {
      draw_credit_ -= steps;
    } else if (is_first) {
      const std::int64_t usual = usual_steps_per_arc * (1 + count_of(network_.arcs(source)));
      draw_credit_ += std::max<std::int64_t>(0, steps - usual);
    }
  }

  /// On a ring, every flow would go the long way round. Random nodes that move ahead spread the
  /// ends of flows evenly. They get as many steps as the long flows have taken.
  void draw() {
    const Node node = run_->random.below(network_.num_nodes());
    if (!lineup_.contains(node) || lineup_.is_ahead(node)) return;
    lineup_.move_ahead(node);
    floors_.renew(node, 0);
    ++run_->stats.counters["draws"];
  }

  [[nodiscard]] std::vector<Node> smaller_side(std::vector<Node> side) const {
    if (2 * count_of(side) <= degrees_.size()) return side;
    std::ranges::sort(side);
    std::vector<Node> others;
    for (const auto& item : degrees_.items()) {
      if (!std::ranges::binary_search(side, item.node)) others.push_back(item.node);
    }
    return others;
  }

  void remove(Node node) {
    run_->monitor.tick(8 + network_.range(node).size());
    lineup_.remove(node);
    degrees_.erase(node);
    floors_.remove(node, run_->monitor);
    kept_flows_[node] = std::vector<ArcFlow<Cap>>();
    for (const Arc<Cap>& arc : network_.arcs(node)) {
      if (lineup_.contains(arc.head)) degrees_.set(arc.head, degrees_.key(arc.head) - arc.residual);
    }
  }

  std::vector<Node> places_;  // the other members name a node by its place in the forecast
  std::vector<Node> node_at_;
  ResidualNetwork<Cap> network_;  // removals leave it as it is, since kept flows name its arcs
  Lineup lineup_;
  IndexedHeap<Cap> degrees_;
  Floors<Cap> floors_;
  std::vector<std::vector<ArcFlow<Cap>>> kept_flows_;
  Pseudoflow<Cap> flow_;
  Augmenter<Cap> augmenter_;
  std::int64_t draw_credit_;
  std::int64_t mending_credit_;
  bool has_given_up_ = false;
  Run* run_;
};

}  // namespace ghcore::detail::subgraphs
