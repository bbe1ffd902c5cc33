#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "errors.hpp"
#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/subgraph.hpp"
#include "handles.hpp"
#include "module.hpp"
#include "plain_edges.hpp"

namespace ghcore::bindings {
namespace {

/// The caller's (m, 2) array of int32 or int64 ids, read in place. An id is its position plus
/// `first`. Python has checked that all are in range.
class EdgeInput {
 public:
  EdgeInput(Node num_nodes, py::array ends, std::int64_t first)
      : ends_(std::move(ends)), num_nodes_(num_nodes), first_(first) {
    wide_ = py::isinstance<Dense<std::int64_t>>(ends_);
    if ((!wide_ && !py::isinstance<Dense<std::int32_t>>(ends_)) || ends_.ndim() != 2 ||
        ends_.shape(1) != 2) {
      throw std::invalid_argument("the ends must be a dense (m, 2) array of int32 or int64");
    }
    data_ = ends_.data();
    count_ = ends_.shape(0);
  }

  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] bool is_loop(std::size_t edge) const { return at(2 * edge) == at((2 * edge) + 1); }

  void check_length(const py::array& weights) const {
    if (std::cmp_not_equal(weights.size(), count_)) {
      throw std::invalid_argument("there must be one weight for each edge");
    }
  }

  template <Capacity Cap, class WeightAt>
  [[nodiscard]] AnyGraph build(const Scale& scale, Repeats repeats, WeightAt weight_at) const {
    const auto edge_at = [&](std::size_t edge) {
      return Edge<Cap>{at(2 * edge), at((2 * edge) + 1), weight_at(edge)};
    };
    return watched([&](detail::Monitor& monitor) {
      return AnyGraph{detail::make_graph<Cap>(num_nodes_, count_, edge_at, monitor, repeats),
                      scale};
    });
  }

 private:
  [[nodiscard]] Node at(std::size_t index) const {
    return static_cast<Node>((wide_ ? static_cast<const std::int64_t*>(data_)[index]
                                    : static_cast<const std::int32_t*>(data_)[index]) -
                             first_);
  }

  py::array ends_;
  Node num_nodes_;
  std::int64_t first_;
  const void* data_;
  std::size_t count_;
  bool wide_;
};

AnyGraph from_integers(const EdgeInput& input, const std::optional<Dense<std::int64_t>>& weights,
                       Repeats repeats) {
  if (weights) input.check_length(*weights);
  const auto weight_at = [data = weights ? weights->data() : nullptr](std::size_t edge) {
    return data == nullptr ? 1 : data[edge];
  };
  try {
    return input.build<std::int64_t>({}, repeats, weight_at);
  } catch (const std::overflow_error&) {
    return input.build<Int128>({}, repeats, weight_at);
  }
}

/// Also returns whether any weight was rounded.
std::pair<AnyGraph, bool> from_floats(const EdgeInput& input, const Dense<double>& weights,
                                      Repeats repeats) {
  input.check_length(weights);
  const auto weight_at = [&input, data = weights.data()](std::size_t edge) {
    return input.is_loop(edge) ? 0 : data[edge];
  };
  const FittedScale fit = watched(
      [&](detail::Monitor& monitor) { return fit_scale(input.size(), weight_at, monitor); });
  const auto build = [&]<Capacity Cap>(Cap /*type*/) {
    detail::Buffer<Cap> exact(input.size());
    watched([&](detail::Monitor& monitor) {
      monitor.for_each_index(input.size(), [&](std::size_t edge) {
        exact[edge] = fit.scale.from_float<Cap>(weight_at(edge));
      });
    });
    return input.build<Cap>(fit.scale, repeats, [&](std::size_t edge) { return exact[edge]; });
  };
  return {fit.wide ? build(Int128{}) : build(std::int64_t{}), fit.rounded};
}

AnyGraph from_words(const EdgeInput& input, const Dense<std::uint64_t>& words,
                    std::tuple<bool, int, int> stored) {
  const auto [floating, exponent, infinite_bit] = stored;
  const Scale scale{floating, exponent, infinite_bit};
  const auto build = [&]<Capacity Cap>(Cap /*type*/) {
    if (scale.infinite_bit > total_bits<Cap>) throw std::invalid_argument("the scale is damaged");
    return input.build<Cap>(scale, Repeats::error, word_reader<Cap>(words, input.size()));
  };
  return words.shape(1) == 2 ? build(Int128{}) : build(std::int64_t{});
}

template <class Id>
py::array ends_of(const AnyGraph& any) {
  return any.visit([](const auto& graph) {
    return ends_array<Id>(graph.num_edges(), [&](std::size_t edge) { return graph.edge(edge); });
  });
}

py::array weights_of(const AnyGraph& any) {
  return any.visit([&](const auto& graph) {
    return number_array(any.scale, {graph.num_edges()},
                        [&](std::size_t edge) { return graph.edge(edge).weight; });
  });
}

py::array words_of(const AnyGraph& any) {
  return any.visit([](const auto& graph) {
    return word_array(graph.num_edges(), [&](std::size_t edge) { return graph.edge(edge).weight; });
  });
}

py::object cut_value_of(const AnyGraph& any, const Dense<Node>& side) {
  return any.visit([&, nodes = node_vector(side)](const auto& graph) {
    return number(any.scale, with_adjacency(graph, [&] { return cut_value(graph, nodes); }));
  });
}

py::tuple cut_edges_of(const AnyGraph& any, const Dense<Node>& side) {
  return any.visit([&, nodes = node_vector(side)](const auto& graph) {
    return edge_arrays(any.scale, with_adjacency(graph, [&] { return cut_edges(graph, nodes); }));
  });
}

/// Also returns the nodes that it keeps, ascending.
std::pair<AnyGraph, py::array> subgraph_of(const AnyGraph& any, const Dense<Node>& chosen) {
  std::vector<Node> nodes = node_vector(chosen);
  AnyGraph kept = any.visit([&](const auto& graph) {
    return watched([&](detail::Monitor& monitor) {
      nodes = detail::sorted_nodes(std::move(nodes), graph.num_nodes());
      return AnyGraph{detail::induced_graph(graph, nodes, monitor), any.scale};
    });
  });
  return {std::move(kept), node_array(nodes)};
}

/// `group_of` has -1 for a node that stays. Also returns each node's place in the result.
std::pair<AnyGraph, py::array> contraction_of(const AnyGraph& any, const Dense<Node>& group_of,
                                              Node num_groups) {
  std::vector<std::vector<Node>> groups(num_groups);
  for (Node node = 0; node < group_of.size(); ++node) {
    if (const Node group = group_of.data()[node]; group >= 0) groups.at(group).push_back(node);
  }
  return any.visit([&](const auto& graph) {
    const auto merged = released([&] { return contract(graph, groups, interruptible()); });
    return std::pair(AnyGraph{merged.graph, any.scale}, node_array(merged.labels));
  });
}

py::tuple repeated_ends(const detail::RepeatedEdge& repeated) {
  return py::make_tuple(repeated.ends.u, repeated.ends.v);
}

}  // namespace

void register_graph(py::module_& module) {
  register_error<detail::RepeatedEdge, repeated_ends>(module, "RepeatedEdge");
  py::enum_<Repeats>(module, "Repeats")
      .value("sum", Repeats::sum)
      .value("max", Repeats::max)
      .value("error", Repeats::error);
  module.def("plain_edges", [plain = PlainValues()](py::handle rows, py::handle weights,
                                                    const py::object& nodes, bool floats_are_ids) {
    detail::prepare_to_throw();
    return PlainEdges(plain, floats_are_ids).read(rows, weights, nodes);
  });
  py::class_<EdgeInput>(module, "EdgeInput").def(py::init<Node, py::array, std::int64_t>());
  py::class_<AnyGraph>(module, "Graph")
      .def_static("from_integers", from_integers)
      .def_static("from_floats", from_floats)
      .def_static("from_words", from_words)
      .def("num_edges",
           [](const AnyGraph& any) {
             return any.visit([](const auto& graph) { return graph.num_edges(); });
           })
      .def("scale",
           [](const AnyGraph& any) {
             return std::tuple(any.scale.floating, any.scale.exponent, any.scale.infinite_bit);
           })
      .def("ends", ends_of<std::int64_t>)
      .def("narrow_ends", ends_of<std::int32_t>)
      .def("weights", weights_of)
      .def("words", words_of)
      .def("subgraph", subgraph_of)
      .def("contract", contraction_of)
      .def("cut_value", cut_value_of)
      .def("cut_edges", cut_edges_of);
}

}  // namespace ghcore::bindings
