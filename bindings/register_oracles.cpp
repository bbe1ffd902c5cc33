#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "arrays.hpp"
#include "errors.hpp"
#include "ghcore/oracles/approximate_cuts.hpp"
#include "ghcore/oracles/min_cut_oracle.hpp"
#include "ghcore/oracles/submodular/submodular.hpp"
#include "ghcore/oracles/value_oracle.hpp"
#include "handles.hpp"
#include "module.hpp"

// An oracle is Python code, so these keep the GIL. Python has checked each answer's type.

namespace ghcore::bindings {
namespace {

std::vector<Node> side_from(const py::object& positions) {
  return node_vector(positions.cast<Dense<Node>>());
}

AnyTree tree_from_min_cuts(const AnyGraph& any, const py::function& prepare, std::uint64_t seed) {
  // Most libraries compute in doubles, and can't cut an infinite edge.
  constexpr std::int64_t exact_in_doubles = std::int64_t{1} << 53;
  const Scale finite{any.scale.floating, any.scale.exponent};
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    const auto ask = [&](const Graph<Cap>& part, Node source, bool is_rescaled) {
      const AnyGraph shown{part, is_rescaled ? Scale{} : finite};
      return [side_of = prepare(shown, part.num_nodes(), source)](Node target) {
        return side_from(side_of(target));
      };
    };
    return AnyTree{
        detail::tree_from_min_cuts<Cap>(graph, ask, exact_in_doubles, {seed, interruptible()}),
        any.scale};
  });
}

/// (ends, values, stats).
template <class Value>
py::tuple links_tuple(const std::vector<detail::Link<Value>>& links, detail::Run& run) {
  py::list values;
  for (const auto& link : links) values.append(link.value);
  run.stats.seconds = run.seconds();
  const auto ends_at = [&](std::size_t i) { return detail::Ends{links[i].u, links[i].v}; };
  return py::make_tuple(ends_array<std::int64_t>(links.size(), ends_at), values,
                        stats_tuple(run.stats));
}

py::tuple tree_from_values(Node num_nodes, const py::function& value, const py::function& is_below,
                           std::uint64_t seed) {
  detail::Run run = detail::named_run("values", {seed, interruptible()}, num_nodes);
  const auto below = [&](const py::object& one, const py::object& other) {
    return is_below(one, other).cast<bool>();
  };
  return links_tuple(detail::links_from_values<py::object>(num_nodes, value, below, run), run);
}

py::tuple tree_of_submodular(Node num_nodes, const py::function& function, bool whole) {
  detail::Run run = detail::named_run("submodular", {0, interruptible()}, num_nodes);
  const auto real = [&](const std::vector<Node>& set) {
    return function(Dense<Node>(std::ssize(set), set.data())).cast<double>();
  };
  return links_tuple(detail::SubmodularTree(num_nodes, {real, num_nodes, whole, run}, run).build(),
                     run);
}

using AnyApproximate = Scaled<oracles::ApproximateCuts>;

AnyApproximate approximate_cuts(const AnyGraph& any, double epsilon, const py::object& min_cut,
                                std::uint64_t seed) {
  oracles::MinCut ask;
  if (!min_cut.is_none()) {
    ask = [&](Node s, Node t) {
      const py::gil_scoped_acquire acquire;
      return side_from(min_cut(s, t));
    };
  }
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    const auto build = [&] {
      return detail::approximate_cuts(graph, epsilon, ask, any.scale.infinity<Cap>(),
                                      {seed, interruptible()});
    };
    return AnyApproximate{released(build), any.scale};
  });
}

py::tuple approximate_tree(const AnyApproximate& any) {
  return any.visit([&](const auto& cuts) { return tree_arrays(any.scale, cuts.tree()); });
}

py::tuple approximate_min_cut(const AnyApproximate& any, Node s, Node t) {
  return any.visit([&](const auto& cuts) -> py::tuple {
    const auto cut = cuts.min_cut(s, t);
    return py::make_tuple(number(any.scale, cut.value), node_array(cut.side));
  });
}

py::tuple ends_and_reason(const detail::WrongAnswer& wrong) {
  return py::make_tuple(wrong.ends.u, wrong.ends.v, wrong.reason);
}

}  // namespace

void register_oracles(py::module_& module) {
  register_error<detail::WrongAnswer, ends_and_reason>(module, "WrongAnswer");
  module.def("tree_from_min_cuts", tree_from_min_cuts);
  module.def("tree_from_values", tree_from_values);
  module.def("tree_of_submodular", tree_of_submodular);
  py::class_<AnyApproximate>(module, "ApproximateCuts")
      .def(py::init(&approximate_cuts))
      .def("tree", approximate_tree)
      .def("min_cut", approximate_min_cut);
}

}  // namespace ghcore::bindings
