#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// A max-queue that starts with the nodes 0 to n - 1 at key 0, for keys that rise by small steps.
/// All its operations together take time linear in n and the sum of those steps.
template <Capacity Key>
class BucketQueue {
 public:
  explicit BucketQueue(Node count) : keys_(count, 0), buckets_(1) {
    for (Node node = count; node-- > 0;) buckets_[0].push_back(node);
  }

  [[nodiscard]] Key key(Node node) const { return keys_[node]; }

  /// For a node that is still in the queue, and a positive amount. Its old entry goes stale.
  void raise(Node node, Key amount) {
    const auto key = static_cast<std::size_t>(keys_[node] += static_cast<Node>(amount));
    if (key >= buckets_.size()) buckets_.resize(key + 1);
    top_ = std::max(top_, key);
    buckets_[key].push_back(node);
  }

  Node pop() {
    for (;;) {
      while (buckets_[top_].empty()) --top_;
      const Node node = buckets_[top_].back();
      buckets_[top_].pop_back();
      if (std::cmp_equal(keys_[node], top_)) return node;
    }
  }

 private:
  std::vector<Node> keys_;
  std::vector<std::vector<Node>> buckets_;
  std::size_t top_ = 0;
};

}  // namespace ghcore::detail
