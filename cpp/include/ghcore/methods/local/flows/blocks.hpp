#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::local {

/// The blocks of a graph: its bridges, and its largest parts without a cut vertex. No minimum cut
/// inside one depends on any other, so a graph's tree is its blocks' trees, joined at the hinges.
struct Blocks {
  struct Block {
    Node hinge;  ///< The node by which it hangs, or the root if it hangs by none.
    Node end;    ///< Its other nodes end here in `nodes`, and start where the last block's end.
  };

  std::vector<Block> blocks;  ///< Each comes before the one that it hangs on.
  Buffer<Node> nodes;
};

/// Hopcroft and Tarjan's search, on a stack of its own. A component without `root` ends with its
/// first node alone, as a block that hangs on `root` by no edge.
template <Capacity Cap>
Blocks find_blocks(const ResidualNetwork<Cap>& network, Node root, Monitor& monitor) {
  struct Visit {
    Node node;
    ArcId next;
    Node lowest;  // the earliest time that an arc from the node's subtree leads to
    Node place;   // in `open`
  };
  Blocks found;
  found.nodes.reserve(network.num_nodes());
  Buffer<Node> time(network.num_nodes(), 0);
  std::vector<Node> open;
  std::vector<Visit> path;
  Node clock = 0;
  const auto enter = [&](Node node) {
    time[node] = ++clock;
    path.push_back({node, network.range(node).begin, clock, count_of(open)});
    open.push_back(node);
    monitor.tick(1 + network.range(node).size());
  };
  const auto close = [&](Node place, Node hinge) {
    found.nodes.insert(found.nodes.end(), open.begin() + place, open.end());
    found.blocks.push_back({hinge, count_of(found.nodes)});
    open.resize(place);
  };
  const auto step = [&] {
    Visit& visit = path.back();
    for (const ArcId end = network.range(visit.node).end; visit.next < end;) {
      const Node head = network[visit.next++].head;
      if (time[head] == 0) return enter(head);
      visit.lowest = std::min(visit.lowest, time[head]);
    }
    const Visit done = visit;
    path.pop_back();
    if (path.empty()) return done.node == root ? open.clear() : close(0, root);
    if (done.lowest >= time[path.back().node]) return close(done.place, path.back().node);
    path.back().lowest = std::min(path.back().lowest, done.lowest);
  };
  for (Node next = no_node; next < network.num_nodes(); ++next) {
    const Node first = next == no_node ? root : next;
    if (time[first] == 0) enter(first);
    while (!path.empty()) step();
  }
  return found;
}

}  // namespace ghcore::detail::local
