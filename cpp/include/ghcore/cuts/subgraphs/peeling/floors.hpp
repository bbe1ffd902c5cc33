#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "ghcore/support/indexed_heap.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::subgraphs {

/// For each node, its floor: how much of its last flow is sure to be left. Removing a node takes
/// from a flow at most the amount that entered the node.
template <Capacity Cap>
class Floors {
 public:
  explicit Floors(Node num_nodes) : floors_(num_nodes), version_(num_nodes, 0), uses_(num_nodes) {}

  [[nodiscard]] Node lowest() const { return floors_.top(); }
  [[nodiscard]] Cap of(Node node) const { return floors_.key(node); }

  /// Forgets the source's last flow. `add_use` then says where the new one runs.
  void renew(Node source, Cap value) {
    ++version_[source];
    floors_.set(source, value);
  }

  void add_use(Node source, Node entered, Cap amount) {
    std::vector<Use>& uses = uses_[entered];
    if (uses.size() == uses.capacity()) {
      std::erase_if(uses, [&](const Use& use) { return !is_current(use); });
      uses.reserve(2 * uses.size());  // so that new uses pay for the next sweep
    }
    uses.push_back({amount, source, version_[source]});
  }

  void remove(Node node, Monitor& monitor) {
    ++version_[node];
    floors_.erase(node);
    monitor.tick(uses_[node].size());
    for (const Use& use : uses_[node]) {
      if (is_current(use)) floors_.set(use.source, std::max<Cap>(0, of(use.source) - use.amount));
    }
    uses_[node] = std::vector<Use>();
  }

 private:
  struct Use {
    Cap amount;
    Node source;
    std::uint32_t version;
  };

  [[nodiscard]] bool is_current(const Use& use) const {
    return use.version == version_[use.source];
  }

  IndexedHeap<Cap> floors_;
  std::vector<std::uint32_t> version_;  // of each node's flow
  std::vector<std::vector<Use>> uses_;
};

}  // namespace ghcore::detail::subgraphs
