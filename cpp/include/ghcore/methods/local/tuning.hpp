#pragma once

#include <cstddef>

namespace ghcore::detail::local {

/// The local method's budgets; work is in arcs read. None of them affects whether the tree is
/// right, and tests lower them so that small graphs take every path.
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

  /// Bypassing the nodes of two edges takes a copy of the graph, which pays only if there is one
  /// for every this many edges. In a graph without weights, they are nearly all easy leaves.
  std::size_t edges_per_bypassed = 20;
  std::size_t unit_edges_per_bypassed = 6;

  /// Finding the blocks takes a search of the whole graph. That pays only on a sparse one that has
  /// chains, or hanging trees with one node in this many.
  std::size_t nodes_per_peeled = 100;
  std::size_t arcs_per_node_for_blocks = 16;

  /// Flows use capacity scaling if the weights fill this many powers of two. It costs many small
  /// rounds, and keeps a search off the edges that can carry next to nothing.
  std::size_t octaves_for_scaling = 16;

  /// A piece is copied afresh once it holds this many arcs for each live one, plus `spare_arcs`.
  std::size_t arcs_per_live_arc = 4;
  std::size_t spare_arcs = 1000;

  /// So is a piece that outgrows the cache, to renumber it, once its flows have read each arc this
  /// often. Most graphs are done before that.
  std::size_t arcs_for_renumbering = 90'000;
  std::size_t reads_before_renumbering = 8;

  /// Each thread needs this many edges to be worth starting.
  std::size_t edges_per_thread = 8000;

  /// Pieces go to another thread in bundles of at least this many arcs.
  std::size_t arcs_per_task = 2000;

  /// Threads share the giving of sink capacity once new sinks have this many arcs.
  std::size_t arcs_to_share_giving = 4000;

  /// A piece of this many arcs has its vertices tried in batches. A batch has at most
  /// `largest_batch` of them, and one for every `done_per_batched` that are done.
  std::size_t arcs_for_batches = 20'000;
  std::size_t largest_batch = 2048;
  std::size_t done_per_batched = 16;

  /// Small shares of a batch even out the threads' work, and each costs a claim.
  std::size_t vertices_per_share = 48;
};

}  // namespace ghcore::detail::local
