#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "ghcore/dynamic/open_tree.hpp"
#include "ghcore/dynamic/witnesses.hpp"
#include "ghcore/flow/tuned_flow.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/support/radix_sort.hpp"

namespace ghcore::detail::dynamic {

/// A repair has used up its budget, and has left the tree unfinished.
struct OverBudget : std::exception {};

/// Brings a tree up to date with one change of an edge (Hartmann and Wagner 2013). The cuts that it
/// can't have changed are kept, the others are proved again, and those that fail are replaced by
/// steps of Gomory and Hu's method. As in the local method, a flow ends at any node that is proved
/// to be well connected to its target.
template <Capacity Cap>
class Repair {
 public:
  /// The network may have more nodes than the tree. Work may go on until `deadline`.
  Repair(OpenTree<Cap>& tree, TunedFlow<Cap>& flow, Witnesses<Cap>& witnesses,
         std::uint64_t deadline, Run& run)
      : tree_(&tree), flow_(&flow), witnesses_(&witnesses), deadline_(deadline), run_(&run) {}

  /// No cut gets lighter, and only those between u and v get heavier.
  void raise(Node u, Node v, Cap amount) {
    const std::vector<Node> path = tree_->path(u, v, run_->monitor);
    for (const Node node : path) link(node).weight += amount;
    settle(path);
  }

  /// The cuts between u and v all lose the amount, so they stay minimum. Any other is beaten by
  /// one between u and v, if at all, and by no more than the amount.
  void lower(Node u, Node v, Cap amount) {
    const Cap between = tree_->lightest(u, v, run_->monitor) - amount;
    run_->monitor.for_each_index(tree_->size(), [&](Node node) {
      link(node).proved =
          std::max(link(node).weight - amount, std::min(link(node).weight, between));
    });
    for (const Node node : tree_->path(u, v, run_->monitor))
      link(node).proved = link(node).weight -= amount;
    settle(unproved());
  }

  /// For a true tree: finds a witness for each edge, as far as the budget goes. Returns whether all
  /// have one.
  bool gather_witnesses() {
    bool is_complete = true;
    for (Node node = 0; node < tree_->size(); ++node) link(node).proved = 0;
    try {
      prove_all(unproved());
    } catch (const OverBudget&) {
      is_complete = false;
    }
    for (Node node = 0; node < tree_->size(); ++node) link(node).proved = link(node).weight;
    return is_complete;
  }

 private:
  /// Of 22 bits, which sort in two passes.
  static constexpr auto scattered = [](Node node) { return Random(node).next() >> 42U; };

  /// Pushing, undoing and sorting an edge of a witness miss the cache, where a search reads lists.
  static constexpr std::size_t work_per_witness_edge = 8;

  auto& link(Node node) { return (*tree_)[node]; }
  std::int64_t& counter(const char* name) { return run_->stats.counters[name]; }

  void check_budget() const {
    if (run_->monitor.work() > deadline_) throw OverBudget();
  }

  std::vector<Node> unproved() {
    std::vector<Node> nodes;
    for (Node node = 0; node < tree_->size(); ++node) {
      if (link(node).proved < link(node).weight) nodes.push_back(node);
    }
    return nodes;
  }

  void settle(const std::vector<Node>& doubted) {
    const std::int64_t flows = run_->stats.flows;
    const std::vector<Node> failed = prove_all(doubted);
    const std::int64_t tested = run_->stats.flows - flows;
    if (!failed.empty()) replace(failed);
    counter("cuts_kept") += tree_->size() - 1 - std::ssize(doubted);
    counter("cuts_witnessed") += std::ssize(doubted) - tested;
    counter("cuts_proved") += tested - std::ssize(failed);
    counter("cuts_replaced") += std::ssize(failed);
  }

  /// From the heaviest edge down, and among ties always in one scattered order, so that a witness
  /// finds its ends proved before it. Returns the edges whose cuts are not minimum.
  std::vector<Node> prove_all(const std::vector<Node>& nodes) {
    Buffer<Node> order(nodes.begin(), nodes.end());
    sort_by_falling_key(order, scattered, run_->monitor);
    sort_by_falling_key(order, [&](Node node) { return link(node).weight; }, run_->monitor);
    tree_->forget_classes();
    std::vector<Node> failed;
    for (std::size_t i = 0; i < order.size(); ++i) {
      check_budget();
      if (i + 16 < order.size()) witnesses_->prefetch_flows(order[i + 16], order[i + 8]);
      const Node child = order[i];
      link(child).proved = has_witness(child) ? link(child).weight : find_witness(child);
      if (link(child).proved < link(child).weight) failed.push_back(child);
    }
    return failed;
  }

  bool has_witness(Node child) {
    const auto& flow = (*witnesses_)[child];
    const Cap level = link(child).weight;
    run_->monitor.tick(8 + flow.ends.size());
    if (flow.value < level) return false;
    const Node above = tree_->class_of(link(child).parent, level);
    const Node from = tree_->class_of(flow.source, level);
    const auto is_across = [&, to = from == child ? above : child](Node end) {
      return tree_->class_of(end, level) == to;
    };
    return (from == child || from == above) && std::ranges::all_of(flow.ends, is_across);
  }

  auto members_of(Node target, Cap level) {
    return [this, level, top = tree_->class_of(target, level)](Node node) {
      return node < tree_->size() && tree_->class_of(node, level) == top;
    };
  }

  /// The source and the target of a flow for an edge. The last one's source is kept, if it will do.
  Ends flow_ends(Node child) {
    constexpr std::size_t lopsided = 4;  // the child's side is the smaller one, unless it looks so
    const Node parent = link(child).parent;
    const Node last = (*witnesses_)[child].source;
    if (last != no_node && members_of(child, link(child).weight)(last)) return {last, parent};
    if (last != no_node && members_of(parent, link(child).weight)(last)) return {last, child};
    const ResidualNetwork<Cap>& network = flow_->network();
    const bool from_parent = network.range(child).size() > lopsided * network.range(parent).size();
    return from_parent ? Ends{parent, child} : Ends{child, parent};
  }

  Cap find_witness(Node child) {
    const auto [source, target] = flow_ends(child);
    const Cap level = link(child).weight;
    const auto is_sink = members_of(target, level);
    if ((*witnesses_)[child].source == source)
      witnesses_->restore(child, flow_->preflow(), is_sink, run_->monitor);
    const Cap value = flow_->solve_to_any(source, is_sink, level, deadline_);
    flow_->return_excess();
    // An unfinished flow is kept as a start, so that one that is longer than any budget gets done.
    const bool is_finished = flow_->is_finished();
    witnesses_->record(child, source, is_finished ? value : 0, *flow_, is_sink);
    run_->monitor.tick(work_per_witness_edge * (*witnesses_)[child].edges.size());
    if (!is_finished) throw OverBudget();
    return value;
  }

  /// The edges that hold are a partition tree, whose parts the failed edges join.
  void replace(const std::vector<Node>& failed) {
    DisjointSets joined(tree_->size());
    for (const Node child : failed)
      joined.join(joined.find(child), joined.find(link(child).parent));
    std::map<Node, std::vector<Node>> parts;
    for (const Node child : failed) {
      std::vector<Node>& part = parts[joined.find(child)];
      part.push_back(child);
      // The top of the part is the one node that no failed edge leads up from.
      const Node parent = link(child).parent;
      const bool is_top = link(parent).proved == link(parent).weight;
      if (is_top && part.front() != parent) part.insert(part.begin(), parent);
    }
    std::vector<std::vector<Node>> open;
    open.reserve(parts.size());
    for (auto& [name, part] : parts) open.push_back(std::move(part));
    TreeEdges<Cap> edges = tree_->proved_edges();
    while (!open.empty()) {
      std::vector<Node> part = std::move(open.back());
      open.pop_back();
      if (part.size() < 2) continue;
      open.push_back(split(part, edges));
      open.push_back(std::move(part));
    }
    tree_->assign(tree_->size(), edges, tree_->root(), run_->monitor);
  }

  /// Takes one side of a minimum cut out of a part, and returns it. Each edge is a minimum cut
  /// between its own ends, so all behind it may follow its far end (Gusfield 1990).
  std::vector<Node> split(std::vector<Node>& part, TreeEdges<Cap>& edges) {
    const Node target = part.front();
    const Node source = part.back();
    tree_->forget_classes();
    const Cap above_any = tree_->lightest(source, target, run_->monitor) + 1;
    const Cap value =
        flow_->solve_to_any(source, members_of(target, above_any), above_any, deadline_);
    std::vector<bool> on_source_side(flow_->network().num_nodes());
    for (const Node node : flow_->source_side()) on_source_side[node] = true;
    flow_->undo();
    if (!flow_->is_finished()) throw OverBudget();
    std::vector<bool> is_member(tree_->size());
    for (const Node node : part) is_member[node] = true;
    const auto is_inside = [&](Node node) -> bool { return on_source_side[node]; };
    const auto follow = [&](Node& near, Node far) {
      if (is_member[near] && is_inside(near) != is_inside(far))
        near = is_inside(far) ? source : target;
    };
    for (Edge<Cap>& edge : edges) {
      follow(edge.u, edge.v);
      follow(edge.v, edge.u);
    }
    run_->monitor.tick(edges.size() / 2);
    check_budget();
    edges.push_back({source, target, value});
    std::vector<Node> side{source};
    std::copy_if(part.begin(), part.end() - 1, std::back_inserter(side), is_inside);
    std::erase_if(part, is_inside);
    return side;
  }

  OpenTree<Cap>* tree_;
  TunedFlow<Cap>* flow_;
  Witnesses<Cap>* witnesses_;
  std::uint64_t deadline_;
  Run* run_;
};

}  // namespace ghcore::detail::dynamic
