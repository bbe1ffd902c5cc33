#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "ghcore/cuts/all_min_cuts.hpp"
#include "ghcore/cuts/k_edge_subgraphs.hpp"
#include "ghcore/cuts/multiway_cut.hpp"
#include "ghcore/cuts/partial_tree.hpp"
#include "ghcore/cuts/smallest_cut.hpp"
#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/methods/friendly/unfriendly.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

using AnyMinCuts = Scaled<cuts::MinCuts>;
using AnyPartialTree = Scaled<PartialTree>;
using AnyUnfriendlyCuts = Scaled<cuts::UnfriendlyCuts>;

py::list isolating_cuts_of(const AnyGraph& any, const Dense<Node>& terminals) {
  return any.visit([&, nodes = node_vector(terminals)](const auto& graph) {
    const auto found =
        released([&] { return cuts::isolating_cuts(graph, nodes, interruptible()); });
    py::list cuts;
    for (const auto& cut : found) cuts.append(cut_tuple(any.scale, cut));
    return cuts;
  });
}

py::tuple multiway_cut_of(const AnyGraph& any, const Dense<Node>& terminals) {
  return any.visit([&, nodes = node_vector(terminals)](const auto& graph) -> py::tuple {
    const auto cut = released([&] { return cuts::multiway_cut(graph, nodes, interruptible()); });
    return py::make_tuple(number(any.scale, cut.value), node_array(cut.parts));
  });
}

AnyMinCuts min_cuts_of(const AnyGraph& any, std::optional<std::pair<Node, Node>> pair) {
  return any.visit([&](const auto& graph) {
    const auto start = [&] {
      return pair ? cuts::all_min_cuts(graph, pair->first, pair->second, interruptible())
                  : cuts::all_min_cuts(graph, interruptible());
    };
    return AnyMinCuts{released(start), any.scale};
  });
}

py::object next_side(AnyMinCuts& any) {
  return std::visit(
      [](auto& found) -> py::object {
        const auto cut = released([&] { return found.next(); });
        return cut ? py::object(node_array(cut->side)) : py::none();
      },
      any.held);
}

py::array subgraphs_of(const AnyGraph& any, Bound k) {
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    return node_array(released(
        [&] { return cuts::k_edge_subgraphs(graph, clamped<Cap>(k) + 1, interruptible()); }));
  });
}

py::array subgraphs_by_size_of(const AnyGraph& any, const Callback& heaviest) {
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    const auto k = [&](Node size) {
      const WithGil acquire;
      return clamped<Cap>(heaviest(size).template cast<Bound>()) + 1;
    };
    return node_array(released([&] { return cuts::k_edge_subgraphs(graph, k, interruptible()); }));
  });
}

py::array smallest_side_of(const AnyTree& any, Node node, Node source) {
  return any.visit([&](const auto& tree) {
    return node_array(
        released([&] { return detail::smallest_cut(tree, node, source, interruptible()).side; }));
  });
}

AnyUnfriendlyCuts unfriendly_cuts_of(const AnyGraph& any, Node source, std::uint64_t seed) {
  return any.visit([&](const auto& graph) {
    return AnyUnfriendlyCuts{
        released([&] { return cuts::unfriendly_cuts(graph, source, seed, interruptible()); }),
        any.scale};
  });
}

py::object unfriendly_value(const AnyUnfriendlyCuts& any, Node node) {
  return any.visit([&](const auto& found) { return number(any.scale, found.value(node)); });
}

py::array unfriendly_side(const AnyUnfriendlyCuts& any, Node node) {
  return any.visit([&](const auto& found) { return node_array(found.cut(node).side); });
}

AnyPartialTree partial_tree_of(const AnyGraph& any, Bound k) {
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    return AnyPartialTree{
        released([&] { return partial_tree(graph, clamped<Cap>(k), interruptible()); }), any.scale};
  });
}

py::array groups_of(const AnyPartialTree& any) {
  return any.visit(
      [](const auto& tree) { return node_array(released([&] { return tree.groups(); })); });
}

py::object value_of(const AnyPartialTree& any, Node s, Node t) {
  return any.visit([&](const auto& tree) {
    const auto value = released([&] { return tree.min_cut_value(s, t); });
    return value ? number(any.scale, *value) : py::none();
  });
}

}  // namespace

void register_cuts(py::module_& module) {
  module.def("isolating_cuts", isolating_cuts_of);
  module.def("multiway_cut", multiway_cut_of);
  py::class_<AnyMinCuts>(module, "MinCuts")
      .def(py::init(&min_cuts_of))
      .def("value",
           [](const AnyMinCuts& any) {
             return any.visit([&](const auto& found) { return number(any.scale, found.value()); });
           })
      .def("next_side", next_side);
  // These two take the heaviest cut that splits a set, or -1.
  module.def("k_edge_subgraphs", subgraphs_of);
  module.def("subgraphs_by_size", subgraphs_by_size_of);
  module.def("smallest_side", smallest_side_of);
  py::class_<AnyUnfriendlyCuts>(module, "UnfriendlyCuts")
      .def(py::init(&unfriendly_cuts_of))
      .def("value", unfriendly_value)
      .def("side", unfriendly_side);
  py::class_<AnyPartialTree>(module, "PartialTree")
      .def(py::init(&partial_tree_of))
      .def("groups", groups_of)
      .def("value", value_of)
      .def("stats", [](const AnyPartialTree& any) {
        return any.visit([](const auto& tree) { return stats_tuple(tree.stats()); });
      });
}

}  // namespace ghcore::bindings
