#pragma once

#include "ghcore/graph/edge_list.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail::local {

/// A smaller graph in the place of a given one, which must outlive it.
template <Capacity Weight>
class Reducer {
 public:
  Reducer() = default;
  Reducer(const Reducer&) = delete;
  Reducer& operator=(const Reducer&) = delete;
  virtual ~Reducer() = default;

  /// Its edges are in no order.
  [[nodiscard]] virtual const EdgeList<Weight>& smaller() const = 0;

  /// The tree of the given graph, from that of the smaller one, which may then be gone.
  virtual TreeEdges<Weight> lift(const TreeEdges<Weight>& of_smaller) = 0;
};

}  // namespace ghcore::detail::local
