#include <pybind11/pybind11.h>

#include <cstddef>

#include "arrays.hpp"
#include "ghcore/flow/max_flow.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {

void register_flow(py::module_& module) {
  module.def("min_cut", [](const AnyGraph& any, Node s, Node t) {
    return any.visit([&](const auto& graph) -> py::tuple {
      const auto cut = released([&] { return min_cut(graph, s, t, interruptible()); });
      return py::make_tuple(number(any.scale, cut.value), node_array(cut.side));
    });
  });
  module.def("max_flow", [](const AnyGraph& any, Node s, Node t) {
    return any.visit([&](const auto& graph) -> py::tuple {
      const auto flow = released([&] { return max_flow(graph, s, t, interruptible()); });
      // An infinite flow has no amounts.
      const std::size_t count = any.scale.is_infinite(flow.value) ? 0 : flow.amounts.size();
      const auto amount_at = [&](std::size_t edge) { return flow.amounts[edge]; };
      return py::make_tuple(number(any.scale, flow.value),
                            number_array(any.scale, {count}, amount_at));
    });
  });
}

}  // namespace ghcore::bindings
