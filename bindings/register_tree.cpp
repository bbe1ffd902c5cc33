#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>

#include <tuple>
#include <utility>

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

py::array weights_of(const AnyTree& any) {
  return any.visit([&](const auto& tree) {
    const auto& weight = rooted(tree).weight;
    return number_array(any.scale, {weight.size()}, [&](std::size_t node) { return weight[node]; });
  });
}

py::array words_of(const AnyTree& any) {
  return any.visit([](const auto& tree) {
    const auto& weight = rooted(tree).weight;
    return word_array(weight.size(), [&](std::size_t node) { return weight[node]; });
  });
}

py::object value_of(const AnyTree& any, Node s, Node t) {
  return any.visit([&](const auto& tree) {
    return number(any.scale, released([&] { return tree.min_cut_value(s, t); }));
  });
}

py::array values_of(const AnyTree& any, const Dense<std::int64_t>& sources,
                    const Dense<std::int64_t>& targets) {
  if (sources.size() != targets.size()) throw std::invalid_argument("the lengths differ");
  return any.visit([&, s = sources.data(), t = targets.data()](const auto& tree) {
    const detail::Bottlenecks& index = bottlenecks(tree);
    const auto& weight = rooted(tree).weight;
    return number_array(any.scale, {static_cast<std::size_t>(sources.size())}, [&](std::size_t i) {
      const auto source = static_cast<Node>(s[i]);
      const auto target = static_cast<Node>(t[i]);
      detail::check_pair(source, target, detail::count_of(weight));
      return weight[index.between(source, target)];
    });
  });
}

py::array all_pairs_of(const AnyTree& any, const Dense<Node>& chosen) {
  return any.visit([&, nodes = node_vector(chosen)](const auto& tree) {
    const detail::Bottlenecks& index = bottlenecks(tree);
    const auto& weight = rooted(tree).weight;
    for (const Node node : nodes) detail::check_node(node, detail::count_of(weight));
    std::size_t row = 0;
    std::size_t column = 0;
    return number_array(any.scale, {nodes.size(), nodes.size()}, [&](std::size_t /*cell*/) {
      if (column == nodes.size()) {
        column = 0;
        ++row;
      }
      const Node target = nodes[column++];
      return nodes[row] == target ? 0 : weight[index.between(nodes[row], target)];
    });
  });
}

py::array side_of(const AnyTree& any, Node s, Node t) {
  return any.visit([&](const auto& tree) {
    return node_array(released([&] { return tree.min_cut(s, t).side; }));
  });
}

py::tuple cut_edges_of(const AnyTree& any, Node s, Node t) {
  return any.visit([&](const auto& tree) {
    return edge_arrays(any.scale, released([&] { return tree.cut_edges(s, t); }));
  });
}

auto stats_of(const AnyTree& any) {
  const Stats stats = any.visit([](const auto& tree) { return tree.stats(); });
  return std::tuple(stats.method, stats.seconds, stats.flows, stats.flow_edges, stats.restarts,
                    stats.counters);
}

AnyTree from_words(const AnyGraph& any, const std::optional<Dense<Node>>& terminals,
                   const Dense<Node>& parents, const Dense<std::uint64_t>& words) {
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    const Node count = graph.num_nodes();
    if (parents.size() != count) throw std::invalid_argument("the tree doesn't match its graph");
    const auto weight_at = word_reader<Cap>(words, count);
    const auto chosen =
        terminals ? detail::Terminals(count, node_vector(*terminals)) : detail::Terminals(count);
    return released([&, parent = parents.data()] {
      detail::Run run(0, detail::Monitor(interruptible()));
      detail::TreeEdges<Cap> edges;
      for (Node node = 0; node < count; ++node) {
        if (parent[node] == no_node) continue;
        detail::check_node(parent[node], count);
        edges.push_back({node, parent[node], weight_at(node)});
      }
      return AnyTree{detail::make_tree(graph, chosen, edges, run), any.scale};
    });
  });
}

}  // namespace

void register_tree(py::module_& module) {
  py::class_<AnyTree>(module, "Tree")
      .def_static("from_words", from_words)
      .def("parents", parents_of)
      .def("weights", weights_of)
      .def("words", words_of)
      .def("value", value_of)
      .def("values", values_of)
      .def("all_pairs", all_pairs_of)
      .def("side", side_of)
      .def("cut_edges", cut_edges_of)
      .def("stats", stats_of);
}

}  // namespace ghcore::bindings
