#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>

#include "arrays.hpp"
#include "ghcore/cuts/cut_clusters.hpp"
#include "ghcore/methods/gomory_hu.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

template <class Named>
void read_options(const py::object& /*method*/, Named& /*without options*/) {}

void read_options(const py::object& method, methods::Threshold& into) {
  into.k = method.attr("k").cast<std::optional<std::int64_t>>();
}

void read_options(const py::object& method, methods::Subcubic& into) {
  using Constants = methods::Subcubic::Constants;
  const bool by_paper = method.attr("constants").cast<std::string>() == "paper";
  into = {.room = method.attr("room").cast<std::optional<std::int64_t>>(),
          .k = method.attr("k").cast<std::optional<std::int64_t>>(),
          .phi = method.attr("phi").cast<std::optional<double>>(),
          .constants = by_paper ? Constants::paper : Constants::practical,
          .check = method.attr("check").cast<bool>()};
}

void read_options(const py::object& method, methods::Friendly& into) {
  into.check = method.attr("check").cast<bool>();
}

void read_options(const py::object& method, methods::Treewidth& into) {
  into.max_width = method.attr("max_width").cast<std::int64_t>();
}

/// The row of the table of methods that has the name of the Python object.
template <std::size_t Row = 0>
Method method_from(const py::object& method) {
  if constexpr (Row == std::variant_size_v<Method>) {
    throw std::invalid_argument("unknown method");
  } else {
    using Named = std::variant_alternative_t<Row, Method>;
    if (method.attr("name").cast<std::string>() != Named::name) return method_from<Row + 1>(method);
    Named named;
    read_options(method, named);
    return named;
  }
}

AnyTree build(const AnyGraph& any, const py::object& method,
              const std::optional<Dense<Node>>& terminals, std::uint64_t seed, int threads,
              const py::object& progress) {
  Options options{.method = method_from(method),
                  .seed = seed,
                  .threads = threads,
                  .progress = interruptible(progress)};
  if (terminals) options.terminals = node_vector(*terminals);
  return any.visit([&](const auto& graph) {
    return AnyTree{released([&] { return gomory_hu(graph, options); }), any.scale};
  });
}

py::array clusters_at_sink(const AnyGraph& any) {
  return any.visit([](const auto& graph) {
    return node_array(released([&] { return detail::clusters_at_sink(graph, interruptible()); }));
  });
}

}  // namespace

void register_methods(py::module_& module) {
  module.def("gomory_hu", build);
  module.def("clusters_at_sink", clusters_at_sink);
}

}  // namespace ghcore::bindings
