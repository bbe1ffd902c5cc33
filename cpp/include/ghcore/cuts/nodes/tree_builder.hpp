#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/draws.hpp"
#include "ghcore/flow/node_flow.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/terminals.hpp"
#include "ghcore/tree/tree_assembly.hpp"

namespace ghcore::detail::nodes {

/// Builds the tree of the node cuts that may take an end (Granot and Hassin 1986).
///
/// These are the cuts of a hypergraph: a node is a hyperedge, which holds the node's edges and one
/// more vertex that stands for it as a terminal. So Gomory and Hu's contraction is right, if both
/// sides keep the failing nodes and join them to the contracted node.
///
/// As in the local method, a piece has a pivot, and a node is *settled* once cutting it off alone
/// is known to be a minimum cut to the pivot. A flow that looks for a cut below c may end at any
/// settled node whose own cut is c or more.
template <Capacity Cap>
class TreeBuilder {
 public:
  TreeBuilder(Node num_nodes, Run& run)
      : num_nodes_(num_nodes), flow_(run.monitor), assembly_(num_nodes), run_(&run) {}

  /// The network's first nodes are the graph's.
  TreeEdges<Cap> build(NodeNetwork<Cap> network, const Terminals& terminals) && {
    std::vector<Member> members(network.num_nodes());
    for (const Node node : terminals.nodes()) {
      members[node] = {std::min(network.capacity(node), network.capacity_around(node)),
                       Assembly::name_of(node)};
    }
    for (Node node = 0; node < num_nodes_; ++node) {
      if (!terminals.contains(node) && node != terminals.root()) {
        assembly_.record(Assembly::name_of(node), terminals.root());
      }
    }
    if (terminals.nodes().empty()) return assembly_.tree_edges();
    const Node pivot =
        std::ranges::max(terminals.nodes(), {}, [&](Node node) { return members[node].alone; });
    waiting_.push_back({std::move(network), std::move(members), pivot, false});
    while (!waiting_.empty()) {
      Piece piece = std::move(waiting_.back());
      waiting_.pop_back();
      solve(piece);
    }
    run_->stats.counters = {{"splits", splits_},
                            {"drawn", drawn_},
                            {"repeated", repeated_},
                            {"steps", static_cast<std::int64_t>(run_->monitor.work())}};
    return assembly_.tree_edges();
  }

 private:
  using Assembly = TreeAssembly<Cap>;

  /// A flow is *long* if it takes more steps than this, as many for each 16 edges of its source,
  /// and `usual_work_per_node` for each node that an evenly spread sink would have to itself.
  static constexpr std::size_t usual_work = 4000;
  static constexpr std::size_t usual_work_per_node = 1000;

  struct Member {
    Cap alone = 0;        // the value of a cut that parts it from all other terminals
    Node name = no_node;  // of a terminal or a contracted node; else it only carries flow
    bool is_settled = false;
  };

  struct Piece {
    NodeNetwork<Cap> network;
    std::vector<Member> members;
    Node pivot;
    bool starts_with_draw;
  };

  /// Takes the terminals by falling `alone`, so that each is a sink for those after it.
  void solve(Piece& piece) {
    piece.members[piece.pivot] = {infinite<Cap>, piece.members[piece.pivot].name, true};
    const auto is_open = [&](Node node) {
      return piece.members[node].name != no_node && !piece.members[node].is_settled;
    };
    Buffer<Node> sorted = all_nodes(count_of(piece.members));
    std::erase_if(sorted, [&](Node node) { return !is_open(node); });
    run_->random.shuffle(sorted);
    sort_by_falling_key(
        sorted, [&](Node node) { return piece.members[node].alone; }, run_->monitor);
    Node sinks = 1;
    piece.network.put_up_signposts(piece.pivot, sinks, run_->monitor);
    Draws draws;
    draws.reset(piece.starts_with_draw ? 1 : 0);
    for (std::size_t next = 0; next < sorted.size();) {
      Node node = draws.draw(std::span(sorted).subspan(next), is_open, run_->random);
      if (node == no_node) node = sorted[next++];
      if (!is_open(node)) continue;
      const std::size_t usual = usual_work * (1 + (piece.network.degree(node) / 16));
      const std::size_t spacing = piece.members.size() / (1 + next);
      const std::uint64_t start = run_->monitor.work();
      settle(piece, node);
      draws.record(run_->monitor.work() - start, usual + (usual_work_per_node * spacing));
      if (draws.was_drawn()) {
        ++drawn_;
      } else if (Assembly::vertex_of(piece.members[node].name) < num_nodes_) {
        piece.network.put_up_signposts(node, ++sinks, run_->monitor);
      }
    }
    record(piece);
  }

  /// A flow to all settled nodes is short, and bounds the cut. It is final unless a sink is weaker.
  void settle(Piece& piece, Node node) {
    const Cap alone = piece.members[node].alone;
    Cap least = 0;
    const auto is_sink = [&](Node other) {
      return piece.members[other].is_settled && piece.members[other].alone >= least;
    };
    const auto send = [&] {
      run_->count_flow(piece.network.flow.network.num_arcs() / 2);
      return flow_.solve(piece.network, entry_of(node), is_sink, alone);
    };
    Cap value = send();
    const auto is_weaker = [&](Node sink) { return piece.members[sink].alone < value; };
    if (std::ranges::any_of(flow_.sinks_in_use(), is_weaker)) {
      ++repeated_;
      least = value;
      value = send();
    }
    run_->monitor.advance();
    if (value < alone) return split(piece, node, flow_.separator(piece.network), value);
    piece.members[node].is_settled = true;
  }

  /// Copies the side, with the source as its pivot, and contracts it in the rest.
  void split(Piece& piece, Node source, Separator cut, Cap value) {
    std::swap(cut.side[0], *std::ranges::find(cut.side, source));
    const Node name = assembly_.add_cut(value);
    ++splits_;
    std::vector<Member> members;
    members.reserve(cut.side.size() + cut.nodes.size() + 1);
    for (const Node node : cut.side) members.push_back(std::exchange(piece.members[node], {}));
    members.resize(cut.side.size() + cut.nodes.size());
    members.push_back({value, name, true});
    piece.members[cut.side[0]] = {value, Assembly::other_end(name), true};
    // Without a draw, a large side could be split as unevenly for ever.
    const bool is_large = 2 * cut.side.size() > piece.members.size();
    waiting_.push_back({copy_side(piece.network, cut), std::move(members), 0, is_large});
    piece.network.contract(cut);
  }

  /// The side, then the failing nodes, and last one node for all others.
  NodeNetwork<Cap> copy_side(const NodeNetwork<Cap>& network, const Separator& cut) {
    place_.resize(std::max<std::size_t>(place_.size(), network.num_nodes()));
    std::vector<Cap> capacities;
    for (const auto* nodes : {&cut.side, &cut.nodes}) {
      for (const Node node : *nodes) {
        place_[node] = count_of(capacities);
        capacities.push_back(network.capacity(node));
      }
    }
    const Node rest = count_of(capacities);
    capacities.push_back(infinite<Cap>);
    std::vector<Ends> edges;
    std::vector<Node> last_tail(capacities.size(), no_node);
    for (Node u = 0; u < count_of(cut.side); ++u) {
      network.for_each_neighbor(cut.side[u], [&](Node neighbor) {
        const Node v = place_[neighbor];
        if (u < v && std::exchange(last_tail[v], u) != u) edges.push_back({u, v});
      });
    }
    for (Node u = count_of(cut.side); u < rest; ++u) edges.push_back({u, rest});
    return {std::move(capacities), edges, run_->monitor};
  }

  /// All that is left of a piece hangs on its pivot.
  void record(const Piece& piece) {
    const Node pivot = piece.members[piece.pivot].name;
    for (const Member& member : piece.members) {
      if (member.name == no_node || member.name == pivot) continue;
      assembly_.record(member.name, Assembly::vertex_of(pivot), member.alone);
    }
  }

  Node num_nodes_;
  NodeFlow<Cap> flow_;
  std::vector<Piece> waiting_;
  Assembly assembly_;
  std::vector<Node> place_;
  std::int64_t splits_ = 0;
  std::int64_t drawn_ = 0;
  std::int64_t repeated_ = 0;
  Run* run_;
};

}  // namespace ghcore::detail::nodes
