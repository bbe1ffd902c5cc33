#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/certificate/checker/packings.hpp"
#include "ghcore/certificate/star_evidence.hpp"
#include "ghcore/certificate/tolerance.hpp"
#include "ghcore/certificate/tree_packing.hpp"
#include "ghcore/methods/cut_tree.hpp"

// Finding the evidence that a tree's cuts are minimum. For a wrong tree, its check fails.

namespace ghcore::detail {

/// The evidence proves the values of all minimum cuts. If the tree is not exact, they come from one
/// that is, and the check then shows by how much each edge is off.
template <Capacity Cap>
checker::Evidence<Cap> flow_evidence(const CutTreeData<Cap>& data, Run& run) {
  auto evidence = StarEvidence<Cap>(data, run).find();
  if (!evidence) evidence = StarEvidence<Cap>(Access::data(rebuilt(data, run)), run).find();
  if (!evidence) throw std::logic_error("the default builder's tree failed its verification");
  return *std::move(evidence);
}

/// The time to find packings grows with the square of the graph: this many can take minutes.
inline constexpr std::size_t max_packed_edges = 20'000;

/// For each centroid of the tree, directed trees in its auxiliary graph that reach each neighbour
/// as often as their edge weighs (Abboud, Krauthgamer and Trabelsi 2021, Theorem 3.2).
template <Capacity Cap>
class PackingEvidence {
 public:
  PackingEvidence(const CutTreeData<Cap>& data, Run& run)
      : data_(&data),
        tree_({data.tree.parent.begin(), data.tree.parent.end()}),
        cuts_(subtree_cut_weights(data.graph, data.tree, run.monitor)),
        local_(tree_.size(), no_node),
        run_(&run) {
    require_simple(data.graph, "a certificate of packings", "one of flows");
    if (data.graph.num_edges() > max_packed_edges) {
      throw std::length_error("packings are found for at most " + std::to_string(max_packed_edges) +
                              " edges; a certificate of flows has no such limit");
    }
  }

  checker::Evidence<Cap> find() && {
    std::vector<std::uint32_t> all(data_->graph.num_edges());
    std::iota(all.begin(), all.end(), 0);
    std::erase_if(all, [&](std::uint32_t edge) { return data_->graph.edge(edge).weight == 0; });
    std::vector<Open> open;
    if (tree_.size() > 0) open.push_back({{&tree_, 0, {}}, std::move(all)});
    while (!open.empty()) {
      const Open next = std::move(open.back());
      open.pop_back();
      const int center = next.piece.centroid();
      const std::vector<int> neighbors = next.piece.around(center);
      pack(next, center, neighbors);
      for (const int neighbor : neighbors) {
        checker::Piece rest = next.piece.beyond(center, neighbor);
        if (rest.size_below(rest.top) > 1) open.push_back(narrowed(std::move(rest), next.edges));
      }
    }
    return std::move(evidence_);
  }

 private:
  struct Open {
    checker::Piece piece;
    std::vector<std::uint32_t> edges;  // those of its auxiliary graph
  };

  [[nodiscard]] Ends merged_ends(const checker::Piece& piece, std::uint32_t index) const {
    const Edge<Cap> edge = data_->graph.edge(index);
    return {piece.merged(tree_.place[edge.u]), piece.merged(tree_.place[edge.v])};
  }

  [[nodiscard]] Open narrowed(checker::Piece piece, std::vector<std::uint32_t> edges) const {
    run_->monitor.tick(edges.size());
    std::erase_if(edges, [&](std::uint32_t edge) {
      const auto [u, v] = merged_ends(piece, edge);
      return u == v;
    });
    return {std::move(piece), std::move(edges)};
  }

  void pack(const Open& open, int center, const std::vector<int>& neighbors) {
    std::vector<int> places;
    const auto number = [&](int place) {
      if (local_[place] == no_node) places.push_back(place);
      return local_[place] == no_node ? local_[place] = count_of(places) - 1 : local_[place];
    };
    number(center);
    std::vector<Ends> edges;
    for (const std::uint32_t edge : open.edges) {
      const auto [u, v] = merged_ends(open.piece, edge);
      edges.push_back({number(u), number(v)});
    }
    std::vector<Node> need(places.size(), 0);
    for (const int neighbor : neighbors) {
      const Node child = tree_.node[std::max(center, neighbor)];
      if (local_[neighbor] == no_node || !data_->terminals.contains(child)) continue;
      need[local_[neighbor]] = static_cast<Node>(cuts_[child]);
    }
    for (const int place : places) local_[place] = no_node;
    for (const std::vector<Node>& arcs : TreePacking(edges, std::move(need), *run_).find()) {
      for (const Node arc : arcs) evidence_.items.push_back((2 * open.edges[arc / 2]) + (arc % 2));
      evidence_.steps.push_back({tree_.node[center], tree_.node[center], evidence_.items.size()});
    }
  }

  const CutTreeData<Cap>* data_;
  checker::Tree tree_;
  std::vector<Cap> cuts_;
  std::vector<Node> local_;  // by place, the number in the auxiliary graph at hand
  checker::Evidence<Cap> evidence_;
  Run* run_;
};

}  // namespace ghcore::detail
