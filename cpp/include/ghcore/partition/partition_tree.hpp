#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/partition/division.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/tree/auxiliary_graphs.hpp"
#include "ghcore/tree/terminals.hpp"
#include "ghcore/tree/tree_assembly.hpp"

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
      : graph_(std::move(graph)), assembly_(graph_.num_nodes()), monitor_(&monitor) {}

  /// The one part that there is at the start.
  [[nodiscard]] Part<Cap> whole(const Terminals& terminals) const {
    std::vector<Node> elements(graph_.num_nodes());
    std::iota(elements.begin(), elements.end(), 0);
    return {graph_, terminals.nodes(), std::move(elements)};
  }

  /// Replaces a part by the cells of a division, and returns those with two terminals or more. The
  /// division must be one that steps of Gomory and Hu's method can reach.
  ///
  /// Each cell but the root takes the next two elements: for all outside it, and then for itself.
  std::vector<Part<Cap>> split(const Part<Cap>& part, const Division& division) {
    Drafts drafts{&division, std::vector<Draft>(division.size()), {}};
    drafts.renamed.reserve(part.elements.size());
    for (Node node = 0; node < count_of(part.elements); ++node) {
      drafts.renamed.push_back(drafts.of[drafts.cell(node)].add(part.elements[node]));
    }
    for (const Node node : part.terminals) {
      drafts.of[drafts.cell(node)].terminals.push_back(drafts.renamed[node]);
    }
    RootedTree<Cap> cells{{division.parent.begin(), division.parent.end()}, {}, {}};
    for (Node cell = 1; cell < division.size(); ++cell) {
      Draft& draft = drafts.of[cell];
      Draft& parent = drafts.of[division.parent[cell]];
      draft.above = draft.add(add_contracted(parent));
      draft.in_parent = parent.add(add_contracted(draft));
      cells.bottom_up.push_back(division.size() - cell);
    }
    const auto add = [&](Node cell, Node u, Node v, Cap weight) {
      if (drafts.of[cell].terminals.size() > 1) drafts.of[cell].edges.push_back({u, v, weight});
    };
    const auto cuts = list_auxiliary_edges(edge_list(part.graph), cells, drafts, add, *monitor_);
    for (Node cell = 1; cell < division.size(); ++cell) assembly_.add_cut(cuts[cell]);
    monitor_->advance(division.size() - 1);

    std::vector<Part<Cap>> open;
    for (Draft& draft : drafts.of) {
      if (draft.terminals.size() == 1) {
        record(draft.elements, draft.elements[draft.terminals[0]]);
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
  [[nodiscard]] TreeEdges<Cap> edges() const { return assembly_.tree_edges(); }

 private:
  struct Draft {
    Node add(Node element) {
      elements.push_back(element);
      return count_of(elements) - 1;
    }

    std::vector<Edge<Cap>> edges;
    std::vector<Node> terminals;
    std::vector<Node> elements;
    Node above = no_node;      // its contracted node for the parent's side
    Node in_parent = no_node;  // the parent's contracted node for it
  };

  struct Drafts {
    [[nodiscard]] Node cell(Node node) const { return division->cell_of[node]; }
    [[nodiscard]] Node member(Node node) const { return renamed[node]; }
    [[nodiscard]] Node branch(Node cell) const { return of[cell].in_parent; }
    [[nodiscard]] Node above(Node cell) const { return of[cell].above; }

    const Division* division;
    std::vector<Draft> of;  // each cell
    std::vector<Node> renamed;
  };

  Node add_contracted(const Draft& behind) {
    behind_.push_back(behind.elements[behind.terminals.front()]);
    return graph_.num_nodes() + count_of(behind_) - 1;
  }

  /// The names of the contracted nodes follow those of the vertices, two for each cut.
  void record(const std::vector<Node>& elements, Node terminal) {
    const Node count = graph_.num_nodes();
    for (const Node element : elements) {
      if (element == terminal) continue;
      const Node name = element < count ? TreeAssembly<Cap>::name_of(element)
                                        : TreeAssembly<Cap>::other_end(count + element);
      assembly_.record(name, terminal);
    }
  }

  Graph<Cap> graph_;
  TreeAssembly<Cap> assembly_;
  std::vector<Node> behind_;  // for each contracted node
  Monitor* monitor_;
};

}  // namespace ghcore::detail
