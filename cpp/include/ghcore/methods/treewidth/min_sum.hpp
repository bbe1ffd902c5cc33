#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/methods/treewidth/bags.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/memory.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::treewidth {

/// The minimum cuts from a pivot to all other nodes, by min-sum on a tree decomposition, in
/// O(2^width) for each node. Each cut is the *latest*: its side, away from the pivot, lies inside
/// that of every other minimum cut.
///
/// A side costs its cut's value, and then its number of terminals. Each separator has a table with
/// an entry for each subset of it that the side may hold. The pass up fills in the least cost below
/// the separator, and the pass down replaces that by the least cost above it.
template <Capacity Cap>
class MinSum {
 public:
  explicit MinSum(Monitor& monitor) : monitor_(&monitor) {}

  /// `order` is as for `Bags`. Throws std::bad_alloc, before allocating, if the tables can't fit.
  void solve(const Graph<Cap>& graph, const std::vector<Node>& terminals,
             std::span<const Node> order, Node pivot) {
    bags_.assign(graph, order, pivot, *monitor_);
    allocate_tables();
    for (const Node node : terminals) {
      if (node != pivot) nodes_[bags_.place(node)].is_terminal = true;
    }
    for (Node node = 0; node < bags_.size(); ++node) pass_up(node);
    for (Node node = bags_.size(); node-- > 0;) pass_down(node);
  }

  [[nodiscard]] const Bags<Cap>& bags() const { return bags_; }
  [[nodiscard]] std::size_t table_entries() const { return tables_.size(); }

  /// The terminals in the side of the node at this place, in constant time.
  [[nodiscard]] Node terminals_with(Node node) const { return nodes_[node].terminals_with; }

  /// Fills `side` with the places of a node's side, which must share none with a side listed
  /// before. A side is connected, so only the bags that hold a part of it are read. Returns their
  /// number.
  std::size_t list_side(Node start, std::vector<Node>& side) {
    side.clear();
    const auto add = [&](Node node) {
      if (nodes_[node].side != start) side.push_back(node);
      nodes_[node].side = start;
    };
    const auto subset_above = [&](Node node) {
      Subset subset = 0;
      Subset bit = 1;
      for (const Node member : bags_.separator(node)) {
        if (nodes_[member].side == start) subset |= bit;
        bit <<= 1U;
      }
      return subset;
    };
    std::size_t read = 0;
    const auto leave_children = [&](Node node, Node except) {
      ++read;
      bags_.for_each_child(node, [&](Node child) {
        if (child != except) unread_.push_back(child);
      });
    };
    Subset subset = nodes_[start].best;
    for (Node node = start, from = no_node;;) {
      if ((subset & 1U) != 0) add(node);
      const std::span<const Node> separator = bags_.separator(node);
      for (Subset rest = subset >> 1U; rest != 0; rest &= rest - 1) {
        add(separator[std::countr_zero(rest)]);
      }
      leave_children(node, from);
      monitor_->tick(1 + separator.size());
      if (subset <= 1) break;
      subset = table(node)[subset >> 1U].choice & ~takes_own_node;
      from = std::exchange(node, separator.front());
    }
    while (!unread_.empty()) {
      const Node node = unread_.back();
      unread_.pop_back();
      monitor_->tick(bags_.separator(node).size());
      const Subset above = subset_above(node);
      if (above == 0) continue;
      if ((table(node)[above].choice & takes_own_node) != 0) add(node);
      leave_children(node, no_node);
    }
    return read;
  }

 private:
  /// Of equal costs the first is kept. That is the lowest subset, and so the latest cut's.
  struct Entry {
    Cap value;
    Node terminals;
    /// In a separator's table: the parent's best subset, and whether to take the bag's own node.
    Subset choice;

    [[nodiscard]] bool is_below(const Entry& other) const {
      return value < other.value + (terminals < other.terminals ? 1 : 0);
    }

    void add(const Entry& other) {
      value += other.value;
      terminals += other.terminals;
    }
  };

  struct NodeState {
    std::size_t table = 0;
    Subset best = 0;  // the part of its side in its bag
    Node terminals_with = 0;
    Node side = no_node;  // the start of the listed side that holds it
    bool is_terminal = false;
  };

  static constexpr Subset takes_own_node = Subset{1} << 31U;

  [[nodiscard]] std::size_t table_size(Node node) const {
    return std::size_t{1} << bags_.separator(node).size();
  }

  Entry* table(Node node) { return tables_.data() + nodes_[node].table; }

  void allocate_tables() {
    nodes_.assign(bags_.size(), {});
    std::size_t total = 0;
    for (Node node = 0; node < bags_.size(); ++node) {
      nodes_[node].table = std::exchange(total, total + table_size(node));
    }
    const std::size_t widest = std::size_t{1} << static_cast<unsigned>(bags_.width());
    if (total > tables_.capacity() || widest > least_.capacity()) {
      const std::uint64_t entries = std::min(total + (3 * widest), SIZE_MAX / sizeof(Entry));
      check_memory(entries * sizeof(Entry), "holding the tables of the method treewidth");
      // Growing them would hold the old and the new at once.
      tables_ = Buffer<Entry>();
      costs_ = Buffer<Entry>();
      least_ = Buffer<Entry>();
    }
    tables_.resize(total);
    costs_.resize(2 * widest);
    least_.resize(widest);
  }

  /// For each subset of a bag, the cost of its own node and the least of all below it.
  void sum_costs(Node node) {
    Entry* costs = costs_.data();
    const auto arcs = bags_.arcs(node);
    costs[0] = {0, 0, 0};
    costs[1] = {0, nodes_[node].is_terminal ? 1 : 0, 0};
    for (const auto& arc : arcs) costs[1].value += arc.weight;
    auto arc = arcs.begin();
    std::size_t filled = 2;
    for (const Node member : bags_.separator(node)) {
      const Cap weight = arc != arcs.end() && arc->head == member ? (arc++)->weight : 0;
      monitor_->for_each_index(filled / 2, [&](std::size_t pair) {
        const Entry* from = costs + (2 * pair);
        Entry* to = costs + filled + (2 * pair);
        to[0] = {from[0].value + weight, 0, 0};
        to[1] = {from[1].value - weight, from[1].terminals, 0};
      });
      filled *= 2;
    }
    bags_.for_each_child(node, [&](Node child) {
      const Entry* below = table(child);
      bags_.for_each_subset(node, child, *monitor_,
                            [&](Subset subset, Subset entry) { costs[subset].add(below[entry]); });
    });
  }

  void pass_up(Node node) {
    sum_costs(node);
    const Entry* costs = costs_.data();
    Entry* entries = table(node);
    monitor_->for_each_index(table_size(node), [&](std::size_t entry) {
      const bool takes = costs[(2 * entry) + 1].is_below(costs[2 * entry]);
      const Entry& best = costs[(2 * entry) + (takes ? 1 : 0)];
      entries[entry] = {best.value, best.terminals, takes ? takes_own_node : 0};
    });
  }

  void pass_down(Node node) {
    sum_costs(node);
    Entry* costs = costs_.data();
    const Entry* above = table(node);  // a root's one entry is the empty side's, and costs 0
    Entry best{max_cost, 0, 0};
    monitor_->for_each_index(static_cast<Subset>(table_size(node)), [&](Subset entry) {
      const Subset with_node = (2 * entry) + 1;
      costs[with_node - 1].add(above[entry]);
      costs[with_node].add(above[entry]);
      keep_lower(best, costs[with_node], with_node);
    });
    nodes_[node].best = best.choice;
    nodes_[node].terminals_with = best.terminals;
    bags_.for_each_child(node, [&](Node child) {
      Entry* least = least_.data();
      Entry* entries = table(child);
      monitor_->for_each_index(table_size(child),
                               [&](std::size_t entry) { least[entry] = {max_cost, 0, 0}; });
      bags_.for_each_subset(node, child, *monitor_, [&](Subset subset, Subset entry) {
        keep_lower(least[entry], costs[subset], subset);
      });
      monitor_->for_each_index(table_size(child), [&](std::size_t entry) {
        const Entry& below = entries[entry];
        entries[entry] = {least[entry].value - below.value,
                          least[entry].terminals - below.terminals,
                          least[entry].choice | below.choice};
      });
    });
  }

  static void keep_lower(Entry& least, const Entry& cost, Subset subset) {
    if (cost.is_below(least)) least = {cost.value, cost.terminals, subset};
  }

  /// Above every cut, with room to add 1.
  static constexpr Cap max_cost = unlimited<Cap> - 1;

  Bags<Cap> bags_;
  Buffer<NodeState> nodes_;
  Buffer<Entry> tables_;
  Buffer<Entry> costs_;  // of the bag at hand
  Buffer<Entry> least_;  // of those, for each subset of a child's separator
  std::vector<Node> unread_;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::treewidth
