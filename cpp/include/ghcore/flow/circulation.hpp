#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail {

/// Flows between sets of nodes that are merged as they go. No flow is taken off: once its two ends
/// are one set, it is a circulation, which leaves every cut's capacity as it was. So the long way
/// round a cycle is found once, and not by each flow.
template <Capacity Cap>
class Circulation {
 public:
  Circulation(const Graph<Cap>& graph, Run& run)
      : set_(all_nodes(graph.num_nodes())),
        next_member_(set_),
        sets_(graph.num_nodes()),
        level_(graph.num_nodes(), unreached),
        residual_(2 * graph.num_edges()),
        is_changed_(graph.num_edges()),
        run_(&run) {
    run.monitor.for_each_index(graph.num_edges(), [&](std::size_t edge) {
      ++sets_[graph.edge(edge).u].volume;
      ++sets_[graph.edge(edge).v].volume;
    });
    run.monitor.for_each_index(graph.num_nodes(),
                               [&](Node node) { sets_[node].arcs.reserve(sets_[node].volume); });
    run.monitor.for_each_index(graph.num_edges(), [&](std::size_t edge) {
      const auto [u, v, weight] = graph.edge(edge);
      const auto forward = static_cast<std::uint32_t>(2 * edge);
      residual_[forward] = residual_[forward + 1] = weight;
      if (weight == 0) return;
      sets_[u].arcs.push_back({v, forward});
      sets_[v].arcs.push_back({u, forward + 1});
    });
  }

  [[nodiscard]] Node set_of(Node node) const { return set_[node]; }
  [[nodiscard]] std::size_t volume(Node node) const { return sets_[set_[node]].volume; }

  struct Sent {
    Node from;
    Node to;
    Cap value;
  };

  /// A maximum flow, or `limit`, between the sets of two nodes, in either direction.
  Sent send(Node one, Node other, Cap limit) {
    run_->count_flow(is_changed_.size());
    if (volume(one) > volume(other)) std::swap(one, other);
    source_ = set_[one];
    sink_ = set_[other];
    forget_changes();
    // Going against the circulation finds twice the residual on its edges, and keeps it small.
    const Cap net = net_flow_to_sink();
    against_ = net == 0 ? against_ ^ 1U : static_cast<std::uint32_t>(net > 0);
    Cap value = 0;
    // The other direction may be short where this one must turn a whole cycle round.
    const std::uint64_t trial = trial_work + (trial_work_per_arc * sets_[source_].arcs.size());
    for (const std::uint64_t budget : {trial, trial, unbounded}) {
      if (run_phases(value, limit, run_->monitor.work() + budget)) break;
      undo_changes();
      against_ ^= 1U;
    }
    return against_ == 0 ? Sent{one, other, value} : Sent{other, one, value};
  }

  /// After a flow below its limit: which side of a cut of that value the node is on.
  [[nodiscard]] bool is_reached(Node node) const { return level_[set_[node]] >= 0; }

  /// Calls `visit(edge, flow)` for each edge whose flow the last `send` changed.
  template <class Visit>
  void for_each_change(Visit visit) const {
    for (const auto& [forward, before] : changes_) {
      if (residual_[forward] == before) continue;
      visit(forward / 2, (residual_[forward + 1] - residual_[forward]) / 2);
    }
  }

  /// Merges the two sets of the last `send`.
  void merge_ends() {
    Set& kept = sets_[sink_];
    const std::vector<Arc> moved = std::exchange(sets_[source_].arcs, {});
    for (Node node = source_; set_[node] != sink_; node = next_member_[node]) set_[node] = sink_;
    std::swap(next_member_[source_], next_member_[sink_]);
    kept.volume += sets_[source_].volume;
    for (const Arc arc : moved) {
      if (set_[arc.head] == sink_) {
        ++kept.loops;
      } else {
        kept.arcs.push_back(arc);
      }
    }
    if (4 * kept.loops <= kept.arcs.size()) return;
    std::erase_if(kept.arcs, [&](Arc arc) { return set_[arc.head] == sink_; });
    kept.loops = 0;
  }

 private:
  static constexpr Node unreached = -1;
  static constexpr std::uint64_t unbounded = std::uint64_t{1} << 62U;
  /// What a direction may cost before the other is tried. A flow that is long both ways loses it.
  static constexpr std::uint64_t trial_work = 400;
  static constexpr std::uint64_t trial_work_per_arc = 40;

  struct Arc {
    Node head;
    std::uint32_t id;  // twice its edge, plus 1 if it runs from v to u
  };
  struct Set {
    std::vector<Arc> arcs;
    std::size_t next = 0;   // the arc that a blocking flow tries next
    std::size_t loops = 0;  // about how many of the arcs lead back into the set
    std::size_t volume = 1;
  };

  /// Searches always start at the smaller set. A flow towards it runs against them.
  [[nodiscard]] Cap residual(Arc arc) const { return residual_[arc.id ^ against_]; }

  [[nodiscard]] Cap net_flow_to_sink() const {
    Cap net = 0;
    for (const Arc arc : sets_[source_].arcs) {
      if (set_[arc.head] == sink_) net += (residual_[arc.id ^ 1U] - residual_[arc.id]) / 2;
    }
    return net;
  }

  void forget_changes() {
    for (const auto& change : changes_) is_changed_[change.first / 2] = false;
    changes_.clear();
  }

  void undo_changes() {
    for (const auto& [forward, before] : changes_) {
      residual_[forward + 1] += residual_[forward] - before;
      residual_[forward] = before;
    }
    forget_changes();
  }

  /// Dinic's algorithm. Returns false if the work runs past `deadline`.
  bool run_phases(Cap& value, Cap limit, std::uint64_t deadline) {
    for (value = 0; value < limit; value += send_blocking_flow(limit - value)) {
      if (!find_levels(deadline)) return run_->monitor.work() <= deadline;
    }
    return true;
  }

  void reach(Node set, Node level) {
    level_[set] = level;
    reached_.push_back(set);
  }

  /// Searches breadth first, up to the first arc to the sink.
  bool find_levels(std::uint64_t deadline) {
    for (const Node set : reached_) level_[set] = unreached;
    for (const Node set : advanced_) sets_[set].next = 0;
    reached_.clear();
    advanced_.clear();
    reach(source_, 0);
    for (std::size_t done = 0; done < reached_.size() && run_->monitor.work() <= deadline;) {
      const Node set = reached_[done++];
      last_level_ = level_[set];
      run_->monitor.tick(1 + sets_[set].arcs.size());
      for (const Arc arc : sets_[set].arcs) {
        const Node head = set_[arc.head];
        if (level_[head] >= 0 || residual(arc) == 0) continue;
        if (head == sink_) return true;
        reach(head, last_level_ + 1);
      }
    }
    return false;
  }

  /// Moves a set's next arc to one that leads a level on, if there is one.
  bool find_next_arc(Node at) {
    Set& set = sets_[at];
    const std::size_t first = set.next;
    const Node next_level = level_[at] + 1;
    const auto leads_on = [&](Arc arc) {
      const Node head = set_[arc.head];
      return (next_level > last_level_ ? head == sink_ : level_[head] == next_level) &&
             residual(arc) > 0;
    };
    while (set.next < set.arcs.size() && !leads_on(set.arcs[set.next])) ++set.next;
    if (first == 0 && set.next > 0) advanced_.push_back(at);
    run_->monitor.tick(1 + set.next - first);
    return set.next < set.arcs.size();
  }

  Cap send_blocking_flow(Cap limit) {
    Cap sent = 0;
    for (path_.clear(); sent < limit;) {
      const Node at = path_.empty() ? source_ : set_[path_.back().head];
      if (at == sink_) {
        sent += fill_path(limit - sent);
      } else if (find_next_arc(at)) {
        path_.push_back(sets_[at].arcs[sets_[at].next]);
      } else if (at == source_) {
        break;
      } else {
        level_[at] = unreached;  // a dead end
        path_.pop_back();
      }
    }
    return sent;
  }

  /// Sends what the path can carry, and cuts it back to before its first full arc.
  Cap fill_path(Cap amount) {
    for (const Arc arc : path_) amount = std::min(amount, residual(arc));
    for (const Arc arc : path_) {
      const std::uint32_t forward = arc.id & ~1U;
      if (!is_changed_[forward / 2]) changes_.emplace_back(forward, residual_[forward]);
      is_changed_[forward / 2] = true;
      residual_[arc.id ^ against_] -= amount;
      residual_[arc.id ^ against_ ^ 1U] += amount;
    }
    run_->monitor.tick(path_.size());
    path_.erase(std::ranges::find_if(path_, [&](Arc arc) { return residual(arc) == 0; }),
                path_.end());
    return amount;
  }

  Buffer<Node> set_;
  Buffer<Node> next_member_;  // each set is a circular list
  std::vector<Set> sets_;
  std::vector<Node> level_;
  Buffer<Cap> residual_;
  std::vector<bool> is_changed_;
  std::vector<std::pair<std::uint32_t, Cap>> changes_;  // forward arcs, with their residual before
  std::vector<Node> reached_;
  std::vector<Node> advanced_;
  std::vector<Arc> path_;
  Node source_ = no_node;
  Node sink_ = no_node;
  Node last_level_ = 0;
  std::uint32_t against_ = 0;
  Run* run_;
};

}  // namespace ghcore::detail
