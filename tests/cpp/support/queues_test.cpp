#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "ghcore/support/bucket_queue.hpp"
#include "ghcore/support/fibonacci_heap.hpp"
#include "ghcore/support/indexed_heap.hpp"

namespace ghcore::testing {
namespace {

template <class Queue>
void expect_highest_key_first() {
  constexpr Node count = 400;
  detail::Random random(1);
  Queue queue(count);
  std::vector<Weight> keys(count, 0);  // -1 once taken
  for (Node step = 0; step < count; ++step) {
    for (int raises = random.below(40); raises > 0; --raises) {
      const Node node = random.below(count);
      if (keys[node] < 0) continue;
      const Weight amount = 1 + random.below(30);
      keys[node] += amount;
      queue.raise(node, amount);
    }
    const Node top = queue.pop();
    ASSERT_EQ(keys[top], std::ranges::max(keys));
    ASSERT_EQ(queue.key(top), keys[top]);
    keys[top] = -1;
  }
}

TEST(Queues, GiveTheHighestKeyFirst) {
  expect_highest_key_first<detail::BucketQueue<Weight>>();
  expect_highest_key_first<detail::FibonacciHeap<Weight>>();
}

TEST(Queues, IndexedHeapFollowsKeysThatRiseAndFall) {
  constexpr Node count = 100;
  detail::Random random(1);
  detail::IndexedHeap<Weight> heap(count);
  std::set<std::pair<Weight, Node>> sorted;  // with negated nodes, so that the highest is first
  for (int step = 0; step < 5000; ++step) {
    const Node node = random.below(count);
    if (heap.contains(node)) {
      ASSERT_EQ(sorted.erase({heap.key(node), -node}), 1U);
      if (step % 3 == 0) {
        heap.erase(node);
        continue;
      }
    }
    const Weight key = random.below(40);
    heap.set(node, key);
    sorted.emplace(key, -node);
    ASSERT_EQ(heap.size(), detail::count_of(sorted));
    ASSERT_EQ(heap.top(), -sorted.begin()->second);
  }
}

}  // namespace
}  // namespace ghcore::testing
