#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

// Reading several bytes at a time.

namespace ghcore::bindings::text {

struct ShortInteger {
  std::int64_t value;
  int digits;  ///< 0 if there is none, or it has a leading zero.
};

/// The usual cell: up to eight digits, read with no loop. There must be eight bytes to read.
inline ShortInteger short_integer(const void* bytes) {
  constexpr std::uint64_t each_byte = 0x0101010101010101;
  if (std::endian::native != std::endian::little) return {0, 0};
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof(word));
  word ^= '0' * each_byte;
  // A digit is now below 10. Any other byte has a high bit, or gets one by adding 6.
  const int digits = std::countr_zero((word | (word + (6 * each_byte))) & (0xF0 * each_byte)) / 8;
  if (digits == 0 || ((word & 0xFFU) == 0 && digits > 1)) return {0, 0};
  // Neighbouring digits join into pairs, then fours, then all eight.
  word <<= 8 * (8 - digits);
  word = ((word * 10) + (word >> 8U)) & 0x00FF00FF00FF00FFU;
  word = ((word * 100) + (word >> 16U)) & 0x0000FFFF0000FFFFU;
  word = ((word * 10000) + (word >> 32U)) & 0xFFFFFFFFU;
  return {static_cast<std::int64_t>(word), digits};
}

/// Counts in pieces whose sums fit a byte, which compilers turn into wide vector code.
inline std::int64_t count_bytes(std::string_view text, char one, char other) {
  constexpr std::size_t piece = 240;
  std::int64_t total = 0;
  for (std::size_t start = 0; start < text.size(); start += piece) {
    std::uint8_t count = 0;
    for (const char byte : text.substr(start, piece)) {
      count += static_cast<std::uint8_t>(byte == one || byte == other);
    }
    total += count;
  }
  return total;
}

}  // namespace ghcore::bindings::text
