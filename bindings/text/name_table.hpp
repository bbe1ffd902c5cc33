#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ghcore/support/buffer.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::bindings::text {

/// Numbers the distinct names from 0, in the order in which they first come.
class NameTable {
 public:
  [[nodiscard]] Node size() const { return static_cast<Node>(starts_.size() - 1); }

  [[nodiscard]] std::string_view operator[](Node number) const {
    return {letters_.data() + starts_[number], letters_.data() + starts_[number + 1]};
  }

  Node number_of(std::string_view name) {
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
    Slot& slot = find(hash, [&](Node number) { return (*this)[number] == name; });
    if (slot.number != no_node) return slot.number;
    if (size() == max_nodes) throw std::length_error("the file names too many nodes");
    slot = {hash, size()};
    letters_.append(name);
    starts_.push_back(letters_.size());
    if (2 * starts_.size() > slots_.size()) grow();
    return size() - 1;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Node number = no_node;
  };

  /// The slot of the name, or the free one where it belongs.
  template <class IsName>
  Slot& find(std::uint32_t hash, IsName is_name) {
    for (std::size_t at = hash;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.number == no_node || (slot.hash == hash && is_name(slot.number))) return slot;
    }
  }

  void grow() {
    for (const Slot slot : std::exchange(slots_, detail::Buffer<Slot>(2 * slots_.size()))) {
      if (slot.number != no_node) find(slot.hash, [](Node /*number*/) { return false; }) = slot;
    }
  }

  detail::Buffer<Slot> slots_ = detail::Buffer<Slot>(64);
  std::vector<std::size_t> starts_{0};
  std::string letters_;
};

}  // namespace ghcore::bindings::text
