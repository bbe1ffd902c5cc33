#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "ghcore/methods/local/flows/in_parallel.hpp"
#include "ghcore/methods/local/flows/in_turn.hpp"
#include "ghcore/methods/local/flows/worker.hpp"

namespace ghcore::detail::local {

/// One thread's flows on some pieces, and on all that split off them, until each is done or has
/// stalled. It leaves new pieces to other threads while those lack work.
///
/// Batches and seeds don't depend on who does what, so neither do the tree and the counters.
template <Capacity Cap>
class FlowSolver {
 public:
  FlowSolver(Worker<Cap>& worker, std::vector<Task<Cap>> tasks)
      : worker_(&worker), shop_(worker.shop), waiting_(std::move(tasks)) {}

  void run() {
    for (share_out(); !jobs_.empty() || !waiting_.empty() || !outbox_.empty(); share_out()) {
      if (jobs_.empty() && waiting_.empty()) {
        waiting_.swap(outbox_);
        outbox_arcs_ = 0;
      }
      if (waiting_.size() > (jobs_.empty() ? 0 : waiting_below_.back())) start_last();
      if (advance(jobs_.back())) continue;
      jobs_.pop_back();
      waiting_below_.pop_back();
    }
  }

 private:
  void start_last() {
    const Piece<Cap>& piece = waiting_.back().piece;
    const std::uint64_t seed = Random(shop_->seed).next() + piece.name[piece.pivot];
    jobs_.emplace_back(std::move(waiting_.back()), shop_->limit, seed, shop_->tuning,
                       *worker_->monitor);
    waiting_.pop_back();
    waiting_below_.push_back(waiting_.size());
  }

  /// Takes the next vertices of a piece. Returns false when there is no more to do for the job.
  bool advance(Job<Cap>& job) {
    const bool has_stalled = job.history.due_row(shop_->tuning) && !job.schedule.ahead().empty();
    if (has_stalled || job.is_interrupted || job.wants_compaction()) {
      compact(job);
      return false;
    }
    if (const Node vertex = job.rim.take(job.piece); vertex != no_node) {
      follow_rim(*worker_, job, vertex);
      return true;
    }
    const Batch kind = job.take(worker_->batch);
    if (worker_->batch.empty()) {
      worker_->splitter.finish(job.piece);
      return false;
    }
    if (job.is_out_of_turn() || job.schedule.was_drawn()) worker_->counters.add(Count::drawn);
    if (worker_->batch.size() == 1) {
      take_turn(*worker_, job, worker_->batch[0], std::nullopt);
      return true;
    }
    job.lower_level(worker_->batch[0], *worker_->monitor);
    worker_->give_sink_capacity(job.piece);
    (kind == Batch::searches ? try_whole_flows<Cap> : try_short_paths<Cap>)(*worker_, job);
    return true;
  }

  /// The copy waits for a remedy if one is due, and else for its flows.
  void compact(Job<Cap>& job) {
    const std::uint64_t start = worker_->monitor->work();
    job.piece.flow.clear(IgnoreFlow());
    job.history.is_in_patches = true;
    Task<Cap> task{worker_->splitter.compact(job.piece), job.history};
    worker_->counters.add(Count::compactions);
    worker_->counters.add(Count::steps, worker_->monitor->work() - start);
    const bool is_open = std::ranges::count(task.piece.role, Role::waiting) > 0;
    const bool has_stalled = is_open && task.history.due_row(shop_->tuning);
    (has_stalled ? worker_->stalled : waiting_).push_back(std::move(task));
  }

  /// Keeps the new pieces, or gathers them until they are worth another thread's while.
  void share_out() {
    for (Task<Cap>& task : worker_->split_off) {
      if (!shop_->team->wants_tasks()) {
        waiting_.push_back(std::move(task));
        continue;
      }
      outbox_arcs_ += task.piece.live_arcs();
      outbox_.push_back(std::move(task));
      if (outbox_arcs_ < shop_->tuning.arcs_per_task) continue;
      auto tasks = std::make_shared<std::vector<Task<Cap>>>(std::exchange(outbox_, {}));
      outbox_arcs_ = 0;
      shop_->team->post([shop = shop_, tasks](int member) {
        FlowSolver(*shop->workers[member], std::move(*tasks)).run();
      });
    }
    worker_->split_off.clear();
  }

  Worker<Cap>* worker_;
  Workshop<Cap>* shop_;
  std::deque<Job<Cap>> jobs_;  // each waits for those after it, so few pieces are held at once
  std::vector<std::size_t> waiting_below_;  // for each job, the pieces that wait until it is done
  std::vector<Task<Cap>> waiting_;
  std::vector<Task<Cap>> outbox_;
  std::size_t outbox_arcs_ = 0;
};

}  // namespace ghcore::detail::local
