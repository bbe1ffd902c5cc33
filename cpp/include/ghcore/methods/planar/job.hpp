#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "ghcore/support/run.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore::detail::planar {

inline constexpr std::uint64_t no_step_limit = std::numeric_limits<std::uint64_t>::max();

/// docs/algorithms/planar.md says what each counts.
struct Counts {
  std::int64_t searches = 0;
  std::int64_t leaves = 0;
  std::int64_t splits = 0;
  std::int64_t followers = 0;
  std::int64_t far_pairs = 0;
  std::int64_t stand_ins = 0;
  std::int64_t random_turns = 0;
  std::int64_t probes = 0;
  std::int64_t bisections = 0;
  std::int64_t landmarks = 0;

  /// The names differ from the default method's, so that one run can hold both.
  void add_to(Stats& stats) const {
    stats.counters["dual_searches"] += searches;
    stats.counters["dual_leaves"] += leaves;
    stats.counters["dual_splits"] += splits;
    stats.counters["followers"] += followers;
    stats.counters["far_pairs"] += far_pairs;
    stats.counters["stand_ins"] += stand_ins;
    stats.counters["random_turns"] += random_turns;
    stats.counters["light_probes"] += probes;
    stats.counters["bisections"] += bisections;
    stats.counters["landmarks"] += landmarks;
  }
};

/// What the pieces of one graph share: the budget, the counts and the tree so far.
///
/// The tree is held by *names*. The graph's nodes have the first ones, and each side of a cut gets
/// a new one. A name that is not a terminal's comes to follow another, whose side of every cut it
/// shares.
template <Capacity Cap>
class Job {
 public:
  Job(Node num_nodes, const Terminals& terminals, std::uint64_t most_steps, Run& run)
      : terminals_(&terminals),
        run_(&run),
        most_steps_(most_steps),
        first_step_(run.monitor.work()),
        num_nodes_(num_nodes),
        leader_(num_nodes, terminals.root()) {}

  Counts counts;

  /// The steps, for each edge of a piece, that slow searches may take before a bisection or a
  /// landmark takes over. Those read the whole piece several times, and most cuts are local.
  std::uint64_t patience = 16;

  [[nodiscard]] Monitor& monitor() const { return run_->monitor; }
  [[nodiscard]] Random& random() const { return run_->random; }
  [[nodiscard]] std::uint64_t steps() const { return monitor().work() - first_step_; }
  [[nodiscard]] bool is_over_budget() const { return steps() > most_steps_; }

  /// The root counts even if there is no terminal, since the other nodes must hang somewhere.
  [[nodiscard]] bool is_terminal(Node name) const {
    return terminals_->contains(name) || name == terminals_->root();
  }

  /// The weight of the cut that made a name, or 0 for a node of the graph.
  [[nodiscard]] Cap cut_weight(Node name) const {
    return name < num_nodes_ ? 0 : cut_weights_[name - num_nodes_];
  }

  /// Names one side of a cut.
  Node new_name(Cap weight) {
    cut_weights_.push_back(weight);
    leader_.push_back(no_node);
    return count_of(leader_) - 1;
  }

  void follow(Node name, Node leader) { leader_[name] = leader; }

  void add_edge(Node name, Node other, Cap weight) {
    edges_.push_back({name, other, weight});
    if (most_steps_ == no_step_limit) monitor().advance();
  }

  /// Notes a terminal that is the last of its component of the whole graph.
  void add_component(Node name) {
    if (first_component_ == no_node) {
      first_component_ = name;
    } else {
      add_edge(name, first_component_, 0);
    }
  }

  TreeEdges<Cap> finish() {
    // Progress can't be taken back, so a job that might have given up reports it only now.
    if (most_steps_ != no_step_limit) monitor().advance(count_of(edges_));
    monitor().for_each_index(edges_.size(), [&](std::size_t at) {
      edges_[at].u = terminal_of(edges_[at].u);
      edges_[at].v = terminal_of(edges_[at].v);
    });
    monitor().for_each_index(num_nodes_, [&](Node node) {
      if (!is_terminal(node)) edges_.push_back({node, terminal_of(node), 0});
    });
    return std::move(edges_);
  }

 private:
  Node terminal_of(Node name) {
    Node terminal = name;
    while (!is_terminal(terminal)) terminal = leader_[terminal];
    while (name != terminal) name = std::exchange(leader_[name], terminal);
    return terminal;
  }

  const Terminals* terminals_;
  Run* run_;
  std::uint64_t most_steps_;
  std::uint64_t first_step_;
  Node num_nodes_;
  Node first_component_ = no_node;
  Buffer<Node> leader_;  // at first the root, where components without a terminal stay
  std::vector<Cap> cut_weights_;
  TreeEdges<Cap> edges_;
};

}  // namespace ghcore::detail::planar
