#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore::detail {

/// One part of a partition tree, with its auxiliary graph: the part's own vertices, and one
/// stand-in for all that lies behind each of its tree edges. A minimum cut between two of its
/// terminals in this graph is one in the whole graph (Gomory and Hu 1961).
template <Capacity Cap>
struct Part {
  Graph<Cap> graph;
  std::vector<Node> terminals;  ///< As nodes of `graph`.
  std::vector<Node> elements;  ///< What each node of `graph` is: a vertex, or from n on a stand-in.
};

/// Disjoint sides in a part's graph.
struct Sides {
  static constexpr Node none = -1;

  explicit Sides(Node num_nodes) : side_of(num_nodes, none) {}

  template <class Nodes>
  void add(const Nodes& nodes) {
    for (const Node node : nodes) side_of[node] = count;
    ++count;
  }

  std::vector<Node> side_of;
  Node count = 0;
};

/// A tree of parts that is refined by minimum cuts until it is a Gomory-Hu tree. The caller holds
/// the parts, so each auxiliary graph lives only until it is split or finished.
template <Capacity Cap>
class PartitionTree {
 public:
  PartitionTree(Graph<Cap> graph, Monitor& monitor)
      : graph_(std::move(graph)), home_(graph_.num_nodes(), no_node), monitor_(&monitor) {}

  /// The one part that there is at the start.
  [[nodiscard]] Part<Cap> whole(const Terminals& terminals) const {
    std::vector<Node> elements(graph_.num_nodes());
    std::iota(elements.begin(), elements.end(), 0);
    return {graph_, terminals.nodes(), std::move(elements)};
  }

  /// Cuts each side off a part, in O(n + m) and a sort for all together. Each side must be a
  /// minimum cut between one of its terminals and one terminal that is in no side. Returns a part
  /// for each side, and last the rest.
  std::vector<Part<Cap>> split(const Part<Cap>& part, const Sides& sides) {
    const Node rest = sides.count;
    const auto index_of = [&](Node node) {
      return sides.side_of[node] == Sides::none ? rest : sides.side_of[node];
    };
    // Stand-ins come first: node 0 of a side stands for the rest, and node i of the rest for side
    // i.
    std::vector<Draft> drafts(rest + 1);
    const std::size_t first_link = link_weights_.size();
    for (Node side = 0; side < rest; ++side) {
      drafts[side].elements.push_back(add_element());
      drafts[rest].elements.push_back(add_element());
      link_weights_.push_back(0);
    }
    std::vector<Node> renamed(part.elements.size());
    for (Node node = 0; node < count_of(renamed); ++node) {
      std::vector<Node>& elements = drafts[index_of(node)].elements;
      renamed[node] = count_of(elements);
      elements.push_back(part.elements[node]);
    }
    for (const Node node : part.terminals)
      drafts[index_of(node)].terminals.push_back(renamed[node]);

    // An end of a crossing edge leads out of its side, and is the side's stand-in to the rest.
    const auto leave = [&](Node node, Cap weight) {
      const Node side = index_of(node);
      if (side == rest) return renamed[node];
      drafts[side].edges.push_back({0, renamed[node], weight});
      link_weights_[first_link + side] += weight;
      return side;
    };
    monitor_->for_each_index(part.graph.num_edges(), [&](std::size_t index) {
      const auto [u, v, weight] = part.graph.edge(index);
      if (index_of(u) == index_of(v)) {
        drafts[index_of(u)].edges.push_back({renamed[u], renamed[v], weight});
      } else {
        const Edge<Cap> contracted{leave(u, weight), leave(v, weight), weight};
        drafts[rest].edges.push_back(contracted);
      }
    });
    monitor_->advance(sides.count);

    std::vector<Part<Cap>> parts;
    parts.reserve(drafts.size());
    for (Draft& draft : drafts) {
      parts.push_back(
          {make_graph(count_of(draft.elements), std::exchange(draft.edges, {}), *monitor_),
           std::move(draft.terminals), std::move(draft.elements)});
    }
    return parts;
  }

  /// Ends the splitting of a part. Its first terminal speaks for it in the tree.
  void finish(const Part<Cap>& part) {
    for (const Node element : part.elements) home_[element] = part.elements[part.terminals.front()];
  }

  /// The tree, once every part is finished.
  [[nodiscard]] TreeEdges<Cap> edges() const {
    TreeEdges<Cap> edges;
    for (Node node = 0; node < graph_.num_nodes(); ++node) {
      if (home_[node] != node) edges.push_back({node, home_[node], 0});
    }
    for (std::size_t link = 0; link < link_weights_.size(); ++link) {
      const std::size_t stand_in = graph_.num_nodes() + (2 * link);
      edges.push_back({home_[stand_in], home_[stand_in + 1], link_weights_[link]});
    }
    return edges;
  }

 private:
  struct Draft {
    std::vector<Edge<Cap>> edges;
    std::vector<Node> terminals;
    std::vector<Node> elements;
  };

  Node add_element() {
    home_.push_back(no_node);
    return count_of(home_) - 1;
  }

  Graph<Cap> graph_;
  std::vector<Node> home_;         // for each element, the terminal of the part where it ended
  std::vector<Cap> link_weights_;  // link i joins the homes of the stand-ins n + 2i and n + 2i + 1
  Monitor* monitor_;
};

}  // namespace ghcore::detail
