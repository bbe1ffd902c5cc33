#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>

#include "ghcore/stream/bytes.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/random.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::stream {

/// A pair with u < v, and its insertions less its deletions. Counts wrap around.
struct Entry {
  [[nodiscard]] std::uint64_t key() const {
    return (static_cast<std::uint64_t>(u) << 32U) | static_cast<std::uint32_t>(v);
  }
  [[nodiscard]] std::uint64_t hash(std::uint64_t salt) const {
    return Random(Random(key()).next() ^ salt).next();
  }
  /// `number` times the count, modulo 2^64.
  [[nodiscard]] std::uint64_t times(std::uint64_t number) const {
    return number * static_cast<std::uint64_t>(static_cast<std::int32_t>(count));
  }
  [[nodiscard]] bool fits(Node num_nodes) const { return 0 <= u && u < v && v < num_nodes; }

  Node u;
  Node v;
  std::uint32_t count;
};

inline void require_single(Entry entry) {
  if (entry.count == 1) return;
  throw std::invalid_argument("the stream must leave a simple graph, but it leaves the edge (" +
                              std::to_string(entry.u) + ", " + std::to_string(entry.v) + ") " +
                              std::to_string(static_cast<std::int32_t>(entry.count)) + " times");
}

/// A vector with a count for each pair, which holds only those that are not 0.
class EdgeCounts {
 public:
  /// Returns whether it has just tidied up.
  bool add(Entry entry) {
    entries_.push_back(entry);
    if (entries_.size() < tidy_ + (tidy_ / 4) + 64) return false;
    tidy();
    return true;
  }

  /// Sums the entries of each pair, and drops the zeros.
  void tidy() {
    peak_ = std::max(peak_, entries_.size());
    merge_fresh();
    auto kept = entries_.begin();
    for (auto next = kept; next != entries_.end();) {
      Entry sum = *next;
      for (++next; next != entries_.end() && next->key() == sum.key(); ++next)
        sum.count += next->count;
      if (sum.count != 0) *kept++ = sum;
    }
    entries_.erase(kept, entries_.end());
    tidy_ = entries_.size();
  }

  /// For a tidy vector.
  template <class Drop>
  void drop_if(Drop drop) {
    std::erase_if(entries_, drop);
    tidy_ = entries_.size();
  }

  [[nodiscard]] const std::deque<Entry>& entries() const { return entries_; }
  [[nodiscard]] std::size_t peak_bytes() const {
    return sizeof(Entry) * std::max(peak_, entries_.size());
  }

  void write(std::string& bytes, Monitor& monitor) {
    tidy();
    put(bytes, std::uint64_t{entries_.size()});
    monitor.for_each_index(entries_.size(), [&](std::size_t i) { put(bytes, entries_[i]); });
  }

  template <class Add>
  static void read(Reader& reader, Monitor& monitor, Node num_nodes, Add add) {
    for (auto left = reader.take<std::uint64_t>(); left > 0; --left) {
      const auto entry = reader.take<Entry>();
      Reader::require(entry.fits(num_nodes));
      monitor.tick(16);
      add(entry);
    }
  }

 private:
  /// Sorts the entries that are new, and merges them in from the back.
  void merge_fresh() {
    auto old = entries_.begin() + static_cast<std::ptrdiff_t>(tidy_);
    std::vector<Entry> fresh(old, entries_.end());
    std::ranges::sort(fresh, {}, &Entry::key);
    for (auto place = entries_.end(); !fresh.empty(); fresh.pop_back()) {
      while (old != entries_.begin() && std::prev(old)->key() > fresh.back().key())
        *--place = *--old;
      *--place = fresh.back();
    }
  }

  std::deque<Entry> entries_;  // grows with no copy, and so with no spare half
  std::size_t tidy_ = 0;       // the first entries, which are sorted and distinct
  std::size_t peak_ = 0;
};

}  // namespace ghcore::detail::stream
