#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "../arrays.hpp"
#include "../errors.hpp"
#include "../gil.hpp"
#include "../module.hpp"
#include "edge_rows.hpp"
#include "number_cells.hpp"

namespace ghcore::bindings {
namespace text {
namespace {

/// Calls `work` with the code points of a Python string, in place.
template <class Work>
py::object with_letters(const py::str& string, Work work) {
  const auto count = static_cast<std::size_t>(PyUnicode_GetLength(string.ptr()));
  const void* const data = PyUnicode_DATA(string.ptr());
  const auto width = static_cast<int>(PyUnicode_KIND(string.ptr()));
  if (width == 1) return work(std::span(static_cast<const Py_UCS1*>(data), count));
  if (width == 2) return work(std::span(static_cast<const Py_UCS2*>(data), count));
  return work(std::span(static_cast<const Py_UCS4*>(data), count));
}

/// An array that owns the items, which it shows as the given type.
template <class Item>
py::array adopted(detail::Buffer<Item> items, const py::dtype& type) {
  auto owned = std::make_unique<detail::Buffer<Item>>(std::move(items));
  const py::capsule owner(owned.get(), [](void* buffer) {
    std::default_delete<detail::Buffer<Item>>()(static_cast<detail::Buffer<Item>*>(buffer));
  });
  const detail::Buffer<Item>* const kept = owned.release();
  return {type, std::ssize(*kept), kept->data(), owner};
}

/// (cells, counts): a row (start, stop, value) for each cell, with offsets into the UTF-8 bytes,
/// and the number of cells on each line. The delimiter ' ' stands for any run of spaces and tabs.
py::tuple scan_cells(const py::bytes& block, char delimiter) {
  const std::string_view letters = block;
  if ((!letters.empty() && !letters.ends_with('\n')) || is_digit(delimiter)) {
    throw std::invalid_argument("the text must end with a line feed, and no digit can delimit");
  }
  const py::ssize_t lines = count_bytes(letters, '\n', '\n');
  const py::ssize_t most_cells = lines + count_bytes(letters, delimiter, '\t');
  py::array_t<std::int64_t> cells({most_cells, py::ssize_t{3}});
  py::array_t<std::int64_t> counts(lines);
  // NOLINTNEXTLINE(*-reinterpret-cast): a `NumberCell` is a row of the array
  auto* const first_cell = reinterpret_cast<NumberCell*>(cells.mutable_data());
  std::int64_t* const count_of = counts.mutable_data();
  const py::ssize_t found = released([&] {
    NumberScanner scanner(letters, delimiter);
    py::ssize_t total = 0;
    for (py::ssize_t line = 0; line < lines; ++line) {
      count_of[line] = scanner.read_line(first_cell + total);
      total += count_of[line];
    }
    return total;
  });
  return py::make_tuple(cells[py::slice(0, found, 1)], counts);
}

py::object count_lines(const py::str& string) {
  return with_letters(string, [](auto letters) -> py::object {
    if (letters.size_bytes() > letters.size()) return py::int_(std::ranges::count(letters, '\n'));
    const void* const bytes = letters.data();
    return py::int_(count_bytes({static_cast<const char*>(bytes), letters.size()}, '\n', '\n'));
  });
}

/// (start, stop, cells, is_comment) of the first row from `start` on, or None.
py::object scan_row(const py::str& string, char32_t delimiter, std::size_t start,
                    bool with_comments) {
  return with_letters(string, [&](auto letters) -> py::object {
    RowScanner rows(letters, delimiter, start);
    for (detail::Monitor monitor(interruptible()); rows.next(); monitor.tick(rows.cells().size())) {
      if (rows.is_comment() && !with_comments) continue;
      py::list cells;
      std::string space;
      for (const auto& cell : rows.cells()) cells.append(py::str(cell.utf8(space)));
      return py::make_tuple(rows.start(), rows.stop(), cells, rows.is_comment());
    }
    return py::none();
  });
}

/// (ends, names, weights, repeated_header, tagged, has_tagged_target).
template <class Id>
py::object to_python(EdgeRows<Id> rows, const py::object& names) {
  return py::make_tuple(adopted(std::move(rows.ends), py::dtype::of<Id>()), names,
                        std::move(rows.weights), rows.repeated_header, rows.tagged,
                        rows.has_tagged_target);
}

/// Calls `work(reader)` without the GIL.
template <class Char, class Work>
auto with_reader(std::span<const Char> letters, const Layout& layout, Work work) {
  return watched(
      [&](detail::Monitor& monitor) { return work(EdgeReader(letters, layout, monitor)); });
}

template <class Id>
py::object integer_edges(const py::str& string, const Layout& layout, std::size_t most_rows) {
  return with_letters(string, [&](auto letters) -> py::object {
    auto rows = with_reader(
        letters, layout, [&](auto reader) { return reader.template with_integers<Id>(most_rows); });
    return rows ? to_python(*std::move(rows), py::none()) : py::none();
  });
}

py::object named_edges(const py::str& string, const Layout& layout, std::size_t most_rows,
                       bool with_tags) {
  return with_letters(string, [&](auto letters) {
    NameTable table;
    auto rows = with_reader(letters, layout, [&](auto reader) {
      return reader.with_names(most_rows, with_tags, table);
    });
    py::list names(table.size());
    detail::Monitor(interruptible()).for_each_index(table.size(), [&](Node number) {
      names[number] = py::str(table[number]);
    });
    return to_python(std::move(rows), names);
  });
}

py::object edge_offset(const py::str& string, const Layout& layout, std::size_t edge,
                       bool with_tags) {
  return with_letters(string, [&](auto letters) -> py::object {
    return py::int_(with_reader(letters, layout,
                                [&](auto reader) { return reader.offset_of(edge, with_tags); }));
  });
}

/// Adds the cells that `scan_cells` found in the block.
void add_cells(WeightTexts& weights, const py::bytes& block, const Dense<std::int64_t>& cells) {
  const std::string_view letters = block;
  const auto cell = cells.unchecked<2>();
  if (cell.shape(1) != 3) throw std::invalid_argument("a cell has a start, a stop and a value");
  for (py::ssize_t at = 0; at < cell.shape(0); ++at) {
    cell(at, 2) >= 0 ? weights.add_integer(cell(at, 2))
                     : weights.add_text(letters.substr(cell(at, 0), cell(at, 1) - cell(at, 0)));
  }
}

void register_weights(py::module_& module) {
  register_error<WeightFault, [](const WeightFault& fault) {
    return py::make_tuple(fault.what(), fault.row);
  }>(module, "WeightFault");
  module.def("is_number", [](std::string_view word) { return NumberParser().is_number(word); });
  py::class_<WeightTexts>(module, "WeightTexts")
      .def(py::init())
      .def("__len__", &WeightTexts::size)
      .def("text", &WeightTexts::text)
      .def("add_cells", add_cells)
      .def("add_texts",
           [](WeightTexts& weights, const py::iterable& texts) {
             for (const py::handle word : texts) weights.add_text(word.cast<std::string_view>());
           })
      .def("add_zeros",
           [](WeightTexts& weights, std::size_t count) {
             for (; count > 0; --count) weights.add_integer(0);
           })
      .def("missing",
           [](const WeightTexts& weights) {
             return make_array<bool>({weights.size()},
                                     [&](std::size_t row) { return weights.is_missing(row); });
           })
      .def("excuse",
           [](WeightTexts& weights, const Dense<std::int64_t>& rows) {
             for (const std::int64_t row : std::span(rows.data(), rows.size())) weights.excuse(row);
           })
      .def("survey",
           [](WeightTexts& weights) {
             const MarkSurvey first =
                 watched([&](detail::Monitor& monitor) { return weights.survey(monitor); });
             return py::make_tuple(first.no_number, first.not_with_point, first.not_with_comma,
                                   first.marked);
           })
      .def("take_values", [](WeightTexts& weights, char mark) {
        Weights values =
            watched([&](detail::Monitor& monitor) { return weights.take_values(mark, monitor); });
        const py::dtype type(values.are_whole ? "int64" : "float64");
        return py::make_tuple(adopted(std::move(values.words), type), values.rounded);
      });
}

void register_rows(py::module_& module) {
  register_error<RowFault, [](const RowFault& fault) {
    return py::make_tuple(fault.what(), fault.offset);
  }>(module, "RowFault");
  py::class_<Layout>(module, "Layout")
      .def(py::init<char32_t, std::size_t, std::size_t, std::size_t, std::optional<std::size_t>,
                    std::size_t, std::size_t, std::vector<std::string>>());
  module.attr("LONGEST_ROW") = longest_row;
  module.attr("NOT_PLAIN") = not_plain;
  module.def("scan_cells", scan_cells);
  module.def("count_lines", count_lines);
  module.def("scan_row", scan_row);
  module.def("int32_edges", integer_edges<std::int32_t>);
  module.def("int64_edges", integer_edges<std::int64_t>);
  module.def("named_edges", named_edges);
  module.def("edge_offset", edge_offset);
}

}  // namespace
}  // namespace text

void register_text(py::module_& module) {
  text::register_weights(module);
  text::register_rows(module);
}

}  // namespace ghcore::bindings
