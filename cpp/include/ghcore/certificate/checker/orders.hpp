#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/cuts.hpp"

// An elimination order, which stands in for the flows of a narrow star. It only says how to search:
// every order that is accepted gives the true minimum cuts.
//
// Nodes are named by their *turns* in the order. A node's *rim* is the later nodes that it has an
// edge to, and the rest of its children's rims. Its *parent* is the first of its rim. So the rim
// parts the node and its descendants from all others but the centers.
//
// A table has an entry for each subset of some nodes: those that a cut takes from the center.

namespace ghcore::detail::checker {

/// These keep the time and the memory linear. Saved evidence relies on them, so they may only rise.
inline constexpr std::size_t widest_rim = 16;
inline constexpr std::uint64_t table_entries_per_edge = 512;

template <class Cap, class Poll>
class CutTables {
 public:
  explicit CutTables(Poll poll) : poll_(poll) {}

  /// Sets `proved` to the degree of each node of the order whose own edges are a minimum cut from
  /// the center. The nodes from `num_sides` on are centers, and each star has one at most.
  Flaw prove(const std::vector<StarEdge<Cap>>& edges, int num_sides, std::span<const int> order,
             std::vector<Cap>& proved) && {
    if (const Flaw flaw = take_edges(edges, num_sides, order)) return flaw;
    if (const Flaw flaw = find_rims()) return flaw;
    for (int turn = 0; turn < count_; ++turn) pass_up(turn);
    for (int turn = count_ - 1; turn >= 0; --turn) {
      if (pass_down(turn) == degree_[turn]) proved[order[turn]] = degree_[turn];
    }
    return nullptr;
  }

 private:
  /// Keeps the edges of the order's stars, each from its earlier end. A center's turn is `count_`.
  Flaw take_edges(const std::vector<StarEdge<Cap>>& edges, int num_sides,
                  std::span<const int> order) {
    std::vector<int> turn(num_sides, -1);
    for (const int node : order) {
      if (node < 0 || node >= num_sides || turn[node] >= 0) return "is malformed";
      turn[node] = count_++;
    }
    degree_.assign(count_, 0);
    const auto turn_of = [&](int node) { return node < num_sides ? turn[node] : count_; };
    for (const StarEdge<Cap>& edge : edges) {
      poll_(1);
      const int first = std::min(turn_of(edge.u), turn_of(edge.v));
      const int last = std::max(turn_of(edge.u), turn_of(edge.v));
      if (first < 0 && (last < 0 || last == count_)) continue;
      if (first < 0) return "has an order that leaves out a node";
      onward_.push_back({first, last, edge.weight});
      degree_[first] += edge.weight;
      if (last < count_) degree_[last] += edge.weight;
    }
    first_edge_ = sort_by_key(onward_, count_, [](const StarEdge<Cap>& edge) { return edge.u; });
    return nullptr;
  }

  /// Allocates the tables only once all are known to be within the limits.
  Flaw find_rims() {
    first_child_.assign(count_, -1);
    sibling_.assign(count_, -1);
    std::uint64_t entries = 0;  // that a pass reads
    std::vector<int> found;
    for (int turn = 0; turn < count_; ++turn) {
      found.clear();
      for (const StarEdge<Cap>& edge : onward(turn)) {
        if (edge.v < count_) found.push_back(edge.v);
      }
      std::uint64_t num_tables = 1;
      for (int child = first_child_[turn]; child >= 0; child = sibling_[child], ++num_tables) {
        std::ranges::copy(rim(child).subspan(1), std::back_inserter(found));
      }
      poll_(1 + found.size());
      std::ranges::sort(found);
      // NOLINTNEXTLINE(modernize-use-ranges): Clang 13 lacks the subrange that it returns
      found.erase(std::unique(found.begin(), found.end()), found.end());
      if (found.size() > widest_rim) return "has an order that is too wide";
      entries += num_tables << found.size();
      if (entries > table_entries_per_edge * onward_.size()) return "has an order that is too wide";
      rims_.insert(rims_.end(), found.begin(), found.end());
      first_of_rim_.push_back(rims_.size());
      first_entry_.push_back(first_entry_.back() + (std::size_t{1} << found.size()));
      if (!found.empty()) sibling_[turn] = std::exchange(first_child_[found.front()], turn);
    }
    tables_.reserve(first_entry_.back());
    return nullptr;
  }

  /// The node's table gets the least that the edges of it and its descendants add to a cut.
  void pass_up(int turn) {
    fill_bag(turn);
    for (std::size_t set = 0; set < bag_.size(); set += 2) {
      tables_.push_back(std::min(bag_[set], bag_[set + 1]));
    }
  }

  /// By now the node's table has the least that all *other* edges add, and its children's get the
  /// same. A root has none, and its one entry is 0 already. Returns the node's minimum cut.
  Cap pass_down(int turn) {
    fill_bag(turn);
    for (std::size_t set = 0; set < bag_.size(); ++set) bag_[set] += table(turn)[set / 2];
    for (int child = first_child_[turn]; child >= 0; child = sibling_[child]) {
      for_each_entry(turn, child, [&](Cap& entry, std::size_t set, std::size_t free) {
        Cap least = bag_[set];
        for_each_subset(free, [&](std::size_t more) { least = std::min(least, bag_[set | more]); });
        entry = least - entry;
      });
    }
    Cap cut = bag_[1];
    for (std::size_t set = 1; set < bag_.size(); set += 2) cut = std::min(cut, bag_[set]);
    return cut;
  }

  /// The *bag* is a table on the node, as bit 0, and its rim. This sums the node's onward edges and
  /// its children's tables there. No edge counts twice, so no sum passes the graph's total weight.
  void fill_bag(int turn) {
    bag_.assign(std::size_t{2} << rim(turn).size(), 0);
    for (const StarEdge<Cap>& edge : onward(turn)) {
      poll_(bag_.size());
      const std::size_t bit = edge.v < count_ ? bit_of(turn, edge.v) : 0;
      for (std::size_t set = 0; set < bag_.size(); set += 2) {
        bag_[(set & bit) == 0 ? set + 1 : set] += edge.weight;
      }
    }
    for (int child = first_child_[turn]; child >= 0; child = sibling_[child]) {
      for_each_entry(turn, child, [&](Cap entry, std::size_t set, std::size_t free) {
        for_each_subset(free, [&](std::size_t more) { bag_[set | more] += entry; });
      });
    }
  }

  /// Visits each entry of a child's table, with its set in the bag and the bits that it leaves
  /// free.
  template <class Visit>
  void for_each_entry(int turn, int child, Visit visit) {
    poll_(bag_.size());
    std::size_t shared = 1;
    for (const int node : rim(child).subspan(1)) shared |= bit_of(turn, node);
    Cap* entry = table(child);
    for_each_subset(shared,
                    [&](std::size_t set) { visit(*entry++, set, bag_.size() - 1 - shared); });
  }

  /// In ascending order.
  template <class Visit>
  static void for_each_subset(std::size_t bits, Visit visit) {
    for (std::size_t set = 0; set != bits; set = (set - bits) & bits) visit(set);
    visit(bits);
  }

  [[nodiscard]] std::size_t bit_of(int turn, int node) const {
    const std::span<const int> nodes = rim(turn);
    return std::size_t{2} << (std::ranges::find(nodes, node) - nodes.begin());
  }

  [[nodiscard]] std::span<const StarEdge<Cap>> onward(int turn) const {
    return {onward_.data() + first_edge_[turn], onward_.data() + first_edge_[turn + 1]};
  }

  [[nodiscard]] std::span<const int> rim(int turn) const {
    return {rims_.data() + first_of_rim_[turn], rims_.data() + first_of_rim_[turn + 1]};
  }

  Cap* table(int turn) { return tables_.data() + first_entry_[turn]; }

  Poll poll_;
  int count_ = 0;
  std::vector<Cap> degree_;
  std::vector<StarEdge<Cap>> onward_;
  std::vector<std::uint32_t> first_edge_;
  std::vector<int> rims_;  // each ascending
  std::vector<std::size_t> first_of_rim_{0};
  std::vector<int> first_child_;
  std::vector<int> sibling_;
  std::vector<Cap> tables_;  // each on its node's rim
  std::vector<std::size_t> first_entry_{0};
  std::vector<Cap> bag_;
};

}  // namespace ghcore::detail::checker
