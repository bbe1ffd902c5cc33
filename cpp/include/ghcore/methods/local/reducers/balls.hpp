#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/router.hpp"
#include "ghcore/methods/local/reducers/growing_set.hpp"
#include "ghcore/support/radix_sort.hpp"

namespace ghcore::detail::local {

/// Merges the *clusters* that balls around the strongest nodes hold.
///
/// A strong node may sit in a small set whose cut is far lighter than its degree. Its turn then
/// comes early, and its flow crosses the graph to confirm that cut. But a minimum cut between the
/// node and all outside some ball can move to the node's side of any cut at no cost. So it can be
/// merged into the node, which then has its turn at its true rank.
template <Capacity Cap>
class Balls {
 public:
  Balls(GrowingSet<Cap>& set, const tuned::Budgets& budgets, Monitor& monitor)
      : set_(&set), router_(budgets, false, monitor), monitor_(&monitor) {}

  /// Balls that find nothing may do about `credit` work, and each one that was large halves the
  /// size of the next.
  void merge_clusters(std::uint64_t credit) {
    Buffer<Node> order = all_nodes(set_->network.num_nodes());
    sort_by_falling_key(order, [&](Node node) { return set_->degree(node); }, *monitor_);
    const std::size_t arcs = set_->network.num_arcs();
    const std::size_t usual_arcs = largest_usual_set * arcs / order.size();
    std::uint64_t deadline = monitor_->work() + credit;
    std::size_t most_arcs = std::min<std::uint64_t>(credit, arcs / 2);
    for (const Node root : order) {
      const std::uint64_t start = monitor_->work();
      if (start > deadline) break;
      if (!set_->is_free(root)) continue;
      const Node size = grow_ball(root, most_arcs);
      if (size > 1) {
        merge_side(size);
        deadline += 2 * (monitor_->work() - start);
      } else if (2 * (monitor_->work() - start) > most_arcs && most_arcs > 2 * usual_arcs) {
        most_arcs /= 2;
      }
      set_->merge(root, root);
      set_->clear();
    }
  }

 private:
  /// Adds the free node that is attached most heavily, again and again. Returns the size at which
  /// the ball's cut was lightest.
  Node grow_ball(Node root, std::size_t most_arcs) {
    Cap lightest = set_->degree(root);
    Node size = 1;
    std::size_t arcs = 0;
    for (Node node = root; node != no_node && set_->fixed_cut() < lightest;
         node = set_->heaviest()) {
      arcs += set_->network.range(node).size();
      // A cut that is still falling is that of no cluster.
      if (arcs > most_arcs) return size == count_of(set_->members()) ? 1 : size;
      set_->add(node, [](Node /*neighbor*/) {});
      const Node grown = count_of(set_->members());
      if (set_->cut() < lightest) {
        lightest = set_->cut();
        size = grown;
      }
      if (size > 1 && grown > 2 * (size + 2)) break;
    }
    return size;
  }

  /// The first members of the ball as a network, in which their other edges are sink capacity.
  tuned::Preflow<Cap> inner_network(Node size) {
    EdgeList<Cap> inner{size, {}, {}};
    Buffer<Cap> balance(size, 0);
    for (Node place = 0; place < size; ++place) {
      const auto arcs = set_->network.arcs(set_->members()[place]);
      monitor_->tick(1 + arcs.size());
      for (const Arc<Cap>& arc : arcs) {
        const Node head = set_->place(arc.head);
        if (head < 0 || head >= size) {
          balance[place] -= arc.residual;
        } else if (head > place) {
          inner.ends.push_back({place, head});
          inner.weights.push_back(arc.residual);
        }
      }
    }
    Alone crew{monitor_};
    tuned::Preflow<Cap> flow(ResidualNetwork<Cap>(ArcSort(inner, crew).template lists<Cap>()));
    flow.start();
    flow.balance = std::move(balance);
    return flow;
  }

  /// Their cut is lighter than the root's edges, so a flow that fills those gets stuck.
  void merge_side(Node size) {
    tuned::Preflow<Cap> flow = inner_network(size);
    flow.fill_from(0);
    Cap supply = 0;
    router_.overflowing.clear();
    for (const Arc<Cap>& arc : flow.network.arcs(0)) {
      if (flow.balance[arc.head] <= 0) continue;
      supply += flow.balance[arc.head];
      router_.overflowing.push_back(arc.head);
    }
    router_.route(
        flow,
        {.supply = supply, .wanted = supply, .live_arcs = flow.network.num_arcs(), .sinks = {}});
    for (const Node place : router_.side()) set_->merge(set_->members()[place], set_->members()[0]);
  }

  GrowingSet<Cap>* set_;
  tuned::Router<Cap> router_;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::local
