#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::tuned {

/// An arc is *wide* for a flow if it can carry this share of it.
inline constexpr int wanted_per_wide = 5;

/// The order in which a *search by weight* reads the nodes that it has met: Dijkstra's, with Dial's
/// buckets.
///
/// A breadth-first search is round, but a flow along the grain of a mesh needs a long, narrow
/// region. So here an arc is the longer, the less it can carry.
template <Capacity Cap>
class Frontier {
 public:
  /// Lengths are below this, so that one word has a bit for each bucket.
  static constexpr std::uint32_t num_buckets = 64;

  /// The sources count as taken. An arc that can carry more than `wide` has length 1.
  void start(Node num_nodes, std::span<const Node> sources, Cap wide) {
    for (; filled_ != 0; --filled_) nearest().clear();
    if (count_of(distance_) < num_nodes) distance_.resize(num_nodes);
    for (const Node node : sources) distance_[node] = 0;
    taken_.assign(sources.begin(), sources.end());
    now_ = 0;
    wide_ = static_cast<float>(wide);
  }

  /// For a node that the search meets for the first time, by an arc from the last one taken.
  void add(Node node, Cap residual) { put(node, length_of(residual)); }

  /// The same for a node that it has met before.
  void add_again(Node node, Cap residual) {
    if (distance_[node] <= now_) return;
    if (const std::uint32_t length = length_of(residual); now_ + length < distance_[node]) {
      put(node, length);
    }
  }

  /// The nearest node, of which there must be one.
  Node take() {
    for (;;) {
      std::vector<Node>& bucket = nearest();
      const Node node = bucket.back();
      bucket.pop_back();
      filled_ -= bucket.empty() ? 1 : 0;
      if (distance_[node] == now_) return taken_.emplace_back(node);
    }
  }

  [[nodiscard]] const std::vector<Node>& taken() const { return taken_; }

 private:
  [[nodiscard]] std::uint32_t length_of(Cap residual) const {
    constexpr auto longest = static_cast<float>(num_buckets - 2);
    return 1 + static_cast<std::uint32_t>(std::min(wide_ / static_cast<float>(residual), longest));
  }

  void put(Node node, std::uint32_t length) {
    distance_[node] = now_ + length;
    buckets_[distance_[node] % num_buckets].push_back(node);
    filled_ |= std::uint64_t{1} << length;
  }

  std::vector<Node>& nearest() {
    const int gap = std::countr_zero(filled_);
    filled_ >>= gap;
    now_ += gap;
    return buckets_[now_ % num_buckets];
  }

  std::array<std::vector<Node>, num_buckets> buckets_;
  std::uint64_t filled_ = 0;        // a bit for each distance from `now_` whose bucket has nodes
  Buffer<std::uint32_t> distance_;  // of the nodes that were met
  std::vector<Node> taken_;
  std::uint32_t now_ = 0;
  float wide_ = 0;
};

/// Whether a search by weight would differ much from a round one: a third of the arcs are not
/// wide for what the widest at their node can carry. The network has no flow on it.
template <Capacity Cap>
bool has_grain(const ResidualNetwork<Cap>& network, Monitor& monitor) {
  std::size_t thin = 0;
  std::size_t all = 0;
  for (Node node = 0; node < network.num_nodes(); ++node) {
    const auto arcs = network.arcs(node);
    if (arcs.empty()) continue;
    const Cap bar = std::ranges::max(arcs, {}, &Arc<Cap>::residual).residual / wanted_per_wide;
    thin += std::ranges::count_if(arcs, [&](const Arc<Cap>& arc) { return arc.residual <= bar; });
    all += arcs.size();
    monitor.tick(arcs.size());
  }
  return 3 * thin > all;
}

}  // namespace ghcore::detail::tuned
