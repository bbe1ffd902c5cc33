#include <pybind11/pybind11.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "ghcore/queries/friendly_cuts.hpp"
#include "ghcore/sparsify/all_pairs.hpp"
#include "ghcore/sparsify/forests.hpp"
#include "ghcore/sparsify/friendly.hpp"
#include "ghcore/sparsify/sampling.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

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

/// (ends, weights), since the new weights need not fit the graph's scale.
py::tuple sample_cuts_of(const AnyGraph& any, double epsilon, std::uint64_t seed) {
  return any.visit([&](const auto& graph) {
    detail::Run run(seed, detail::Monitor(interruptible()));
    return edge_arrays(any.scale,
                       released([&] { return detail::sampled_edges(graph, epsilon, run); }));
  });
}

/// (graph, labels), from `contract(held)`.
template <class Any, class Contract>
py::tuple contraction_of(const Any& any, Contract contract) {
  return any.visit([&](const auto& held) -> py::tuple {
    auto small = released([&] { return contract(held); });
    return py::make_tuple(AnyGraph{std::move(small.graph), any.scale}, node_array(small.labels));
  });
}

py::tuple friendly_of(const AnyGraph& any, std::int64_t w, double alpha, std::int64_t slack,
                      std::uint64_t seed) {
  return contraction_of(any, [&](const auto& graph) {
    return sparsify::friendly(graph, w, {alpha, slack, seed, interruptible()});
  });
}

py::tuple terminal_of(const AnyGraph& any, const Dense<Node>& terminals, std::int64_t w,
                      std::uint64_t seed) {
  return contraction_of(any, [&, nodes = node_vector(terminals)](const auto& graph) {
    return sparsify::terminal(graph, nodes, w, {seed, interruptible()});
  });
}

py::tuple friendly_from_tree_of(const AnyTree& any) {
  return contraction_of(
      any, [](const auto& tree) { return sparsify::friendly_from_tree(tree, interruptible()); });
}

/// Also returns the number of nodes, with the proxies.
std::pair<AnyGraph, Node> all_pairs_graph_of(const AnyGraph& any, std::uint64_t seed) {
  return any.visit([&](const auto& graph) {
    const auto stars =
        released([&] { return sparsify::all_pairs(graph, {seed, interruptible()}); });
    return std::pair(AnyGraph{stars, any.scale}, stars.num_nodes());
  });
}

}  // namespace

void register_sparsify(py::module_& module) {
  module.def("forest_index", forest_index_of);
  module.def("nagamochi_ibaraki", nagamochi_ibaraki_of);
  module.def("sample_cuts", sample_cuts_of);
  module.def("friendly", friendly_of);
  module.def("terminal", terminal_of);
  module.def("friendly_from_tree", friendly_from_tree_of);
  module.def("all_pairs", all_pairs_graph_of);
}

}  // namespace ghcore::bindings
