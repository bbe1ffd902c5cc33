#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/graph/edge_list.hpp"
#include "ghcore/methods/local/counters.hpp"
#include "ghcore/methods/local/history.hpp"
#include "ghcore/methods/local/tuning.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/support/team.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore::detail::local {

// NOLINTBEGIN(readability-redundant-member-init): see ghcore::Options
/// What is known of a graph before its flows start.
struct Start {
  static Start with(const Terminals& terminals, Node num_nodes) {
    if (terminals.are_all_nodes()) return {};
    Buffer<Role> roles(num_nodes, Role::passive);
    for (const Node node : terminals.nodes()) roles[node] = Role::waiting;
    return {.roles = std::move(roles)};
  }

  /// The reducers take only graphs that have none.
  [[nodiscard]] bool has_passive_nodes() const {
    return std::ranges::count(roles, Role::passive) > 0;
  }

  Buffer<Role> roles{};  ///< Of each node. Without them, all wait for their flows.
  Node pivot = no_node;  ///< To which some are settled, if any are.
  bool had_chains = false;
  History history{};
};

/// What the stages of one build share.
template <Capacity Weight>
struct Context {
  const Tuning* tuning;
  Team* team;
  Run* run;
  /// Runs the pipeline on a stalled piece, for a remedy that needs no other method. It declines if
  /// that finds nothing to contract, or if it is nested too deeply.
  std::optional<TreeEdges<Weight>> (*build_nested)(const EdgeList<Weight>&, Start, Remedy,
                                                   Context&);
  int depth = 0;
  Counters counters{};
};
// NOLINTEND(readability-redundant-member-init)

}  // namespace ghcore::detail::local
