#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/cuts.hpp"

// Abboud, Krauthgamer and Trabelsi, "New Algorithms and Lower Bounds for All-Pairs Max-Flow in
// Undirected Graphs" (2021), section 3.1. All numbers of nodes here are places in the tree.

namespace ghcore::detail::checker {

/// A connected part of the tree: the subtree of `top`, less those of its `holes`. Each hole is an
/// earlier centroid, so there are at most log n.
struct Piece {
  [[nodiscard]] int size_below(int at) const {
    int size = tree->size_below(at);
    for (const int hole : holes) size -= tree->holds(at, hole) ? tree->size_below(hole) : 0;
    return size;
  }

  /// The node of the auxiliary graph, in which all behind one tree edge is merged.
  [[nodiscard]] int merged(int at) const {
    if (!tree->holds(top, at)) return tree->parent[top];
    const auto hole = std::ranges::find_if(holes, [&](int one) { return tree->holds(one, at); });
    return hole == holes.end() ? at : *hole;
  }

  [[nodiscard]] int centroid() const {
    int center = top;
    for (int child = top + 1; child < tree->end[center];) {
      const bool has_most = 2 * size_below(child) > size_below(top);
      if (has_most) center = child;
      child = has_most ? child + 1 : tree->end[child];
    }
    return center;
  }

  /// The neighbours of a node within the piece.
  [[nodiscard]] std::vector<int> around(int center) const {
    std::vector<int> neighbors;
    if (center != top) neighbors.push_back(tree->parent[center]);
    for (int child = center + 1; child < tree->end[center]; child = tree->end[child]) {
      if (size_below(child) > 0) neighbors.push_back(child);
    }
    return neighbors;
  }

  /// What is left on a neighbour's side once the centre is taken out.
  [[nodiscard]] Piece beyond(int center, int neighbor) const {
    const bool is_above = neighbor < center;
    Piece rest{tree, is_above ? top : neighbor, holes};
    std::erase_if(rest.holes, [&](int hole) {
      return is_above ? tree->holds(center, hole) : !tree->holds(neighbor, hole);
    });
    if (is_above) rest.holes.push_back(center);
    return rest;
  }

  const Tree* tree;
  int top;
  std::vector<int> holes;
};

/// Checks directed trees that grow from one root, and counts those that reach each node. No arc is
/// in two of them, so that many paths lead there (Lemma 3.4).
template <class Graph>
class Packing {
 public:
  explicit Packing(const Graph& graph)
      : graph_(&graph),
        root_of_arc_(2 * graph.num_edges(), -1),
        reached_(graph.num_nodes(), {0, -1, 0}) {}

  template <class Poll>
  Flaw add_tree(const Piece& piece, int root, const std::uint32_t* arc, const std::uint32_t* end,
                Poll poll) {
    reached_[root].tree = ++trees_;
    for (; arc < end; ++arc) {
      poll(1);
      if (*arc >= root_of_arc_.size()) return "names an edge that the graph lacks";
      const auto [u, v, capacity] = graph_->edge(*arc / 2);
      if (capacity < 1 || std::exchange(root_of_arc_[*arc], root) == root)
        return "overfills an edge";
      const int tail = piece.merged(piece.tree->place[*arc % 2 == 0 ? u : v]);
      Reached& head = reached_[piece.merged(piece.tree->place[*arc % 2 == 0 ? v : u])];
      if (reached_[tail].tree != trees_ || head.tree == trees_) return "has arcs that form no tree";
      head = {trees_, root, 1 + (head.root == root ? head.count : 0)};
    }
    return nullptr;
  }

  [[nodiscard]] int count(int root, int at) const {
    return reached_[at].root == root ? reached_[at].count : 0;
  }

 private:
  struct Reached {
    std::size_t tree;  // the last that came here
    int root;
    int count;  // of the trees from that root
  };

  const Graph* graph_;
  std::vector<int> root_of_arc_;
  std::vector<Reached> reached_;
  std::size_t trees_ = 0;
};

/// The bounds hold in auxiliary graphs. If all are met, the cuts are those of a run of Gomory and
/// Hu's method, and so they hold in the graph (Claim 3.6).
template <class Cap, class Graph, class Given, class Poll>
Flaw bound_by_packings(const Graph& graph, const Tree& tree, const Given& evidence,
                       std::vector<Cap>& lower, Poll poll) {
  Packing packing(graph);
  const std::uint32_t* const arcs = evidence.items.data();
  auto step = evidence.steps.begin();
  std::size_t begin = 0;
  std::vector<Piece> open(tree.size() > 0 ? 1 : 0, {&tree, 0, {}});
  while (!open.empty()) {
    const Piece piece = std::move(open.back());
    open.pop_back();
    const int center = piece.centroid();
    for (; step != evidence.steps.end() && step->from == tree.node[center]; begin = step++->end) {
      if (!step->fits(graph.num_nodes(), begin, evidence.items.size())) return "is malformed";
      if (Flaw flaw = packing.add_tree(piece, center, arcs + begin, arcs + step->end, poll)) {
        return flaw;
      }
    }
    for (const int neighbor : piece.around(center)) {
      poll(1);
      lower[tree.node[std::max(center, neighbor)]] = packing.count(center, neighbor);
      open.push_back(piece.beyond(center, neighbor));
    }
  }
  return nullptr;
}

}  // namespace ghcore::detail::checker
