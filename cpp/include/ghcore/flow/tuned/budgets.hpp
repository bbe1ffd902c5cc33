#pragma once

#include <cstddef>

namespace ghcore::detail::tuned {

/// The tuned flow's budgets; work is in arcs read. None of them affects whether a cut is right, and
/// tests lower them so that small graphs take every path.
struct Budgets {
  [[nodiscard]] std::size_t usual_work_at(std::size_t num_arcs, bool by_weight = false) const {
    // Along a grain every flow is long, and no draw makes it shorter.
    constexpr std::size_t longer_by_weight = 32;
    return (usual_work + (usual_work_per_arc * num_arcs)) * (by_weight ? longer_by_weight : 1);
  }

  /// After its first search, a flow may work this much for each arc of its source before it opens
  /// weak sinks. They shorten a long flow, but what they absorb may have to be routed again.
  std::size_t patience_per_arc = 10;

  /// The first search from the sinks' side comes after this much search from the source's.
  std::size_t first_search = 64;

  /// A node with more arcs may be a hub, which a small search leaves unread. Fewer hold back more
  /// nodes that a flow needs.
  std::size_t longest_plain_list = 64;

  /// Whether a wave of push-relabel turns back for a node that is lifted a little. That can halve
  /// the work among weighted clusters. Without weights, it only keeps trapped excess wandering.
  bool waves_turn_back = true;

  /// Work on one vertex beyond this, plus `usual_work_per_arc` for each of its arcs, earns draws.
  std::size_t usual_work = 1000;
  std::size_t usual_work_per_arc = 40;

  /// A series of flows is slow if it reads each arc this often: an ordinary mesh takes about 70
  /// reads. On a graph with a grain it then searches by weight, at twice the cost for each step.
  std::size_t slow_reads = 160;

  /// Flows use capacity scaling if the weights fill this many powers of two. It costs many small
  /// rounds, and keeps a search off the edges that can carry next to nothing.
  std::size_t octaves_for_scaling = 16;
};

}  // namespace ghcore::detail::tuned
