#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/methods/planar/cut_finder.hpp"
#include "ghcore/methods/planar/job.hpp"
#include "ghcore/methods/planar/partner_search.hpp"
#include "ghcore/methods/planar/sides.hpp"
#include "ghcore/methods/planar/turns.hpp"

namespace ghcore::detail::planar {

/// Gomory and Hu's recursion on one piece. It cuts each terminal from a partner near it, and
/// contracts the smaller side, until each component has one terminal.
template <Capacity Cap>
class Solver {
 public:
  explicit Solver(Job<Cap>& job)
      : job_(&job),
        piece_(job.monitor()),
        partners_(piece_, job.monitor()),
        sides_(piece_),
        finder_(piece_, job) {}

  void load(const PlaneGraph<Cap>& plane, bool is_whole_graph) {
    is_whole_graph_ = is_whole_graph;
    piece_.load(plane);
    partners_.reset();
    sides_.reset();
    finder_.reset();
    names_ = plane.names;
    strength_.resize(names_.size());
    turns_.reset(plane.ends.size(), job_->steps());
    job_->monitor().for_each_index(piece_.num_nodes(), [&](Node node) {
      const Node name = names_[node];
      strength_[node] = job_->is_terminal(name) ? unlimited<Cap> : job_->cut_weight(name);
      if (is_terminal(node)) {
        turns_.add(node);
      } else {
        piece_.changed().push_back(node);
      }
    });
    merge_followers();
  }

  /// Works until a side with several terminals is cut off, writes it to `side`, and returns true.
  /// Returns false when the piece is done, or the budget is spent.
  bool next_side(PlaneGraph<Cap>& side) {
    while (!job_->is_over_budget()) {
      const Turns::Turn turn = turns_.next([&](Node node) { return is_terminal(node); },
                                           job_->steps(), job_->random(), job_->counts);
      if (turn.node == no_node) break;
      const bool has_side = separate(turn.node, turn.is_probe, side);
      merge_followers();
      if (has_side) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] bool is_terminal(Node node) const { return strength_[node] == unlimited<Cap>; }

  /// Makes one cut between `s` and a node near it. Returns whether it wrote `copy`.
  bool separate(Node s, bool is_probe, PlaneGraph<Cap>& copy) {
    const Cap degree = piece_[s].degree;
    const auto is_partner = [&](Node node) { return strength_[node] > degree; };
    Node t = is_probe ? partners_.lightest(s, is_partner, path_) : no_node;
    if (t == no_node) {
      t = partners_.nearest(s, is_partner, finder_.costs(), path_);
    } else {
      ++job_->counts.probes;
    }
    if (t == no_node) {
      for (const Node node : partners_.reached().subspan(1)) job_->follow(names_[node], names_[s]);
      if (is_whole_graph_) job_->add_component(names_[s]);
      strength_[s] = 0;
      return false;
    }
    if (path_.size() > 1) ++job_->counts.far_pairs;
    if (!is_terminal(t)) ++job_->counts.stand_ins;
    const Node lighter = piece_[t].degree < degree ? t : s;
    const Cap value = finder_.solve(path_, piece_[lighter].degree);
    if (job_->is_over_budget()) return false;
    if (value == piece_[lighter].degree) return cut_off({&lighter, 1}, value, copy);
    return cut_off(sides_.smaller_side(s, t, finder_.cut()), value, copy);
  }

  /// Contracts a side into its first node. Copies the side if it has several terminals.
  bool cut_off(std::span<const Node> side, Cap value, PlaneGraph<Cap>& copy) {
    const auto terminal = [&](Node node) { return is_terminal(node); };
    const bool is_split = std::ranges::count_if(side, terminal) > 1;
    Node inner_end = no_node;
    if (is_split) {
      ++job_->counts.splits;
      sides_.copy_side(side, copy);
      copy.names.clear();
      for (const Node node : side) copy.names.push_back(names_[node]);
      copy.names.push_back(inner_end = job_->new_name(value));
    } else {
      ++job_->counts.leaves;
      inner_end = names_[*std::ranges::find_if(side, terminal)];
      for (const Node node : side) job_->follow(names_[node], inner_end);
    }
    const Node center = side.front();
    for (const Node node : side.subspan(1)) {
      piece_.merge(node, center);
      strength_[node] = 0;
    }
    strength_[center] = value;
    names_[center] = job_->new_name(value);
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
        if (2 * piece_.weight(dart) >= piece_[node].degree) leader = piece_.head(dart);
      });
      if (leader == no_node) continue;
      ++job_->counts.followers;
      job_->follow(names_[node], names_[leader]);
      piece_.merge(node, leader);
    }
  }

  Job<Cap>* job_;
  Piece<Cap> piece_;
  PartnerSearch<Cap> partners_;
  Sides<Cap> sides_;
  CutFinder<Cap> finder_;
  bool is_whole_graph_ = false;
  Buffer<Node> names_;
  /// No lighter cut separates a node from all terminals. A contracted side has the weight of its
  /// cut, so it can stand in for a terminal that is far away.
  Buffer<Cap> strength_;
  Turns turns_;
  std::vector<Dart> path_;
};

}  // namespace ghcore::detail::planar
