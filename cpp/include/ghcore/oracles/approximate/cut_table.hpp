#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/support/types.hpp"

namespace ghcore::detail::approximate {

/// A node's place in the one order over which all cuts are stored.
using Place = std::uint32_t;

inline void require_sound(bool holds) {
  if (!holds) throw std::invalid_argument("the stored cuts are damaged");
}

/// The indices from `begin` to before `end`.
struct Stretch {
  std::size_t begin;
  std::size_t end;
};

/// Cuts in flat arrays. A cut is held as its *bounds*, the ascending places at which the side
/// changes, or as a bit for each place if that is no longer. Its length tells which.
template <Capacity Cap>
class CutTable {
 public:
  explicit CutTable(Node num_nodes) : bitset_words_((num_nodes + word_bits - 1) / word_bits) {}

  /// A table from its arrays. Throws std::invalid_argument if they don't fit together.
  CutTable(Node num_nodes, std::vector<Cap> values, std::vector<std::size_t> first_word,
           std::vector<std::uint32_t> words)
      : CutTable(num_nodes) {
    require_sound(first_word.size() == values.size() + 1 && std::ranges::is_sorted(first_word) &&
                  first_word.back() == words.size());
    values_ = std::move(values);
    first_word_ = std::move(first_word);
    words_ = std::move(words);
  }

  [[nodiscard]] const std::vector<std::size_t>& first_words() const { return first_word_; }
  [[nodiscard]] const std::vector<std::uint32_t>& all_words() const { return words_; }

  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] Cap value(std::size_t cut) const { return values_[cut]; }

  /// `bounds` come in pairs, each around a run of one side.
  void add(Cap value, std::span<const Place> bounds) {
    if (bounds.size() < bitset_words_) return add_words(value, bounds);
    std::vector<std::uint32_t> bits(bitset_words_, 0);
    for (std::size_t run = 0; run < bounds.size(); run += 2) {
      for (Place place = bounds[run]; place < bounds[run + 1]; ++place) {
        bits[place / word_bits] |= 1U << (place % word_bits);
      }
    }
    add_words(value, bits);
  }

  void copy(const CutTable& other, std::size_t cut) {
    add_words(other.value(cut), other.words(cut));
  }

  void clear() {
    values_.clear();
    words_.clear();
    first_word_.resize(1);
  }

  /// Equal for two places just if the cut has them on one side.
  [[nodiscard]] bool side(std::size_t cut, Place place) const {
    const std::span<const std::uint32_t> own = words(cut);
    if (own.size() == bitset_words_) {
      return ((own[place / word_bits] >> (place % word_bits)) & 1U) != 0;
    }
    return (std::ranges::upper_bound(own, place) - own.begin()) % 2 != 0;
  }

  /// Lists the stretches of `group`, which ascends, that the cut parts from `pivot`.
  void list_parted(std::size_t cut, std::span<const Place> group, Place pivot,
                   std::vector<Stretch>& parted) const {
    parted.clear();
    const bool pivot_side = side(cut, pivot);
    bool own_side = false;
    std::size_t begin = 0;
    const auto change_side_at = [&](std::size_t end) {
      if (own_side != pivot_side && begin < end) parted.push_back({begin, end});
      own_side = !own_side;
      begin = end;
    };
    if (words(cut).size() == bitset_words_) {
      for (std::size_t index = 0; index < group.size(); ++index) {
        if (side(cut, group[index]) != own_side) change_side_at(index);
      }
    } else {
      for (const Place bound : words(cut)) {
        change_side_at(std::ranges::lower_bound(group, bound) - group.begin());
      }
    }
    change_side_at(group.size());
  }

 private:
  static constexpr std::size_t word_bits = 32;

  [[nodiscard]] std::span<const std::uint32_t> words(std::size_t cut) const {
    return std::span(words_).subspan(first_word_[cut], first_word_[cut + 1] - first_word_[cut]);
  }

  void add_words(Cap value, std::span<const std::uint32_t> added) {
    values_.push_back(value);
    words_.insert(words_.end(), added.begin(), added.end());
    first_word_.push_back(words_.size());
  }

  std::size_t bitset_words_;
  std::vector<Cap> values_;
  std::vector<std::size_t> first_word_{0};
  std::vector<std::uint32_t> words_;
};

}  // namespace ghcore::detail::approximate
