#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "ghcore/dynamic/upkeep.hpp"
#include "ghcore/methods/cut_tree.hpp"

namespace ghcore {

/// A graph that changes, with its Gomory-Hu tree. An update only takes note; the next query repairs
/// the tree, or rebuilds it if that costs less. One thread may use it at a time.
///
/// Whatever is thrown, by a bad update or by `progress`, the graph and its answers stay as they
/// were.
template <Capacity Cap>
class DynamicGraph {
 public:
  /// Costs several builds. `progress` is kept, and only serves to cancel.
  explicit DynamicGraph(const Graph<Cap>& graph, Progress progress = {})
      : upkeep_(std::make_unique<detail::dynamic::Upkeep<Cap>>(graph, std::move(progress))),
        total_(detail::total_weight(graph)) {
    upkeep_->run.stats.seconds = upkeep_->run.seconds();
  }

  [[nodiscard]] Node num_nodes() const { return upkeep_->store.num_nodes(); }
  [[nodiscard]] Cap total_weight() const { return total_; }

  /// All work so far.
  [[nodiscard]] const Stats& stats() const { return upkeep_->run.stats; }

  /// Nothing if there is no such edge.
  [[nodiscard]] std::optional<Cap> weight(Node u, Node v) const {
    detail::check_node(u, num_nodes());
    detail::check_node(v, num_nodes());
    return upkeep_->store.weight(u, v);
  }

  Node add_node() {
    detail::check_size(std::int64_t{num_nodes()} + 1, 0);
    return upkeep_->store.add_node();
  }

  /// Adds an edge, or adds to its weight. A loop changes nothing.
  void insert(Node u, Node v, std::type_identity_t<Cap> amount = 1) {
    const Cap before = weight(u, v).value_or(0);
    if (amount < 0) throw std::invalid_argument("the weight is negative");
    if (u == v) return;
    if (amount > detail::max_total_weight<Cap> - total_) {
      throw std::overflow_error("the total weight is too large for the capacity type");
    }
    upkeep_->set(u, v, before + amount, amount);
    total_ += amount;
  }

  /// Deletes an edge, with all its weight. Throws std::out_of_range if there is none.
  void erase(Node u, Node v) {
    const std::optional<Cap> before = weight(u, v);
    if (!before)
      throw std::out_of_range("there is no edge (" + std::to_string(u) + ", " + std::to_string(v) +
                              ")");
    upkeep_->set(u, v, std::nullopt, -*before);
    total_ -= *before;
  }

  /// Once the tree is up to date, in time that follows its depth.
  Cap min_cut_value(Node s, Node t) {
    detail::check_pair(s, t, num_nodes());
    return caught_up().tree.lightest(s, t, upkeep_->run.monitor);
  }

  /// The value of the lightest cut of all: in O(n), once the tree is up to date. Throws
  /// std::invalid_argument if there are fewer than two nodes.
  Cap global_min_cut_value() {
    detail::check_two_nodes(num_nodes());
    return caught_up().tree.lightest(upkeep_->run.monitor);
  }

  /// The graph as it stands, which later updates leave alone.
  Graph<Cap> graph() { return upkeep_->store.graph(); }

  /// Likewise its tree.
  CutTree<Cap> tree() {
    auto& upkeep = caught_up();
    auto data = std::make_shared<detail::CutTreeData<Cap>>(
        graph(), detail::Terminals(num_nodes()), upkeep.tree.rooted_at_first(upkeep.run.monitor));
    data->stats = upkeep.run.stats;
    return detail::Access::wrap<CutTree<Cap>>(std::move(data));
  }

 private:
  detail::dynamic::Upkeep<Cap>& caught_up() {
    upkeep_->run.start = std::chrono::steady_clock::now();
    upkeep_->catch_up();
    upkeep_->run.stats.seconds += upkeep_->run.seconds();
    return *upkeep_;
  }

  std::unique_ptr<detail::dynamic::Upkeep<Cap>> upkeep_;  // its parts point at one another
  Cap total_;
};

}  // namespace ghcore
