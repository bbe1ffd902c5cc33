#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/flow/node_network.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// A set of nodes that fail, and the nodes that they cut off.
struct Separator {
  std::vector<Node> nodes;
  std::vector<Node> side;
};

/// Maximum flows under node capacities, by Dinic's algorithm. Each node is an *entry* and an
/// *exit*, joined by an arc of its capacity, and an edge leads from each exit to the other's entry.
///
/// Flow starts at the entries of the sources and ends at the exits of the sinks, so their own
/// capacities count. After the O(n) set-up, a flow costs only what its searches reach.
template <Capacity Cap>
class NodeFlow {
 public:
  explicit NodeFlow(NodeNetwork<Cap> whole)
      : network(std::move(whole)),
        loads_(network.num_nodes()),
        visits_(2 * static_cast<std::size_t>(network.num_nodes())) {}

  /// The value of a maximum flow to the nodes with `is_sink(node)`, or `limit` if that is less. No
  /// source is a sink, and `limit` is at most `infinite`. It replaces the last flow.
  template <class IsSink>
  Cap solve(std::span<const Node> sources, IsSink is_sink, Cap limit, Monitor& monitor) {
    for (const Node node : loaded_) loads_[node] = {};
    loaded_.clear();
    inflows_.clear();
    Cap value = 0;
    while (value < limit && find_levels(sources, is_sink, monitor)) {
      for (const Node source : sources) {
        value += send_blocking_flow(source, is_sink, limit - value, monitor);
      }
    }
    return value;
  }

  /// After a flow below its limit: the minimum cut nearest to the sources. A source that is not in
  /// the cut is in its side, and the first one comes first there.
  [[nodiscard]] Separator separator() const {
    Separator cut;
    for (const Half half : reached_) {
      if (is_exit(half)) continue;
      const bool is_passed = visits_[exit_of(node_of(half))].level != unreached;
      (is_passed ? cut.side : cut.nodes).push_back(node_of(half));
    }
    return cut;
  }

  /// The nodes that the last flow has passed or ended at.
  [[nodiscard]] const std::vector<Node>& loaded() const { return loaded_; }

  NodeNetwork<Cap> network;

 private:
  using Half = std::uint32_t;  // an entry or an exit
  static constexpr Half no_half = std::numeric_limits<Half>::max();
  static constexpr Node unreached = -1;
  static constexpr Node no_inflow = -1;

  struct Load {
    Cap through = 0;
    Node first_inflow = no_inflow;
    bool is_listed = false;
  };
  /// Flow on an edge. An entry lists only these, so that a full hub costs no search of its edges.
  struct Inflow {
    Cap amount;
    Node from;
    Node next;
  };
  struct Visit {
    Node level = unreached;
    Node next = 0;  // an exit's index of a neighbour, or an entry's inflow
  };

  static Half entry_of(Node node) { return 2 * static_cast<Half>(node); }
  static Half exit_of(Node node) { return entry_of(node) + 1; }
  static bool is_exit(Half half) { return half % 2 == 1; }
  static Node node_of(Half half) { return static_cast<Node>(half / 2); }

  /// The residual of the arc to the node's other half.
  [[nodiscard]] Cap residual_inside(Half half) const {
    const Cap through = loads_[node_of(half)].through;
    return is_exit(half) ? through : network.capacity(node_of(half)) - through;
  }

  template <class IsSink>
  [[nodiscard]] bool takes_more(Node node, IsSink is_sink) const {
    return is_sink(node) && residual_inside(entry_of(node)) > 0;
  }

  void reach(Half half, Node level) {
    if (visits_[half].level != unreached) return;
    visits_[half] = {level, is_exit(half) ? 0 : loads_[node_of(half)].first_inflow};
    reached_.push_back(half);
  }

  /// Searches breadth first up to the first level that has an edge to a sink.
  template <class IsSink>
  bool find_levels(std::span<const Node> sources, IsSink is_sink, Monitor& monitor) {
    for (const Half half : reached_) visits_[half].level = unreached;
    reached_.clear();
    for (const Node source : sources) reach(entry_of(source), 0);
    for (std::size_t done = 0; done < reached_.size();) {
      const Half half = reached_[done++];
      last_level_ = visits_[half].level;
      if (residual_inside(half) > 0) reach(half ^ 1U, last_level_ + 1);
      if (is_exit(half)) {
        if (reach_neighbors(node_of(half), is_sink, monitor)) return true;
        continue;
      }
      for (Node id = visits_[half].next; id != no_inflow; id = inflows_[id].next) {
        if (inflows_[id].amount > 0) reach(exit_of(inflows_[id].from), last_level_ + 1);
        monitor.tick(1);
      }
    }
    return false;
  }

  /// Stops at a sink, which the next search at a hub then finds at once.
  template <class IsSink>
  bool reach_neighbors(Node node, IsSink is_sink, Monitor& monitor) {
    Node index = 0;
    for (; index < network.degree(node); ++index) {
      const Node head = network.neighbor(node, index);
      if (takes_more(head, is_sink)) break;
      reach(entry_of(head), last_level_ + 1);
    }
    monitor.tick(2 + index);
    if (index == network.degree(node)) return false;
    network.move_to_front(node, index);
    return true;
  }

  /// Moves a half's next arc to one whose head is on the next level, or from the last is a sink.
  template <class IsSink>
  Half find_next(Half half, IsSink is_sink, Monitor& monitor) {
    Visit& visit = visits_[half];
    const bool is_last = visit.level == last_level_;
    const auto is_next = [&](Half head) {
      return !is_last && visits_[head].level == visit.level + 1;
    };
    if (is_next(half ^ 1U) && residual_inside(half) > 0) return half ^ 1U;
    if (!is_exit(half)) {
      for (; visit.next != no_inflow; visit.next = inflows_[visit.next].next) {
        const Inflow& inflow = inflows_[visit.next];
        if (inflow.amount > 0 && is_next(exit_of(inflow.from))) return exit_of(inflow.from);
      }
      return no_half;
    }
    for (; visit.next < network.degree(node_of(half)); ++visit.next) {
      const Node head = network.neighbor(node_of(half), visit.next);
      if (is_last ? takes_more(head, is_sink) : is_next(entry_of(head))) return entry_of(head);
      monitor.tick(1);
    }
    return no_half;
  }

  template <class IsSink>
  Cap send_blocking_flow(Node source, IsSink is_sink, Cap limit, Monitor& monitor) {
    Cap sent = 0;
    path_.assign(1, entry_of(source));
    while (sent < limit && !path_.empty()) {
      const Half half = path_.back();
      const Half next = find_next(half, is_sink, monitor);
      monitor.tick(1);
      if (next == no_half) {
        visits_[half].level = unreached;  // a dead end
        path_.pop_back();
        continue;
      }
      path_.push_back(next);
      if (visits_[half].level < last_level_) continue;
      path_.push_back(next ^ 1U);
      sent += augment(limit - sent);
      path_.resize(1);
    }
    return sent;
  }

  Cap augment(Cap amount) {
    for (std::size_t step = 1; step < path_.size(); ++step) {
      const Half tail = path_[step - 1];
      if (path_[step] == (tail ^ 1U)) {
        amount = std::min(amount, residual_inside(tail));
      } else if (!is_exit(tail)) {
        amount = std::min(amount, inflows_[visits_[tail].next].amount);
      }
    }
    for (std::size_t step = 1; step < path_.size(); ++step) {
      const Half tail = path_[step - 1];
      if (path_[step] == (tail ^ 1U)) {
        load(node_of(tail)).through += is_exit(tail) ? -amount : amount;
      } else if (is_exit(tail)) {
        add_inflow(node_of(tail), node_of(path_[step]), amount);
      } else {
        inflows_[visits_[tail].next].amount -= amount;
      }
    }
    return amount;
  }

  Load& load(Node node) {
    if (!std::exchange(loads_[node].is_listed, true)) loaded_.push_back(node);
    return loads_[node];
  }

  /// An edge may get several records, so that a long list need not be searched.
  void add_inflow(Node from, Node to, Cap amount) {
    constexpr int most_searched = 6;
    Node& first = load(to).first_inflow;
    Node id = first;
    for (int searched = 0; id != no_inflow && searched < most_searched; ++searched) {
      if (inflows_[id].from == from) {
        inflows_[id].amount += amount;
        return;
      }
      id = inflows_[id].next;
    }
    if (count_of(inflows_) == max_nodes) throw std::length_error("the flow uses too many edges");
    inflows_.push_back({amount, from, first});
    first = count_of(inflows_) - 1;
  }

  std::vector<Load> loads_;
  std::vector<Node> loaded_;
  std::vector<Inflow> inflows_;
  std::vector<Visit> visits_;
  std::vector<Half> reached_;
  std::vector<Half> path_;
  Node last_level_ = 0;
};

/// Makes a node one that never fails, for as long as this lives.
template <Capacity Cap>
class Spared {
 public:
  Spared(NodeNetwork<Cap>& network, Node node)
      : network_(&network), node_(node), capacity_(network.set_capacity(node, infinite<Cap>)) {}
  Spared(const Spared&) = delete;
  Spared& operator=(const Spared&) = delete;
  ~Spared() { network_->set_capacity(node_, capacity_); }

 private:
  NodeNetwork<Cap>* network_;
  Node node_;
  Cap capacity_;
};

}  // namespace ghcore::detail
