#pragma once

#include <cstddef>
#include <vector>

namespace ghcore::detail::planar {

/// A binary heap of entries, with the least `key` on top. Unlike the standard's heap, it breaks
/// ties in the same way with every library, so one seed gives one tree.
template <class Entry>
class MinQueue {
 public:
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const Entry& top() const { return heap_[0]; }
  void clear() { size_ = 0; }

  [[gnu::always_inline]] void push(Entry entry) {
    if (size_ == heap_.size()) [[unlikely]] {
      heap_.resize((2 * size_) + 1);
    }
    std::size_t at = size_++;
    for (; at > 0 && entry.key < heap_[(at - 1) / 2].key; at = (at - 1) / 2) {
      heap_[at] = heap_[(at - 1) / 2];
    }
    heap_[at] = entry;
  }

  [[gnu::always_inline]] Entry pop() {
    const Entry least = heap_[0];
    const Entry last = heap_[--size_];
    std::size_t at = 0;
    for (std::size_t child = 1; child < size_; child = (2 * at) + 1) {
      // The place after the end still holds `last`, so it is safe to compare.
      child += heap_[child + 1].key < heap_[child].key ? 1 : 0;
      if (last.key <= heap_[child].key) break;
      heap_[at] = heap_[child];
      at = child;
    }
    heap_[at] = last;
    return least;
  }

 private:
  std::vector<Entry> heap_;
  std::size_t size_ = 0;
};

}  // namespace ghcore::detail::planar
