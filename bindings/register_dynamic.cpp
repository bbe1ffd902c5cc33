#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <variant>

#include "arrays.hpp"
#include "ghcore/dynamic/dynamic_graph.hpp"
#include "handles.hpp"
#include "module.hpp"

// Python holds a lock around each call.

namespace ghcore::bindings {
namespace {

using AnyDynamic = Scaled<DynamicGraph>;

AnyDynamic make_dynamic(const AnyGraph& any) {
  return any.visit([&](const auto& graph) {
    return AnyDynamic{released([&] { return DynamicGraph(graph, interruptible()); }), any.scale};
  });
}

/// Nothing if the scale has no exact integer for it, beside the weights that are there.
template <Capacity Cap>
std::optional<Cap> exact_weight(const Scale& scale, Cap total, const py::object& weight) {
  if (!scale.floating) {
    return py::isinstance<py::float_>(weight) ? std::nullopt
                                              : std::optional<Cap>(weight.cast<std::int64_t>());
  }
  const auto value = weight.cast<double>();
  if (value == 0) return 0;
  if (std::isinf(value)) return scale.infinity<Cap>();
  Binary binary(value);
  if (py::isinstance<py::int_>(weight)) {  // which may have more bits than a float
    const auto whole = weight.cast<std::uint64_t>();
    binary.exponent = std::countr_zero(whole);
    binary.odd = whole >> binary.exponent;
  }
  if (binary.exponent < scale.exponent || std::ilogb(value) - scale.exponent >= total_bits<Cap>) {
    return std::nullopt;
  }
  const Cap exact = static_cast<Cap>(binary.odd) << (binary.exponent - scale.exponent);
  return scale.is_infinite((total % scale.infinity<Cap>()) + exact) ? std::nullopt
                                                                    : std::optional(exact);
}

/// Positions past the last are new nodes. Returns false, and does nothing, if the weight doesn't
/// fit.
bool insert_edge(AnyDynamic& any, Node u, Node v, const py::object& weight) {
  const auto insert = [&]<Capacity Cap>(DynamicGraph<Cap>& graph) {
    const std::optional<Cap> exact =
        u == v ? 0 : exact_weight(any.scale, graph.total_weight(), weight);
    if (!exact || *exact > detail::max_total_weight<Cap> - graph.total_weight()) return false;
    while (graph.num_nodes() <= std::max(u, v)) graph.add_node();
    graph.insert(u, v, *exact);
    return true;
  };
  return std::visit(insert, any.held);
}

/// Returns whether there was such an edge.
bool delete_edge(AnyDynamic& any, Node u, Node v) {
  const auto erase = [&](auto& graph) {
    try {
      graph.erase(u, v);
    } catch (const std::out_of_range&) {
      return false;
    }
    return true;
  };
  return std::visit(erase, any.held);
}

py::object dynamic_value(AnyDynamic& any, Node s, Node t) {
  const auto value = [&](auto& graph) {
    return number(any.scale, released([&] { return graph.min_cut_value(s, t); }));
  };
  return std::visit(value, any.held);
}

py::object dynamic_global_value(AnyDynamic& any) {
  const auto value = [&](auto& graph) {
    return number(any.scale, released([&] { return graph.global_min_cut_value(); }));
  };
  return std::visit(value, any.held);
}

AnyGraph dynamic_graph(AnyDynamic& any) {
  const auto snapshot = [&](auto& graph) { return AnyGraph{graph.graph(), any.scale}; };
  return released([&] { return std::visit(snapshot, any.held); });
}

AnyTree dynamic_tree(AnyDynamic& any) {
  const auto snapshot = [&](auto& graph) { return AnyTree{graph.tree(), any.scale}; };
  return released([&] { return std::visit(snapshot, any.held); });
}

}  // namespace

void register_dynamic(py::module_& module) {
  py::class_<AnyDynamic>(module, "DynamicGraph")
      .def(py::init(&make_dynamic))
      .def("num_nodes",
           [](const AnyDynamic& any) {
             return any.visit([](const auto& graph) { return graph.num_nodes(); });
           })
      .def("stats",
           [](const AnyDynamic& any) {
             return any.visit([](const auto& graph) { return stats_tuple(graph.stats()); });
           })
      .def("insert", insert_edge)
      .def("delete", delete_edge)
      .def("value", dynamic_value)
      .def("global_value", dynamic_global_value)
      .def("graph", dynamic_graph)
      .def("tree", dynamic_tree);
}

}  // namespace ghcore::bindings
