#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "ghcore/graph/cut.hpp"
#include "ghcore/graph/edge_list.hpp"
#include "ghcore/support/types.hpp"
#include "gil.hpp"
#include "scale.hpp"

namespace ghcore::bindings {

template <class T>
using Dense = py::array_t<T, py::array::c_style | py::array::forcecast>;

/// An array of the given shape, filled in order from `item_at` without the GIL.
template <class T, class ItemAt>
py::array make_array(const std::vector<std::size_t>& shape, ItemAt item_at) {
  Dense<T> array(shape);
  T* items = array.mutable_data();
  const auto count = static_cast<std::size_t>(array.size());
  watched([&](detail::Monitor& monitor) {
    monitor.for_each_index(count, [&](std::size_t index) { items[index] = item_at(index); });
  });
  return array;
}

/// Exact integers as the user's kind of number.
template <class ExactAt>
py::array number_array(const Scale& scale, const std::vector<std::size_t>& shape, ExactAt at) {
  if (scale.floating) {
    return make_array<double>(shape, [&](std::size_t index) { return scale.to_float(at(index)); });
  }
  return make_array<std::int64_t>(shape,
                                  [&](std::size_t index) { return Scale::to_integer(at(index)); });
}

template <Capacity Cap>
py::object number(const Scale& scale, Cap exact) {
  if (scale.floating) return py::float_(scale.to_float(exact));
  return py::int_(Scale::to_integer(exact));
}

inline py::array node_array(const std::vector<Node>& nodes) {
  return make_array<std::int64_t>({nodes.size()}, [&](std::size_t index) { return nodes[index]; });
}

/// (value, side).
template <Capacity Cap>
py::tuple cut_tuple(const Scale& scale, const Cut<Cap>& cut) {
  return py::make_tuple(number(scale, cut.value), node_array(cut.side));
}

inline std::vector<Node> node_vector(const Dense<Node>& nodes) {
  return {nodes.data(), nodes.data() + nodes.size()};
}

inline void check_one_for_each_node(const py::array& array, Node num_nodes) {
  if (array.size() != num_nodes) throw std::invalid_argument("the tree doesn't match its graph");
}

/// The (count, 2) array of the ends of `edge_at(0)` and on.
template <class Id, class EdgeAt>
py::array ends_array(std::size_t count, EdgeAt edge_at) {
  return make_array<Id>({count, 2}, [&](std::size_t index) {
    return index % 2 == 0 ? edge_at(index / 2).u : edge_at(index / 2).v;
  });
}

/// (ends, weights).
template <Capacity Cap>
py::tuple edge_arrays(const Scale& scale, const std::vector<Edge<Cap>>& edges) {
  return py::make_tuple(
      ends_array<std::int64_t>(edges.size(), [&](std::size_t index) { return edges[index]; }),
      number_array(scale, {edges.size()}, [&](std::size_t index) { return edges[index].weight; }));
}

/// Exact integers for storage: a row of one or two 64-bit words for each, the low word first.
template <class ExactAt>
py::array word_array(std::size_t count, ExactAt exact_at) {
  constexpr std::size_t words = sizeof(exact_at(0)) / sizeof(std::uint64_t);
  return make_array<std::uint64_t>({count, words}, [&](std::size_t index) {
    return static_cast<std::uint64_t>(exact_at(index / words) >> (64 * (index % words)));
  });
}

/// Reads back a `word_array`.
template <Capacity Cap>
auto word_reader(const Dense<std::uint64_t>& array, std::size_t count) {
  constexpr std::size_t words = sizeof(Cap) / sizeof(std::uint64_t);
  if (static_cast<std::size_t>(array.size()) != count * words) {
    throw std::invalid_argument("the stored weights don't match the stored edges");
  }
  return [data = array.data()](std::size_t index) {
    Cap exact = static_cast<Cap>(data[index * words]);
    if constexpr (words == 2) exact |= static_cast<Cap>(data[(index * words) + 1]) << 64;
    return exact;
  };
}

}  // namespace ghcore::bindings
