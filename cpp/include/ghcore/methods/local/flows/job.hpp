#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/draws.hpp"
#include "ghcore/flow/tuned/piece.hpp"
#include "ghcore/flow/tuned/schedule.hpp"
#include "ghcore/methods/local/flows/replicas.hpp"
#include "ghcore/methods/local/flows/rim.hpp"
#include "ghcore/methods/local/flows/slope.hpp"
#include "ghcore/methods/local/history.hpp"
#include "ghcore/methods/local/tuning.hpp"

namespace ghcore::detail::local {

/// A piece that waits for its flows.
template <Capacity Cap>
struct Task {
  Piece<Cap> piece;
  History history{};  // NOLINT(readability-redundant-member-init): see ghcore::Options
};

/// What the vertices of a batch do at once.
enum class Batch : std::uint8_t { short_paths, searches };

/// A piece whose flows have started, and what decides its next step.
template <Capacity Cap>
class Job {
 public:
  Job(Task<Cap> task, Cap limit, std::uint64_t seed, const Tuning& tuning, Monitor& monitor)
      : piece(std::move(task.piece)),
        history(task.history),
        schedule(piece, seed, monitor),
        tuning_(&tuning),
        random_(~seed) {
    const std::size_t arcs = piece.live_arcs();
    if (history.num_nodes == 0) {
      history.num_nodes = piece.size();
      history.one_read = arcs + tuning.arcs_of_large_piece;
    }
    // The first draw may have to cross the whole piece, so that is earned first.
    const bool draws_first = std::exchange(history.starts_with_draw, false);
    draws_.reset(draws_first ? 1 : -static_cast<std::int64_t>(arcs));
    piece.start(std::min(schedule.highest_degree(), limit), monitor);
  }

  Job(const Job&) = delete;  // the schedule points at the piece
  Job& operator=(const Job&) = delete;

  [[nodiscard]] bool wants_compaction() const {
    const std::size_t live = piece.live_arcs();
    const bool is_mostly_gone =
        piece.flow.network.num_arcs() > (tuning_->lopsided * live) + tuning_->arcs_of_large_piece;
    return is_mostly_gone || (!history.is_in_patches && live >= tuning_->arcs_for_renumbering &&
                              has_read(tuning_->reads_of_easy_piece));
  }

  /// Hands out the next vertices. None means that all are done.
  Batch take(std::vector<Node>& batch) {
    if (has_read(tuning_->reads_of_easy_piece)) {
      slope.look_ahead(piece, schedule.ahead(), history.searches_by_weight);
    }
    const Node drawn =
        draws_.draw(schedule.ahead(), [&](Node node) { return piece.is_left(node); }, random_);
    if (drawn != no_node) {
      level_of_draw_ = schedule.highest_degree();
      piece.role[drawn] = Role::taken;
      batch.assign(1, drawn);
      return Batch::short_paths;
    }
    const bool is_alone = slope.is_followed() || piece.live_arcs() < tuning_->arcs_of_large_piece;
    const std::size_t most = is_alone ? 1 : 1 + (history.turns / tuning_->done_per_batched);
    if (const std::size_t searches = count_searches(most); searches > 1) {
      schedule.take(searches, batch);
      return Batch::searches;
    }
    schedule.take(proof_credit_ < 0 ? 1 : std::min(most, tuning_->largest_batch), batch);
    return Batch::short_paths;
  }

  /// Whether the last batch is a vertex of any degree, out of its turn.
  [[nodiscard]] bool is_out_of_turn() const { return draws_.was_drawn(); }

  /// For a vertex of the last batch, before its flow.
  void lower_level(Node vertex, Monitor& monitor) {
    const Cap level = is_out_of_turn() ? level_of_draw_ : piece.degree[vertex];
    piece.lower_level(level, monitor);
    replicas.log_level(level);
  }

  /// The same, once its short paths have been tried.
  void note_proof(Node vertex, Proof proof, bool failed_in_batch = false) {
    // Short paths that fail in a batch are wasted, so such batches pause while many would.
    const auto memory = static_cast<int>(tuning_->largest_batch / 2);
    const bool failed = failed_in_batch || proof == Proof::search;
    proof_credit_ = std::clamp(proof_credit_ + (failed ? -tuning_->proofs_per_failure : 1), -memory,
                               memory / 8);
    if (!is_out_of_turn()) schedule.sweep_after(vertex, proof);
  }

  [[nodiscard]] std::uint64_t usual_work(Node vertex) const {
    // Nested cuts on a slope need their draws, whatever the search.
    return tuning_->flow.usual_work_at(piece.arcs(vertex).size(),
                                       history.searches_by_weight && !slope.is_followed());
  }

  /// The same, once it is done.
  void note_work(std::uint64_t work, std::uint64_t usual, bool has_split) {
    history.work += work;
    ++history.turns;
    if (!is_out_of_turn()) schedule.record(work, usual);
    if (!is_out_of_turn() && schedule.was_drawn()) return;
    // Splits along a slope are likely a chain of nested cuts, which a draw cuts in half.
    const bool is_nested = has_split && slope.is_followed();
    draws_.record(work, usual, is_nested ? 1 : tuning_->work_per_draw_work);
  }

  void settle(Node vertex, Monitor& monitor) {
    piece.settle(vertex, monitor);
    replicas.log_leaf(vertex);
  }

  Piece<Cap> piece;
  History history;
  Schedule<Cap> schedule;
  Rim<Cap> rim;
  Slope<Cap> slope;
  Replicas<Cap> replicas;
  /// Whether a flow or a batch was stopped. Those vertices stay taken until the piece is compacted.
  bool is_interrupted = false;

 private:
  [[nodiscard]] bool has_read(std::size_t reads) const {
    return history.work > reads * piece.live_arcs();
  }

  /// How many vertices can run whole flows at once. Many ties are swept one by one, since each
  /// needs the one before it as a sink.
  std::size_t count_searches(std::size_t most) {
    if (most == 1 || !has_read(tuning_->reads_before_searches)) return 0;
    const std::span<const Node> ahead = schedule.ahead();
    if (schedule.is_sweeping() || schedule.num_ties() > tuning_->most_searches) return 0;
    return std::min({most, tuning_->most_searches, ahead.size()});
  }

  const Tuning* tuning_;
  Random random_;
  Draws draws_;
  Cap level_of_draw_ = 0;
  int proof_credit_ = 0;
};

}  // namespace ghcore::detail::local
