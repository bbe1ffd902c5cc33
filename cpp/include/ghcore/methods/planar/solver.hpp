#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/methods/planar/cut_finder.hpp"
#include "ghcore/methods/planar/job.hpp"
#include "ghcore/methods/planar/walks.hpp"

namespace ghcore::detail::planar {

/// Gomory and Hu's recursion on one piece. It cuts each terminal from the nearest other one, and
/// contracts the smaller side, until each component has one terminal.
template <Capacity Cap>
class Solver {
 public:
  explicit Solver(Job<Cap>& job)
      : job_(&job),
        piece_(job.monitor()),
        walks_(piece_, job.monitor()),
        finder_(piece_.dual(), job) {}

  void load(const PlaneGraph<Cap>& plane, bool is_whole_graph) {
    is_whole_graph_ = is_whole_graph;
    piece_.load(plane);
    walks_.reset();
    finder_.reset();
    names_ = plane.names;
    is_terminal_.resize(names_.size());
    round_.clear();
    turn_ = 0;
    job_->monitor().for_each_index(piece_.num_nodes(), [&](Node node) {
      is_terminal_[node] = job_->is_terminal(names_[node]) ? 1 : 0;
      (is_terminal(node) ? round_ : piece_.changed()).push_back(node);
    });
    merge_followers();
  }

  /// Works until a side with several terminals is cut off, writes it to `side`, and returns true.
  /// Returns false when the piece is done, or the budget is spent.
  bool next_side(PlaneGraph<Cap>& side) {
    while (!job_->is_over_budget()) {
      const Node node = next_terminal();
      if (node == no_node) break;
      const bool has_side = separate(node, side);
      merge_followers();
      if (has_side) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] bool is_terminal(Node node) const { return is_terminal_[node] != 0; }

  Node next_terminal() {
    for (;;) {
      if (turn_ == round_.size()) {
        std::erase_if(round_, [&](Node node) { return !is_terminal(node); });
        turn_ = 0;
        if (round_.empty()) return no_node;
      }
      const Node node = round_[turn_++];
      if (is_terminal(node)) return node;
    }
  }

  /// Makes one cut between `s` and a terminal near it. Returns whether it wrote `copy`.
  bool separate(Node s, PlaneGraph<Cap>& copy) {
    const Node t = walks_.nearest_terminal(s, [&](Node node) { return is_terminal(node); }, path_);
    if (t == no_node) {
      for (const Node node : walks_.reached().subspan(1)) job_->follow(names_[node], names_[s]);
      if (is_whole_graph_) job_->add_component(names_[s]);
      is_terminal_[s] = 0;
      return false;
    }
    if (path_.size() > 1) ++job_->counts.far_pairs;
    const Node lighter = piece_[t].degree < piece_[s].degree ? t : s;
    const Cap value = finder_.solve(path_, piece_[lighter].degree);
    if (job_->is_over_budget()) return false;
    if (value == piece_[lighter].degree) return cut_off({&lighter, 1}, value, copy);
    return cut_off(walks_.smaller_side(s, t, finder_.cut()), value, copy);
  }

  /// Contracts a side into its first node, a terminal. Copies the side if it has more terminals.
  bool cut_off(std::span<const Node> side, Cap value, PlaneGraph<Cap>& copy) {
    const Node center = side.front();
    const std::span<const Node> others = side.subspan(1);
    const bool is_split = std::ranges::any_of(others, [&](Node node) { return is_terminal(node); });
    Node inner_end = names_[center];
    if (is_split) {
      ++job_->counts.splits;
      walks_.copy_side(side, copy);
      copy.names.clear();
      for (const Node node : side) copy.names.push_back(names_[node]);
      copy.names.push_back(inner_end = job_->new_name());
    } else {
      ++job_->counts.leaves;
      for (const Node node : others) job_->follow(names_[node], inner_end);
    }
    for (const Node node : others) piece_.merge(node, center);
    for (const Node node : side) is_terminal_[node] = 0;
    names_[center] = job_->new_name();
    job_->add_edge(inner_end, names_[center], value);
    piece_.changed().push_back(center);
    return is_split;
  }

  /// A non-terminal with half of its degree in one edge can join that neighbour: no cut between
  /// terminals gets heavier for it.
  void merge_followers() {
    std::vector<Node>& changed = piece_.changed();
    while (!changed.empty()) {
      const Node node = changed.back();
      changed.pop_back();
      if (is_terminal(node) || piece_[node].size > widest_narrow) continue;
      Node leader = no_node;
      piece_.for_each_dart(node, [&](Dart dart) {
        if (2 * piece_.dual().weight(dart) >= piece_[node].degree) leader = piece_.head(dart);
      });
      if (leader == no_node) continue;
      ++job_->counts.merged;
      job_->follow(names_[node], names_[leader]);
      piece_.merge(node, leader);
    }
  }

  Job<Cap>* job_;
  Piece<Cap> piece_;
  Walks<Cap> walks_;
  CutFinder<Cap> finder_;
  bool is_whole_graph_ = false;
  Buffer<Node> names_;
  Buffer<std::uint8_t> is_terminal_;
  std::vector<Node> round_;
  std::size_t turn_ = 0;
  std::vector<Dart> path_;
};

}  // namespace ghcore::detail::planar
