#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/cut_finder.hpp"
#include "ghcore/flow/tuned/schedule.hpp"
#include "ghcore/flow/tuned/weights.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail {

/// A cut that parts a node from the roots, and is lighter than its demand.
template <Capacity Cap>
struct Shortfall {
  Node node;
  Cap value;
};

/// The flows that met the demands, one after another. They leave out the edges into the sinks, and
/// those of a source if they are all full.
template <Capacity Weight>
class FlowRecord {
 public:
  /// Before any flow, with the network that was built from the graph.
  template <Capacity Cap>
  void name_arcs(const Graph<Weight>& graph, const ResidualNetwork<Cap>& network,
                 Monitor& monitor) {
    name_.resize(network.num_arcs());
    for_each_edge_arc(graph, network, monitor, [&](std::size_t edge, ArcId arc) {
      name_[arc] = static_cast<std::uint32_t>(2 * edge);
      name_[network[arc].mate] = name_[arc] + 1;
    });
  }

  void add(ArcId arc, Weight amount) {
    edges.push_back(name_[arc] / 2);
    amounts.push_back(name_[arc] % 2 == 0 ? amount : -amount);
  }

  std::vector<std::pair<Node, std::size_t>>
      flows;  ///< Each one's source, and the end of its edges.
  std::vector<std::uint32_t> edges;
  std::vector<Weight> amounts;  ///< From u to v.

 private:
  Buffer<std::uint32_t> name_;  // twice the arc's edge, plus 1 if it runs from v to u
};

/// Tests that each node is as well connected to a set of roots as it demands.
///
/// Nodes go by falling demand, in the default builder's order. No lighter cut parts an earlier one
/// from the roots, so a flow may end at any of them, and most flows are short.
template <Capacity Cap>
class Demands {
 public:
  /// `demand(node, degree)` is at most `max_total_weight`. There is a root, and `lists` come from
  /// `tuned::with_arcs`.
  template <class Demand>
  Demands(ArcLists<Cap> lists, bool with_scaling, std::span<const Node> roots, Demand demand,
          Run& run, const tuned::Budgets& budgets = {})
      : piece_(make_piece(std::move(lists), roots, demand, run.monitor)),
        schedule_(piece_, run.random.next(), run.monitor),
        budgets_(budgets),
        finder_(budgets, with_scaling, run.monitor),
        run_(&run),
        start_(run.monitor.work()) {
    piece_.start(schedule_.highest_degree(), run.monitor);
  }

  Demands(const Demands&) = delete;  // the schedule points at the piece
  Demands& operator=(const Demands&) = delete;

  /// Goes on until a node can't send its demand or `limit`, whichever is less. The limit never
  /// rises. Later flows may end at that node too. It also ends once it `has_stalled`.
  template <Capacity Weight = Cap>
  std::optional<Shortfall<Cap>> next_shortfall(Cap limit = unlimited<Cap>,
                                               FlowRecord<Weight>* record = nullptr) {
    Monitor& monitor = run_->monitor;
    for (schedule_.take(1, batch_); !batch_.empty(); schedule_.take(1, batch_)) {
      const Node node = batch_.front();
      const Cap wanted = std::min(piece_.degree[node], limit);
      piece_.lower_level(wanted, monitor);
      piece_.give_sink_capacity();
      const std::uint64_t start = monitor.work();
      choose_search(start - start_);
      const Cap value = send(node, wanted, [&](ArcId arc, Cap amount) {
        if (record != nullptr && amount != 0) record->add(arc, amount);
      });
      has_stalled_ = !finder_.is_finished() || start - start_ > finder_.options.most_work;
      if (has_stalled_) break;
      if (record != nullptr) record->flows.emplace_back(node, record->edges.size());
      schedule_.record(
          monitor.work() - start,
          budgets_.usual_work_at(piece_.arcs(node).size(), finder_.options.searches_by_weight));
      piece_.settle(node, monitor);
      run_->count_flow(piece_.live_arcs() / 2);
      if (value < wanted) return Shortfall<Cap>{node, value};
    }
    return std::nullopt;
  }

  /// Before any flow: they *stall* once they have done about this much work.
  void stall_after(std::uint64_t work) { finder_.options.most_work = work; }
  [[nodiscard]] bool has_stalled() const { return has_stalled_; }

  /// Whether the node is a root, or has had its flow.
  [[nodiscard]] bool is_done(Node node) const { return piece_.role[node] == tuned::Role::settled; }

  /// One side or the other of the last shortfall's cut.
  const std::vector<Node>& side() { return finder_.side(); }

  [[nodiscard]] const ResidualNetwork<Cap>& network() const { return piece_.flow.network; }

 private:
  /// The demands take the place of the degrees.
  template <class Demand>
  static tuned::Piece<Cap> make_piece(ArcLists<Cap> lists, std::span<const Node> roots,
                                      Demand demand, Monitor& monitor) {
    tuned::Piece<Cap> piece(std::move(lists));
    monitor.for_each_index(piece.size(), [&](Node node) {
      piece.degree[node] = static_cast<Cap>(demand(node, piece.flow.network.weight_at(node)));
      piece.role[node] = piece.degree[node] > 0 ? tuned::Role::waiting : tuned::Role::passive;
    });
    for (const Node root : roots) {
      piece.degree[root] = unlimited<Cap>;
      piece.role[root] = tuned::Role::settled;
    }
    piece.pivot = roots.front();
    return piece;
  }

  void choose_search(std::uint64_t work) {
    if (has_chosen_ || work <= budgets_.slow_reads * piece_.live_arcs()) return;
    has_chosen_ = true;
    finder_.options.searches_by_weight = tuned::has_grain(network(), run_->monitor);
  }

  template <class Visit>
  Cap send(Node node, Cap wanted, Visit visit) {
    using tuned::Proof;
    const Proof proof = wanted > network().weight_at(node)
                            ? Proof::search
                            : short_paths_.prove_leaf(piece_.flow, node, run_->monitor);
    schedule_.sweep_after(node, proof);
    if (proof != Proof::search) {
      short_paths_.for_each_hop(visit);
      return wanted;
    }
    return finder_.find(
        piece_, node, wanted, short_paths_,
        [&](Node /*tail*/, Node /*head*/, Cap amount, ArcId arc) { visit(arc, amount); });
  }

  tuned::Piece<Cap> piece_;
  tuned::Schedule<Cap> schedule_;
  tuned::Budgets budgets_;
  tuned::ShortPaths<Cap> short_paths_;
  tuned::CutFinder<Cap> finder_;
  std::vector<Node> batch_;
  Run* run_;
  std::uint64_t start_;  // the monitor's work
  bool has_chosen_ = false;
  bool has_stalled_ = false;
};

}  // namespace ghcore::detail
