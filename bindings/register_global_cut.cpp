#include <pybind11/pybind11.h>

#include "arrays.hpp"
#include "ghcore/cuts/global_min_cut.hpp"
#include "gil.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {

void register_global_cut(py::module_& module) {
  module.def("global_min_cut", [](const AnyGraph& any) {
    return any.visit([&](const auto& graph) -> py::tuple {
      return cut_tuple(any.scale, released([&] { return global_min_cut(graph, interruptible()); }));
    });
  });
}

}  // namespace ghcore::bindings
