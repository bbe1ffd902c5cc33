#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bytes.hpp"

// The rows and cells of a table, as in CSV. The text is read as Python holds it, with one code
// point in each `Char`, and ends with a line feed, which stops every loop here.

namespace ghcore::bindings::text {

inline constexpr std::size_t longest_row = std::size_t{1} << 20U;
/// As a delimiter, this stands for any run of spaces and tabs.
inline constexpr char32_t whitespace = ' ';

/// Why the row at `offset` can't be read. Python words the message.
struct RowFault : std::runtime_error {
  RowFault(const char* kind, std::size_t start) : std::runtime_error(kind), offset(start) {}

  std::size_t offset;
};

/// What `str.strip` takes off.
constexpr bool is_space(char32_t letter) {
  if (letter < 0x80) return letter <= ' ' && (letter >= 0x1c || (letter >= '\t' && letter <= '\r'));
  return letter == 0x85 || letter == 0xa0 || letter == 0x1680 ||
         (letter >= 0x2000 && letter <= 0x200a) || letter == 0x2028 || letter == 0x2029 ||
         letter == 0x202f || letter == 0x205f || letter == 0x3000;
}

constexpr bool is_comment_mark(char32_t letter) { return letter == '#' || letter == '%'; }

template <class Char>
struct Cell {
  [[nodiscard]] bool empty() const { return letters.empty(); }

  /// Its value, if it is an int64 that is written as Python would write it.
  [[nodiscard]] std::optional<std::int64_t> integer() const {
    constexpr std::size_t most_digits = 19;  // these can't wrap around in 64 unsigned bits
    const bool is_negative = !empty() && letters[0] == '-';
    const std::span<const Char> digits = letters.subspan(is_negative ? 1 : 0);
    if (digits.empty() || digits.size() > most_digits) return std::nullopt;
    if (digits[0] == '0' && letters.size() > 1) return std::nullopt;
    std::uint64_t magnitude = 0;
    for (const std::uint64_t letter : digits) {
      if (letter - '0' > 9) return std::nullopt;
      magnitude = (magnitude * 10) + (letter - '0');
    }
    if (magnitude > std::numeric_limits<std::int64_t>::max()) return std::nullopt;
    const auto value = static_cast<std::int64_t>(magnitude);
    return is_negative ? -value : value;
  }

  /// Its text as UTF-8, which lives in `space`.
  std::string_view utf8(std::string& space) const {
    if (space.size() < 4 * letters.size()) space.resize(4 * letters.size());
    char* end = space.data();
    for (std::size_t at = 0; at < letters.size(); ++at) {
      const char32_t letter = letters[at];
      if (letter < 0x80) [[likely]] {
        *end++ = static_cast<char>(letter);
        if (letter == '"' && is_quoted) ++at;  // it is doubled
        continue;
      }
      const int more = 1 + static_cast<int>(letter >= 0x800) + static_cast<int>(letter >= 0x10000);
      *end++ = static_cast<char>((0xff80U >> more) | (letter >> (6 * more)));
      for (int left = more - 1; left >= 0; --left) {
        *end++ = static_cast<char>(0x80U | ((letter >> (6 * left)) & 0x3fU));
      }
    }
    return {space.data(), end};
  }

  std::span<const Char> letters;  ///< Without its quotes and outer spaces.
  bool is_quoted = false;
};

/// Walks through the rows that have a cell with something in it. A quoted cell may span lines, but
/// in a comment quotes mean nothing. Between spaces, a lone # after two cells ends the row.
template <class Char>
class RowScanner {
 public:
  RowScanner(std::span<const Char> text, char32_t delimiter, std::size_t start)
      : first_(text.data()), end_(first_ + text.size()), at_(first_), delimiter_(delimiter) {
    if (start > text.size() || (!text.empty() && text.back() != '\n') || delimiter == '\n') {
      throw std::invalid_argument("the text must end with a line feed, after the start");
    }
    at_ += start;
  }

  /// Goes to the next row, if there is one.
  bool next() {
    while (at_ < end_) {
      read_row();
      if (!std::ranges::all_of(cells_, &Cell<Char>::empty)) return true;
    }
    return false;
  }

  /// Goes past the next line just if it has that many short integers, with nothing but one
  /// delimiter between them.
  bool take_integers(std::span<std::int32_t> values) {
    if (sizeof(Char) > 1 || std::cmp_less_equal(end_ - at_, 9 * values.size())) return false;
    const Char* at = at_;
    for (std::int32_t& value : values) {
      const ShortInteger found = short_integer(at);
      at += found.digits;
      if (found.digits == 0 || *at++ != (&value == &values.back() ? '\n' : delimiter_))
        return false;
      value = static_cast<std::int32_t>(found.value);
    }
    at_ = at;
    return true;
  }

  [[nodiscard]] std::span<const Cell<Char>> cells() const { return cells_; }
  /// The first cell of a comment still has the mark.
  [[nodiscard]] bool is_comment() const { return is_comment_; }
  [[nodiscard]] std::size_t start() const { return start_ - first_; }
  [[nodiscard]] std::size_t stop() const { return at_ - first_; }

 private:
  static bool is_blank(Char letter) { return letter == ' ' || letter == '\t'; }

  static const Char* past_blanks(const Char* at) {
    while (is_blank(*at)) ++at;
    return at;
  }

  void read_row() {
    start_ = at_;
    cells_.clear();
    is_comment_ = is_comment_mark(*past_blanks(at_));
    delimiter_ == whitespace ? read_cells<true>() : read_cells<false>();
    if (stop() - start() <= longest_row) return;
    if (cells_.size() > longest_row ||
        std::find(start_, start_ + longest_row, '\n') == start_ + longest_row) {
      throw RowFault("too long", start());
    }
  }

  template <bool IsSpaced>
  void read_cells() {
    do {
      if constexpr (IsSpaced) {
        at_ = past_blanks(at_);
        if (*at_ == '#' && cells_.size() >= 2 && ends_cell<true>(at_[1])) {
          at_ = std::find(at_, end_, '\n');
        }
        if (*at_ == '\n') continue;
      }
      read_cell<IsSpaced>();
    } while (*at_++ != '\n' && cells_.size() <= longest_row);
  }

  template <bool IsSpaced>
  [[nodiscard]] bool ends_cell(Char letter) const {
    if constexpr (IsSpaced) return letter <= ' ' && (is_blank(letter) || letter == '\n');
    return letter == delimiter_ || letter == '\n';
  }

  template <bool IsSpaced>
  const Char* past_padding(const Char* at) const {
    while (is_space(*at) && !ends_cell<IsSpaced>(*at)) ++at;
    return at;
  }

  /// Stops at the delimiter or line feed that follows the cell.
  template <bool IsSpaced>
  void read_cell() {
    // The usual cell has neither quotes nor padding.
    if (*at_ <= '"' || *at_ >= 0x80) [[unlikely]] {
      at_ = past_padding<IsSpaced>(at_);
      if (*at_ == '"' && !is_comment_ && read_quoted_cell<IsSpaced>()) return;
    }
    const Char* const first = std::exchange(at_, end_of_bare_cell<IsSpaced>());
    add_cell(first, at_, false);
  }

  template <bool IsSpaced>
  [[nodiscard]] const Char* end_of_bare_cell() const {
    const Char* last = at_;
    while (!ends_cell<IsSpaced>(*last)) ++last;
    return last;
  }

  /// Returns false if the quotes are part of a name, such as `"Big" Jim`.
  template <bool IsSpaced>
  bool read_quoted_cell() {
    const Char* const closing = closing_quote(at_ + 1);
    const Char* const after = closing == end_ ? end_ : past_padding<IsSpaced>(closing + 1);
    if (after != end_ && ends_cell<IsSpaced>(*after)) {
      add_cell(std::find_if_not(at_ + 1, closing, is_space), closing, true);
      at_ = after;
      return true;
    }
    if (std::count(at_, end_of_bare_cell<IsSpaced>(), '"') % 2 == 0) return false;
    throw RowFault("open quote", start());
  }

  const Char* closing_quote(const Char* at) const {
    for (at = std::find(at, end_, '"'); at != end_ && at[1] == '"';) {
      at = std::find(at + 2, end_, '"');
    }
    return at;
  }

  void add_cell(const Char* first, const Char* last, bool is_quoted) {
    while (last > first && is_space(last[-1])) --last;
    Cell<Char>& cell = cells_.emplace_back();
    cell.letters = {first, last};
    cell.is_quoted = is_quoted;
  }

  const Char* first_;
  const Char* end_;
  const Char* at_;
  const Char* start_ = nullptr;
  char32_t delimiter_;
  bool is_comment_ = false;
  std::vector<Cell<Char>> cells_;
};

}  // namespace ghcore::bindings::text
