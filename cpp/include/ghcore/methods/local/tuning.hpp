#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "ghcore/flow/tuned/budgets.hpp"
#include "ghcore/graph/coarsening.hpp"
#include "ghcore/support/cores.hpp"

namespace ghcore::detail::local {

using namespace tuned;  // the method is built from the parts of the tuned flow

/// What a piece can try when its flows have stalled. remedies.hpp carries them out.
enum class Remedy : std::uint8_t {
  balls,      ///< Contract the clusters around strong nodes, if most work went into splits.
  cascades,   ///< Contract the cascades of the half-degree rule.
  treewidth,  ///< Hand it to that method, if its tables cost less than the flows have.
  planar,     ///< Hand it to that method, if it is planar.
  all_nodes,  ///< Make every node a terminal, so that it can be contracted.
  by_weight,  ///< Search by weight from now on, if it has a grain.
};

inline bool contracts(Remedy remedy) { return remedy <= Remedy::cascades; }

struct RemedyRow {
  Remedy remedy;
  std::size_t reads;  ///< How often the piece's flows must be on course to read each of its arcs.
  bool needs_weights = false;
};

inline constexpr std::size_t slow_reads = Budgets{}.slow_reads;

/// What a stalled piece tries next, by rising reads.
inline constexpr auto usual_remedies = std::to_array<RemedyRow>({
    {Remedy::balls, 16, true},  // without weights, early flows cost less than a level
    {Remedy::treewidth, slow_reads},
    {Remedy::planar, slow_reads},
    {Remedy::all_nodes, slow_reads},
    {Remedy::cascades, slow_reads},
    {Remedy::balls, slow_reads},
    {Remedy::by_weight, slow_reads},
    {Remedy::treewidth, 4096},
});

/// The local method's budgets; work is in arcs read. None of them affects whether the tree is
/// right, and tests lower them so that small graphs take every path.
struct Tuning {
  /// `threads` is the most to use, or 0 for one on each core.
  [[nodiscard]] int team_size(std::size_t num_edges, int threads) const {
    constexpr std::size_t most_threads = 64;  // each holds some memory for every node
    const auto useful =
        static_cast<int>(std::min(num_edges / (1 + arcs_of_large_piece), most_threads));
    if (useful < 2) return 1;
    return std::min(useful, threads == 0 ? available_cores() : threads);
  }

  Budgets flow{};  // NOLINT(readability-redundant-member-init): see ghcore::Options

  std::span<const RemedyRow> remedies = usual_remedies;
  /// Whether a piece may go to a method that runs no flow.
  bool hands_over = true;

  /// Balls get this share of the work that flows have done. More finds more clusters, and costs
  /// more where there are none.
  std::size_t work_per_ball_work = 16;

  /// Bypassing the nodes of two edges takes a copy of the graph, which pays only if there is one
  /// for every this many edges. In a graph without weights, they are nearly all easy leaves.
  std::size_t edges_per_bypassed = 20;
  std::size_t unit_edges_per_bypassed = 6;

  /// On a tiny graph, setting up a level takes longer than all the flows.
  CoarseningBudget coarsening{.fewest_edges = 64};

  /// Finding the blocks takes a search of the whole graph. That pays only on a sparse one that has
  /// chains, or hanging trees with one node in this many.
  std::size_t nodes_per_peeled = 100;
  std::size_t arcs_per_node_for_blocks = 16;

  /// A piece is copied afresh once it holds this many arcs for each live one. A split is uneven if
  /// the side that was copied has this many times the arcs of the rest.
  std::size_t lopsided = 4;

  /// Most graphs are done before their flows have read each arc this often. A piece that is not
  /// looks out for slopes, and is renumbered if it has enough arcs to outgrow the cache.
  std::size_t reads_of_easy_piece = 8;
  std::size_t arcs_for_renumbering = 90'000;

  /// A vertex that is drawn out of its turn has fewer sinks, so such draws get this small a share.
  std::size_t work_per_draw_work = 64;

  /// Work goes to another thread in bundles of at least this many arcs.
  std::size_t arcs_per_task = 2000;

  /// Copies, batches, remedies and each further thread have a cost of their own, which fewer arcs
  /// seldom earn back.
  std::size_t arcs_of_large_piece = 10'000;

  /// A batch has one vertex for every `done_per_batched` that are done, since its vertices can't be
  /// sinks for each other. It has at most `largest_batch`.
  std::size_t done_per_batched = 16;
  std::size_t largest_batch = 2048;

  /// Short paths run in batches while this many succeed for each that fails.
  int proofs_per_failure = 6;

  /// Small shares of a batch even out the threads' work, and each costs a claim.
  std::size_t vertices_per_share = 48;

  /// Once a piece's flows have read each arc this often, they run whole, `most_searches` at a time.
  /// An easy graph must be done before that, since the batches copy the piece.
  std::size_t reads_before_searches = 32;
  std::size_t most_searches = 64;

  /// Each further thread in such a batch needs a copy of the piece.
  std::size_t most_replicas = 7;
  std::size_t most_replicated_arcs = std::size_t{1} << 26U;
};

}  // namespace ghcore::detail::local
