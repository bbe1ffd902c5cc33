#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "ghcore/queries/hierarchy.hpp"
#include "ghcore/queries/light_cuts.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

py::array parts_without(const AnyTree& any, const Dense<bool>& is_cut) {
  return any.visit([&, cut = is_cut.data()](const auto& tree) {
    check_one_for_each_node(is_cut, tree.graph().num_nodes());
    return node_array(released(
        [&] { return detail::parts_without(tree, [&](Node node) { return cut[node]; }).labels; }));
  });
}

/// A row for each `Merge`, with its members in order.
py::array merges_of(const AnyTree& any) {
  const std::vector<Merge> merges =
      released([&] { return any.visit([](const auto& tree) { return linkage(tree); }); });
  constexpr std::size_t width = 5;
  return make_array<std::int64_t>({merges.size(), width}, [&](std::size_t cell) {
    const auto [first, second, size, edge, pairs] = merges[cell / width];
    return std::array<std::int64_t, width>{first, second, size, edge, pairs}[cell % width];
  });
}

std::pair<Node, Node> lightest_edge_of(const AnyTree& any) {
  return released(
      [&] { return any.visit([](const auto& tree) { return detail::lightest_edge(tree); }); });
}

std::pair<Node, Node> lightest_odd_edge_of(const AnyTree& any, const Dense<Node>& marked) {
  return any.visit([nodes = node_vector(marked)](const auto& tree) {
    return released([&] { return detail::lightest_odd_edge(tree, nodes); });
  });
}

/// The ends of the edges whose lower end `is_light`, as `tree_cuts` has them.
py::array sorted_cuts_of(const AnyTree& any, const Dense<bool>& is_light,
                         const std::optional<Dense<Node>>& odd) {
  const auto marked = odd ? std::optional(node_vector(*odd)) : std::nullopt;
  return any.visit([&, light = is_light.data()](const auto& tree) {
    check_one_for_each_node(is_light, tree.graph().num_nodes());
    const auto cuts = released(
        [&] { return detail::sorted_cuts(tree, [&](Node node) { return light[node]; }, marked); });
    return ends_array<std::int64_t>(
        cuts.size(), [&](std::size_t cut) { return detail::Ends{cuts[cut].s, cuts[cut].t}; });
  });
}

py::tuple k_cut_of(const AnyTree& any, Node k) {
  return any.visit([&](const auto& tree) -> py::tuple {
    const auto cut = released([&] { return k_cut(tree, k); });
    return py::make_tuple(number(any.scale, cut.value), node_array(cut.parts));
  });
}

py::array sums_below(const AnyTree& any, const Dense<Node>& counts) {
  return any.visit([&](const auto& tree) {
    check_one_for_each_node(counts, tree.graph().num_nodes());
    return node_array(detail::sums_below(tree, node_vector(counts)));
  });
}

}  // namespace

void register_questions(py::module_& module) {
  module.def("parts_without", parts_without);
  module.def("merges", merges_of);
  module.def("lightest_edge", lightest_edge_of);
  module.def("lightest_odd_edge", lightest_odd_edge_of);
  module.def("sorted_cuts", sorted_cuts_of);
  module.def("k_cut", k_cut_of);
  module.def("sums_below", sums_below);
}

}  // namespace ghcore::bindings
