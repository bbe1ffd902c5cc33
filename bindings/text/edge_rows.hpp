#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "name_table.hpp"
#include "rows.hpp"
#include "weight_texts.hpp"

namespace ghcore::bindings::text {

/// Where a table has its edges, as Python has found from the first rows.
struct Layout {
  char32_t delimiter = whitespace;
  std::size_t start = 0;
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight;
  std::size_t fewest = 2;           ///< Cells in a row. A weight beyond them is missing.
  std::size_t width = 2;            ///< Cells beyond these must be empty.
  std::vector<std::string> header;  ///< A row that repeats this is skipped.
};

template <class Id>
struct EdgeRows {
  detail::Buffer<Id> ends;  ///< Two for each row.
  WeightTexts weights;
  std::optional<std::size_t> repeated_header;  ///< The offset of the first.
  /// The offset of the first comment that could be an edge from a name like `#tag`.
  std::optional<std::size_t> tagged;
  bool has_tagged_target = false;  ///< Whether such a name stands where no comment starts.
};

/// Reads the body of an edge list.
template <class Char>
class EdgeReader {
 public:
  EdgeReader(std::span<const Char> text, const Layout& layout, detail::Monitor& monitor)
      : text_(text), layout_(&layout), monitor_(&monitor) {
    if (std::max(layout.source, layout.target) >= std::min(layout.fewest, layout.width) ||
        layout.weight.value_or(0) >= layout.width) {
      throw std::invalid_argument("the columns must lie within the rows");
    }
  }

  /// The edges, if all ids are integers that fit. Comments are never edges here.
  template <class Id>
  std::optional<EdgeRows<Id>> with_integers(std::size_t most_rows) {
    EdgeRows<Id> edges;
    edges.ends.reserve(2 * most_rows);
    std::vector<std::int32_t> values(layout_->width);
    RowScanner<Char> rows = start(most_rows, edges);
    for (;;) {
      while (rows.take_integers(values)) {
        monitor_->tick(values.size());
        edges.ends.push_back(values[layout_->source]);
        edges.ends.push_back(values[layout_->target]);
        if (layout_->weight) edges.weights.add_integer(values[*layout_->weight]);
      }
      if (!next_edge(rows, false, edges)) return edges;
      for (const std::size_t end : {layout_->source, layout_->target}) {
        const std::optional<std::int64_t> id = rows.cells()[end].integer();
        if (!id || !std::in_range<Id>(*id)) return std::nullopt;
        edges.ends.push_back(static_cast<Id>(*id));
      }
      add_weight(rows.cells(), edges.weights);
    }
  }

  /// The edges between the numbers that their names get in the table.
  EdgeRows<Node> with_names(std::size_t most_rows, bool with_tags, NameTable& names) {
    EdgeRows<Node> edges;
    for (RowScanner<Char> rows = start(most_rows, edges); next_edge(rows, with_tags, edges);) {
      names.add(rows.cells()[layout_->source].utf8(space_));
      names.add(rows.cells()[layout_->target].utf8(space_));
      add_weight(rows.cells(), edges.weights);
    }
    edges.ends = names.take_numbers();
    return edges;
  }

  /// Where the row of an edge starts.
  std::size_t offset_of(std::size_t edge, bool with_tags) {
    EdgeRows<Node> notes;
    RowScanner<Char> rows(text_, layout_->delimiter, layout_->start);
    for (std::size_t count = 0; next_edge(rows, with_tags, notes); ++count) {
      if (count == edge) return rows.start();
    }
    throw std::out_of_range("there is no such edge");
  }

 private:
  using Cells = std::span<const Cell<Char>>;

  template <class Id>
  RowScanner<Char> start(std::size_t most_rows, EdgeRows<Id>& edges) {
    if (layout_->weight) edges.weights.reserve(most_rows);
    return {text_, layout_->delimiter, layout_->start};
  }

  void add_weight(Cells cells, WeightTexts& weights) {
    if (!layout_->weight) return;
    const Cell<Char> cell =
        *layout_->weight < cells.size() ? cells[*layout_->weight] : Cell<Char>();
    const std::int64_t value = cell.integer().value_or(-1);
    value >= 0 ? weights.add_integer(value) : weights.add_text(cell.utf8(space_));
  }

  template <class Id>
  bool next_edge(RowScanner<Char>& rows, bool with_tags, EdgeRows<Id>& notes) {
    while (rows.next()) {
      monitor_->tick(rows.stop() - rows.start());
      const Cells cells = rows.cells();
      if (rows.is_comment() && !could_be_edge(cells)) continue;
      if (cells.size() != layout_->width && is_ragged(cells)) {
        throw RowFault("ragged", rows.start());
      }
      const Cell<Char>& later = cells[std::max(layout_->source, layout_->target)];
      notes.has_tagged_target |= !later.empty() && is_comment_mark(later.letters[0]);
      if (rows.is_comment() && !notes.tagged) notes.tagged = rows.start();
      if (rows.is_comment() && !with_tags) continue;
      if (cells[layout_->source].empty()) throw RowFault("no source", rows.start());
      if (cells[layout_->target].empty()) throw RowFault("no target", rows.start());
      if (!is_header(cells)) return true;
      if (!notes.repeated_header) notes.repeated_header = rows.start();
    }
    return false;
  }

  [[nodiscard]] bool is_ragged(Cells cells) const {
    if (cells.size() < layout_->width) return cells.size() < layout_->fewest;
    return !std::ranges::all_of(cells.subspan(layout_->width), &Cell<Char>::empty);
  }

  bool could_be_edge(Cells comment) {
    const std::span<const Char> tag = comment[0].letters;
    return comment.size() == layout_->width && tag.size() > 1 && is_comment_mark(tag[0]) &&
           !is_comment_mark(tag[1]) && !is_space(tag[1]) &&
           (!layout_->weight || numbers_.is_number(comment[*layout_->weight].utf8(space_)));
  }

  bool is_header(Cells cells) {
    const std::vector<std::string>& names = layout_->header;
    if (cells.size() != names.size()) return false;
    // One letter rules out nearly every row.
    const char32_t initial = cells[layout_->source].letters[0];
    const std::string& source = names[layout_->source];
    if (initial < 0x80 && !source.starts_with(static_cast<char>(initial))) return false;
    return std::ranges::equal(cells, names, [&](const Cell<Char>& cell, const std::string& name) {
      return cell.utf8(space_) == name;
    });
  }

  std::span<const Char> text_;
  const Layout* layout_;
  detail::Monitor* monitor_;
  NumberParser numbers_;
  std::string space_;
};

}  // namespace ghcore::bindings::text
