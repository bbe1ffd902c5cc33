#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "arrays.hpp"
#include "ghcore/oracles/cut_queries/cut_queries.hpp"
#include "ghcore/stream/forests.hpp"
#include "ghcore/stream/plan.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

using detail::stream::FirstPass;
using detail::stream::ForestSketch;
using detail::stream::SecondPass;

/// Every sketch takes rows of (u, v) or (u, v, change), and merges with another one's bytes.
template <class Sketch>
py::class_<Sketch> sketch_class(py::module_& module, const char* name) {
  const auto add = [](Sketch& sketch, const Dense<std::int64_t>& rows) {
    const py::ssize_t width = rows.shape(1);
    if (rows.ndim() != 2 || width < 2) throw std::invalid_argument("rows need two or three cells");
    watched([&, cells = rows.data(), count = rows.shape(0)](detail::Monitor& monitor) {
      monitor.for_each_index(count, [&](py::ssize_t index) {
        const std::int64_t* const row = cells + (index * width);
        sketch.add(row[0], row[1], width > 2 ? row[2] : 1, monitor);
      });
    });
  };
  const auto merge = [](Sketch& sketch, const py::bytes& message) {
    watched([&, bytes = std::string_view(message)](detail::Monitor& monitor) {
      sketch.merge(bytes, monitor);
    });
  };
  const auto to_bytes = [](Sketch& sketch) {
    return py::bytes(watched([&](detail::Monitor& monitor) { return sketch.to_bytes(monitor); }));
  };
  return py::class_<Sketch>(module, name)
      .def("add", add)
      .def("merge", merge)
      .def("to_bytes", to_bytes);
}

struct StreamPlan {
  StreamPlan(FirstPass& sketch, std::uint64_t seed)
      : run(detail::named_run("stream", {seed, interruptible()}, 0)), plan(sketch, run) {}

  detail::Run run;
  detail::stream::Plan plan;
};

py::tuple tree_from_cut_queries(Node num_nodes, const Callback& cut_value, std::uint64_t seed) {
  const auto ask = [&](const std::vector<bool>& mask) {
    Dense<bool> array(std::ssize(mask));
    std::ranges::copy(mask, array.mutable_data());
    return cut_value(array).cast<std::int64_t>();
  };
  return tree_arrays({}, oracles::tree_from_cut_queries(num_nodes, ask, {seed, interruptible()}));
}

}  // namespace

void register_stream(py::module_& module) {
  module.def("tree_from_cut_queries", tree_from_cut_queries);
  module.attr("SKETCH_FORMAT") = detail::stream::sketch_format;
  sketch_class<FirstPass>(module, "FirstPass")
      .def(py::init<Node, std::uint64_t>())
      .def("share_budget", &FirstPass::share_budget);
  sketch_class<SecondPass>(module, "SecondPass")
      .def(py::init([](const Dense<Node>& proxy_of, std::size_t capacity, std::uint64_t seed) {
        return SecondPass(node_vector(proxy_of), capacity, seed);
      }));
  sketch_class<ForestSketch>(module, "ForestSketch")
      .def(py::init<Node, std::int64_t>())
      .def("graph",
           [](ForestSketch& sketch) {
             return AnyGraph{
                 watched([&](detail::Monitor& monitor) { return sketch.graph(monitor); }), {}};
           })
      .def("peak_bytes", [](const ForestSketch& sketch) { return sketch.header.peak_bytes; });
  py::class_<StreamPlan>(module, "StreamPlan")
      .def(py::init([](FirstPass& sketch, std::uint64_t seed) {
        return released([&] { return StreamPlan(sketch, seed); });
      }))
      .def("proxy_of", [](const StreamPlan& held) { return node_array(held.plan.proxy_of()); })
      .def("capacity", [](const StreamPlan& held) { return held.plan.capacity(); })
      .def("tree", [](StreamPlan& held, SecondPass& sketch) {
        return tree_arrays({}, released([&] { return held.plan.tree(sketch, held.run); }));
      });
}

}  // namespace ghcore::bindings
