#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "numbers.hpp"

namespace ghcore::bindings::text {

/// Why the number in `row` is no weight. Python words the message.
struct WeightFault : std::runtime_error {
  WeightFault(const char* kind, std::size_t at) : std::runtime_error(kind), row(at) {}

  std::size_t row;
};

/// What settles a file's decimal mark. Each member is the first row of its kind.
struct MarkSurvey {
  std::optional<std::size_t> no_number;
  std::optional<std::size_t> not_with_point;
  std::optional<std::size_t> not_with_comma;
  std::optional<std::size_t> marked;  ///< It has a point or a comma.
};

struct Weights {
  detail::Buffer<std::int64_t> words;  ///< Integers, or else the bits of floats.
  bool are_whole;
  std::optional<std::size_t> rounded;  ///< The first integer that a float can't hold.
};

/// The weights of a file as they are written. They can be read only once all are known, since
/// they share one decimal mark, and are integers only if all are.
class WeightTexts {
 public:
  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  void reserve(std::size_t count) { cells_.reserve(count); }

  /// The value is not negative.
  void add_integer(std::int64_t value) { cells_.push_back(value); }

  void add_text(std::string_view text) {
    cells_.push_back(~static_cast<std::int64_t>(letters_.size()));
    letters_.append(text).push_back(separator);
  }

  [[nodiscard]] std::string text(std::size_t row) const {
    return cells_.at(row) >= 0 ? std::to_string(cells_[row]) : std::string(view(row));
  }

  [[nodiscard]] bool is_missing(std::size_t row) const {
    return cells_[row] < 0 && letters_[~cells_[row]] == separator;
  }

  /// Makes the row a 0 if it is no weight, as that of a loop need not be.
  void excuse(std::size_t row) {
    if (cells_.at(row) >= 0) return;
    const bool is_weight = parser_.is_number(view(row)) &&
                           float_fault(parser_.nearest()) == nullptr &&
                           (!parser_.is_whole() || parser_.mantissa());
    if (!is_weight) cells_[row] = 0;
  }

  MarkSurvey survey(detail::Monitor& monitor) {
    MarkSurvey first;
    for_each_text(monitor, [&](std::size_t row, std::string_view text) {
      if (!first.marked && text.find_first_of(".,") != std::string_view::npos) first.marked = row;
      // Most files soon rule one mark out, and then the other is tried first.
      const char likely = first.not_with_point ? ',' : '.';
      const bool fits = parser_.parse(text, likely);
      if (fits && (first.not_with_point || first.not_with_comma)) return;
      const bool fits_other = parser_.parse(text, likely == '.' ? ',' : '.');
      if (!first.not_with_point && !fits) first.not_with_point = row;
      if (!first.not_with_comma && !(likely == ',' ? fits : fits_other)) first.not_with_comma = row;
      if (!first.no_number && !fits && !fits_other) first.no_number = row;
    });
    return first;
  }

  /// Gives up the texts, which are all numbers with this mark. After a fault, only `text` of that
  /// row is of use.
  Weights take_values(char decimal_mark, detail::Monitor& monitor) {
    Weights weights{{}, true, std::nullopt};
    for_each_text(monitor, [&](std::size_t /*row*/, std::string_view text) {
      weights.are_whole =
          weights.are_whole && parser_.parse(text, decimal_mark) && parser_.is_whole();
    });
    if (weights.are_whole) {
      for_each_text(monitor, [&](std::size_t row, std::string_view /*text*/) {
        cells_[row] = integer_in(row, decimal_mark);
      });
    } else {
      monitor.for_each_index(size(), [&](std::size_t row) {
        cells_[row] = std::bit_cast<std::int64_t>(float_in(row, decimal_mark, weights.rounded));
      });
    }
    weights.words = std::exchange(cells_, {});
    letters_ = std::string();
    return weights;
  }

 private:
  static constexpr char separator = '\xff';  // UTF-8 never has it

  [[nodiscard]] std::string_view view(std::size_t row) const {
    const std::string_view rest = std::string_view(letters_).substr(~cells_[row]);
    return rest.substr(0, rest.find(separator));
  }

  template <class Visit>
  void for_each_text(detail::Monitor& monitor, Visit visit) {
    if (letters_.empty()) return;
    monitor.for_each_index(size(), [&](std::size_t row) {
      if (cells_[row] < 0) visit(row, view(row));
    });
  }

  /// Of the number that was parsed last.
  [[nodiscard]] const char* float_fault(double value) const {
    if (parser_.is_negative()) return "negative";
    if (std::isinf(value) && !parser_.is_infinite()) return "too large";
    return value == 0 && !parser_.is_zero() ? "too small" : nullptr;
  }

  std::int64_t integer_in(std::size_t row, char decimal_mark) {
    parser_.parse(view(row), decimal_mark);
    if (parser_.is_negative()) throw WeightFault("negative", row);
    const std::optional<std::int64_t> value = parser_.mantissa();
    if (!value) throw WeightFault("too large", row);
    return *value;
  }

  double float_in(std::size_t row, char decimal_mark, std::optional<std::size_t>& rounded) {
    const std::int64_t plain = cells_[row];
    if (plain >= 0) {
      const auto value = static_cast<double>(plain);
      if (!rounded && std::cmp_not_equal(static_cast<std::uint64_t>(value), plain)) rounded = row;
      return value;
    }
    if (!parser_.parse(view(row), decimal_mark)) throw WeightFault("no number", row);
    const double value = parser_.nearest();
    if (const char* fault = float_fault(value)) throw WeightFault(fault, row);
    if (!rounded && parser_.is_whole() && value >= 0x1p53) {
      const std::optional<std::int64_t> exact = parser_.mantissa();
      if (exact && std::cmp_not_equal(static_cast<std::uint64_t>(value), *exact)) rounded = row;
    }
    return value;
  }

  detail::Buffer<std::int64_t> cells_;  // a plain integer, or the complement of a text's offset
  std::string letters_;
  NumberParser parser_;
};

}  // namespace ghcore::bindings::text
