#pragma once

#include <cstddef>

namespace ghcore::detail::local {

/// The local method's budgets, in arcs read. None of them affects whether the tree is right, and
/// tests lower them so that small graphs take every path.
struct Tuning {
  /// A flow may work this much, plus `patience_per_arc` for each arc of its source, before it opens
  /// weak sinks. They shorten a long flow, but what they absorb may have to be routed again.
  std::size_t patience = 50;
  std::size_t patience_per_arc = 10;

  /// The first search from the sinks' side comes after this much search from the source's.
  std::size_t first_search = 64;

  /// Work on one vertex beyond this, plus `usual_work_per_arc` for each of its arcs, earns draws.
  std::size_t usual_work = 1000;
  std::size_t usual_work_per_arc = 40;

  /// A reduced graph is a copy, which pays only if at least one node in this many has gone.
  std::size_t nodes_per_removed = 100;
};

}  // namespace ghcore::detail::local
