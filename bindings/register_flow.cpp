#include <pybind11/pybind11.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "arrays.hpp"
#include "ghcore/flow/flow_paths.hpp"
#include "ghcore/flow/max_flow.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

py::tuple cut_between_of(const AnyGraph& any, const Dense<Node>& sources,
                         const Dense<Node>& targets) {
  return any.visit([&, from = node_vector(sources), to = node_vector(targets)](const auto& graph) {
    return cut_tuple(any.scale,
                     released([&] { return cut_between(graph, from, to, interruptible()); }));
  });
}

/// (value, the nodes of all paths, their lengths, their amounts). An infinite flow has no paths.
/// `check_size(nodes)` is called as they grow, and may raise.
py::tuple flow_paths_of(const AnyGraph& any, Node s, Node t, const Callback& check_size) {
  std::size_t checked = std::size_t{1} << 20U;
  const auto before_growing = [&](std::size_t total) {
    if (total <= checked) return;
    checked = total + (total / 4);
    const WithGil acquire;
    check_size(total);
  };
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) -> py::tuple {
    const Flow<Cap> flow = released([&] { return max_flow(graph, s, t, interruptible()); });
    std::vector<FlowPath<Cap>> paths;
    std::vector<Node> nodes;
    watched([&](detail::Monitor& monitor) {
      if (any.scale.is_infinite(flow.value)) return;
      paths = detail::paths_of(graph, flow, s, t, before_growing, monitor);
      for (const auto& path : paths)
        nodes.insert(nodes.end(), path.nodes.begin(), path.nodes.end());
    });
    const auto length_at = [&](std::size_t path) { return detail::count_of(paths[path].nodes); };
    const auto amount_at = [&](std::size_t path) { return paths[path].amount; };
    return py::make_tuple(number(any.scale, flow.value), node_array(nodes),
                          make_array<std::int64_t>({paths.size()}, length_at),
                          number_array(any.scale, {paths.size()}, amount_at));
  });
}

}  // namespace

void register_flow(py::module_& module) {
  module.def("min_cut", [](const AnyGraph& any, Node s, Node t) {
    return any.visit([&](const auto& graph) -> py::tuple {
      return cut_tuple(any.scale, released([&] { return min_cut(graph, s, t, interruptible()); }));
    });
  });
  module.def("cut_between", cut_between_of);
  module.def("flow_paths", flow_paths_of);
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
