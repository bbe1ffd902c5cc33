#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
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
  [[nodiscard]] Node size() const { return static_cast<Node>(names_.size()); }
  [[nodiscard]] std::string_view operator[](Node number) const { return names_[number]; }

  /// Names wait for a batch, in which their cache misses overlap.
  void add(std::string_view name) {
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
    detail::prefetch(&slots_[hash & (slots_.size() - 1)]);
    hashes_[waiting_.size()] = hash;
    waiting_.add(name);
    if (waiting_.size() == hashes_.size()) number_waiting();
  }

  /// The number of each name that was added.
  detail::Buffer<Node> take_numbers() {
    number_waiting();
    return std::move(numbers_);
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Node number = no_node;
  };

  struct Texts {
    [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
    std::string_view operator[](std::size_t index) const {
      return {letters.data() + starts[index], letters.data() + starts[index + 1]};
    }
    void add(std::string_view text) { starts.push_back(letters.append(text).size()); }

    std::vector<std::size_t> starts{0};
    std::string letters;
  };

  void number_waiting() {
    const std::span hashes(hashes_.data(), waiting_.size());
    const auto likely_start = [&](std::uint32_t hash) {
      return &names_.starts[std::max(find(hash, [](Node /*number*/) { return true; }).number, 0)];
    };
    for (const std::uint32_t hash : hashes) detail::prefetch(likely_start(hash));
    for (const std::uint32_t hash : hashes) detail::prefetch(&names_.letters[*likely_start(hash)]);
    for (std::size_t at = 0; at < hashes.size(); ++at) {
      numbers_.push_back(number_of(waiting_[at], hashes[at]));
    }
    waiting_.starts.resize(1);
    waiting_.letters.clear();
  }

  Node number_of(std::string_view name, std::uint32_t hash) {
    Slot& slot = find(hash, [&](Node number) { return names_[number] == name; });
    if (slot.number != no_node) return slot.number;
    if (size() == max_nodes) throw std::length_error("the file names too many nodes");
    slot = {hash, size()};
    names_.add(name);
    if (2 * names_.size() > slots_.size()) grow();
    return size() - 1;
  }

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
  Texts names_;
  Texts waiting_;
  std::array<std::uint32_t, 64> hashes_{};
  detail::Buffer<Node> numbers_;
};

}  // namespace ghcore::bindings::text
