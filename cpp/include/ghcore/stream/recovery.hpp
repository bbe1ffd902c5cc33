#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ghcore/stream/edge_counts.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::stream {

/// A linear sketch from which a sparse vector of counts is recovered, however full it was on the
/// way: an invertible Bloom lookup table (Goodrich and Mitzenmacher 2011).
class Recovery {
 public:
  /// With at most `capacity` pairs left, decoding fails with a probability below 10^-6.
  Recovery(std::size_t capacity, std::uint64_t salt)
      : width_((capacity * 31 / 100) + 80), cells_(rows * width_), salt_(salt) {}

  void add(Entry entry) {
    const Cell share{entry.times(entry.key()), checksum(entry) * entry.count, entry.count};
    for_each_cell(entry, [&](std::size_t cell) { cells_[cell] += share; });
  }

  /// Takes out the pairs that are alone in some cell, until none is. Nothing, unless that empties
  /// it.
  std::optional<std::vector<Entry>> decode(Node num_nodes, Monitor& monitor) && {
    std::vector<Entry> found;
    std::vector<std::size_t> open;
    for (std::size_t start = 0; start < cells_.size(); ++start) {
      for (open.push_back(start); !open.empty() && found.size() <= cells_.size();) {
        const std::optional<Entry> entry = alone_in(open.back(), num_nodes);
        open.pop_back();
        monitor.tick(16);
        if (!entry) continue;
        found.push_back(*entry);
        add({entry->u, entry->v, 0 - entry->count});
        for_each_cell(*entry, [&](std::size_t cell) { open.push_back(cell); });
      }
    }
    if (std::ranges::all_of(cells_, [](Cell cell) { return cell == Cell{}; })) return found;
    return std::nullopt;
  }

  [[nodiscard]] std::size_t bytes() const { return cells_.size() * sizeof(Cell); }

  void write(std::string& bytes) const {
    for (const Cell& cell : cells_) put(bytes, cell);
  }

  void merge(Reader& reader) {
    for (Cell& cell : cells_) cell += reader.take<Cell>();
  }

 private:
  /// Five rows decode up to 0.70 pairs for each cell; these are filled to 0.65.
  static constexpr std::size_t rows = 5;

  struct Cell {
    void operator+=(const Cell& other) {
      keys += other.keys;
      checksums += other.checksums;
      count += other.count;
    }
    bool operator==(const Cell&) const = default;

    std::uint64_t keys = 0;
    std::uint32_t checksums = 0;
    std::uint32_t count = 0;
  };

  [[nodiscard]] std::uint32_t checksum(Entry entry) const {
    return static_cast<std::uint32_t>(entry.hash(salt_));
  }

  template <class Visit>
  void for_each_cell(Entry entry, Visit visit) const {
    Random places(entry.hash(salt_));
    for (std::size_t row = 0; row < rows; ++row) visit((row * width_) + places.below(width_));
  }

  [[nodiscard]] std::optional<Entry> alone_in(std::size_t index, Node num_nodes) const {
    const Cell cell = cells_[index];
    const auto count = static_cast<std::int32_t>(cell.count);
    if (count == 0) return std::nullopt;
    const std::uint64_t key =
        (count > 0 ? cell.keys : 0 - cell.keys) / (count > 0 ? cell.count : 0 - cell.count);
    const Entry entry{static_cast<Node>(key >> 32U), static_cast<Node>(key), cell.count};
    if (!entry.fits(num_nodes) || checksum(entry) * cell.count != cell.checksums)
      return std::nullopt;
    bool belongs = false;
    for_each_cell(entry, [&](std::size_t place) { belongs |= place == index; });
    return belongs ? std::optional(entry) : std::nullopt;
  }

  std::size_t width_;
  std::vector<Cell> cells_;
  std::uint64_t salt_;
};

}  // namespace ghcore::detail::stream
