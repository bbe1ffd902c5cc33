#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <vector>

#include "arrays.hpp"
#include "ghcore/cuts/partial_tree.hpp"
#include "ghcore/cuts/smallest_cut.hpp"
#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/methods/friendly/unfriendly.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

using AnyPartialTree = Scaled<PartialTree>;
using AnyUnfriendlyCuts = Scaled<cuts::UnfriendlyCuts>;

py::list isolating_cuts_of(const AnyGraph& any, const Dense<Node>& terminals) {
  return any.visit([&, nodes = node_vector(terminals)](const auto& graph) {
    const auto found =
        released([&] { return cuts::isolating_cuts(graph, nodes, interruptible()); });
    py::list cuts;
    for (const auto& cut : found) {
      cuts.append(py::make_tuple(number(any.scale, cut.value), node_array(cut.side)));
    }
    return cuts;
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
