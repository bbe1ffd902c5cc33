#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/partition/division.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore::detail {

/// One part of a partition tree, with its auxiliary graph: the part's own vertices, and one
/// contracted node for all that lies behind each of its tree edges. A minimum cut between two of
/// its terminals in this graph is one in the whole graph (Gomory and Hu 1961).
template <Capacity Cap>
struct Part {
  Graph<Cap> graph;
  std::vector<Node> terminals;  ///< As nodes of `graph`.
  /// What each node of `graph` is: a vertex, or from n on a contracted node.
  std::vector<Node> elements;
};

/// A tree of parts that is refined by minimum cuts until it is a Gomory-Hu tree. The caller holds
/// the parts that are still open, so each auxiliary graph lives only until it is split.
template <Capacity Cap>
class PartitionTree {
 public:
  PartitionTree(Graph<Cap> graph, Monitor& monitor)
      : graph_(std::move(graph)), terminal_of_(graph_.num_nodes(), no_node), monitor_(&monitor) {}

  /// The one part that there is at the start.
  [[nodiscard]] Part<Cap> whole(const Terminals& terminals) const {
    std::vector<Node> elements(graph_.num_nodes());
    std::iota(elements.begin(), elements.end(), 0);
    return {graph_, terminals.nodes(), std::move(elements)};
  }

  /// Replaces a part by the cells of a division, and returns those with two terminals or more. The
  /// division must be one that steps of Gomory and Hu's method can reach. The time follows the
  /// part's graph and the edges that cross each cut.
  ///
  /// Each cell but the root takes the next two elements: for all outside it, and then for itself.
  std::vector<Part<Cap>> split(const Part<Cap>& part, const Division& division) {
    std::vector<Draft> drafts(division.size());
    std::vector<Node> renamed(part.elements.size());
    for (Node node = 0; node < count_of(renamed); ++node) {
      renamed[node] = drafts[division.cell_of[node]].add(part.elements[node]);
    }
    for (const Node node : part.terminals) {
      drafts[division.cell_of[node]].terminals.push_back(renamed[node]);
    }
    for (Node cell = 1; cell < division.size(); ++cell) {
      drafts[cell].link = link_weights_.size();
      drafts[cell].above = drafts[cell].add(add_contracted(drafts[division.parent[cell]]));
      drafts[cell].in_parent = drafts[division.parent[cell]].add(add_contracted(drafts[cell]));
      link_weights_.push_back(0);
    }
    monitor_->for_each_index(part.graph.num_edges(), [&](std::size_t index) {
      const auto [u, v, weight] = part.graph.edge(index);
      if (weight == 0) return;
      route({division.cell_of[u], renamed[u]}, {division.cell_of[v], renamed[v]}, weight, division,
            drafts);
    });
    monitor_->advance(division.size() - 1);

    std::vector<Part<Cap>> open;
    for (Draft& draft : drafts) {
      if (draft.terminals.size() == 1) {
        for (const Node element : draft.elements)
          terminal_of_[element] = draft.elements[draft.terminals[0]];
        continue;
      }
      open.push_back(
          {make_graph(count_of(draft.elements), std::exchange(draft.edges, {}), *monitor_),
           std::move(draft.terminals), std::move(draft.elements)});
    }
    return open;
  }

  /// An element that is a vertex; or one of the vertices behind a contracted node.
  [[nodiscard]] Node vertex_of(Node element) const {
    return element < graph_.num_nodes() ? element : behind_[element - graph_.num_nodes()];
  }

  /// The tree, once no part is open.
  [[nodiscard]] TreeEdges<Cap> edges() const {
    TreeEdges<Cap> edges;
    for (Node node = 0; node < graph_.num_nodes(); ++node) {
      if (terminal_of_[node] != node) edges.push_back({node, terminal_of_[node], 0});
    }
    for (std::size_t link = 0; link < link_weights_.size(); ++link) {
      const std::size_t contracted = graph_.num_nodes() + (2 * link);
      edges.push_back(
          {terminal_of_[contracted], terminal_of_[contracted + 1], link_weights_[link]});
    }
    return edges;
  }

 private:
  struct Draft {
    Node add(Node element) {
      elements.push_back(element);
      return count_of(elements) - 1;
    }

    void join(Node u, Node v, Cap weight) {
      if (terminals.size() > 1) edges.push_back({u, v, weight});
    }

    std::vector<Edge<Cap>> edges;
    std::vector<Node> terminals;
    std::vector<Node> elements;
    Node above = no_node;      // its contracted node for the parent's side
    Node in_parent = no_node;  // the parent's contracted node for it
    std::size_t link = 0;
  };

  struct Place {
    Node cell;
    Node node;
  };

  /// An edge shows in each cell on the path between its ends, and crosses each cut on that path.
  void route(Place u, Place v, Cap weight, const Division& division, std::vector<Draft>& drafts) {
    while (u.cell != v.cell) {
      Place& lower = u.cell > v.cell ? u : v;
      Draft& draft = drafts[lower.cell];
      draft.join(lower.node, draft.above, weight);
      link_weights_[draft.link] += weight;
      lower = {division.parent[lower.cell], draft.in_parent};
    }
    drafts[u.cell].join(u.node, v.node, weight);
  }

  Node add_contracted(const Draft& behind) {
    behind_.push_back(behind.elements[behind.terminals.front()]);
    terminal_of_.push_back(no_node);
    return count_of(terminal_of_) - 1;
  }

  Graph<Cap> graph_;
  std::vector<Node> terminal_of_;  // for each element, the terminal of the part where it ended
  std::vector<Node> behind_;       // for each contracted node
  std::vector<Cap> link_weights_;  // link i joins the contracted nodes n + 2i and n + 2i + 1
  Monitor* monitor_;
};

}  // namespace ghcore::detail
