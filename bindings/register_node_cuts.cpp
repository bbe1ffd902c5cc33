#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "ghcore/cuts/node_cuts.hpp"
#include "ghcore/graph/subgraph.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

using AnyFailing = Scaled<detail::nodes::SharedFailingGraph>;

/// `joined` has one more node, whose edges weigh the capacities. That gives all numbers one scale.
AnyFailing failing_graph(const AnyGraph& joined, bool edges_fail) {
  return joined.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    return watched([&](detail::Monitor& monitor) {
      const Node count = graph.num_nodes() - 1;
      node_cuts::Failures<Cap> failures{.edges_fail = edges_fail};
      monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
        const auto [u, v, weight] = graph.edge(index);
        if (v != count) return;
        failures.capacities.push_back(joined.scale.is_infinite(weight) ? node_cuts::infinite<Cap>
                                                                       : weight);
      });
      return AnyFailing{
          std::make_shared<const detail::nodes::FailingGraph<Cap>>(
              detail::induced_graph(graph, detail::all_nodes(count), monitor), std::move(failures)),
          joined.scale};
    });
  });
}

/// (value, nodes, edges, side), or None where there is no cut.
template <Capacity Cap>
py::object node_cut_tuple(const Scale& scale, const std::optional<node_cuts::NodeCut<Cap>>& cut) {
  if (!cut || scale.is_infinite(cut->value)) return py::none();
  return py::make_tuple(number(scale, cut->value), node_array(cut->nodes),
                        edge_arrays(scale, cut->edges), node_array(cut->side));
}

py::object node_cut_of(const AnyFailing& any, Node s, Node t) {
  return any.visit([&](const auto& held) {
    return node_cut_tuple(any.scale, watched([&](detail::Monitor& monitor) {
                            return detail::nodes::cut_of_pair(*held, s, t, monitor);
                          }));
  });
}

py::object global_node_cut_of(const AnyFailing& any) {
  detail::Run run(0, detail::Monitor(interruptible()));
  return any.visit([&](const auto& held) {
    return node_cut_tuple(any.scale,
                          released([&] { return detail::nodes::global_cut(*held, run); }));
  });
}

py::array node_pairs_of(const AnyFailing& any, const Dense<Node>& chosen, int threads,
                        const py::object& progress) {
  const std::vector<Node> nodes = node_vector(chosen);
  Dense<double> matrix({nodes.size(), nodes.size()});
  any.visit([&, cells = matrix.mutable_data()]<Capacity Cap>(
                const detail::nodes::SharedFailingGraph<Cap>& held) {
    const auto convert = [&](Cap value) {
      return value == node_cuts::infinite<Cap> ? std::numeric_limits<double>::infinity()
                                               : any.scale.to_float(value);
    };
    released([&] {
      for (std::size_t row = 0; row < nodes.size(); ++row) cells[row * (nodes.size() + 1)] = 0;
      detail::nodes::fill_all_pairs(*held, nodes, cells, convert, threads, interruptible(progress));
    });
  });
  return matrix;
}

/// (ends, values, the ranks of the exact values, stats), of a tree on all nodes of the graph.
py::tuple node_tree_of(const AnyFailing& any, const std::optional<Dense<Node>>& terminals,
                       const py::object& progress) {
  const auto chosen = terminals ? std::optional(node_vector(*terminals)) : std::nullopt;
  return any.visit(
      [&]<Capacity Cap>(const detail::nodes::SharedFailingGraph<Cap>& held) -> py::tuple {
        const CutTree<Cap> tree = released(
            [&] { return detail::nodes::build_node_tree(*held, chosen, interruptible(progress)); });
        const detail::RootedTree<Cap>& rooted = detail::Access::data(tree).tree;
        std::vector<Edge<Cap>> edges;
        for (const Node node : rooted.bottom_up) {
          edges.push_back({node, rooted.parent[node], rooted.weight[node]});
        }
        detail::Buffer<Cap> sorted = rooted.weight;
        released([&] { std::ranges::sort(sorted); });
        const auto rank_at = [&](std::size_t edge) {
          return std::ranges::lower_bound(sorted, edges[edge].weight) - sorted.begin();
        };
        return edge_arrays(any.scale, edges) +
               py::make_tuple(make_array<std::int64_t>({edges.size()}, rank_at),
                              stats_tuple(tree.stats()));
      });
}

py::object node_tree_cut_of(const AnyFailing& any, const AnyTree& ranked, Node s, Node t,
                            bool with_side) {
  return std::visit(
      [&](const auto& held, const auto& tree) {
        detail::check_pair(s, t, held->graph.num_nodes());
        if (tree.graph().num_nodes() != held->graph.num_nodes()) {
          throw std::invalid_argument("the tree doesn't match its graph");
        }
        return node_cut_tuple(any.scale, watched([&](detail::Monitor& monitor) {
                                return std::optional(detail::nodes::cut_of_tree(
                                    *held, detail::Access::data(tree), s, t, with_side, monitor));
                              }));
      },
      any.held, ranked.held);
}

}  // namespace

void register_node_cuts(py::module_& module) {
  py::class_<AnyFailing>(module, "FailingGraph")
      .def(py::init(&failing_graph))
      .def("min_cut", node_cut_of)
      .def("global_min_cut", global_node_cut_of)
      .def("all_pairs", node_pairs_of)
      .def("tree", node_tree_of)
      .def("tree_cut", node_tree_cut_of);
}

}  // namespace ghcore::bindings
