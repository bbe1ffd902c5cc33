#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/tree/partial_tree.hpp"
#include "ghcore/tree/smallest_cut.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

using AnyPartialTree = Scaled<PartialTree>;

/// A bound on cut values, in the graph's exact units: its high and its low 64 bits.
using Bound = std::pair<std::int64_t, std::uint64_t>;

template <Capacity Cap>
Cap clamped(Bound bound) {
  const Int128 exact = (Int128{bound.first} << 64) | bound.second;
  return exact < detail::max_total_weight<Cap> ? static_cast<Cap>(exact)
                                               : detail::max_total_weight<Cap>;
}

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

py::array forest_index_of(const AnyGraph& any) {
  return any.visit([&](const auto& graph) {
    const auto index = released([&] { return sparsify::forest_index(graph, interruptible()); });
    return number_array(any.scale, {index.size()}, [&](std::size_t edge) { return index[edge]; });
  });
}

/// For a k below infinity, which leaves no edge infinite.
AnyGraph nagamochi_ibaraki_of(const AnyGraph& any, Bound k) {
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    return AnyGraph{released([&] {
                      return sparsify::nagamochi_ibaraki(graph, clamped<Cap>(k), interruptible());
                    }),
                    {any.scale.floating, any.scale.exponent}};
  });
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
  module.def("forest_index", forest_index_of);
  module.def("nagamochi_ibaraki", nagamochi_ibaraki_of);
  py::class_<AnyPartialTree>(module, "PartialTree")
      .def(py::init(&partial_tree_of))
      .def("groups", groups_of)
      .def("value", value_of);
}

}  // namespace ghcore::bindings
