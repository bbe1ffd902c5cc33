#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "ghcore/flow/tuned/budgets.hpp"
#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/flow/tuned/region.hpp"
#include "ghcore/flow/tuned/wide_region.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

/// Push-relabel inside a region: moves its excess to its sink capacity, for about the cost of the
/// search. It need not finish. Only a search that runs dry ever declares a cut.
template <Capacity Cap>
class PushRelabel {
 public:
  PushRelabel(const Budgets& budgets, Monitor& monitor)
      : longest_plain_list_(budgets.longest_plain_list),
        turns_back_(budgets.waves_turn_back),
        monitor_(&monitor),
        wide_region_(budgets.longest_plain_list, monitor) {}

  /// Returns how much of the excess had a way to sink capacity at the start.
  /// If `wide` is positive, the wide region of that width counts as sink capacity too.
  Cap run(Preflow<Cap>& flow, Region<Cap>& region, Cap wide) {
    flow_ = &flow;
    thin_ = region.thin();
    longest_list_ = region.longest_list();
    current_arcs_.clear();
    if (wide > 0) wide_region_.find(flow, region, wide);
    label_distances(region);
    Cap live = 0;
    lifted_.clear();
    for (const Node node : region.sources()) {
      if (flow_->label[node] >= mark::unreached) continue;
      live += flow_->balance[node];
      if (flow_->label[node] > 0) defer(node);
    }
    wide_region_.lend_capacity();
    const std::uint64_t end = monitor_->work() + (budget_per_volume * (region.volume() + 32));
    const std::size_t patience = (region.volume() / 2) + 32;
    last_absorbed_ = monitor_->work();
    while (!lifted_.empty() && monitor_->work() < std::min(end, last_absorbed_ + patience)) {
      run_wave();
    }
    wide_region_.pass_down();
    return live;
  }

 private:
  /// More work between searches saves searches, but lets trapped excess wander for longer.
  static constexpr std::size_t budget_per_volume = 2;
  /// Nodes may share the slot of a current arc, since that is only a hint.
  static constexpr std::size_t num_current_arcs = 64;
  /// A wave turns back for a node that is lifted to this far above its front. So excess gets round
  /// a small obstacle together, and what is trapped is soon left behind.
  static constexpr Label window = 4;

  /// Searches back from the sink capacity, through the scanned nodes.
  [[gnu::noinline, gnu::flatten]] void label_distances(Region<Cap>& region) {
    std::vector<Node>& queue = region.beside_sinks;
    population_.assign(1, std::numeric_limits<Node>::max());
    std::size_t unreached = region.unreached_volume();
    for (std::size_t done = 0; done < queue.size();) {
      const auto own = static_cast<Label>(population_.size());
      const std::size_t end = queue.size();
      population_.push_back(static_cast<Node>(end - done));
      std::size_t volume = 0;
      for (std::size_t i = done; i < end; ++i) volume += 1 + flow_->network.range(queue[i]).size();
      if (own > 1) unreached -= volume;
      if (volume > region.scanned().size() && 2 * volume > unreached) {
        for (const Node node : region.scanned()) look_down(node, own, queue);
      } else {
        monitor_->tick(volume);
        for (; done < end; ++done) look_up(queue[done], own, queue);
      }
      done = end;
    }
    population_.resize(population_.size() + window, 0);  // room for detours
    ceiling_ = static_cast<Label>(population_.size() - 1);
  }

  void look_up(Node node, Label own, std::vector<Node>& queue) {
    Label* const label = flow_->label.data();
    for (const Arc<Cap>& arc : flow_->network.arcs(node)) {
      if (label[arc.head] != mark::unreached || flow_->residual_back(arc) < thin_) continue;
      label[arc.head] = own + 1;
      queue.push_back(arc.head);
    }
  }

  /// The same step from the other end, for when few nodes are left: each stops at its first arc.
  void look_down(Node node, Label below, std::vector<Node>& queue) {
    if (flow_->label[node] != mark::unreached) return;
    const auto arcs = flow_->network.arcs(node);
    const auto down = std::ranges::find_if(arcs, [&](const Arc<Cap>& arc) {
      return flow_->label[arc.head] == below && arc.residual >= thin_;
    });
    monitor_->tick(1 + (down - arcs.begin()));
    if (down == arcs.end()) return;
    flow_->label[node] = below + 1;
    queue.push_back(node);
  }

  /// Keeps a node for the next wave, as a number that sorts by label.
  void defer(Node node) {
    lifted_.push_back((std::uint64_t{flow_->label[node]} << 32U) | static_cast<Label>(node));
  }

  std::vector<Node>& active_at(Label label) { return active_[label % active_.size()]; }

  /// Sweeps from the highest label down, so that excess gathers on its way and can cross the whole
  /// region. A node that is lifted out of the window waits for the next wave.
  [[gnu::noinline, gnu::flatten]] void run_wave() {
    wave_.swap(lifted_);
    lifted_.clear();
    std::ranges::sort(wave_);
    while (!wave_.empty()) {
      front_ = static_cast<Label>(wave_.back() >> 32U);
      for (Label label = front_; label != mark::outside;) label = discharge_all(label);
    }
  }

  /// Returns the highest label that has active nodes afterwards, or `mark::outside`.
  Label discharge_all(Label label) {
    std::vector<Node>& active = active_at(label);
    for (; !wave_.empty() && wave_.back() >> 32U == label; wave_.pop_back()) {
      active.push_back(static_cast<Node>(wave_.back()));
    }
    front_ = std::min(front_, label);
    highest_ = label;
    if (label <= ceiling_) {
      for (const Node node : active) discharge(node);
    }
    active.clear();
    for (Label next = highest_; next + 1 >= std::max<Label>(front_, 1); --next) {
      if (!active_at(next).empty()) return next;
    }
    return mark::outside;
  }

  struct Pushed {
    ArcId last;    ///< The arc that took the last of the excess, or else the end of the arcs.
    Label lowest;  ///< The lowest label that is not downhill.
  };

  /// Pushes the node's excess along these of its arcs.
  [[gnu::always_inline]] Pushed push_downhill(Node node, ArcRange range) {
    const Label* const label = flow_->label.data();
    const Arc<Cap>* const arcs = &flow_->network[0];
    const Label own = label[node];
    const Cap thin = thin_;
    Label lowest = mark::unreached;
    for (ArcId id = range.begin; id < range.end; ++id) {
      const auto [head, mate, residual] = arcs[id];
      if (residual < thin) continue;
      if (label[head] >= own) {
        lowest = std::min(lowest, label[head]);
        continue;
      }
      const Cap amount = std::min(flow_->balance[node], residual);
      const Cap before = flow_->balance[head];
      if (before < 0) last_absorbed_ = monitor_->work();
      if (before <= 0 && before + amount > 0) active_at(own - 1).push_back(head);
      flow_->push(node, id, amount);
      if (flow_->balance[node] == 0) {
        monitor_->tick(1 + id - range.begin);
        return {id, lowest};
      }
    }
    monitor_->tick(1 + range.size());
    return {range.end, lowest};
  }

  /// The same round a long list, from the arc that was used last. A hub gets its excess in many
  /// small parts, and each would pass the arcs that the others have filled.
  [[gnu::noinline]] Label push_from_current_arc(Node node, ArcRange range) {
    current_arcs_.resize(num_current_arcs);
    ArcId& current = current_arcs_[node % num_current_arcs];
    const ArcId first = current - range.begin < range.size() ? current : range.begin;
    const Pushed later = push_downhill(node, {first, range.end});
    const Pushed earlier =
        later.last < range.end ? later : push_downhill(node, {range.begin, first});
    current = earlier.last;
    return std::min(later.lowest, earlier.lowest);
  }

  /// Pushes the node's excess downhill, and lifts the node if some is left.
  void discharge(Node node) {
    const ArcRange range = flow_->network.range(node);
    const Label own = flow_->label[node];
    Label lowest = mark::unreached;
    if (range.size() > longest_plain_list_) [[unlikely]] {
      // Lifting it would read all its arcs. The next search finds a way from it in fewer.
      if (own == 0 && range.size() > longest_list_) return;
      lowest = push_from_current_arc(node, range);
    } else {
      lowest = push_downhill(node, range).lowest;
    }
    if (flow_->balance[node] == 0) return;
    // No node above an empty label can reach sink capacity.
    if (--population_[own] == 0) ceiling_ = std::min(ceiling_, own - 1);
    if (lowest >= ceiling_) {
      flow_->label[node] = mark::unreached;
      return;
    }
    flow_->label[node] = lowest + 1;
    ++population_[lowest + 1];
    if (!turns_back_ || lowest >= front_ + window) return defer(node);
    active_at(lowest + 1).push_back(node);
    highest_ = std::max(highest_, lowest + 1);
  }

  std::size_t longest_plain_list_;
  bool turns_back_;
  Preflow<Cap>* flow_ = nullptr;
  Monitor* monitor_;
  WideRegion<Cap> wide_region_;
  std::vector<Node> population_;  // the nodes at each label
  std::vector<std::uint64_t> wave_;
  std::vector<std::uint64_t> lifted_;
  std::array<std::vector<Node>, 2 * std::size_t{window}> active_;  // by label, around the front
  std::vector<ArcId> current_arcs_;
  std::size_t longest_list_ = 0;
  Label ceiling_ = 0;
  Label front_ = 0;    // the lowest label that the wave has reached
  Label highest_ = 0;  // no active node is above it
  Cap thin_ = 1;
  std::uint64_t last_absorbed_ = 0;
};

}  // namespace ghcore::detail::tuned
