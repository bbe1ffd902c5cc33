#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "handles.hpp"
#include "module.hpp"

// Nodes are positions in the graph here, also for a tree on terminals.

namespace ghcore::bindings {
namespace {

template <Capacity Cap>
const detail::RootedTree<Cap>& rooted(const CutTree<Cap>& tree) {
  return detail::Access::data(tree).tree;
}

/// Builds the index of values, if this is the first query, without holding the GIL.
template <Capacity Cap>
const detail::Bottlenecks& bottlenecks(const CutTree<Cap>& tree) {
  return *released([&] { return &detail::Access::data(tree).bottlenecks(); });
}

py::array parents_of(const AnyTree& any) {
  return any.visit([](const auto& tree) {
    const auto& parent = rooted(tree).parent;
    return make_array<std::int64_t>({parent.size()},
                                    [&](std::size_t node) { return parent[node]; });
  });
}

py::array tree_weights_of(const AnyTree& any) {
  return any.visit([&](const auto& tree) {
    const auto& weight = rooted(tree).weight;
    return number_array(any.scale, {weight.size()}, [&](std::size_t node) { return weight[node]; });
  });
}

py::array tree_words_of(const AnyTree& any) {
  return any.visit([](const auto& tree) {
    const auto& weight = rooted(tree).weight;
    return word_array(weight.size(), [&](std::size_t node) { return weight[node]; });
  });
}

/// The node whose edge to its parent is the minimum cut.
Node bottleneck_of(const AnyTree& any, Node s, Node t) {
  return any.visit([&](const auto& tree) {
    detail::check_pair(s, t, tree.graph().num_nodes());
    return bottlenecks(tree).between(s, t);
  });
}

// The next three look values up in `table`, which has the bits of an int64 or a float64 for each
// node.

py::array values_of(const AnyTree& any, const Dense<std::int64_t>& sources,
                    const Dense<std::int64_t>& targets, const Dense<std::uint64_t>& table) {
  if (sources.size() != targets.size()) throw std::invalid_argument("the lengths differ");
  return any.visit(
      [&, s = sources.data(), t = targets.data(), bits = table.data()](const auto& tree) {
        const Node count = tree.graph().num_nodes();
        check_one_for_each_node(table, count);
        const detail::Bottlenecks& index = bottlenecks(tree);
        return make_array<std::uint64_t>({static_cast<std::size_t>(sources.size())},
                                         [&](std::size_t i) {
                                           const auto source = static_cast<Node>(s[i]);
                                           const auto target = static_cast<Node>(t[i]);
                                           detail::check_pair(source, target, count);
                                           return bits[index.between(source, target)];
                                         });
      });
}

py::array edge_values_of(const AnyTree& any, const Dense<std::uint64_t>& table) {
  return any.visit([&, bits = table.data()](const auto& tree) {
    check_one_for_each_node(table, tree.graph().num_nodes());
    const detail::Bottlenecks& index = bottlenecks(tree);
    return make_array<std::uint64_t>({tree.graph().num_edges()}, [&](std::size_t row) {
      const auto edge = tree.graph().edge(row);
      return bits[index.between(edge.u, edge.v)];
    });
  });
}

py::array all_pairs_of(const AnyTree& any, const Dense<Node>& chosen,
                       const Dense<std::uint64_t>& table) {
  return any.visit([&, nodes = node_vector(chosen), bits = table.data()](const auto& tree) {
    check_one_for_each_node(table, tree.graph().num_nodes());
    for (const Node node : nodes) detail::check_node(node, tree.graph().num_nodes());
    const detail::Bottlenecks& index = bottlenecks(tree);
    std::size_t row = 0;
    std::size_t column = 0;
    return make_array<std::uint64_t>({nodes.size(), nodes.size()}, [&](std::size_t /*cell*/) {
      if (column == nodes.size()) {
        column = 0;
        ++row;
      }
      const Node target = nodes[column++];
      return nodes[row] == target ? 0 : bits[index.between(nodes[row], target)];
    });
  });
}

py::array side_of(const AnyTree& any, Node s, Node t) {
  return any.visit([&](const auto& tree) {
    return node_array(released([&] { return tree.min_cut(s, t).side; }));
  });
}

Node side_size_of(const AnyTree& any, Node s, Node t) {
  return released(
      [&] { return any.visit([&](const auto& tree) { return tree.side_size(s, t); }); });
}

py::tuple tree_cut_edges_of(const AnyTree& any, Node s, Node t) {
  return any.visit([&](const auto& tree) {
    return edge_arrays(any.scale, released([&] { return tree.cut_edges(s, t, interruptible()); }));
  });
}

auto stats_of(const AnyTree& any) {
  return any.visit([](const auto& tree) { return stats_tuple(tree.stats()); });
}

/// A tree whose edges come from `edge_at(0)` and on, but for those that end at `no_node`.
template <Capacity Cap, class EdgeAt>
CutTree<Cap> given_tree(const Graph<Cap>& graph, const std::optional<Dense<Node>>& terminals,
                        std::size_t num_edges, EdgeAt edge_at) {
  const Node count = graph.num_nodes();
  const auto chosen =
      terminals ? detail::Terminals(count, node_vector(*terminals)) : detail::Terminals(count);
  return released([&] {
    detail::Run run(0, detail::Monitor(interruptible()));
    detail::TreeEdges<Cap> edges;
    for (std::size_t index = 0; index < num_edges; ++index) {
      const Edge<Cap> edge = edge_at(index);
      if (edge.v == no_node) continue;
      detail::check_node(edge.u, count);
      detail::check_node(edge.v, count);
      edges.push_back(edge);
    }
    return detail::make_tree(graph, chosen, edges, run);
  });
}

AnyTree tree_from_words(const AnyGraph& any, const std::optional<Dense<Node>>& terminals,
                        const Dense<Node>& parents, const Dense<std::uint64_t>& words) {
  return any.visit([&, parent = parents.data()]<Capacity Cap>(const Graph<Cap>& graph) {
    check_one_for_each_node(parents, graph.num_nodes());
    const auto weight_at = word_reader<Cap>(words, graph.num_nodes());
    const auto edge_at = [&](std::size_t node) {
      return Edge<Cap>{static_cast<Node>(node), parent[node], weight_at(node)};
    };
    return AnyTree{given_tree(graph, terminals, graph.num_nodes(), edge_at), any.scale};
  });
}

/// A tree from anywhere. Its weights need not fit the graph's scale, so it holds their ranks.
AnyTree tree_from_ranks(const AnyGraph& any, const std::optional<Dense<Node>>& terminals,
                        const Dense<Node>& ends, const Dense<Node>& ranks) {
  if (ends.size() != 2 * ranks.size()) throw std::invalid_argument("the lengths differ");
  return any.visit(
      [&, end = ends.data(), rank = ranks.data()]<Capacity Cap>(const Graph<Cap>& graph) {
        const auto edge_at = [&](std::size_t i) {
          return Edge<Cap>{end[2 * i], end[(2 * i) + 1], rank[i]};
        };
        return AnyTree{given_tree(graph, terminals, ranks.size(), edge_at), any.scale};
      });
}

}  // namespace

void register_tree(py::module_& module) {
  py::class_<AnyTree>(module, "Tree")
      .def_static("from_words", tree_from_words)
      .def_static("from_ranks", tree_from_ranks)
      .def("parents", parents_of)
      .def("weights", tree_weights_of)
      .def("words", tree_words_of)
      .def("bottleneck", bottleneck_of)
      .def("values", values_of)
      .def("edge_values", edge_values_of)
      .def("all_pairs", all_pairs_of)
      .def("side", side_of)
      .def("side_size", side_size_of)
      .def("cut_edges", tree_cut_edges_of)
      .def("stats", stats_of);
}

}  // namespace ghcore::bindings
