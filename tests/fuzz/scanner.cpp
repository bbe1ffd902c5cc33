// libFuzzer on the text scanner. Besides the sanitizers' checks, its paths must agree.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <string>
#include <vector>

#include "text/edge_rows.hpp"
#include "text/number_cells.hpp"

namespace ghcore::bindings::text {
namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

void read_weights(WeightTexts& weights, detail::Monitor& monitor) {
  if (weights.size() > 0) weights.excuse(0);
  const MarkSurvey first = weights.survey(monitor);
  if (first.not_with_point && first.not_with_comma) return;
  const std::size_t count = weights.size();
  try {
    const Weights values = weights.take_values(first.not_with_point ? ',' : '.', monitor);
    require(values.words.size() == count);
    require(std::ranges::all_of(values.words, [](std::int64_t word) { return word >= 0; }));
  } catch (const WeightFault& fault) {
    require(!weights.text(fault.row).empty());
  }
}

/// The names of all ends, and then the weights, or the place of the fault.
template <class Char>
std::vector<std::string> read_edges(const std::vector<Char>& letters, const Layout& layout,
                                    bool with_tags) {
  detail::Monitor monitor;
  EdgeReader<Char> reader(letters, layout, monitor);
  std::vector<std::string> cells;
  try {
    NameTable names;
    EdgeRows<Node> rows = reader.with_names(0, with_tags, names);
    for (const Node end : rows.ends) cells.emplace_back(names[end]);
    if (!cells.empty()) require(reader.offset_of(0, with_tags) < letters.size());
    if (const auto ids = reader.template with_integers<std::int64_t>(0); ids && !with_tags) {
      const auto text_of = [](std::int64_t id) { return std::to_string(id); };
      require(std::ranges::equal(ids->ends, cells, {}, text_of));
    }
    for (std::size_t row = 0; row < rows.weights.size(); ++row) {
      cells.push_back(rows.weights.text(row));
    }
    read_weights(rows.weights, monitor);
  } catch (const RowFault& fault) {
    return {fault.what(), std::to_string(fault.offset)};
  }
  return cells;
}

void scan_numbers(const std::vector<std::uint8_t>& bytes, char delimiter) {
  const std::vector<char> letters(bytes.begin(), bytes.end());  // with no spare byte behind
  const std::string_view view(letters.data(), letters.size());
  const std::int64_t lines = count_bytes(view, '\n', '\n');
  std::vector<NumberCell> cells(lines + count_bytes(view, delimiter, '\t'));
  NumberScanner scanner(view, delimiter);
  NumberCell* next = cells.data();
  for (std::int64_t line = 0; line < lines; ++line) next += scanner.read_line(next);
}

/// The first two bytes choose the layout.
void try_input(std::span<const std::uint8_t> input) {
  constexpr std::array delimiters{' ', ',', '\t', ';', '#', '-', '.', '|'};
  const char delimiter = delimiters[input[0] % delimiters.size()];
  Layout layout;
  layout.delimiter = static_cast<unsigned char>(delimiter);
  layout.width = 2 + (input[1] % 3);
  layout.fewest = (input[1] & 4U) != 0 ? 2 : layout.width;
  if (layout.width > 2) layout.weight = 2;
  if ((input[1] & 8U) != 0) layout.header.assign(layout.width, "a");
  const bool with_tags = (input[1] & 16U) != 0;

  std::vector<std::uint8_t> bytes(input.size() - 1, '\n');
  std::ranges::copy(input.subspan(2), bytes.begin());
  scan_numbers(bytes, delimiter);
  std::vector<std::uint32_t> wide(bytes.begin(), bytes.end());
  require(read_edges(bytes, layout, with_tags) == read_edges(wide, layout, with_tags));
  for (std::uint32_t& letter : wide) letter = letter < 0xe0 ? letter : 0x1ff0 + (letter - 0xe0);
  std::ranges::replace(wide, 0xdf, 0x1f600);
  read_edges(wide, layout, with_tags);
}

}  // namespace
}  // namespace ghcore::bindings::text

// NOLINTNEXTLINE(readability-identifier-naming): the name is libFuzzer's
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size >= 2) ghcore::bindings::text::try_input({data, size});
  return 0;
}
