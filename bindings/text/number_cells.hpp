#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <string_view>

#include "bytes.hpp"

// The cells of formats that hold only numbers, in UTF-8. No quote hides a delimiter there.

namespace ghcore::bindings::text {

inline constexpr std::int64_t not_plain = std::numeric_limits<std::int64_t>::min();
inline constexpr std::size_t most_digits = 19;  // these can't wrap around in 64 unsigned bits

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

struct NumberCell {
  std::int64_t start;
  std::int64_t stop;
  std::int64_t value;
};

/// Walks through text that ends with a line feed, which stops every loop here.
class NumberScanner {
 public:
  NumberScanner(std::string_view text, char delimiter)
      : text_(text.data()), last_word_(std::ssize(text) - 9), delimiter_(delimiter) {}

  /// Writes the next line's cells, and returns how many there are: none if all are empty.
  std::int64_t read_line(NumberCell* cells) {
    std::int64_t count = 0;
    bool filled = false;
    do {
      if (read_short_integer(cells[count])) [[likely]] {
        ++count;
        filled = true;
        continue;
      }
      while (is_padding(text_[at_])) ++at_;
      if (delimiter_ == ' ' && text_[at_] == '\n') {
        ++at_;
        break;
      }
      const NumberCell cell = read_cell();
      cells[count++] = cell;
      filled |= cell.start < cell.stop;
    } while (text_[at_++] != '\n');
    return filled ? count : 0;
  }

 private:
  bool read_short_integer(NumberCell& cell) {
    if (at_ > last_word_) return false;
    const auto [value, digits] = short_integer(text_ + at_);
    const char next = text_[at_ + digits];
    if (digits == 0 || (next != delimiter_ && next != '\n')) return false;
    cell = {at_, at_ + digits, value};
    at_ += digits;
    return true;
  }

  [[nodiscard]] bool is_padding(char byte) const {
    return (byte == ' ' || byte == '\t') && (byte != delimiter_ || byte == ' ');
  }

  [[nodiscard]] bool ends_cell(char byte) const {
    return byte == delimiter_ || byte == '\n' || (byte == '\t' && delimiter_ == ' ');
  }

  bool skip(char byte) {
    const bool found = text_[at_] == byte && byte != delimiter_;
    if (found) ++at_;
    return found;
  }

  std::int64_t read_integer() {
    const bool negative = skip('-');
    const std::int64_t first = at_;
    std::uint64_t magnitude = 0;
    for (; is_digit(text_[at_]); ++at_) {
      magnitude = (magnitude * 10) + static_cast<std::uint64_t>(text_[at_] - '0');
    }
    const auto digits = static_cast<std::size_t>(at_ - first);
    const auto value = static_cast<std::int64_t>(magnitude);
    if (digits == 0 || digits > most_digits || value < 0) return not_plain;
    if (text_[first] == '0' && (digits > 1 || negative)) return not_plain;
    return negative ? -value : value;
  }

  NumberCell read_cell() {
    const std::int64_t start = at_;
    const bool quoted = skip('"');
    std::int64_t value = read_integer();
    if (quoted && !skip('"')) value = not_plain;
    std::int64_t stop = at_;
    for (; !ends_cell(text_[at_]); ++at_) {
      if (is_padding(text_[at_])) continue;
      stop = at_ + 1;
      value = not_plain;
    }
    return {start, stop, value};
  }

  const char* text_;
  std::int64_t last_word_;  // the last offset with eight bytes, and one more, to read
  std::int64_t at_ = 0;
  char delimiter_;
};

}  // namespace ghcore::bindings::text
