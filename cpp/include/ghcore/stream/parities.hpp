#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "ghcore/sparsify/stars.hpp"
#include "ghcore/stream/edge_counts.hpp"

namespace ghcore::detail::stream {

/// Tells whether each pair inside the sets is left once or not at all.
///
/// Each pair has a bit, the parity of its count. The counts are all 0 or 1 just if they equal their
/// parities, which one sum of hashes tells. Sums alone would not do: to find an edge that two
/// parties both hold is set disjointness, which takes about a bit for each pair.
class Parities {
 public:
  /// 128 MiB, which is about 12 n^1.5 bytes for the 46,341 nodes of one set that fills it.
  static constexpr std::uint64_t most_pairs = std::uint64_t{1} << 30U;

  /// Checks the smallest sets, as many as have `budget` pairs in all.
  Parities(const Proxies& proxies, std::uint64_t salt, std::uint64_t budget = most_pairs)
      : rows_(proxies.of.size()), salt_(salt) {
    std::vector<Node> members;
    std::vector<std::uint64_t> size(proxies.of.size(), 0);
    const auto set_of = [&](Node node) { return proxies.of[node] - count_of(proxies.of); };
    for (Node node = 0; node < count_of(rows_); ++node) {
      if (proxies.of[node] == no_node) continue;
      Reader::require(set_of(node) >= 0 && set_of(node) < count_of(size));
      rows_[node].rank = static_cast<std::uint32_t>(size[set_of(node)]++);
      members.push_back(node);
    }
    std::ranges::sort(
        members, {}, [&](Node node) { return std::tuple(size[set_of(node)], set_of(node), node); });
    bool fits = true;
    for (const Node node : members) {
      Row& row = rows_[node];
      const std::uint64_t own = size[set_of(node)];
      if (row.rank == 0) fits = pairs_ + (own * (own - 1) / 2) <= budget;
      if (fits) {
        row.start = pairs_;
        pairs_ += row.rank;
      } else {
        ++unchecked_nodes_;
      }
    }
    words_.resize((pairs_ + 63) / 64);
  }

  /// For a pair inside a set.
  void add(Entry entry) {
    if (rows_[entry.v].start == unchecked) return;
    const std::uint32_t pair = rows_[entry.v].start + rows_[entry.u].rank;
    flip(pair);
    sums_.add(sums_of(pair), entry.times(1));
  }

  /// Throws std::invalid_argument for any other count, but for a chance of about 2^-60.
  void require_simple(const Proxies& proxies, Monitor& monitor) const {
    Sums excess = sums_;
    for_each_odd(monitor,
                 [&](std::uint32_t pair) { excess.add(sums_of(pair), ~std::uint64_t{0}); });
    if (excess == Sums{}) return;
    name_a_lone_fault(excess, proxies);
    throw std::invalid_argument(
        "the stream must leave a simple graph, but it repeats edges, or deletes some that are not "
        "there");
  }

  [[nodiscard]] Node unchecked_nodes() const { return unchecked_nodes_; }
  [[nodiscard]] std::size_t bytes() const {
    return (words_.size() * sizeof(std::uint64_t)) + (rows_.size() * sizeof(Row));
  }

  /// Lists the odd pairs if they are few, as in a small part of the stream.
  void write(std::string& bytes, Monitor& monitor) const {
    std::uint64_t odd = 0;
    for (const std::uint64_t word : words_) odd += std::popcount(word);
    put(bytes, sums_);
    put(bytes, odd);
    if (is_listed(odd)) {
      for_each_odd(monitor, [&](std::uint32_t pair) { put(bytes, pair); });
    } else {
      monitor.for_each_index(words_.size(), [&](std::size_t i) { put(bytes, words_[i]); });
    }
  }

  void merge(Reader& reader, Monitor& monitor) {
    sums_.add(reader.take<Sums>(), 1);
    const auto odd = reader.take<std::uint64_t>();
    if (is_listed(odd)) {
      monitor.for_each_index(odd, [&](std::uint64_t /*index*/) {
        const auto pair = reader.take<std::uint32_t>();
        Reader::require(pair < pairs_);
        flip(pair);
      });
    } else {
      monitor.for_each_index(words_.size(),
                             [&](std::size_t i) { words_[i] ^= reader.take<std::uint64_t>(); });
    }
  }

 private:
  static constexpr std::uint32_t unchecked = ~std::uint32_t{0};

  /// The bits of a node's pairs with the members of its set that come before it.
  struct Row {
    std::uint32_t start = unchecked;
    std::uint32_t rank = 0;  ///< The number of those members.
  };

  /// Over all pairs, each as often as its count, modulo 2^64.
  struct Sums {
    void add(const Sums& other, std::uint64_t times) {
      ones += times * other.ones;
      pairs += times * other.pairs;
      hashes += times * other.hashes;
    }
    bool operator==(const Sums&) const = default;

    std::uint64_t ones = 0;
    std::uint64_t pairs = 0;
    std::uint64_t hashes = 0;
  };

  [[nodiscard]] Sums sums_of(std::uint32_t pair) const {
    return {1, pair, Random(Random(pair).next() ^ salt_).next()};
  }

  [[nodiscard]] bool is_listed(std::uint64_t odd) const { return odd < 2 * words_.size(); }
  void flip(std::uint32_t pair) { words_[pair / 64] ^= std::uint64_t{1} << (pair % 64); }

  template <class Visit>
  void for_each_odd(Monitor& monitor, Visit visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      monitor.tick(16);
      for (std::uint64_t left = words_[i]; left != 0; left &= left - 1)
        visit(static_cast<std::uint32_t>((64 * i) + std::countr_zero(left)));
    }
  }

  /// Throws an error with the edge, if the excess is that of a single one.
  void name_a_lone_fault(const Sums& excess, const Proxies& proxies) const {
    const auto times = static_cast<std::int64_t>(excess.ones);
    if (times == 0 || times == -1) return;  // a lone excess is even
    const auto pair = static_cast<std::uint32_t>(static_cast<std::int64_t>(excess.pairs) / times);
    if (pair >= pairs_ || sums_of(pair).hashes * excess.ones != excess.hashes) return;
    const auto holds_pair = [&](Row row) {
      return row.start <= pair && pair - row.start < row.rank;
    };
    const auto v = static_cast<Node>(std::ranges::find_if(rows_, holds_pair) - rows_.begin());
    Node u = 0;
    while (!proxies.cover(u, v) || rows_[u].rank != pair - rows_[v].start) ++u;
    const std::uint64_t parity = (words_[pair / 64] >> (pair % 64)) & 1U;
    require_single({u, v, static_cast<std::uint32_t>(excess.ones + parity)});
  }

  std::vector<Row> rows_;
  std::vector<std::uint64_t> words_;
  Sums sums_;
  std::uint64_t salt_;
  std::uint32_t pairs_ = 0;
  Node unchecked_nodes_ = 0;
};

}  // namespace ghcore::detail::stream
