#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "arrays.hpp"

// Reads a short list of edges in one call, where NumPy's fixed costs would outweigh the tree's.
//
// It takes only values of a few exact types, so no Python code runs while it reads. It declines all
// else, and whatever is due an error or a warning: those are left to the general path, in Python.

namespace ghcore::bindings {

/// Tells the values that are plain, and converts them.
class PlainValues {
 public:
  /// From here on, floats skip integers.
  static constexpr std::int64_t exact_floats = std::int64_t{1} << 53;

  /// The items of a list or a tuple, and none of anything else.
  static std::span<PyObject*> items(py::handle value) {
    if (!PyList_CheckExact(value.ptr()) && !PyTuple_CheckExact(value.ptr())) return {};
    return {PySequence_Fast_ITEMS(value.ptr()), static_cast<std::size_t>(Py_SIZE(value.ptr()))};
  }

  [[nodiscard]] std::optional<std::int64_t> integer(PyObject* value) const {
    if (!PyLong_CheckExact(value) && !is(value, int64_) && !is(value, int32_)) return std::nullopt;
    int overflow = 0;
    const std::int64_t whole = PyLong_AsLongLongAndOverflow(value, &overflow);
    if (PyErr_Occurred() != nullptr) throw py::error_already_set();
    return overflow == 0 ? std::optional(whole) : std::nullopt;
  }

  [[nodiscard]] std::optional<double> real(PyObject* value) const {
    if (!PyFloat_CheckExact(value) && !is(value, float64_)) return std::nullopt;
    return PyFloat_AS_DOUBLE(value);
  }

  /// An int, a str or a tuple of those, as a graph holds it. Null for anything else.
  [[nodiscard]] py::object label(PyObject* value, bool floats_are_ids) const {
    if (is_name(value) ||
        (PyTuple_CheckExact(value) && std::ranges::all_of(items(value), is_name))) {
      return py::reinterpret_borrow<py::object>(value);
    }
    if (const auto whole = integer(value)) return py::int_(*whole);
    const auto id = floats_are_ids ? real(value) : std::nullopt;
    if (id && std::abs(*id) < exact_floats && std::floor(*id) == *id) {
      return py::int_(static_cast<std::int64_t>(*id));
    }
    return {};
  }

 private:
  static bool is_name(PyObject* value) {
    return PyLong_CheckExact(value) || PyUnicode_CheckExact(value);
  }

  static bool is(PyObject* value, py::handle type) { return py::type::handle_of(value).is(type); }

  /// NumPy's scalar types are never freed.
  template <class T>
  static py::handle numpy_type() {
    return py::dtype::of<T>().attr("type").ptr();
  }

  py::handle int32_ = numpy_type<std::int32_t>();
  py::handle int64_ = numpy_type<std::int64_t>();
  py::handle float64_ = numpy_type<double>();
};

/// One reading of a list of edges. Each step returns whether it takes what it is given.
class PlainEdges {
 public:
  PlainEdges(const PlainValues& plain, bool floats_are_ids)
      : plain_(&plain), floats_are_ids_(floats_are_ids) {}

  /// (labels, ends, weights), or None to decline.
  ///
  /// The labels are the tuple `nodes`. If that is None, they are a range, an ascending array of
  /// ids, or a tuple in order of appearance.
  py::object read(py::handle rows, py::handle weights, const py::object& nodes) {
    if (!read_nodes(nodes) || !read_rows(rows, weights.is_none()) || !read_weights(weights)) {
      return py::none();
    }
    const py::object labels = nodes.is_none() ? ordered_labels() : nodes;
    if (!labels) return py::none();
    Dense<Node> ends({ends_.size() / 2, std::size_t{2}});
    std::ranges::copy(ends_, ends.mutable_data());
    if (weights_.empty()) return py::make_tuple(labels, ends, py::none());
    return py::make_tuple(labels, ends,
                          floating_ ? weights_as<double>() : weights_as<std::int64_t>());
  }

 private:
  bool read_nodes(py::handle nodes) {
    for (PyObject* node : PlainValues::items(nodes)) {
      if (position(node) == no_node) return false;
    }
    closed_ = !nodes.is_none();
    return true;
  }

  bool read_rows(py::handle list, bool may_have_weights) {
    const auto rows = PlainValues::items(list);
    const std::size_t width = rows.empty() ? 0 : PlainValues::items(rows[0]).size();
    if (width != 2 && (width != 3 || !may_have_weights)) return false;
    ends_.reserve(2 * rows.size());
    weights_.reserve(rows.size());
    return std::ranges::all_of(rows, [&](PyObject* each) {
      const auto row = PlainValues::items(each);
      return row.size() == width && add_end(row[0]) && add_end(row[1]) &&
             (width == 2 || add_weight(row[2]));
    });
  }

  bool read_weights(py::handle list) {
    if (list.is_none()) return true;
    const auto weights = PlainValues::items(list);
    return 2 * weights.size() == ends_.size() &&
           std::ranges::all_of(weights, [&](PyObject* weight) { return add_weight(weight); });
  }

  bool add_end(PyObject* value) { return ends_.emplace_back(position(value)) != no_node; }

  bool add_weight(PyObject* value) {
    if (const auto whole = plain_->integer(value)) {
      return *whole < PlainValues::exact_floats &&
             weights_.emplace_back(static_cast<double>(*whole)) >= 0;
    }
    floating_ = true;
    return weights_.emplace_back(plain_->real(value).value_or(-1)) >= 0;  // false for NaN too
  }

  /// A new label takes the next position, unless the nodes were given. `no_node` declines.
  Node position(PyObject* value) {
    py::object label = plain_->label(value, floats_are_ids_);
    if (!label) return no_node;
    if (PyObject* known = PyDict_GetItemWithError(position_of_.ptr(), label.ptr())) {
      return static_cast<Node>(PyLong_AsLong(known));
    }
    if (PyErr_Occurred() != nullptr) throw py::error_already_set();
    if (closed_) return no_node;
    position_of_[label] = labels_.size();
    labels_.push_back(std::move(label));
    return static_cast<Node>(labels_.size() - 1);
  }

  /// Null to decline.
  py::object ordered_labels() {
    const auto is_id = [](const py::object& label) { return PyLong_CheckExact(label.ptr()); };
    if (std::ranges::all_of(labels_, is_id)) return sort_ids();
    py::tuple labels(labels_.size());
    for (std::size_t index = 0; index < labels_.size(); ++index) labels[index] = labels_[index];
    return labels;
  }

  /// Renumbers the ends, so that the ids ascend.
  py::object sort_ids() {
    const auto count = static_cast<Node>(labels_.size());
    std::vector<std::pair<std::int64_t, Node>> sorted(count);
    for (Node node = 0; node < count; ++node) {
      const auto id = plain_->integer(labels_[node].ptr());
      if (!id) return {};
      sorted[node] = {*id, node};
    }
    std::ranges::sort(sorted);
    std::vector<Node> rank(count);
    for (Node node = 0; node < count; ++node) rank[sorted[node].second] = node;
    for (Node& end : ends_) end = rank[end];
    const std::int64_t first = sorted.front().first;
    if (first + (count - 1) == sorted.back().first) {
      const py::handle range(reinterpret_cast<PyObject*>(&PyRange_Type));
      return range(first, py::int_(first) + py::int_(count));
    }
    Dense<std::int64_t> ids(count);
    std::ranges::transform(sorted, ids.mutable_data(), [](const auto& pair) { return pair.first; });
    return ids;
  }

  template <class T>
  [[nodiscard]] py::array weights_as() const {
    Dense<T> array(static_cast<py::ssize_t>(weights_.size()));
    std::ranges::transform(weights_, array.mutable_data(),
                           [](double weight) { return static_cast<T>(weight); });
    return array;
  }

  const PlainValues* plain_;
  bool floats_are_ids_;  ///< In an array, weights that are floats make floats of the ids too.
  bool closed_ = false;
  bool floating_ = false;
  /// Made before any list is read: a new container may start the collector, and so any Python code.
  py::dict position_of_;
  std::vector<py::object> labels_;
  std::vector<Node> ends_;
  std::vector<double> weights_;
};

}  // namespace ghcore::bindings
