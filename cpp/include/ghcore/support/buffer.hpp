#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ghcore::detail {

/// Asks for huge pages under a large block, since most reads of a graph's arrays miss the TLB.
inline void advise_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  if (std::align(huge_page, huge_page, block, bytes) != nullptr) {
    madvise(block, bytes - (bytes % huge_page), MADV_HUGEPAGE);
  }
#endif
}

/// Starts loading memory that a later step will need.
inline void prefetch(const void* address) { __builtin_prefetch(address); }

template <class T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <class Other>
  explicit BufferAllocator(const BufferAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    T* block = std::allocator<T>().allocate(count);
    advise_huge_pages(block, count * sizeof(T));
    return block;
  }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }
  void construct(T* place) { ::new (static_cast<void*>(place)) T; }

  bool operator==(const BufferAllocator&) const = default;
};

/// A vector for arrays as large as the graph. Growing it without a value leaves items unset.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}  // namespace ghcore::detail
