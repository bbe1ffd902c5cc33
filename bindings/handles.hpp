#pragma once

#include <pybind11/stl.h>

#include <cstdint>
#include <tuple>
#include <variant>

#include "arrays.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "scale.hpp"

namespace ghcore::bindings {

/// A graph or a tree of either width, with the scale that its integers are read by.
template <template <class> class Held>
struct Scaled {
  template <class Visit>
  [[nodiscard]] decltype(auto) visit(Visit visitor) const {
    return std::visit(visitor, held);
  }

  std::variant<Held<std::int64_t>, Held<Int128>> held;
  Scale scale;
};

using AnyGraph = Scaled<Graph>;
using AnyTree = Scaled<CutTree>;

inline auto stats_tuple(const Stats& stats) {
  return std::tuple(stats.method, stats.seconds, stats.flows, stats.flow_edges, stats.restarts,
                    stats.counters);
}

/// (ends, values, stats), from which Python makes a tree without a graph.
template <class Tree>
py::tuple tree_arrays(const Scale& scale, const Tree& tree) {
  return edge_arrays(scale, tree.edges()) + py::make_tuple(stats_tuple(tree.stats()));
}

}  // namespace ghcore::bindings
