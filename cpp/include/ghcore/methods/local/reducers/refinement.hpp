#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/graph/coarsening.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/tree/auxiliary_graphs.hpp"
#include "ghcore/tree/tree_assembly.hpp"

namespace ghcore::detail::local {

/// The tree of a coarse graph is a partition tree of the fine one. This is the auxiliary graph of
/// each of its sets, all side by side, from which the pieces that finish the tree are cut.
///
/// A set's nodes have consecutive ids: its members, a contracted node for each branch below it, and
/// one for all above. A set of one member is finished, and has none.
template <Capacity Weight>
class Refinement {
 public:
  Refinement(const EdgeList<Weight>& fine, const Coarsening<Weight>& coarse,
             const TreeEdges<Weight>& coarse_tree, Monitor& monitor)
      : coarse_(&coarse), tree_(root_tree(coarse.sets.count, coarse_tree, 0, monitor)) {
    check_size(fine.num_nodes + (2 * std::int64_t{num_sets()}), 0);
    number_nodes();
    Buffer<Edge<Weight>> found;
    found.reserve(fine.ends.size() + fine.num_nodes + num_sets());
    const auto add = [&](Node set, Node u, Node v, Weight weight) {
      if (is_open(set)) found.push_back({u, v, weight});
    };
    list_auxiliary_edges(fine, tree_, *this, add, monitor);
    edges = sum_repeats<Weight>(
        count_of(name_), found.size(), [&](std::size_t edge) { return found[edge]; }, monitor);
  }

  [[nodiscard]] Node num_sets() const { return coarse_->sets.count; }
  [[nodiscard]] bool is_open(Node set) const { return first_[set] < first_[set + 1]; }

  // The ids, as `list_auxiliary_edges` asks for them.
  [[nodiscard]] Node cell(Node node) const { return coarse_->sets.labels[node]; }
  [[nodiscard]] Node member(Node node) const { return member_[node]; }
  [[nodiscard]] Node branch(Node set) const { return branch_[set]; }
  [[nodiscard]] Node above(Node set) const { return first_[set + 1] - 1; }

  [[nodiscard]] Weight highest_degree() const {
    Buffer<Weight> degree(edges.num_nodes, 0);
    for (std::size_t edge = 0; edge < edges.ends.size(); ++edge) {
      degree[edges.ends[edge].u] += edges.weight(edge);
      degree[edges.ends[edge].v] += edges.weight(edge);
    }
    return std::max(std::ranges::max(degree), std::ranges::max(tree_.weight));
  }

  template <Capacity Cap>
  void record_finished_sets(TreeAssembly<Cap>& assembly) const {
    for (const Node set : tree_.bottom_up) {
      if (is_open(tree_.parent[set])) continue;
      assembly.record(edge_name(set), coarse_->root[tree_.parent[set]],
                      static_cast<Cap>(tree_.weight[set]));
    }
  }

  /// The piece of an open set, from the arcs of `edges`. Its root is the pivot.
  template <Capacity Cap>
  [[nodiscard]] Piece<Cap> piece(Node set, const ArcLists<Cap>& all) const {
    const Node first = first_[set];
    const Node count = first_[set + 1] - first;
    const ArcId offset = all.ranges[first].begin;
    ArcLists<Cap> own{Buffer<ArcRange>(count), {}};
    const ArcId num_arcs = all.ranges[first + count - 1].end - offset;
    own.arcs.reserve(num_arcs + (num_arcs / 2));
    for (Node node = 0; node < count; ++node) {
      own.ranges[node] = {all.ranges[first + node].begin - offset,
                          all.ranges[first + node].end - offset};
    }
    for (const auto [head, mate, weight] : std::span(all.arcs).subspan(offset, num_arcs)) {
      own.arcs.push_back({head - first, mate - offset, weight});
    }
    Piece<Cap> piece(std::move(own));
    for (Node node = 0; node < count; ++node) {
      piece.name[node] = name_[first + node];
      piece.degree[node] = piece.flow.network.weight_at(node);
      piece.role[node] = node < size_[set] ? Role::waiting : Role::settled;
    }
    piece.pivot = member_[coarse_->root[set]] - first;
    piece.role[piece.pivot] = Role::settled;
    return piece;
  }

  EdgeList<Weight> edges;

 private:
  /// A set's root owns the tree edge above the set.
  [[nodiscard]] Node edge_name(Node set) const {
    return TreeAssembly<Weight>::name_of(coarse_->root[set]);
  }

  void number_nodes() {
    const std::vector<Node>& set_of = coarse_->sets.labels;
    size_.assign(num_sets(), 0);
    for (const Node set : set_of) ++size_[set];
    first_.assign(num_sets() + 1, 0);
    for (const Node set : tree_.bottom_up) {
      ++first_[set + 1];
      ++first_[tree_.parent[set] + 1];
    }
    for (Node set = 0; set < num_sets(); ++set) {
      first_[set + 1] = first_[set] + (size_[set] > 1 ? size_[set] + first_[set + 1] : 0);
    }
    name_.resize(first_.back());
    Buffer<Node> next = first_;
    const auto add = [&](Node set, Node name) {
      if (!is_open(set)) return no_node;
      name_[next[set]] = name;
      return next[set]++;
    };
    member_.resize(set_of.size());
    for (Node node = 0; node < count_of(set_of); ++node) {
      member_[node] = add(set_of[node], TreeAssembly<Weight>::name_of(node));
    }
    branch_.resize(num_sets());
    for (const Node set : tree_.bottom_up) {
      branch_[set] = add(tree_.parent[set], edge_name(set));
      add(set, TreeAssembly<Weight>::other_end(edge_name(set)));
    }
  }

  const Coarsening<Weight>* coarse_;
  RootedTree<Weight> tree_;
  Buffer<Node> size_;    // of each set, in members
  Buffer<Node> first_;   // the first id of each set
  Buffer<Node> member_;  // the id of each node
  Buffer<Node> branch_;  // the id of each set's subtree, in its parent's graph
  Buffer<Node> name_;    // for each id
};

}  // namespace ghcore::detail::local
