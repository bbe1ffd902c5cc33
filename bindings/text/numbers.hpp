#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

// Numbers as people write them: with a decimal point or comma, and with grouped digits.

namespace ghcore::bindings::text {

/// Reads one UTF-8 text after another.
class NumberParser {
 public:
  /// Whether the text is a number that has this decimal mark, if any. The other mark may group
  /// thousands, as may spaces and apostrophes.
  bool parse(std::string_view text, char decimal_mark) {
    rest_ = text;
    digits_.clear();
    exponent_ = 0;
    has_minus_ = take_sign();
    is_whole_ = is_infinite_ = false;
    if (!rest_.empty() && lower(rest_[0]) == 'i') {
      return is_infinite_ = is_word("inf") || is_word("infinity");
    }
    const std::size_t leading = take_digits();
    if (leading >= 1 && leading <= 3 && digits_[0] != '0') {
      while (take_group_mark(decimal_mark)) {
        if (take_digits() != 3) return false;
      }
    }
    is_whole_ = rest_.empty();
    if (take(decimal_mark)) exponent_ = -static_cast<std::int64_t>(take_digits());
    return !digits_.empty() && (rest_.empty() || take_exponent());
  }

  bool is_number(std::string_view text) { return parse(text, '.') || parse(text, ','); }

  /// Whether it is written as an integer.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  /// Whether it is written as "inf".
  [[nodiscard]] bool is_infinite() const { return is_infinite_; }
  [[nodiscard]] bool is_zero() const { return !is_infinite_ && significant().empty(); }
  [[nodiscard]] bool is_negative() const { return has_minus_ && !is_zero(); }

  /// Its digits as an integer, if that fits.
  [[nodiscard]] std::optional<std::int64_t> mantissa() const {
    const std::string_view digits = significant();
    if (digits.size() > 19) return std::nullopt;
    std::uint64_t value = 0;
    for (const char digit : digits) value = (value * 10) + static_cast<unsigned>(digit - '0');
    if (value > std::numeric_limits<std::int64_t>::max()) return std::nullopt;
    return static_cast<std::int64_t>(value);
  }

  /// The float that is nearest to its magnitude.
  [[nodiscard]] double nearest() {
    if (is_infinite_) return std::numeric_limits<double>::infinity();
    // Two exact floats, so the quotient is rounded only once (Clinger 1990).
    static constexpr std::array powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (digits_.size() <= 15 && exponent_ <= 0 && exponent_ >= -22) {
      return static_cast<double>(mantissa().value_or(0)) / powers[-exponent_];
    }
    // With no decimal mark, the locale can't matter.
    spelling_.assign(digits_).append(1, 'e').append(std::to_string(exponent_));
#ifdef __cpp_lib_to_chars  // several times faster, but not in every standard library
    double value = 0;
    const char* const end = spelling_.data() + spelling_.size();
    if (std::from_chars(spelling_.data(), end, value).ec == std::errc()) return value;
#endif
    return std::strtod(spelling_.c_str(), nullptr);
  }

 private:
  static char lower(char letter) { return static_cast<char>(letter | 0x20); }

  [[nodiscard]] bool is_word(std::string_view word) const {
    return std::ranges::equal(rest_, word, {}, lower);
  }

  [[nodiscard]] std::string_view significant() const {
    const std::string_view digits = digits_;
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
  }

  bool take(char letter) {
    const bool is_there = rest_.starts_with(letter);
    if (is_there) rest_.remove_prefix(1);
    return is_there;
  }

  /// Returns whether it is a minus.
  bool take_sign() { return !take('+') && take('-'); }

  [[nodiscard]] std::size_t count_digits() const {
    const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
    return std::ranges::find_if_not(rest_, is_digit) - rest_.begin();
  }

  std::size_t take_digits() {
    const std::size_t count = count_digits();
    digits_.append(rest_, 0, count);
    rest_.remove_prefix(count);
    return count;
  }

  bool take_group_mark(char decimal_mark) {
    if (rest_.empty() || rest_[0] == decimal_mark) return false;
    // The last four are the no-break, thin and narrow spaces, and the curly apostrophe.
    static constexpr std::array<std::string_view, 8> marks{
        ",", ".", " ", "'", "\xc2\xa0", "\xe2\x80\x89", "\xe2\x80\xaf", "\xe2\x80\x99"};
    return std::ranges::any_of(marks, [&](std::string_view mark) {
      const bool is_there = rest_.starts_with(mark);
      if (is_there) rest_.remove_prefix(mark.size());
      return is_there;
    });
  }

  bool take_exponent() {
    constexpr std::int64_t beyond_any_text = std::int64_t{1} << 48;
    if (!take('e') && !take('E')) return false;
    const bool is_negative = take_sign();
    if (rest_.empty() || count_digits() != rest_.size()) return false;
    std::int64_t power = 0;
    for (const char digit : rest_) power = std::min((power * 10) + (digit - '0'), beyond_any_text);
    exponent_ += is_negative ? -power : power;
    return true;
  }

  std::string_view rest_;
  std::string digits_;
  std::string spelling_;
  std::int64_t exponent_ = 0;  // of ten, on `digits_`
  bool has_minus_ = false;
  bool is_whole_ = false;
  bool is_infinite_ = false;
};

}  // namespace ghcore::bindings::text
