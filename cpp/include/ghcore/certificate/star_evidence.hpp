#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/orders.hpp"
#include "ghcore/graph/elimination_order.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/methods/verify.hpp"
#include "ghcore/tree/large_stars.hpp"

namespace ghcore::detail {

/// When orders take the place of flows. Flows are quicker to check, so they get longer than in
/// `verify`.
inline constexpr StarBudgets evidence_budgets{.reads = 64, .large_star_edges = 100};

/// Finds the evidence for the stars of a tree: flows, and if those stall, an elimination order for
/// each large star that is narrow.
template <Capacity Cap>
class StarEvidence {
 public:
  StarEvidence(const CutTreeData<Cap>& data, Run& run,
               const StarBudgets& budgets = evidence_budgets)
      : data_(&data),
        stars_(data.graph, data.tree, run.monitor),
        budgets_(budgets),
        is_ordered_(stars_.graph.num_nodes(), false),
        run_(&run) {}

  /// None if one of the tree's cuts is not minimum.
  std::optional<checker::Evidence<Cap>> find() && {
    Outcome outcome = send_flows(budgets_.reads);
    std::vector<NarrowStar> waiting;
    if (outcome == Outcome::stalled) waiting = narrow_stars();
    // Wider tables are tried only once the flows have cost about as much as they would.
    for (double affordable = first_entries_per_edge; outcome == Outcome::stalled; affordable *= 2) {
      for (; !waiting.empty() && waiting.back().entries_per_edge <= affordable;
           waiting.pop_back()) {
        if (take_order(waiting.back()) == Outcome::falls_short) return std::nullopt;
      }
      drop_needless_flows();
      outcome = send_flows(waiting.empty() ? std::nullopt : std::optional(reads_));
    }
    if (outcome != Outcome::done) return std::nullopt;
    return checker::Evidence<Cap>{steps(),
                                  std::move(record_.edges),
                                  std::move(record_.amounts),
                                  {data_->tree.parent.begin(), data_->tree.parent.end()},
                                  std::move(order_)};
  }

 private:
  enum class Outcome : std::uint8_t { done, stalled, falls_short };

  static constexpr double first_entries_per_edge = 64;

  /// Its *sides* are all its nodes but the center, numbered from 0.
  struct NarrowStar {
    Star<Cap> star;
    std::vector<Node> sides;  // in an elimination order
    double entries_per_edge;
  };

  [[nodiscard]] bool needs_proof(Node node) const {
    return !is_ordered_[node] && has_demand(stars_, data_->terminals, node);
  }

  /// Goes on after the recorded flows. Their sources are no lighter than the rest, so they are
  /// roots.
  Outcome send_flows(std::optional<std::size_t> most_reads) {
    if (stars_.centers.empty()) return Outcome::done;
    tuned::Budgets flows;
    // The reads so far count towards the switch to a search by weight.
    flows.slow_reads -= std::min(flows.slow_reads, reads_);
    reads_ += most_reads.value_or(0);
    const std::uint64_t arcs = 2 * (stars_.graph.num_edges() + budgets_.large_star_edges);
    std::vector<Node> roots = stars_.centers;
    for (const auto& flow : record_.flows) roots.push_back(flow.first);
    const auto demand = [&](Node node, auto degree) { return needs_proof(node) ? degree : 0; };
    const auto meet = [&]<Capacity Flow>(ArcLists<Flow> lists, bool with_scaling) {
      Demands<Flow> demands(std::move(lists), with_scaling, roots, demand, *run_, flows);
      if (most_reads) demands.stall_after(*most_reads * arcs);
      record_.name_arcs(stars_.graph, demands.network(), run_->monitor);
      if (demands.next_shortfall(unlimited<Flow>, &record_)) return Outcome::falls_short;
      return demands.has_stalled() ? Outcome::stalled : Outcome::done;
    };
    return tuned::with_arcs(stars_.graph, run_->monitor, meet, stars_.highest_degree);
  }

  /// The one with the smallest tables comes last.
  [[nodiscard]] std::vector<NarrowStar> narrow_stars() const {
    Monitor& monitor = run_->monitor;
    std::vector<NarrowStar> narrow;
    for (Star<Cap>& star : large_stars(stars_, budgets_.large_star_edges, monitor)) {
      std::vector<Edge<Cap>> edges;
      monitor.for_each_index(star.graph.num_edges(), [&](std::size_t edge) {
        const auto [u, v, weight] = star.graph.edge(edge);
        if (u != 0 && v != 0) edges.push_back({u - 1, v - 1, weight});
      });
      const Graph<Cap> sides = make_graph(star.graph.num_nodes() - 1, edges, monitor);
      EliminationOrder order = min_degree_order(sides, checker::widest_rim, monitor);
      // A node's entries are read for itself and for its children, of which most nodes have one.
      const double entries = 2 * order.subsets / static_cast<double>(star.graph.num_edges());
      if (order.nodes.empty() || entries > checker::table_entries_per_edge) continue;
      narrow.push_back({std::move(star), std::move(order.nodes), entries});
    }
    std::ranges::sort(narrow, std::ranges::greater{}, [](const NarrowStar& found) {
      return std::pair(found.entries_per_edge, found.star.nodes.front());
    });
    return narrow;
  }

  /// The checker's own tables say whether it accepts the order, and whether the star's cuts hold.
  Outcome take_order(const NarrowStar& narrow) {
    Monitor& monitor = run_->monitor;
    const Star<Cap>& star = narrow.star;
    const std::vector<Node>& order = narrow.sides;
    const Node num_sides = count_of(order);
    const auto renamed = [&](Node node) { return node == 0 ? num_sides : node - 1; };
    std::vector<checker::StarEdge<Cap>> edges;
    monitor.for_each_index(star.graph.num_edges(), [&](std::size_t edge) {
      const auto [u, v, weight] = star.graph.edge(edge);
      edges.push_back({renamed(u), renamed(v), weight});
    });
    const auto poll = [&](std::size_t work) { monitor.tick(work); };
    std::vector<Cap> proved(num_sides, 0);
    const checker::Flaw flaw =
        checker::CutTables<Cap, decltype(poll)>(poll).prove(edges, num_sides, order, proved);
    if (flaw != nullptr) return Outcome::stalled;
    for (const Node side : order) {
      const Node node = star.nodes[side + 1];
      if (needs_proof(node) && proved[side] == 0) return Outcome::falls_short;
      is_ordered_[node] = true;
      order_.push_back(node);
    }
    return Outcome::done;
  }

  /// Those of the stars that have an order, and what there is of the one that stalled.
  void drop_needless_flows() {
    FlowRecord<Cap> kept;
    std::size_t next = 0;
    for (const auto& [source, end] : record_.flows) {
      const std::size_t begin = std::exchange(next, end);
      if (is_ordered_[source]) continue;
      run_->monitor.for_each_index(begin, end, [&](std::size_t item) {
        kept.edges.push_back(record_.edges[item]);
        kept.amounts.push_back(record_.amounts[item]);
      });
      kept.flows.emplace_back(source, kept.edges.size());
    }
    record_ = std::move(kept);
  }

  [[nodiscard]] std::vector<checker::Step> steps() const {
    std::vector<Node> num_edges(stars_.graph.num_nodes(), 0);
    run_->monitor.for_each_index(stars_.graph.num_edges(), [&](std::size_t edge) {
      ++num_edges[stars_.graph.edge(edge).u];
      ++num_edges[stars_.graph.edge(edge).v];
    });
    std::vector<checker::Step> all;
    all.reserve(record_.flows.size());
    for (const auto& [source, end] : record_.flows) all.push_back({source, num_edges[source], end});
    return all;
  }

  const CutTreeData<Cap>* data_;
  StarGraph<Cap> stars_;
  StarBudgets budgets_;
  std::size_t reads_ = 0;  // of each arc, that the flows have been given
  FlowRecord<Cap> record_;
  std::vector<int> order_;
  std::vector<bool> is_ordered_;
  Run* run_;
};

}  // namespace ghcore::detail
